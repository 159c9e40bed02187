/* Writes the library's options into a manual: relief_manual man|bash|markdown TEMPLATE OUTPUT.
 * They replace what stands between the lines that say BEGIN OPTIONS and END OPTIONS. */
#include "relief.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name;
    void (*write)(FILE *out);
} Manual;

static const struct {
    ReliefCommand command;
    const char *word, *title;
} commands[] = {{RELIEF_3D, "''", "3D"},
                {RELIEF_PLOT, "plot", "plot"},
                {RELIEF_CONTOUR, "contour", "contour"},
                {RELIEF_BATCH, "batch", "batch"},
                {RELIEF_INTEGRATE, "integrate", "integrate"},
                {RELIEF_EVAL, "eval", "eval"}};

enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };

static void put(FILE *out, const char *text) {
    (void)fputs(text, out);
}

/* `escapes` holds pairs of a character and what stands for it, and ends with NULL. */
static void put_escaped(FILE *out, const char *text, const char *const *escapes) {
    for (; *text != '\0'; text++) {
        const char *const *escape = escapes;
        while (*escape != NULL && **escape != *text) {
            escape += 2;
        }
        put(out, *escape != NULL ? escape[1] : (const char[]){*text, '\0'});
    }
}

static bool is_switch(const ReliefOption *option) {
    return strcmp(option->value, "on|off") == 0;
}

static bool shows_value(const ReliefOption *option) {
    return !is_switch(option) || strcmp(option->usual, "on") == 0;
}

static bool starts_group(size_t index) {
    return index == 0 || strcmp(relief_option(index)->group, relief_option(index - 1)->group) != 0;
}

typedef struct {
    char text[64];
} Words;

static Words flags_of(const ReliefOption *option, const char *joint) {
    Words flags = {""};
    if (option->letter == 0) {
        (void)snprintf(flags.text, sizeof flags.text, "--%s", option->key);
    } else if (option->key[1] == '\0') {
        (void)snprintf(flags.text, sizeof flags.text, "-%c", option->letter);
    } else {
        (void)snprintf(flags.text, sizeof flags.text, "-%c%s--%s", option->letter, joint,
                       option->key);
    }
    return flags;
}

/* A batch is named only for the options that are its own. */
static void put_commands(FILE *out, const ReliefOption *option) {
    const unsigned batch = (option->commands & RELIEF_3D) != 0 ? RELIEF_BATCH : 0;
    const char *joint = "";
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if ((option->commands & ~batch & commands[i].command) == 0) continue;
        (void)fprintf(out, "%s%s", joint, commands[i].title);
        joint = ", ";
    }
}

static void write_man(FILE *out) {
    const char *const escapes[] = {"-", "\\-", "^", "\\(ha", "\\", "\\e", NULL};
    for (size_t i = 0; relief_option(i) != NULL; i++) {
        const ReliefOption *option = relief_option(i);
        if (starts_group(i)) (void)fprintf(out, ".SS %s\n", option->group);
        put(out, ".TP\n\\fB");
        put_escaped(out, flags_of(option, ", ").text, escapes);
        put(out, shows_value(option) ? "\\fR \\fI" : "");
        put_escaped(out, shows_value(option) ? option->value : "", escapes);
        put(out, "\\fR\n");
        put_escaped(out, option->meaning, escapes);
        put(out, option->usual[0] != '\0' ? ".\nDefault: " : "");
        put_escaped(out, option->usual, escapes);
        put(out, ".\nFor ");
        put_commands(out, option);
        put(out, ".\n");
    }
}

static void write_markdown(FILE *out) {
    const char *const in_code[] = {"|", "\\|", NULL};
    const char *const in_text[] = {"|", "\\|", "*", "\\*", "$", "\\$", NULL};
    for (size_t i = 0; relief_option(i) != NULL; i++) {
        const ReliefOption *option = relief_option(i);
        if (starts_group(i)) {
            (void)fprintf(out, "\n## %s\n\n| Option | Meaning | Default | Commands |\n%s\n",
                          option->group, "|---|---|---|---|");
        }
        (void)fprintf(out, "| `%s%s", flags_of(option, "`, `").text,
                      shows_value(option) ? " " : "");
        put_escaped(out, shows_value(option) ? option->value : "", in_code);
        put(out, "` | ");
        put_escaped(out, option->meaning, in_text);
        put(out, " | ");
        put_escaped(out, option->usual, in_text);
        put(out, " | ");
        put_commands(out, option);
        put(out, " |\n");
    }
    put(out, "\n");
}

/* The words of "none|height|COLOUR" that are typed as they stand. */
static void put_choices(FILE *out, const char *value) {
    if (strcmp(value, "FILE") == 0) put(out, value);
    if (strchr(value, '|') == NULL) return;
    while (*value != '\0') {
        const int length = (int)strcspn(value, "|");
        if (*value >= 'a' && *value <= 'z') (void)fprintf(out, "%.*s ", length, value);
        value += length + (value[length] == '|' ? 1 : 0);
    }
}

static void write_bash(FILE *out) {
    put(out, "  case $command in\n");
    for (size_t k = 0; k < COMMAND_COUNT; k++) {
        (void)fprintf(out, "    %s) options='", commands[k].word);
        for (size_t i = 0; relief_option(i) != NULL; i++) {
            if ((relief_option(i)->commands & commands[k].command) == 0) continue;
            (void)fprintf(out, "%s ", flags_of(relief_option(i), " ").text);
        }
        put(out, "' ;;\n");
    }
    put(out, "  esac\n  case $before in\n");
    for (size_t i = 0; relief_option(i) != NULL; i++) {
        if (!shows_value(relief_option(i))) continue;
        (void)fprintf(out, "    %s) choices='", flags_of(relief_option(i), " | ").text);
        put_choices(out, relief_option(i)->value);
        put(out, "' ;;\n");
    }
    put(out, "  esac\n");
}

static bool fill_template(const Manual *manual, FILE *in, FILE *out) {
    bool skipping = false;
    bool filled = false;
    char line[4096];
    while (fgets(line, sizeof line, in) != NULL) {
        if (strstr(line, "END OPTIONS") != NULL) skipping = false;
        if (!skipping) put(out, line);
        if (strstr(line, "BEGIN OPTIONS") == NULL) continue;
        manual->write(out);
        skipping = filled = true;
    }
    return filled && !skipping && ferror(in) == 0 && ferror(out) == 0;
}

static bool write_manual(const Manual *manual, const char *template, const char *output) {
    FILE *in = fopen(template, "r");
    if (in == NULL) return false;
    FILE *out = fopen(output, "w");
    const bool filled = out != NULL && fill_template(manual, in, out);
    (void)fclose(in);
    return out != NULL && fclose(out) == 0 && filled;
}

int main(int argc, char **argv) {
    const Manual manuals[] = {
        {"man", write_man}, {"bash", write_bash}, {"markdown", write_markdown}};
    for (size_t i = 0; i < sizeof manuals / sizeof manuals[0] && argc == 4; i++) {
        if (strcmp(argv[1], manuals[i].name) != 0) continue;
        if (write_manual(&manuals[i], argv[2], argv[3])) return 0;
        (void)fprintf(stderr, "cannot fill %s into %s\n", argv[2], argv[3]);
        return 1;
    }
    (void)fputs("usage: relief_manual man|bash|markdown TEMPLATE OUTPUT\n", stderr);
    return 2;
}

#include "arguments.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    char *const *next;
    bool options_ended;
} Cursor;

typedef struct {
    bool is_bare;
    char key[64];
    const char *value; /* NULL if an option has none */
} Argument;

static const struct {
    char word[12];
    ReliefCommand command;
} commands[] = {{"plot", RELIEF_PLOT},
                {"contour", RELIEF_CONTOUR},
                {"batch", RELIEF_BATCH},
                {"integrate", RELIEF_INTEGRATE},
                {"eval", RELIEF_EVAL}};

enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };

static bool is_one_slip(const char *a, const char *b) {
    while (*a != '\0' && *a == *b) {
        a++;
        b++;
    }
    if (*a == '\0' || *b == '\0') return strlen(a) + strlen(b) <= 4; /* as in "evaluate" */
    const bool swapped = a[0] == b[1] && a[1] == b[0] && strcmp(a + 2, b + 2) == 0;
    return swapped || strcmp(a + 1, b + 1) == 0 || strcmp(a + 1, b) == 0 || strcmp(a, b + 1) == 0;
}

const char *command_near(const char *word) {
    if (strcmp(word, "integral") == 0) return "integrate";
    for (size_t i = 0; i < COMMAND_COUNT && strlen(word) >= 3; i++) {
        if (is_one_slip(word, commands[i].word)) return commands[i].word;
    }
    return NULL;
}

static const ReliefOption *option_named(const char *key) {
    for (size_t i = 0; relief_option(i) != NULL; i++) {
        if (strcmp(relief_option(i)->key, key) == 0) return relief_option(i);
    }
    return NULL;
}

/* Whether the library takes a key in this spelling, such as "colour", with this value. A batch
 * takes nearly every option, and checks no value until it is used. */
static bool library_takes(const char *key, const char *value) {
    Relief *probe = relief_new(RELIEF_BATCH);
    const bool taken = relief_set(probe, key, value) == RELIEF_OK;
    relief_free(probe);
    return taken;
}

static bool is_switch(const char *key) {
    const ReliefOption *option = option_named(key);
    return option != NULL ? strcmp(option->value, "on|off") == 0 : library_takes(key, NULL);
}

/* The length of the dashes that start a word: hyphens, and what word processors make of them. */
static size_t dashes_length(const char *word) {
    const char *const dashes[] = {"-", "‐", "‑", "–", "—", "−"};
    size_t length = 0;
    for (int count = 0; count < 2; count++) {
        for (size_t i = 0; i < sizeof dashes / sizeof dashes[0]; i++) {
            if (strncmp(word + length, dashes[i], strlen(dashes[i])) != 0) continue;
            length += strlen(dashes[i]);
            break;
        }
    }
    return length;
}

/* No formula looks like this. */
static bool is_range(const char *text) {
    if (text == NULL || text[0] == '\0' || strpbrk(text, "?{") != NULL) return false;
    const bool listed = strchr(text, ',') != NULL && strchr(text + 1, '(') == NULL;
    return listed || strchr(text, ':') != NULL || strstr(text, "..") != NULL ||
           strcmp(text, "auto") == 0;
}

/* What may follow a letter within one word: -j4, -o=a.pdf, -x=-2:2, -x-2:2. */
static bool is_joined_value(const ReliefOption *option, const char *rest) {
    if (strcmp(option->value, "A:B") != 0) {
        return *rest == '=' || (option->letter == 'j' && rest[strspn(rest, "0123456789")] == '\0');
    }
    if (*rest == '=') return is_range(rest + 1);
    return strchr("-0123456789", *rest) != NULL && strchr(rest, ':') != NULL && is_range(rest);
}

/* -x is an option, but -x^2, -x=y^2 and a typeset −x are formulas, unless a range follows. */
static bool read_short_option(const char *word, const char *next, Argument *argument) {
    const size_t dashes = dashes_length(word);
    const ReliefOption *option = NULL;
    for (size_t i = 0; relief_option(i) != NULL && dashes > 0 && word[dashes] != '\0'; i++) {
        if (relief_option(i)->letter == word[dashes]) option = relief_option(i);
    }
    if (option == NULL) return false;
    const char *rest = word + dashes + 1;
    const char *value = *rest == '\0' ? NULL : rest + (*rest == '=');
    const bool is_variable = strcmp(option->value, "A:B") == 0;
    if (value == NULL ? is_variable && dashes > 1 && !is_range(next)
                      : !is_joined_value(option, rest)) {
        return false;
    }
    *argument = (Argument){.value = value};
    (void)snprintf(argument->key, sizeof argument->key, "%s", option->key);
    return true;
}

/* After two hyphens any word is an option; after a long dash, only a known one. */
static bool read_long_option(const char *word, Argument *argument) {
    const bool plain = word[0] == '-' && word[1] == '-';
    const size_t dashes = plain ? 2 : dashes_length(word);
    const size_t length = strcspn(word + dashes, "=");
    Argument option = {.value = word[dashes + length] == '=' ? word + dashes + length + 1 : NULL};
    (void)snprintf(option.key, sizeof option.key, "%.*s", (int)length, word + dashes);
    if (!plain && (dashes < 2 || length < 2 ||
                   !(option_named(option.key) || library_takes(option.key, "on")))) {
        return false;
    }
    *argument = option;
    return true;
}

/* A value may be -x or -t, which are formulas, but not a long option. */
static const char *take_value(Cursor *cursor, const char *key) {
    const char *word = *cursor->next;
    Argument option;
    if (word == NULL) return NULL;
    if (is_switch(key)) {
        if (strcmp(word, "on") != 0 && strcmp(word, "off") != 0) return NULL;
    } else if (read_long_option(word, &option) && option.key[0] >= 'a' && option.key[0] <= 'z') {
        return NULL;
    }
    cursor->next++;
    return word;
}

static bool read_argument(Cursor *cursor, Argument *argument) {
    if (!cursor->options_ended && *cursor->next != NULL && strcmp(*cursor->next, "--") == 0) {
        cursor->options_ended = true;
        cursor->next++;
    }
    if (*cursor->next == NULL) return false;
    const char *word = *cursor->next++;
    if (cursor->options_ended ||
        !(read_long_option(word, argument) || read_short_option(word, *cursor->next, argument))) {
        *argument = (Argument){.is_bare = true, .value = word};
    } else if (argument->value == NULL) {
        argument->value = take_value(cursor, argument->key);
    }
    return true;
}

/* The command is the first bare argument, wherever that stands. */
static void find_command(Invocation *invocation, char *const *words) {
    Cursor cursor = {words, false};
    Argument argument;
    while (read_argument(&cursor, &argument)) {
        if (!argument.is_bare) continue;
        invocation->first_bare = argument.value;
        for (size_t i = 0; i < COMMAND_COUNT; i++) {
            if (strcmp(argument.value, commands[i].word) != 0) continue;
            invocation->command = commands[i].command;
            invocation->has_command = true;
        }
        if (strcmp(argument.value, "help") != 0 || invocation->help) return;
        invocation->help = true;
    }
}

static bool is_off(const char *value) {
    return value != NULL && strcmp(value, "off") == 0;
}

Invocation invocation_read(char *const *words) {
    Invocation invocation = {.command = RELIEF_3D};
    find_command(&invocation, words);
    invocation.relief = relief_new(invocation.command);
    bool before_command = invocation.has_command;
    Cursor cursor = {words, false};
    Argument argument;
    while (read_argument(&cursor, &argument)) {
        if (argument.is_bare) {
            if (!before_command) relief_set(invocation.relief, NULL, argument.value);
            before_command = false;
        } else if (strcmp(argument.key, "help") == 0) {
            invocation.help = true;
        } else if (strcmp(argument.key, "version") == 0) {
            invocation.version = true;
        } else if (strcmp(argument.key, "watch") == 0 && invocation.command == RELIEF_BATCH) {
            invocation.watch = !is_off(argument.value);
        } else {
            relief_set(invocation.relief, argument.key, argument.value);
        }
    }
    return invocation;
}

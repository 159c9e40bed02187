#include "help.h"

#include <string.h>

enum { MEANING_COLUMN = 26, LAST_COLUMN = 79 };

typedef struct {
    ReliefCommand command;
    const char *usage, *purpose, *examples;
} Topic;

static const Topic topics[] = {
    {RELIEF_3D, "[FORMULA]", "a 3D figure",
     "  relief 'x^2 - y^2' -o saddle.pdf\n"
     "  relief 'sin z' -x -pi:pi -y -1:1 --view 50,15 --ratio 1:3:3 -o sin.pdf\n"
     "  relief 'gamma(z)' -x -4:4 -z 0:5 --color phase -o gamma.pdf\n"
     "  relief '4-x^2-y^2' --polar 0:2 --tangent-plane 1,0.5 --axes origin\n"},
    {RELIEF_PLOT, "plot FORMULA...", "a 2D figure",
     "  relief plot 'tan x' -x -5:5 -o tan.svg\n"
     "  relief plot 'sin x' --label auto 'cos x' --label auto -x 0:2pi\n"
     "  relief plot 'r = 1 + cos theta' --axes origin -o cardioid.tex\n"},
    {RELIEF_CONTOUR, "contour FORMULA", "a map of labelled level curves",
     "  relief contour 'x y' --levels 12 -o levels.pdf\n"
     "  relief contour '1/(z^3 - 1)' --color phase -o portrait.pdf\n"},
    {RELIEF_BATCH, "batch FILE...", "every figure of the figure files",
     "  relief batch course.relief -o figures/ --watch\n"
     "  relief batch course.relief -o handout.pdf --paper a4 --grid 2x3\n"
     "  relief batch course.relief --only 'wave-*' --format svg --mesh 12\n"},
    {RELIEF_INTEGRATE, "integrate FORMULA", "an integral or an enclosed area",
     "  relief integrate 'exp(-x^2)' -x -inf:inf\n"
     "  relief integrate '(cos t, sin t)' -t 0:2pi\n"
     "  relief integrate 'exp(1/z)' --along 'exp(i t)' -t 0:2pi\n"},
    {RELIEF_EVAL, "eval FORMULA", "values",
     "  relief eval 'zeta(1/2 + 14i)'\n"
     "  relief eval 'x^2 - y^2' --at x=1,y=2 --at x=3,y=0\n"},
};

enum { TOPIC_COUNT = sizeof topics / sizeof topics[0] };

/* Prints words from `column` on, and returns the column where they end. */
static int print_wrapped(FILE *out, const char *text, int column) {
    while (*text != '\0') {
        const int length = (int)strcspn(text, " ");
        if (column + 1 + length > LAST_COLUMN) {
            (void)fprintf(out, "\n%*s", MEANING_COLUMN - 1, "");
            column = MEANING_COLUMN - 1;
        }
        (void)fprintf(out, " %.*s", length, text);
        column += 1 + length;
        text += length + (text[length] == ' ' ? 1 : 0);
    }
    return column;
}

static void print_option(FILE *out, const ReliefOption *option) {
    int column = fprintf(out, "  ");
    if (option->letter != 0) column += fprintf(out, "-%c", option->letter);
    if (option->key[1] != '\0') {
        column += fprintf(out, "%s--%s", option->letter != 0 ? ", " : "", option->key);
    }
    if (strcmp(option->value, "on|off") != 0) column += fprintf(out, " %s", option->value);
    if (strcmp(option->usual, "on") == 0) column += fprintf(out, " on|off");
    if (column >= MEANING_COLUMN - 1) {
        (void)fputc('\n', out);
        column = 0;
    }
    (void)fprintf(out, "%*s", MEANING_COLUMN - 1 - column, "");
    column = print_wrapped(out, option->meaning, MEANING_COLUMN - 1);
    if (option->usual[0] != '\0' && strcmp(option->usual, "off") != 0) {
        char usual[128];
        (void)snprintf(usual, sizeof usual, "[%s]", option->usual);
        print_wrapped(out, usual, column);
    }
    (void)fputc('\n', out);
}

/* Of a batch's options, those that only override its figures' keys are left out. */
static bool is_shown(const ReliefOption *option, ReliefCommand command) {
    if ((option->commands & command) == 0) return false;
    return command != RELIEF_BATCH || (option->commands & RELIEF_3D) == 0 ||
           strcmp(option->group, "Output") == 0;
}

static void print_usage(FILE *out, ReliefCommand command) {
    const char *lead = "Usage:";
    for (size_t i = 0; i < TOPIC_COUNT; i++) {
        if (command != RELIEF_3D && topics[i].command != command) continue;
        (void)fprintf(out, "%-6s relief %-17s [OPTIONS]   %s\n", lead, topics[i].usage,
                      topics[i].purpose);
        lead = "";
    }
    for (size_t i = 0; i < TOPIC_COUNT; i++) {
        if (topics[i].command == command) (void)fprintf(out, "\nExamples\n%s", topics[i].examples);
    }
}

void help_print(FILE *out, ReliefCommand command) {
    print_usage(out, command);
    const char *group = "";
    for (size_t i = 0; relief_option(i) != NULL; i++) {
        const ReliefOption *option = relief_option(i);
        if (!is_shown(option, command)) continue;
        if (strcmp(group, option->group) != 0) (void)fprintf(out, "\n%s\n", option->group);
        group = option->group;
        print_option(out, option);
    }
    (void)fputs(
        "\nDefaults are in [brackets]. Any number may be a constant formula, such as 2pi.\n", out);
    if (command == RELIEF_BATCH) {
        (void)fputs("The options of figures override the keys of the files.\n", out);
    } else if (command != RELIEF_EVAL && command != RELIEF_INTEGRATE) {
        (void)fputs("A LIST is 1,2,5 or A:B:STEP. A LENGTH is in cm, mm, in or pt. A COLOUR is a\n"
                    "name or #rrggbb. An object's options set the object before them; before any\n"
                    "object, they set every one.\n",
                    out);
    }
    (void)fputs("See also relief COMMAND --help, and man relief.\n", out);
}

void help_print_short(FILE *out) {
    print_usage(out, RELIEF_3D);
    (void)fputs("\nrelief --help lists the options.\n", out);
}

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

/* Only an exact match counts, so that -x^2 is a formula. -j4 is the one customary exception. */
static const ReliefOption *short_option(const char *word) {
    if (word[0] != '-' || word[1] == '\0') return NULL;
    const size_t digits = word[1] == 'j' ? strspn(word + 2, "0123456789") : 0;
    for (size_t i = 0; relief_option(i) != NULL && word[2 + digits] == '\0'; i++) {
        if (relief_option(i)->letter == word[1]) return relief_option(i);
    }
    return NULL;
}

static bool is_long_option(const char *word) {
    return word[0] == '-' && word[1] == '-';
}

/* A value may be -x or -t, which are formulas, but not a long option. */
static const char *take_value(Cursor *cursor, const ReliefOption *option) {
    const char *word = *cursor->next;
    if (option == NULL || word == NULL) return NULL;
    if (strcmp(option->value, "on|off") == 0) {
        if (strcmp(word, "on") != 0 && strcmp(word, "off") != 0) return NULL;
    } else if (is_long_option(word) && word[2] >= 'a' && word[2] <= 'z') {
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
    const ReliefOption *letter = short_option(word);
    *argument = (Argument){.value = word};
    if (cursor->options_ended || (letter == NULL && !is_long_option(word))) {
        argument->is_bare = true;
    } else if (letter != NULL) {
        (void)snprintf(argument->key, sizeof argument->key, "%s", letter->key);
        argument->value = word[2] != '\0' ? word + 2 : take_value(cursor, letter);
    } else {
        const size_t length = strcspn(word + 2, "=");
        (void)snprintf(argument->key, sizeof argument->key, "%.*s", (int)length, word + 2);
        argument->value = word[2 + length] == '=' ? word + 3 + length
                                                  : take_value(cursor, option_named(argument->key));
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

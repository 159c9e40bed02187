#include "figure/quoting.h"

#include "base/task.h"

#include <string.h>

/* With the no-break, narrow no-break, zero-width and ideographic ones. */
static const char spaces[][4] = {" ", "\t", "\f", "\v", "\u00A0", "\u202F", "\u200B", "\u3000"};

static const char quotes[][2][4] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"„", "“"}};

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static size_t space_at(const char *text) {
    for (size_t i = 0; i < COUNT(spaces); i++) {
        if (text[0] == spaces[i][0] && starts_with(text, spaces[i])) return strlen(spaces[i]);
    }
    return 0;
}

char *trimmed(char *text) {
    while (space_at(text) > 0) {
        text += space_at(text);
    }
    char *end = text;
    for (char *at = text; *at != '\0';) {
        const size_t space = space_at(at);
        at += space > 0 ? space : 1;
        if (space == 0) end = at;
    }
    *end = '\0';
    return text;
}

/* The pair of quotes whose first one starts the text, or COUNT(quotes). */
static size_t quote_at(const char *text) {
    size_t pair = 0;
    while (pair < COUNT(quotes) && !starts_with(text, quotes[pair][0])) {
        pair++;
    }
    return pair;
}

const char *quotation_end(const char *text) {
    const size_t pair = quote_at(text);
    if (pair == COUNT(quotes)) return NULL;
    const char *close = strstr(text + strlen(quotes[pair][0]), quotes[pair][1]);
    return close != NULL ? close + strlen(quotes[pair][1]) : NULL;
}

char *unquoted(char *text) {
    const size_t pair = quote_at(text);
    const char *end = quotation_end(text);
    if (pair == COUNT(quotes) || end == NULL || *end != '\0') return text;
    text[(size_t)(end - text) - strlen(quotes[pair][1])] = '\0';
    return text + strlen(quotes[pair][0]);
}

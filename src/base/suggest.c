#include "base/suggest.h"

#include "base/ascii.h"

#include <string.h>

enum { LONGEST_WORD = 40 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return ascii_lower(a) == ascii_lower(b);
}

static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns) {
    size_t table[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t cost = i + j;
            if (i > 0 && j > 0) {
                cost = least(least(table[i - 1][j], table[i][j - 1]) + 1,
                             table[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1));
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost = least(cost, table[i - 2][j - 2] + 1);
            }
            table[i][j] = cost;
        }
    }
    return table[rows][columns];
}

Suggestion suggestion_for(const char *typed, size_t length) {
    /* One slip is allowed for every three letters, and none in a single letter. */
    return (Suggestion){typed, length, NULL, 1 + (length + 1) / 3};
}

void suggestion_offer(Suggestion *suggestion, const char *word) {
    const size_t length = strlen(word);
    if (length > LONGEST_WORD || suggestion->length > LONGEST_WORD) return;
    size_t distance = edit_distance(suggestion->typed, suggestion->length, word, length);
    const bool begins_it = suggestion->length >= 3 && distance + suggestion->length == length &&
                           strncmp(suggestion->typed, word, suggestion->length) == 0;
    if (begins_it) distance = 1;
    if (distance >= suggestion->distance) return;
    suggestion->best = word;
    suggestion->distance = distance;
}

const char *shortened(Task *task, const char *text, size_t most) {
    if (strlen(text) <= most) return text;
    while (most > 0 && ((unsigned char)text[most] & 0xC0U) == 0x80) {
        most--;
    }
    return task_format(task, "%.*s…", (int)most, text);
}

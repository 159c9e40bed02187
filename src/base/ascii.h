/* Classes and cases of ASCII characters, the same in every locale. */
#ifndef RELIEF_BASE_ASCII_H
#define RELIEF_BASE_ASCII_H

#include <stdbool.h>
#include <stddef.h>

static inline bool is_ascii_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_ascii_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Whether the text starts, in any letter case, with the first `length` bytes of a word in lower
 * case. It reads no further than the first difference. */
static inline bool starts_in_any_case(const char *text, const char *word, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (ascii_lower(text[i]) != word[i]) return false;
    }
    return true;
}

#endif

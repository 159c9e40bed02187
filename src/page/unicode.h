/* Characters: UTF-8, accented letters, and the raised and lowered forms. */
#ifndef RELIEF_PAGE_UNICODE_H
#define RELIEF_PAGE_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Reads a character and moves past it. A stray byte reads as REPLACEMENT_CHARACTER. */
uint32_t character_next(const char **text);

typedef struct {
    char text[5];
} CharacterText;

CharacterText character_text(uint32_t character);

static inline bool character_is_letter(uint32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool character_is_digit(uint32_t c) {
    return c >= '0' && c <= '9';
}

bool character_is_in(uint32_t character, const char *ascii);

/* The letter with an accent, which is named as in TeX ('c' for \c) or is a combining character.
 * 0 if there is no such letter. */
uint32_t accented_letter(uint32_t accent, uint32_t letter);

typedef struct {
    char accent, letter; /* both 0 if the character is not an accented letter */
} Accented;

Accented accented_parts(uint32_t character);

/* '2' for ² and for ₂. 0 for a character that is not raised, or not lowered. */
uint32_t superscript_base(uint32_t character);
uint32_t subscript_base(uint32_t character);

#endif

#include "page/font.h"

const Glyph *font_find(uint32_t character, int form) {
    size_t low = 0, high = font_glyph_count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        const Glyph *glyph = &font_glyphs[middle];
        if (glyph->character == character && glyph->form == form) return glyph;
        if (glyph->character < character || (glyph->character == character && glyph->form < form)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NULL;
}

const char *ligature_letters(uint32_t character) {
    static const char letters[][4] = {"ff", "fi", "fl", "ffi", "ffl"};
    if (character < FIRST_LIGATURE || character > LAST_LIGATURE) return NULL;
    return letters[character - FIRST_LIGATURE];
}

/* The glyphs that a PDF uses, as Type1C fonts with codes of one byte. */
#ifndef RELIEF_OUTPUT_PDF_FONT_H
#define RELIEF_OUTPUT_PDF_FONT_H

#include "output/buffer.h"
#include "page/font.h"

/* Codes start above every byte that a PDF string must escape. */
enum {
    FIRST_CODE = 96,
    CODES_IN_FONT = 256 - FIRST_CODE,
    MOST_FONTS = MOST_GLYPHS / CODES_IN_FONT + 1,
};

/* Slot s is code FIRST_CODE + s % CODES_IN_FONT of font s / CODES_IN_FONT. A figure on its own
 * takes slots in order. Those of a book are made apart and must agree, so there a glyph's slot is
 * fixed: it is its index. */
typedef struct {
    bool fixed;
    size_t count;
    uint16_t slot_of[MOST_GLYPHS];                 /* plus 1; 0 for an unused glyph */
    uint16_t glyph_at[MOST_FONTS * CODES_IN_FONT]; /* likewise */
} Slots;

size_t slots_take(Slots *slots, size_t glyph);

typedef struct {
    char name[32];
    size_t count; /* 0 if the font is not used */
    unsigned codes[CODES_IN_FONT];
    const Glyph *glyphs[CODES_IN_FONT];
    int box[4]; /* left, bottom, right and top */
} Subset;

Subset subset_of(const Slots *slots, size_t font);

/* The font in the Compact Font Format, which is too dense to be worth compressing. */
Bytes subset_program(Task *task, const Subset *subset);

/* The map from its codes to Unicode, compressed. */
Bytes subset_readings(Task *task, const Subset *subset);

#endif

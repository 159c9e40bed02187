/* Latin Modern Math, as fonts/generate.c compiles it in. Lengths are thousandths of the size. */
#ifndef RELIEF_PAGE_FONT_H
#define RELIEF_PAGE_FONT_H

#include <stddef.h>
#include <stdint.h>

enum { FONT_UNITS = 1000, MOST_GLYPHS = 2048 };
enum { FIRST_LIGATURE = 0xFB00, LAST_LIGATURE = 0xFB04 };

/* The forms of a character. Ever larger ones count up from FORM_LARGER. */
enum { FORM_PLAIN, FORM_SCRIPT, FORM_SCRIPT_SCRIPT, FORM_LARGER };

/* An outline is a list of these, each followed by the x and y of its points. Contours close by
 * themselves, and fill by the nonzero rule. */
enum { OUTLINE_END, OUTLINE_MOVE, OUTLINE_LINE, OUTLINE_CUBIC };

typedef struct {
    uint32_t character;
    uint32_t reading; /* what a search finds: plain x for the italic one */
    uint32_t outline; /* an index into font_outlines */
    int16_t form;
    int16_t advance;
    int16_t italic; /* the italic correction */
    int16_t accent; /* where the middle of an accent belongs */
    int16_t left, bottom, right, top;
} Glyph;

/* Sorted by character, then form. */
extern const Glyph font_glyphs[];
extern const size_t font_glyph_count;
extern const int16_t font_outlines[];

/* NULL if the font has no such character or no such form of it. */
const Glyph *font_find(uint32_t character, int form);

/* The letters of a ligature, or NULL for any other character. */
const char *ligature_letters(uint32_t character);

static inline size_t glyph_index(const Glyph *glyph) {
    return (size_t)(glyph - font_glyphs);
}

static inline size_t outline_points(int verb) {
    return verb == OUTLINE_CUBIC ? 3 : 1;
}

#endif

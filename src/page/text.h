/* Typeset text, for the writers. Lengths are in pt from the start of the baseline. */
#ifndef RELIEF_PAGE_TEXT_H
#define RELIEF_PAGE_TEXT_H

#include "page/font.h"
#include "page/label.h"
#include "page/page.h"

typedef struct {
    const Glyph *glyph;
    Point at;
    double size;
} PlacedGlyph;

struct Text {
    const LabelNode *nodes; /* what was read */
    double size;
    ARRAY(PlacedGlyph) glyphs; /* in the order of reading */
    ARRAY(Rect) rules;         /* the bars of fractions and roots */
    double advance;
    Rect extent;
};

#endif

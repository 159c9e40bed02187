/* Holds a figure's fills against what lies on each sight line, at every pixel that is clear of the
 * outlines. */
#ifndef TESTS_LOCUS_PAINT_H
#define TESTS_LOCUS_PAINT_H

#include "locus/judge.h"

typedef enum {
    PAINT_FLAT, /* each pixel has the colours of the surfaces over it */
    PAINT_LIT,  /* the same pixels are covered, and each is much like the one above it */
} PaintKind;

/* Of a figure without lines. */
Tally judge_paint(Task *task, const World *world, PaintKind kind);

/* Draws an example from a view, without lines, and judges its fills. */
bool is_painted_truly(Task *task, const Example *example, const char *view, PaintKind kind);

#endif

/* A plain list of strokes, fills and text, painted in order. Lengths are in pt, y upward. */
#ifndef RELIEF_PAGE_PAGE_H
#define RELIEF_PAGE_PAGE_H

#include "base/colour.h"
#include "base/path.h"

typedef struct Page Page;
typedef struct Text Text;

/* Caps and joins are round. */
typedef struct {
    Colour colour;
    double width;
    double dash, gap; /* both 0 for a solid line; each subpath starts with a whole dash */
} Pen;

typedef enum { BLEND_NORMAL, BLEND_MULTIPLY } Blend;

/* Writers round coordinates to multiples of page_quantum, which follows from the tolerance. */
Page *page_new(Task *task, double tolerance);
double page_quantum(const Page *page);

/* These copy the path, and ignore an empty one. Fills follow the even-odd rule. */
void page_stroke(Page *page, const Path *path, Pen pen);
void page_fill(Page *page, const Path *path, Colour colour);

/* What lies between these is painted on its own, and then laid on the page as one. They nest. */
void page_begin_group(Page *page, double opacity, Blend blend);
void page_end_group(Page *page);

/* Limits what lies between these to the inside of a path, by the even-odd rule. They nest. */
void page_begin_clip(Page *page, const Path *path);
void page_end_clip(Page *page);

/* Typesets UTF-8 text with TeX mathematics between dollars. `what` names it in messages. */
const Text *text_typeset(Task *task, const char *what, const char *source, double size);

/* The box of the text's ink, from the start of its baseline. */
Rect text_extent(const Text *text);

/* Sets text with the start of its baseline at `origin`, turned about it by `angle` radians. */
void page_text(Page *page, const Text *text, Point origin, double angle, Colour colour);

/* A thin pale rim for text that page_text is about to set on a fill. */
void page_halo(Task *task, Page *page, const Text *text, Point origin, double angle);

/* The box of all ink so far; empty if there is none. */
Rect page_ink(const Page *page);

/* The paper that writers produce: the ink and a thin margin, on multiples of the quantum. */
Rect page_paper(const Page *page);

/* The number of stroked lines and cubics. */
size_t page_segments(const Page *page);

#endif

/* The two halves of the PDF writer: a page to its streams, and streams to a file. */
#ifndef RELIEF_OUTPUT_PDF_H
#define RELIEF_OUTPUT_PDF_H

#include "output/pdf_font.h"
#include "page/items.h"

/* A compressed stream of operators. Stream 0 is the figure; stream n is a group, which an earlier
 * one paints as /Xn with the graphics state /Gn. Font n is /Fn. */
typedef struct {
    Bytes stream;
    size_t parent;
    unsigned fonts; /* a bit for each that it uses */
    Blend blend;
    double opacity;
} ContentStream;

typedef struct {
    GridPoint quanta; /* the size, in the units of the groups */
    Point size;
    ARRAY(ContentStream) streams;
} Content;

Content pdf_content(Task *task, const Page *page, Slots *slots);

typedef struct {
    Content content;
    Placement placement;
    const char *bookmark; /* or NULL */
} PlacedFigure;

/* There is at least one entry, and they come in the order of their pages. */
Bytes pdf_document(Task *task, const PlacedFigure *entries, size_t count, const Slots *slots);

#endif

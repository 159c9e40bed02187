/* The lines of a picture, from traced points to strokes on the page. */
#ifndef RELIEF_DRAW_INK_H
#define RELIEF_DRAW_INK_H

#include "figure/figure.h"
#include "page/page.h"
#include "scene/patch/sampler.h"

/* Lines are painted by layer, and within one by weight and then in the order given. */
typedef enum {
    LAYER_VEILED, /* under the translucent fills */
    LAYER_TOP,
} InkLayer;

typedef enum { WEIGHT_FRAME, WEIGHT_MESH, WEIGHT_OUTLINE, WEIGHT_CURVE, WEIGHT_COUNT } Weight;

typedef struct {
    Pen pen; /* its dashes are stretched a little, so that each line ends with a whole one */
    InkLayer layer;
    Weight weight;
    bool is_map_level;
    size_t first, count;
    /* For the published methods, if it is a straight line in (u, v); else NULL. */
    Sampler *sampler;
    Point from, to;
} InkLine;

typedef struct {
    Task *task;
    Page *page;
    Method method;
    Precision precision;
    double window;         /* the picture's diameter */
    bool has_fill_to_show; /* and no width of lines was asked for: crowded ones grow thinner */
    ARRAY(Point) points;
    ARRAY(InkLine) lines;
    const Rect *gaps; /* boxes of labels, which lines leave free */
    size_t gap_count;
} Inkwell;

Inkwell inkwell_new(Task *task, Page *page, const Figure *figure);

/* Adds a point to the line that will start at `first`, unless it is next to the last one. */
void inkwell_point(Inkwell *inkwell, size_t first, Point point);

/* Ends the line whose points were added from line.first on. A speck is dropped. */
void inkwell_close(Inkwell *inkwell, InkLine line);

/* Strokes the lines of a layer, from the one at index `first` on. */
void inkwell_paint(Inkwell *inkwell, InkLayer layer, size_t first);

#endif

/* Turns traced strands into lines of ink, as far as they can be seen. */
#ifndef RELIEF_DRAW_STROKES_H
#define RELIEF_DRAW_STROKES_H

#include "draw/ink.h"
#include "draw/pens.h"
#include "draw/stage.h"

/* How the spans of a strand are drawn. */
typedef struct {
    Pen pen;
    Ink back; /* for the underside, if it is given */
    int upper_side;
    HiddenLines hidden;
    Weight weight;
    const Body *body; /* on which the strand lies, or NULL */
    Sampler *sampler; /* that traced it, if it may be straight in (u, v) */
} Manner;

/* Adds the stretch of a strand between two places as a line like `line`. */
void ink_places(Inkwell *inkwell, const Knot *knots, size_t count, Range places, InkLine line);

/* A body's mesh lines, or a curve itself. The part must outlive the inkwell. */
void ink_lines(Stage *stage, Inkwell *inkwell, StagedPart *staged);

/* Those, with its levels and outlines. */
void ink_part(Stage *stage, Inkwell *inkwell, StagedPart *staged);

/* A straight line between two points of the figure's space. */
void ink_segment(Stage *stage, Inkwell *inkwell, Vec3 from, Vec3 to, const Manner *manner);

#endif

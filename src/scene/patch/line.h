/* Traces a curve, or a straight line in a surface's (u, v), and splits it where it breaks. */
#ifndef RELIEF_SCENE_PATCH_LINE_H
#define RELIEF_SCENE_PATCH_LINE_H

#include "scene/patch/crossing.h"
#include "scene/strand.h"

/* Appends the drawn parts of a curve, in order; a knot's uv.x is its parameter. Returns the
 * parameters for which the budget did not suffice. */
Range trace_whole_curve(Sampler *sampler, Strands *strands);

/* The same, but returns one of those parameters, or NaN. */
double trace_curve(Sampler *sampler, Strands *strands);

/* The same for the line through `seeds`, which must be close enough to miss nothing. `stops` is
 * scratch space. Returns where `work` did not suffice. */
Rect trace_line(Sampler *sampler, const Point *seeds, size_t count, double work, Stops *stops,
                Strands *strands);

#endif

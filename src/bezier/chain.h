/* One cubic for each step of a polygon, by Oshima's rule or as a Catmull-Rom spline. */
#ifndef RELIEF_BEZIER_CHAIN_H
#define RELIEF_BEZIER_CHAIN_H

#include "bezier/method.h"

/* At least two points, and their neighbours beyond the ends. A neighbour that is not finite is
 * made up, so that the end step is symmetric like an arc of a circle. */
typedef struct {
    const Point *points;
    size_t count;
    Point before, after;
} Chain;

/* A chain that wraps around if its last point repeats its first. */
Chain chain_of(const Point *points, size_t count);

/* The cubic from point `step` to the next. */
Cubic chain_segment(const Chain *chain, size_t step, MethodKind kind);

/* Appends every segment to a path that stands at the first point. */
void chain_draw(Task *task, Path *path, const Chain *chain, MethodKind kind, double quantum);

#endif

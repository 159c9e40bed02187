/* The segment of T. Oshima's "Drawing Curves" (2015), and the area under a cubic. */
#ifndef RELIEF_BEZIER_OSHIMA_H
#define RELIEF_BEZIER_OSHIMA_H

#include "bezier/cubic.h"

/* The cubic from `start` to `end`, whose neighbours are `before` and `after`. Where a curve has
 * no neighbour, the end point itself serves. */
static inline Cubic oshima_segment(Point before, Point start, Point end, Point after) {
    const Point a = point_sub(end, before);
    const Point b = point_sub(after, start);
    const double lengths = point_length(a) + point_length(b);
    /* Two unit vectors at an angle θ have a sum of length 2 cos(θ/2). */
    const double half_cosine = point_length(point_add(point_unit(a), point_unit(b))) / 2;
    const double c =
        lengths > 0 ? 4 * point_distance(start, end) / (3 * lengths * (1 + half_cosine)) : 0;
    return (Cubic){
        start, {point_add(start, point_scale(a, c)), point_sub(end, point_scale(b, c))}, end};
}

/* The exact integral of y dx along a cubic. */
static inline double cubic_area(Cubic cubic) {
    const double first = cubic.control[0].x - cubic.start.x;
    const double middle = cubic.control[1].x - cubic.control[0].x;
    const double last = cubic.end.x - cubic.control[1].x;
    return (cubic.start.y * (10 * first + 4 * middle + last) +
            cubic.control[0].y * (6 * first + 6 * middle + 3 * last) +
            cubic.control[1].y * (3 * first + 6 * middle + 6 * last) +
            cubic.end.y * (first + 4 * middle + 10 * last)) /
           20;
}

#endif

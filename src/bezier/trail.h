/* What the points of a sampled curve tell of it: lengths, bending, corners and tangents. */
#ifndef RELIEF_BEZIER_TRAIL_H
#define RELIEF_BEZIER_TRAIL_H

#include "base/geometry.h"
#include "base/task.h"

/* A point, and the chord from it to the next. */
typedef struct {
    Point at;
    Point direction;
    double length;
    double bulge;   /* how far the curve lies to the left of the chord's middle */
    double turn;    /* to the left, at this point; radians when small, and 2 for a reversal */
    double along;   /* the length of all earlier chords */
    double turning; /* the sum of all turns so far, whatever their signs */
    size_t source;  /* its index among the points */
    bool corner;    /* the two ends are corners too */
} TrailKnot;

typedef ARRAY(TrailKnot) Trail;

/* Leaves out repeated points. The caller frees the array. */
Trail trail_new(Task *task, const Point *points, size_t count, double tolerance);

/* The unit tangent at a knot that is no corner. */
Point trail_tangent(const TrailKnot *knot, double tolerance);

/* The unit tangent by which the curve leaves a knot, and by which it arrives at one. */
Point trail_leaving(const TrailKnot *knot);
Point trail_arriving(const TrailKnot *knot);

/* The next corner after a knot that is not the last. */
const TrailKnot *trail_next_corner(const TrailKnot *knot);

/* Finds the tangent at the ends of a trail that closes without a corner. */
bool trail_closes_smoothly(const Trail *trail, double tolerance, Point *tangent);

#endif

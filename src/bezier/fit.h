/* Few cubics along a densely sampled curve. */
#ifndef RELIEF_BEZIER_FIT_H
#define RELIEF_BEZIER_FIT_H

#include "base/path.h"
#include "base/tolerance.h"
#include "bezier/cubic.h"

typedef struct {
    double tolerance; /* the largest distance from the curve, rounding included */
    double quantum;   /* all coordinates come out as multiples of this; 0 for no rounding */
} Precision;

/* Appends lines and cubics from points[0], where the path must already stand, to the last point.
 * The points lie on the curve, unevenly spaced and perhaps repeated, and their chords within the
 * chord tolerance. Joins are smooth, except at corners and cusps, which need not be marked. */
void fit_points(Task *task, Path *path, const Point *points, size_t count, Precision precision);

static inline Point point_rounded(Point point, double quantum) {
    if (quantum <= 0) return point;
    return (Point){rint(point.x / quantum) * quantum, rint(point.y / quantum) * quantum};
}

static inline Cubic cubic_rounded(Cubic cubic, double quantum) {
    return (Cubic){
        point_rounded(cubic.start, quantum),
        {point_rounded(cubic.control[0], quantum), point_rounded(cubic.control[1], quantum)},
        point_rounded(cubic.end, quantum)};
}

/* The cubic of a step that is not a path's first. */
static inline Cubic step_cubic(const PathStep *step) {
    return (Cubic){step[-1].end, {step->control[0], step->control[1]}, step->end};
}

/* Appends a cubic to a path that stands at its start: as a line, if it is within `flatness` of
 * one. */
void path_append_cubic(Task *task, Path *path, Cubic cubic, double flatness);

#endif

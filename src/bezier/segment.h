/* The best single cubic between two knots of a trail. */
#ifndef RELIEF_BEZIER_SEGMENT_H
#define RELIEF_BEZIER_SEGMENT_H

#include "bezier/cubic.h"
#include "bezier/fit.h"
#include "bezier/trail.h"

typedef struct {
    const TrailKnot *knot;
    Point tangent;
    bool free; /* no smooth join is made here, so the tangent is only a first guess */
} SegmentEnd;

typedef struct {
    Cubic cubic;   /* rounded */
    double misfit; /* about its largest error, as a share of what is allowed */
    bool fits;     /* checked at every knot and between them */
} SegmentFit;

SegmentFit segment_fit(SegmentEnd from, SegmentEnd to, Precision precision);

/* Whether a cubic and the trail between two knots are each within the tolerance of the other. */
bool segment_follows(Cubic cubic, const TrailKnot *from, const TrailKnot *to, double tolerance);

/* Whether the rounded chord between two knots is within the tolerance of all between them. */
bool segment_is_straight(const TrailKnot *from, const TrailKnot *to, Precision precision);

#endif

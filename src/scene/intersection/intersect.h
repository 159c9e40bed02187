/* The curves along which bodies pass through each other. */
#ifndef RELIEF_SCENE_INTERSECTION_INTERSECT_H
#define RELIEF_SCENE_INTERSECTION_INTERSECT_H

#include "scene/body.h"

/* Which bodies to try; `first` is not before `second`, and may be the same. */
typedef struct {
    const void *context;
    bool (*may_meet)(const void *context, size_t first, size_t second);
} PairFilter;

/* Appends each curve to the outlines of the later of its two bodies, which must have been built.
 * Those that only touch, or coincide, give no curve, and those that are apart cost nothing. */
void trace_intersections(Body *const *bodies, size_t count, PairFilter filter);

#endif

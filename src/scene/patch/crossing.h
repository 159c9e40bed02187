/* Finds where a straight step in (u, v) crosses a break, a limit or a level. */
#ifndef RELIEF_SCENE_PATCH_CROSSING_H
#define RELIEF_SCENE_PATCH_CROSSING_H

#include "scene/patch/sampler.h"

typedef enum {
    BOUNDARY_NONE,
    BOUNDARY_GUARD,
    BOUNDARY_VOID, /* the shape ends, and no guard tells why */
    BOUNDARY_TEAR, /* a jump or a crease that no guard tells of */
    BOUNDARY_LIMIT,
    BOUNDARY_BAND,
} BoundaryKind;

typedef struct {
    BoundaryKind kind;
    unsigned index; /* of the guard, the limit or the level */
    double threshold;
} Boundary;

/* A crossing is two stops, one on each side; the first names the boundary. */
typedef struct {
    Sample sample;
    Boundary ahead;
} Stop;

typedef ARRAY(Stop) Stops;

/* Appends, in order, the crossings between two samples that have a drawn side. It finds every
 * change between their labels, but not a boundary that is crossed and crossed back. */
void find_crossings(Sampler *sampler, const Sample *from, const Sample *to, Stops *stops);

/* Bit (k mod 64) is set if guard k has different branches at two places. */
uint64_t guards_between(Sampler *sampler, Point a, Point b);

/* A function that is zero on the boundary, for the sample last taken. NaN if there is none. */
double boundary_value(const Sampler *sampler, Boundary boundary, const Sample *sample);

#endif

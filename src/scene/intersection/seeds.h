/* Pairs of facets that come close give seeds, and each seed that is new is followed on the true
 * surfaces. */
#ifndef RELIEF_SCENE_INTERSECTION_SEEDS_H
#define RELIEF_SCENE_INTERSECTION_SEEDS_H

#include "scene/body.h"

/* A body's facets, each in a slab that holds its part of the surface. */
typedef struct SlabIndex SlabIndex;

SlabIndex *slab_index_new(Body *body);
void slab_index_free(SlabIndex *index);

/* Appends the curves in which two bodies cross; they may be the same. If the first shares a curved
 * area with the second, it is marked as lying over it. */
void march_from_slabs(const SlabIndex *first, const SlabIndex *second, Strands *strands);

#endif

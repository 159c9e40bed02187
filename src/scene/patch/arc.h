/* Follows a boundary across one cell, between two places where it crosses the cell's sides. */
#ifndef RELIEF_SCENE_PATCH_ARC_H
#define RELIEF_SCENE_PATCH_ARC_H

#include "scene/patch/mesh.h"

/* A point of a boundary: the samples to its left and right. */
typedef struct {
    Index side[2];
} SidePair;

typedef ARRAY(SidePair) SidePairs;

/* What tells one region of a cell from another. */
static inline uint64_t region_of(const Sample *sample) {
    if (sample->beyond != 0) return sample->beyond;
    return (sample->piece ^ (uint64_t)sample->band * 0x9E3779B97F4A7C15U) | 1U << 8U;
}

/* Appends the points strictly between two that have the same regions at their sides. Returns
 * false, having appended some, if the boundary could not be followed all the way. */
bool follow_arc(Mesh *mesh, const Cell *cell, Boundary boundary, SidePair from, SidePair to,
                SidePairs *points);

#endif

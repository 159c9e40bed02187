/* A cell's nine samples, and what they measure. */
#ifndef RELIEF_SCENE_PATCH_STENCIL_H
#define RELIEF_SCENE_PATCH_STENCIL_H

#include "scene/patch/mesh.h"

typedef struct {
    const Sample *at[9];
    double length[2]; /* of the longest row along u, and along v */
    double bend[2];
    bool one_piece; /* and all defined */
    bool drawn;     /* all of them */
    int drawn_count;
    unsigned beyond_any, beyond_all;
} Stencil;

/* The place in the grid of step 0, 1 or 2 along an axis, in row 0, 1 or 2. */
static inline int grid_place(int axis, int row, int step) {
    return axis == 0 ? 3 * row + step : 3 * step + row;
}

/* It points into the mesh's samples, and holds until another is kept. */
Stencil stencil_of(const Mesh *mesh, const Cell *cell);

#endif

/* Judges from a cell's nine samples whether it is simple enough to be cut. */
#ifndef RELIEF_SCENE_PATCH_CELL_H
#define RELIEF_SCENE_PATCH_CELL_H

#include "scene/patch/mesh.h"

/* The first two are the axes. */
typedef enum { DIVIDE_U, DIVIDE_V, DIVIDE_NOT } Division;

typedef struct {
    Division division;
    Doubt doubt; /* why it is to be divided */
} Judgement;

/* What may be wrong with the picture while a cell is not divided. */
typedef struct {
    float size; /* in pt, roughly */
    bool shows; /* lines may be false or missing; otherwise they are true all the same */
} CellError;

/* May mark the cell tame or empty. */
Judgement judge_cell(Mesh *mesh, Cell *cell);

/* The same, without its bounds. Those are then the doubt about a cell that is not to be divided. */
Judgement judge_samples(Mesh *mesh, const Cell *cell);

CellError cell_error(const Mesh *mesh, const Cell *cell, Judgement judgement);

/* The axis along which the cell is longer, given its lengths in view space where known. By its
 * depths alone, x y^2/(x^2 + y^4) would take five times the samples. */
Division longer_axis(const Cell *cell, const double length[2]);

/* Whether too many cells of this one's depth have been divided for one reason: the sign of a
 * singular line rather than of points, as in 1/(x^2 - 2xy + y^2). Counts the cell. */
bool is_crowded(Mesh *mesh, const Cell *cell, Doubt doubt);

/* How often the cell's base cell was halved across an axis. */
static inline int cell_depth(const Cell *cell, int axis) {
    return LATTICE_BITS - __builtin_ctz(cell->size[axis]);
}

static inline int least_depth(const Cell *cell) {
    return (int)lesser(cell_depth(cell, 0), cell_depth(cell, 1));
}

#endif

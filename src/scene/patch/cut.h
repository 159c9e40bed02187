/* Cuts one cell into facets along the boundaries that cross it. */
#ifndef RELIEF_SCENE_PATCH_CUT_H
#define RELIEF_SCENE_PATCH_CUT_H

#include "scene/patch/arc.h"
#include "scene/patch/cell.h"

/* Where the ring around a cell crosses a boundary. */
typedef struct {
    size_t stop;                     /* the one before the boundary */
    size_t partner;                  /* the gate by which the same boundary leaves */
    size_t first_point, point_count; /* of the arc that starts here, if this is its first gate */
} Gate;

/* Scratch space, reused from cell to cell. All zero but for the mesh to begin with. */
typedef struct {
    Mesh *mesh;
    KeptStops ring; /* anticlockwise around the cell */
    ARRAY(Gate) gates;
    ARRAY(size_t) open_gates;
    ARRAY(bool) visited;
    SidePairs points;
} Cutter;

/* Cuts the cell that `ring` surrounds, or says how it must be divided first. */
Division cut_cell(Cutter *cutter, Index index);
void cutter_free(Cutter *cutter);

#endif

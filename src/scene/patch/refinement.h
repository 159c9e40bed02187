/* Divides cells until each is simple, or until the work runs out. Once work is short, it goes to
 * the largest error first. */
#ifndef RELIEF_SCENE_PATCH_REFINEMENT_H
#define RELIEF_SCENE_PATCH_REFINEMENT_H

#include "scene/patch/cell.h"

/* A cell that waits to be divided. */
typedef struct {
    Index cell;
    Division division;
    CellError error;
} WaitingCell;

/* All zero to begin with, but for the mesh and the amounts of work. */
typedef struct {
    Mesh *mesh;
    double plenty_until, work_limit; /* in terms of Budget.spent */
    size_t judged;                   /* cells */
    ARRAY(WaitingCell) waiting;      /* a heap */
    bool strained;                   /* work is no longer plentiful */
    Shape smoothed;                  /* once it has a tape, the mesh is to be made anew from it */
} Refinement;

void add_base_cells(Mesh *mesh);

/* Judges the cells that are new, and divides them as far as they need and the work allows. */
void refine_new_cells(Refinement *refinement);

/* Divides a cell that could not be cut, or else marks it final. Returns whether it was divided. */
bool divide_for_cut(Refinement *refinement, Index index, Division division);

#endif

/* What a fill asks of the cells of a mesh. */
#ifndef RELIEF_SCENE_PATCH_COLOUR_CELLS_H
#define RELIEF_SCENE_PATCH_COLOUR_CELLS_H

#include "scene/patch/cell.h"
#include "scene/patch/stencil.h"

/* Whether a cell that is otherwise simple must be divided for its colours to interpolate. */
Division judge_colours(Mesh *mesh, const Cell *cell, const Stencil *grid);

/* How far the phase turns from one sample of a cell to the next, along u and v, by its derivative
 * at the centre. Not finite where the value is 0 or has overflowed. */
Point phase_steps(Mesh *mesh, const Cell *cell);

#endif

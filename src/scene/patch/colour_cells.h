/* What a fill asks of the cells of a mesh. */
#ifndef RELIEF_SCENE_PATCH_COLOUR_CELLS_H
#define RELIEF_SCENE_PATCH_COLOUR_CELLS_H

#include "scene/patch/cell.h"
#include "scene/patch/stencil.h"

/* Whether a cell that is otherwise simple must be divided for its colours to interpolate. */
Division judge_colours(Mesh *mesh, const Cell *cell, const Stencil *grid);

/* Whether a fill may pass over a facet. The context is its mesh. */
bool is_blur(const void *context, const Facet *facet);

#endif

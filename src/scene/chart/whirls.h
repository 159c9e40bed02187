/* The part of a portrait where the phase turns faster than its mesh could follow, as beside an
 * essential singularity. Samples there would only give false patterns. */
#ifndef RELIEF_SCENE_CHART_WHIRLS_H
#define RELIEF_SCENE_CHART_WHIRLS_H

#include "scene/patch/mesh.h"

/* A flag for each cell of a mesh with a phase, or NULL if none whirls. Widens `unresolved` to hold
 * them. */
const bool *find_whirls(Mesh *mesh);

/* A body that can only be filled: the facets of the cells whose flag is as wanted. */
Body *body_of_cells(const Mesh *mesh, const bool *flags, bool wanted);

#endif

/* Finds the point of a surface that lies at a given point of the page. */
#ifndef RELIEF_SCENE_PATCH_SETTLE_H
#define RELIEF_SCENE_PATCH_SETTLE_H

#include "scene/patch/mesh.h"

/* Newton's method, kept to the facet's piece and facing. `guess` is in (u, v). */
bool settle(const Mesh *mesh, const Facet *facet, Point guess, Point point, Sample *found);

#endif

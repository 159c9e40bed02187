/* The curves along which two surfaces pass through each other. */
#ifndef RELIEF_SCENE_INTERSECTION_INTERSECT_H
#define RELIEF_SCENE_INTERSECTION_INTERSECT_H

#include "scene/patch/mesh.h"
#include "scene/patch/strand.h"

/* The meshes may be the same. Surfaces that only touch, or coincide, give no curve. Knots have
 * their (u, v) on the first mesh, and the product of both facings. */
void trace_meetings(const Mesh *first, const Mesh *second, Strands *strands);

#endif

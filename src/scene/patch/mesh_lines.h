/* The mesh lines of a surface. */
#ifndef RELIEF_SCENE_PATCH_MESH_LINES_H
#define RELIEF_SCENE_PATCH_MESH_LINES_H

#include "scene/patch/mesh.h"
#include "scene/strand.h"

/* The lines on which coordinate `axis` of (u, v) has these ascending values. One on the low border
 * is left out if that is an outline. Returns the part of (u, v) where the budget did not suffice.
 */
Rect trace_mesh_lines(const Mesh *mesh, int axis, const double *values, size_t count,
                      Strands *strands);

#endif

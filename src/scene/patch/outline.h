/* The curves that a mesh yields: its outlines and the levels of its field. */
#ifndef RELIEF_SCENE_PATCH_OUTLINE_H
#define RELIEF_SCENE_PATCH_OUTLINE_H

#include "scene/patch/mesh.h"
#include "scene/strand.h"

/* Borders, silhouettes, rims, edges, jumps and creases, from a mesh of FIELD_FOLD. Bit k of
 * `shared_borders` leaves out border k, which another surface draws. */
void trace_outlines(const Mesh *mesh, unsigned shared_borders, Strands *strands);

/* Borders, seams, rims, edges, jumps and creases, from a mesh of another field. */
void trace_mesh_edges(const Mesh *mesh, Strands *strands);

/* The curves between bands, from a mesh of another field. */
void trace_levels(const Mesh *mesh, Strands *strands);

#endif

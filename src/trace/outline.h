/* The curves that a mesh yields: its outlines, the levels of its field, and its mesh lines. */
#ifndef RELIEF_TRACE_OUTLINE_H
#define RELIEF_TRACE_OUTLINE_H

#include "trace/mesh.h"
#include "trace/strand.h"

/* Borders, silhouettes, rims, edges, jumps and creases, from a mesh of FIELD_FOLD. Bit k of
 * `shared_borders` leaves out border k, which another surface draws. */
void trace_outlines(const Mesh *mesh, unsigned shared_borders, Strands *strands);

/* Whether the surface is joined to itself with a twist, like a Möbius strip. */
bool is_one_sided(Sampler *sampler);

/* The curves between bands, from a mesh of another field. */
void trace_levels(const Mesh *mesh, Strands *strands);

/* The lines on which coordinate `axis` of (u, v) has these values. One on the low border is left
 * out if that is an outline. Returns the part of (u, v) where the budget did not suffice. */
Rect trace_mesh_lines(const Mesh *mesh, int axis, const double *values, size_t count,
                      Strands *strands);

#endif

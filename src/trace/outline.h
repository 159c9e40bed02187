/* The curves that a mesh yields: its outlines, the levels of its field, and its mesh lines. */
#ifndef RELIEF_TRACE_OUTLINE_H
#define RELIEF_TRACE_OUTLINE_H

#include "trace/mesh.h"
#include "trace/strand.h"

/* Borders, silhouettes, rims, edges, jumps and creases, from a mesh of FIELD_FOLD. */
void trace_outlines(const Mesh *mesh, Strands *strands);

/* The curves between bands, from a mesh of another field. */
void trace_levels(const Mesh *mesh, Strands *strands);

/* The lines that divide `domain` into `cells` along u and v, but for those that are outlines. */
void trace_mesh_lines(const Mesh *mesh, Rect domain, const int cells[2], Strands *strands);

#endif

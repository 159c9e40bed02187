/* The upright edges over points where a surface has no limit, such as the axis of a helicoid. */
#ifndef RELIEF_TRACE_UPRIGHT_H
#define RELIEF_TRACE_UPRIGHT_H

#include "trace/mesh.h"
#include "trace/strand.h"

/* Appends them, in place of the outlines that run along them. */
void trace_uprights(const Mesh *mesh, Strands *strands);

#endif

/* The upright edges over points where a surface has no limit, such as the axis of a helicoid. */
#ifndef RELIEF_SCENE_PATCH_UPRIGHT_H
#define RELIEF_SCENE_PATCH_UPRIGHT_H

#include "scene/patch/mesh.h"
#include "scene/strand.h"

/* Appends them, in place of the outlines that run along them. */
void trace_uprights(const Mesh *mesh, Strands *strands);

#endif

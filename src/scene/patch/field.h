/* The curves between the bands of a field on a shape: levels, and lines of one phase. */
#ifndef RELIEF_SCENE_PATCH_FIELD_H
#define RELIEF_SCENE_PATCH_FIELD_H

#include "scene/patch/mesh.h"

/* A mesh that is cut into the bands, and no finer than it takes to find them. */
Mesh *field_mesh(TraceSetting setting, Shape shape, Field field);

/* Appends the curves. Returns where the budget did not suffice. */
Rect trace_field_curves(TraceSetting setting, Shape shape, Field field, Strands *strands);

/* Appends them, and returns a mesh that is cut into those bands. */
Mesh *trace_field(TraceSetting setting, Shape shape, Field field, Strands *strands);

/* Appends the curves on which OUTPUT_RE is zero. Returns where the budget did not suffice. */
Rect trace_section(TraceSetting setting, Shape shape, Strands *strands);

#endif

/* The curves between the bands of a field on a shape: levels, lines of one phase, sections. */
#ifndef RELIEF_SCENE_PATCH_FIELD_H
#define RELIEF_SCENE_PATCH_FIELD_H

#include "scene/patch/mesh.h"

/* Appends them, and returns the mesh that gave them, cut into those bands. */
Mesh *trace_field(TraceSetting setting, Shape shape, Field field, Strands *strands);

/* Appends the curves on which OUTPUT_RE is zero. Returns where the budget did not suffice. */
Rect trace_section(TraceSetting setting, Shape shape, Strands *strands);

#endif

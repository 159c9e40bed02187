/* How far a shape reaches along an axis, for ranges that the user left open. */
#ifndef RELIEF_SCENE_MODEL_EXTENT_H
#define RELIEF_SCENE_MODEL_EXTENT_H

#include "base/task.h"
#include "scene/model/shape.h"

typedef struct {
    bool defined; /* the shape has a value somewhere */
    Range range;  /* holds it; at an end that is cut, holds the part worth showing */
    bool cut[2];  /* the low or the high end is cut, because the shape has a pole */
} Extent;

/* Only points whose other two coordinates lie in `within` count. */
Extent shape_extent(Task *task, const Shape *shape, int axis, Box within);

#endif

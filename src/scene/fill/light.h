/* The channels of one point of a surface. */
#ifndef RELIEF_SCENE_FILL_LIGHT_H
#define RELIEF_SCENE_FILL_LIGHT_H

#include "scene/fill/layer.h"

/* The paint must outlive it. */
Shader shader_of(const Paint *paint);

#endif

/* Curves in space, and the curtains under them. */
#ifndef RELIEF_SCENE_MODEL_SPACE_CURVE_H
#define RELIEF_SCENE_MODEL_SPACE_CURVE_H

#include "scene/model/assembly.h"

void add_curve(Assembly *assembly, const Object *object);

#endif

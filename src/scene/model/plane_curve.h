/* The curves that only a plot has: graphs, polar curves and data. */
#ifndef RELIEF_SCENE_MODEL_PLANE_CURVE_H
#define RELIEF_SCENE_MODEL_PLANE_CURVE_H

#include "scene/model/model.h"

Part plane_curve_part(Task *task, const Figure *figure, const Object *object);
Part plane_data_part(Task *task, const Figure *figure, const Object *object);

#endif

/* What is given by a few points: dots, arrows, segments, polygons, angles and texts. */
#ifndef RELIEF_SCENE_MODEL_CONSTRUCTION_H
#define RELIEF_SCENE_MODEL_CONSTRUCTION_H

#include "scene/model/assembly.h"

/* The object's text as "P, Q, ...", or as one bare "X,Y,Z". In 3D a pair is refused, unless
 * `on_surface`: it then stands for a point of the last surface. */
PointList parse_points(const Assembly *assembly, const Object *object, const char *text,
                       bool on_surface);

Part arrow_between(Task *task, Vec3 from, Vec3 to);

/* For an object of any of these kinds. */
void add_construction(Assembly *assembly, const Object *object);

#endif

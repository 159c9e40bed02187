/* What lies on a surface: traces, points and tangent planes. */
#ifndef RELIEF_SCENE_MODEL_ATTACHED_H
#define RELIEF_SCENE_MODEL_ATTACHED_H

#include "scene/model/model.h"

/* From "(X,Y)" with a range of t, or from an equation such as "x=1". */
Part trace_on(const Surface *surface, const Object *object);

/* The point that `pair` stands for; `object` is the one to blame if there is none. */
Vec3 point_on(const Surface *surface, const Object *object, Point pair);

/* A patch of the tangent plane, whose `point` is where it touches. */
Part tangent_plane_on(const Surface *surface, const Object *object, Point pair);

/* The parallelogram about a point, with these half sides. */
Part plane_patch(Task *task, const Object *object, Vec3 at, const Vec3 sides[2]);

#endif

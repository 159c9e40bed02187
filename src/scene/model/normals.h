/* Points spread evenly over a surface of any kind, with its unit normals there. */
#ifndef RELIEF_SCENE_MODEL_NORMALS_H
#define RELIEF_SCENE_MODEL_NORMALS_H

#include "scene/model/model.h"

typedef struct {
    Vec3 at, normal;
} SurfacePoint;

typedef ARRAY(SurfacePoint) SurfacePoints;

/* As many as the object of these parts asks for, within `box`. Normals point up from a graph, out
 * of a solid, along r_u x r_v, and toward where a polygon's corners run anticlockwise. */
SurfacePoints spread_normals(Task *task, const Figure *figure, const Part *parts, size_t count,
                             Box box);

#endif

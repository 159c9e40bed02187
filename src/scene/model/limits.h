/* A domain whose limits along one parameter depend on the other. It is the rectangle that holds it,
 * with a condition, so that mesh lines, traces and points keep to the parameters as they are. */
#ifndef RELIEF_SCENE_MODEL_LIMITS_H
#define RELIEF_SCENE_MODEL_LIMITS_H

#include "scene/model/surface.h"

/* Sets the domain's dependent range, if it has one, and the surface's `limits`. Neither range goes
 * past `allowed`, whose ends may be infinite. Rejects limits that leave nothing, and warns of those
 * that cross or have no value in part. */
void surface_settle_limits(Surface *surface, Rect allowed);

#endif

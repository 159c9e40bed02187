/* Climbs a shape along one axis, to a summit or toward a pole. */
#ifndef RELIEF_SCENE_MODEL_CLIMB_H
#define RELIEF_SCENE_MODEL_CLIMB_H

#include "scene/model/shape.h"

typedef struct {
    Point uv;
    double height;
} Altitude;

/* The search for one end. Heights are values times `sign`, so that both ends are a maximum. */
typedef struct {
    const Shape *shape;
    int axis;
    Box within;
    double sign;
} ExtentSearch;

/* Its height is NaN where the shape has no value, or is not `within`. */
Altitude spot_at(const ExtentSearch *search, Point uv);

/* The summit above a spot, with an infinite height if the climb never levels off. `step` is that
 * between the samples, and `bulk` the height that most of them span. */
Altitude summit(const ExtentSearch *search, Altitude spot, Point step, double bulk);

/* The same for a surface, up a ridge that is too narrow and crooked for steps along the axes, as
 * that of -ln((1 - x)^2 + 100(y - x^2)^2). */
Altitude ridge_summit(const ExtentSearch *search, Altitude spot, Point step, double bulk);

/* Whether heights grow without end toward a place. */
bool is_pole(const ExtentSearch *search, Point uv, double bulk);

#endif

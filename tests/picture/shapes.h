/* Mathematics that several tests share. */
#ifndef TESTS_PICTURE_SHAPES_H
#define TESTS_PICTURE_SHAPES_H

#include "picture/scene.h"

/* Defines the function of a graph from its height and its piece, both in x and y. */
#define GRAPH(name, height, piece)                                                                 \
    static inline Value name(double x, double y, const void *context) {                            \
        (void)x, (void)y, (void)context;                                                           \
        return (Value){(height), (long)(piece)};                                                   \
    }

GRAPH(bowl, (x * x + y * y), 0)
GRAPH(slope, x / 2 + 0.25, 0)
GRAPH(waves, sin(x) * cos(y), 0)
GRAPH(cliff, (x > 0.13) + y * y / 4, x > 0.13)

#define CLIFF "if(x > 0.13, 1, 0) + y^2/4"
#define SPHERE "--parametric", "(sin v cos u, sin v sin u, cos v)", "-u", "0:2pi", "-v", "0:pi"

/* The share of a whole turn from the x axis. */
static inline double turn_of(double x, double y) {
    return atan2(-y, -x) / (2 * PI) + 0.5;
}

static inline double sphere(Vec3 point) {
    return vec_length(point) - 1;
}

static inline Point sphere_parameters(Vec3 point) {
    return (Point){turn_of(point.x, point.y), atan2(hypot(point.x, point.y), point.z) / PI};
}

#endif

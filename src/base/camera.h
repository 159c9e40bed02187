/* The parallel projection from a figure's coordinates to the page. */
#ifndef RELIEF_BASE_CAMERA_H
#define RELIEF_BASE_CAMERA_H

#include "base/geometry.h"

/* View space is right-handed and in pt: x to the right, y up, and z toward the eye. The centre
 * of the box is its origin. */
typedef struct {
    Box box;
    Vec3 centre;
    Vec3 right, up, near; /* the rows of the linear part */
} Camera;

/* Where the eye is, in degrees. With y up, (z, x, y) take the places of (x, y, z): the azimuth runs
 * from +z toward +x, and the elevation toward +y. */
typedef struct {
    double azimuth, elevation;
    bool y_is_up;
} View;

/* Fits the box, stretched by `ratio`, into `size`. */
Camera camera_viewing(Box box, Vec3 ratio, View view, Point size);

/* The same with z up. */
Camera camera_3d(Box box, Vec3 ratio, double azimuth, double elevation, Point size);

/* Looks straight down on a box whose x and y ranges fill `size`. Heights do not move a point
 * on the page. */
Camera camera_2d(Box box, Point size);

static inline Vec3 camera_direction(const Camera *camera, Vec3 direction) {
    return (Vec3){vec_dot(camera->right, direction), vec_dot(camera->up, direction),
                  vec_dot(camera->near, direction)};
}

static inline Vec3 camera_view(const Camera *camera, Vec3 point) {
    return camera_direction(camera, vec_sub(point, camera->centre));
}

static inline Point camera_page(const Camera *camera, Vec3 point) {
    return vec_xy(camera_view(camera, point));
}

/* The length in view space of one unit along each axis. */
static inline Vec3 camera_units(const Camera *camera) {
    return (Vec3){vec_length(camera_direction(camera, (Vec3){1, 0, 0})),
                  vec_length(camera_direction(camera, (Vec3){0, 1, 0})),
                  vec_length(camera_direction(camera, (Vec3){0, 0, 1}))};
}

/* A length in view space, in the units of each axis. */
static inline Vec3 camera_lengths(const Camera *camera, double length) {
    const Vec3 units = camera_units(camera);
    return (Vec3){length / units.x, length / units.y, length / units.z};
}

/* The length of the box's diagonal in view space. */
static inline double camera_diagonal(const Camera *camera) {
    return 2 * vec_length(camera_view(camera, box_corner(camera->box, 0)));
}

/* From view space back to the figure's. */
Vec3 camera_world_direction(const Camera *camera, Vec3 direction);

static inline Vec3 camera_world(const Camera *camera, Vec3 at) {
    return vec_add(camera->centre, camera_world_direction(camera, at));
}

#endif

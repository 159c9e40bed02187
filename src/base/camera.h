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

/* Fits the box, stretched by `ratio`, into `size`. The angles are in degrees. */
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

#endif

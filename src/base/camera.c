#include "base/camera.h"

/* Exact at multiples of 90 degrees, so that a view along an axis is just that. */
static Point direction_of(double degrees) {
    const double turn = fmod(degrees, 360);
    const Point direction = {cos(turn * PI / 180), sin(turn * PI / 180)};
    return fmod(turn, 90) == 0 ? (Point){rint(direction.x), rint(direction.y)} : direction;
}

static Vec3 stretched(Vec3 a, Vec3 by) {
    return (Vec3){a.x * by.x, a.y * by.y, a.z * by.z};
}

static double extent_along(Box box, Vec3 row) {
    return fabs(row.x) * range_width(box.x) + fabs(row.y) * range_width(box.y) +
           fabs(row.z) * range_width(box.z);
}

/* From the parts toward the reader, to the right and up, at azimuth 0, to x, y and z. */
static Vec3 stood_up(View view, Vec3 a) {
    return view.y_is_up ? (Vec3){a.y, a.z, a.x} : a;
}

Camera camera_viewing(Box box, Vec3 ratio, View view, Point size) {
    const Point a = direction_of(view.azimuth);
    const Point b = direction_of(view.elevation);
    const Vec3 right = stretched(stood_up(view, (Vec3){-a.y, a.x, 0}), ratio);
    const Vec3 up = stretched(stood_up(view, (Vec3){-a.x * b.y, -a.y * b.y, b.x}), ratio);
    const Vec3 near = stretched(stood_up(view, (Vec3){a.x * b.x, a.y * b.x, b.y}), ratio);
    const double scale = lesser(size.x / extent_along(box, right), size.y / extent_along(box, up));
    return (Camera){box, box_centre(box), vec_scale(right, scale), vec_scale(up, scale),
                    vec_scale(near, scale)};
}

Camera camera_3d(Box box, Vec3 ratio, double azimuth, double elevation, Point size) {
    return camera_viewing(box, ratio, (View){azimuth, elevation, false}, size);
}

Camera camera_2d(Box box, Point size) {
    const double depth = lesser(size.x, size.y) / 2;
    return (Camera){box,
                    box_centre(box),
                    {size.x / range_width(box.x), 0, 0},
                    {0, size.y / range_width(box.y), 0},
                    {0, 0, depth / range_width(box.z)}};
}

/* The axes stay at right angles in view space, so each is found on its own. */
static double part_along(Vec3 axis, Vec3 direction) {
    const double size = fabs(axis.x) + fabs(axis.y) + fabs(axis.z);
    const Vec3 tame = vec_scale(axis, 1 / size);
    return vec_dot(tame, direction) / vec_dot(tame, tame) / size;
}

Vec3 camera_world_direction(const Camera *camera, Vec3 direction) {
    return (Vec3){part_along((Vec3){camera->right.x, camera->up.x, camera->near.x}, direction),
                  part_along((Vec3){camera->right.y, camera->up.y, camera->near.y}, direction),
                  part_along((Vec3){camera->right.z, camera->up.z, camera->near.z}, direction)};
}

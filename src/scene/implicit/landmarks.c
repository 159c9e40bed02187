#include "scene/implicit/landmarks.h"

#include "formula/tape/space.h"

enum { STARTS = 48, NEWTON_STEPS = 40 };

#define FARTHEST 1e4
#define LEAST_VOLUME 1e-4 /* of the Hessian's rows, scaled to length 1, at an isolated point */

Box ellipse_bounds(const Quadric *quadric, const Quadric *plane) {
    const Vec3 normal = vec_unit(plane->linear);
    const Vec3 origin = vec_scale(normal, -plane->constant / vec_length(plane->linear));
    const Vec3 first = vec_unit(vec_cross(normal, vec_axis(fabs(normal.x) < 0.6 ? 0 : 1)));
    const Vec3 second = vec_cross(normal, first);
    const double a = vec_dot(first, quadric_second(quadric, first));
    const double b = vec_dot(first, quadric_second(quadric, second));
    const double c = vec_dot(second, quadric_second(quadric, second));
    const double determinant = a * c - b * b;
    if (!(determinant > 1e-3 * (a * a + c * c))) return box_empty();
    const Vec3 gradient = vec_add(quadric->linear, quadric_second(quadric, origin));
    const Point slope = {vec_dot(gradient, first), vec_dot(gradient, second)};
    const Point centre = {(b * slope.y - c * slope.x) / determinant,
                          (b * slope.x - a * slope.y) / determinant};
    const double depth =
        -(2 * quadric->constant + vec_dot(vec_add(gradient, quadric->linear), origin) +
          point_dot(slope, centre));
    if (!(depth * a > 0)) return box_empty();
    Box box =
        box_with(box_empty(),
                 vec_add(origin, vec_add(vec_scale(first, centre.x), vec_scale(second, centre.y))));
    for (int axis = 0; axis < 3; axis++) {
        const Point w = {vec_part(first, axis), vec_part(second, axis)};
        const double squared =
            depth * (c * w.x * w.x - 2 * b * w.x * w.y + a * w.y * w.y) / determinant;
        *box_axis(&box, axis) = range_padded(box_range(box, axis), sqrt(greater(squared, 0)));
    }
    return box;
}

static Vec3 gradient_at(const SpaceFunction *function, Vec3 point) {
    double outputs[MOST_OUTPUTS];
    tape_values_at(function->tape, point, outputs);
    return (Vec3){outputs[1], outputs[2], outputs[3]};
}

/* Newton's step, or NaN where the Hessian is singular. A variable that is not used goes to zero. */
static Vec3 step_toward_critical(const SpaceFunction *function, Vec3 point) {
    const double nudge = 1e-5 * (1 + vec_length(point));
    const Vec3 gradient = gradient_at(function, point);
    Vec3 rows[3];
    double sides[3];
    for (int axis = 0; axis < 3; axis++) {
        const Vec3 change = vec_sub(
            gradient_at(function, vec_add(point, vec_scale(vec_axis(axis), nudge))), gradient);
        const double size = vec_length(change);
        rows[axis] = size > 0 ? vec_scale(change, 1 / size) : vec_axis(axis);
        sides[axis] = size > 0 ? vec_part(gradient, axis) * nudge / size : vec_part(point, axis);
    }
    const double volume = vec_dot(rows[0], vec_cross(rows[1], rows[2]));
    Vec3 step = {0, 0, 0};
    for (int axis = 0; axis < 3; axis++) {
        step = vec_add(
            step, vec_scale(vec_cross(rows[(axis + 1) % 3], rows[(axis + 2) % 3]), sides[axis]));
    }
    return vec_scale(step, fabs(volume) > LEAST_VOLUME ? -1 / volume : NAN);
}

double farthest_critical_point(const SpaceFunction *function) {
    double farthest = 0;
    for (int start = 0; start < STARTS; start++) {
        const double turn = 2.4 * start;
        Vec3 point =
            vec_scale((Vec3){cos(turn), sin(turn), sin(1.7 * start + 0.3)}, pow(1.1, start));
        for (int i = 0; i < NEWTON_STEPS && vec_length(point) < FARTHEST; i++) {
            const Vec3 step = step_toward_critical(function, point);
            point = vec_add(point, step);
            if (vec_length(step) < 1e-9 * vec_length(point)) {
                farthest = greater(greater(farthest, fabs(point.x)),
                                   greater(fabs(point.y), fabs(point.z)));
                break;
            }
        }
    }
    return farthest;
}

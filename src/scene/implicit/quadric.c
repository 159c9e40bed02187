#include "scene/implicit/quadric.h"

#include "formula/tape/space.h"

enum { JACOBI_SWEEPS = 12 };

#define REACH 100.0      /* from the centre to where the slopes give the second derivatives */
#define NEGLIGIBLE 1e-11 /* of the largest of its kind: what rounding leaves of a zero */

static Vec3 gradient_at(const SpaceFunction *function, Vec3 point, Vec3 units, double *value) {
    double outputs[MOST_OUTPUTS];
    tape_values_at(function->tape, point, outputs);
    *value = outputs[0];
    return vec_over((Vec3){outputs[1], outputs[2], outputs[3]}, units);
}

static double largest_part(Vec3 a) {
    return greater(greater(fabs(a.x), fabs(a.y)), fabs(a.z));
}

Quadric quadric_of(const SpaceFunction *function, Vec3 centre, Vec3 units) {
    Quadric quadric = {0};
    quadric.linear = gradient_at(function, centre, units, &quadric.constant);
    double size = largest_part(quadric.linear);
    for (int axis = 0; axis < 3 && function->degree > 1; axis++) {
        const Vec3 step = vec_over(vec_scale(vec_axis(axis), REACH), units);
        double unused = 0;
        const Vec3 ahead = gradient_at(function, vec_add(centre, step), units, &unused);
        const Vec3 behind = gradient_at(function, vec_sub(centre, step), units, &unused);
        quadric.second[axis] = vec_scale(vec_sub(ahead, behind), 0.5 / REACH);
        size = greater(REACH * largest_part(quadric.second[axis]), size);
    }
    if (!(size > 0)) return quadric;
    quadric.constant /= size;
    quadric.linear = vec_scale(quadric.linear, 1 / size);
    for (int axis = 0; axis < 3; axis++) {
        quadric.second[axis] = vec_scale(quadric.second[axis], 1 / size);
    }
    return quadric;
}

/* Jacobi's method: turns two axes until the form has no product of them. False if it had none. */
static bool turn_pair(const Quadric *quadric, Vec3 *a, Vec3 *b) {
    const double first = vec_dot(*a, quadric_second(quadric, *a));
    const double second = vec_dot(*b, quadric_second(quadric, *b));
    const double mixed = vec_dot(*a, quadric_second(quadric, *b));
    if (fabs(mixed) <= 1e-14 * (fabs(first) + fabs(second)) + 1e-300) return false;
    const double angle = atan(2 * mixed / (first - second)) / 2;
    const Vec3 turned = vec_add(vec_scale(*a, cos(angle)), vec_scale(*b, sin(angle)));
    *b = vec_sub(vec_scale(*b, cos(angle)), vec_scale(*a, sin(angle)));
    *a = turned;
    return true;
}

/* An ellipsoid's is its axis of revolution, or else the most upright one. */
static int round_axis(const PrincipalForm *form) {
    int best = -1;
    double best_score = -1;
    for (int axis = 2; axis >= 0; axis--) {
        const double a = form->values[(axis + 1) % 3];
        const double b = form->values[(axis + 2) % 3];
        const double score = (fabs(a - b) <= 1e-6 * fabs(a) ? 2 : 0) + fabs(form->axes[axis].z);
        if (!(a * b > 0) || score <= best_score) continue;
        best = axis;
        best_score = score;
    }
    return best;
}

PrincipalForm principal_form(const Quadric *quadric) {
    PrincipalForm form = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .constant = quadric->constant};
    for (int i = 0, still = 0; i < 3 * JACOBI_SWEEPS && still < 3; i++) {
        still = turn_pair(quadric, &form.axes[i % 3], &form.axes[(i + 1) % 3]) ? 0 : still + 1;
    }
    for (int k = 0; k < 3; k++) {
        form.values[k] = vec_dot(form.axes[k], quadric_second(quadric, form.axes[k])) / 2;
    }
    const double largest = largest_part((Vec3){form.values[0], form.values[1], form.values[2]});
    double size = fabs(form.constant);
    for (int k = 0; k < 3; k++) {
        const double slope = vec_dot(quadric->linear, form.axes[k]);
        if (fabs(form.values[k]) > NEGLIGIBLE * largest) {
            form.centre =
                vec_add(form.centre, vec_scale(form.axes[k], -slope / 2 / form.values[k]));
            form.constant -= slope * slope / 4 / form.values[k];
            continue;
        }
        form.values[k] = 0;
        if (fabs(slope) > NEGLIGIBLE * (largest_part(quadric->linear) + largest)) {
            form.rise = vec_add(form.rise, vec_scale(form.axes[k], slope));
        }
    }
    if (vec_length(form.rise) > 0) {
        form.centre = vec_add(form.centre,
                              vec_scale(form.rise, -form.constant / vec_dot(form.rise, form.rise)));
        size = INFINITY;
    }
    if (fabs(form.constant) <= NEGLIGIBLE * size) form.constant = 0;
    form.axis = round_axis(&form);
    return form;
}

#include "scene/implicit/scalar.h"

#include "formula/tape/space.h"

enum { PROJECTION_STEPS = 16 };

#define OPEN_ROOM 0.25 /* of the box: how far an open limit lies outside it */
#define DOMAIN_ROOM                                                                                \
    8.0 /* pt; a curve that clips a corner of the limits is then long enough to find */
#define QUADRIC_COST 25.0
#define WORK_PER_VALUE 40.0
#define WORK_PER_BOUND 5.0 /* in values */

BoxSpace box_space(TraceSetting setting) {
    const Camera *camera = setting.camera;
    const Vec3 units = camera_units(camera);
    BoxSpace space = {setting,
                      camera->centre,
                      units,
                      .right = vec_over(camera->right, units),
                      .up = vec_over(camera->up, units),
                      .eye = vec_over(camera->near, units)};
    for (int axis = 0; axis < 3; axis++) {
        const Range shown = box_range(camera->box, axis);
        const Range roomy = range_padded(shown, OPEN_ROOM * range_width(shown));
        const Range limit = box_range(setting.limits, axis);
        const double centre = vec_part(space.centre, axis);
        const Range own = {
            ((isinf(limit.low) ? roomy.low : limit.low) - centre) * vec_part(units, axis),
            ((isinf(limit.high) ? roomy.high : limit.high) - centre) * vec_part(units, axis)};
        *box_axis(&space.limits, axis) = own;
        /* Unevenly, so that no cell has its centre or a side on a plane of symmetry. */
        *box_axis(&space.domain, axis) =
            (Range){own.low - DOMAIN_ROOM, own.high + DOMAIN_ROOM * (1.13 + 0.19 * axis)};
    }
    return space;
}

Box space_box_to_world(const BoxSpace *space, Box box) {
    const Vec3 low = space_to_world(space, box_corner(box, 0));
    const Vec3 high = space_to_world(space, box_corner(box, 7));
    return (Box){{low.x, high.x}, {low.y, high.y}, {low.z, high.z}};
}

Scalar scalar_of(const BoxSpace *space, SpaceFunction function) {
    Scalar scalar = {.space = space, .is_quadric = function.degree <= 2, .function = function};
    scalar.cost = scalar.is_quadric ? QUADRIC_COST : tape_cost(function.tape) + WORK_PER_VALUE;
    if (scalar.is_quadric) scalar.quadric = quadric_of(&function, space->centre, space->units);
    return scalar;
}

Scalar scalar_plane(const BoxSpace *space, Vec3 normal, double offset) {
    return (Scalar){.space = space,
                    .is_quadric = true,
                    .quadric = {.constant = -offset, .linear = normal},
                    .cost = QUADRIC_COST};
}

Scalar scalar_slope(const Locus *locus, const Scalar *scalar, Vec3 direction) {
    const BoxSpace *space = scalar->space;
    if (!scalar->is_quadric) {
        return scalar_of(space,
                         locus_slope(locus, &scalar->function, vec_over(direction, space->units)));
    }
    return scalar_plane(space, quadric_second(&scalar->quadric, direction),
                        -vec_dot(scalar->quadric.linear, direction));
}

ScalarJet scalar_at(const Scalar *scalar, Vec3 point) {
    Budget *budget = scalar->space->setting.budget;
    budget->spent += scalar->cost;
    budget->evaluations++;
    if (scalar->is_quadric) {
        const Quadric *quadric = &scalar->quadric;
        const Vec3 gradient = vec_add(quadric->linear, quadric_second(quadric, point));
        return (ScalarJet){
            quadric->constant + vec_dot(vec_add(gradient, quadric->linear), point) / 2, gradient};
    }
    double outputs[MOST_OUTPUTS];
    tape_values_at(scalar->function.tape, space_to_world(scalar->space, point), outputs);
    return (ScalarJet){outputs[0],
                       vec_over((Vec3){outputs[1], outputs[2], outputs[3]}, scalar->space->units)};
}

static Vec3 sizes_of(Vec3 a) {
    return (Vec3){fabs(a.x), fabs(a.y), fabs(a.z)};
}

static ScalarBound quadric_on(const Scalar *scalar, Vec3 centre, Vec3 half) {
    const ScalarJet jet = scalar_at(scalar, centre);
    Range values =
        range_padded((Range){jet.value, jet.value}, vec_dot(sizes_of(jet.gradient), half));
    ScalarBound bound = {.gradient = box_with(box_empty(), jet.gradient)};
    for (int axis = 0; axis < 3; axis++) {
        const Vec3 row = scalar->quadric.second[axis];
        const double reach = vec_part(half, axis);
        const double spread = vec_dot(sizes_of(row), half);
        const double square = vec_part(row, axis) * reach * reach / 2;
        values = range_padded(values, spread * reach / 2 - fabs(square));
        values = (Range){values.low + lesser(square, 0), values.high + greater(square, 0)};
        *box_axis(&bound.gradient, axis) = range_padded(box_range(bound.gradient, axis), spread);
    }
    bound.vanishes = range_holds(range_padded(values, 1e-14 * fabs(scalar->quadric.constant)), 0);
    return bound;
}

ScalarBound scalar_on(const Scalar *scalar, Box box) {
    const Vec3 centre = box_centre(box);
    const Vec3 half = vec_sub(box_corner(box, 7), centre);
    if (scalar->is_quadric) return quadric_on(scalar, centre, half);
    const BoxSpace *space = scalar->space;
    space->setting.budget->spent += WORK_PER_BOUND * scalar->cost;
    Range outputs[MOST_OUTPUTS];
    const bool continuous =
        tape_ranges_on(scalar->function.tape, space_box_to_world(space, box), outputs);
    ScalarBound bound = {.vanishes = range_holds(outputs[0], 0)};
    double reach = 0;
    for (int axis = 0; axis < 3 && bound.vanishes; axis++) {
        const double unit = vec_part(space->units, axis);
        Range slope = {outputs[axis + 1].low / unit, outputs[axis + 1].high / unit};
        if (!continuous || !(slope.low <= slope.high)) slope = box_all().x;
        *box_axis(&bound.gradient, axis) = slope;
        reach += greater(-slope.low, slope.high) * vec_part(half, axis);
    }
    /* The mean value theorem, which is the sharper test on small boxes. */
    if (bound.vanishes && reach < INFINITY) {
        bound.vanishes = !(fabs(scalar_at(scalar, centre).value) > reach);
    }
    return bound;
}

/* The unit normal at a point, and how far the zeros seem to lie behind it. NaN if they do not. */
static double distance_at(const Scalar *scalar, Vec3 point, Vec3 *normal) {
    const ScalarJet jet = scalar_at(scalar, point);
    const double size = fabs(jet.gradient.x) + fabs(jet.gradient.y) + fabs(jet.gradient.z);
    if (!(size > 1e-300 && size < INFINITY)) return NAN;
    const Vec3 tame = vec_scale(jet.gradient, 1 / size);
    const double inverse = 1 / vec_length(tame);
    *normal = vec_scale(tame, inverse);
    return jet.value / size * inverse;
}

bool scalar_project(const Scalar *scalar, Vec3 *point, Vec3 *normal, double precision) {
    for (int i = 0; i < PROJECTION_STEPS; i++) {
        const double distance = distance_at(scalar, *point, normal);
        if (!isfinite(distance)) return false;
        *point = vec_sub(*point, vec_scale(*normal, distance));
        if (fabs(distance) < precision) return true;
    }
    return false;
}

static bool approach(void *surface, Contact *contact, Vec3 goal) {
    const Scalar *scalar = surface;
    Sample *sample = &contact->sample;
    const double distance = distance_at(scalar, goal, &sample->normal);
    sample->beyond = BEYOND_UNDEFINED;
    if (!isfinite(distance)) return false;
    sample->at = vec_sub(goal, vec_scale(sample->normal, distance));
    sample->beyond = box_holds(scalar->space->domain, sample->at) ? 0 : 1;
    contact->doubt = fabs(distance);
    return true;
}

static void touch(void *surface, const Sample *guess, Contact *contact) {
    *contact = (Contact){0};
    approach(surface, contact, guess->at);
}

Support scalar_support(Scalar *scalar) {
    static const SupportKind kind = {.touch = touch, .approach = approach};
    return (Support){&kind, scalar};
}

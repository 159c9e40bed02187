#include "scene/implicit/conics.h"

enum { MOST_STEPS = 100000 };

#define LONGEST_CHORD 24.0 /* pt; other faces are looked for at the knots */
#define FARTHEST 1e3       /* domains from the centre of the box to that of a conic */
#define NEGLIGIBLE 1e-11   /* of the largest second derivative: what rounding leaves of a zero */
#define ONE_LINE 1e-4      /* pt; two lines or planes this close are one, that only touches */

#define WORK_PER_KNOT 60.0

typedef struct {
    Vec3 normal; /* of length 1 */
    double offset;
} Plane;

typedef enum { CONIC_ELLIPSE, CONIC_HYPERBOLA, CONIC_PARABOLA } ConicKind;

/* centre + a cos t + b sin t; centre + a cosh t + b sinh t; or centre + a t^2 + b t. */
typedef struct {
    ConicKind kind;
    Vec3 centre, a, b;
} Conic;

typedef struct {
    const BoxSpace *space;
    double reach; /* from the centre of the box to beyond all of the domain */
    Strands *strands;
} ConicPen;

/* The point, and its first and second derivatives. */
static void conic_at(const Conic *conic, double t, Vec3 jets[3]) {
    Point weights[3] = {{t * t, t}, {2 * t, 1}, {2, 0}};
    if (conic->kind == CONIC_ELLIPSE) {
        weights[0] = (Point){cos(t), sin(t)};
        weights[1] = (Point){-weights[0].y, weights[0].x};
        weights[2] = point_scale(weights[0], -1);
    } else if (conic->kind == CONIC_HYPERBOLA) {
        weights[0] = weights[2] = (Point){cosh(t), sinh(t)};
        weights[1] = (Point){weights[0].y, weights[0].x};
    }
    for (int i = 0; i < 3; i++) {
        jets[i] = vec_add(vec_scale(conic->a, weights[i].x), vec_scale(conic->b, weights[i].y));
    }
    jets[0] = vec_add(jets[0], conic->centre);
}

/* A chord leaves the curve by an eighth of the step squared times the acceleration across it. */
static double step_from(const ConicPen *pen, const Conic *conic, const Vec3 jets[3]) {
    const double chord = chord_tolerance(pen->space->setting.tolerance);
    const double speed = vec_length(jets[1]);
    const double across = vec_length(vec_cross(jets[1], jets[2])) / speed;
    const double length = greater(LONGEST_CHORD, (vec_length(jets[0]) - pen->reach) / 2);
    const double steady = conic->kind == CONIC_PARABOLA ? speed / vec_length(jets[2]) / 4 : 0.2;
    const double smooth = length > LONGEST_CHORD ? INFINITY : sqrt(5 * chord / across);
    const double least = sqrt(4 * chord / vec_length(jets[2])); /* short enough for any turn */
    return lesser(length / speed, greater(lesser(smooth, steady), lesser(least, 0.4)));
}

/* Each strand ends one knot outside the domain. */
static void add_conic(const ConicPen *pen, const Conic *conic, Range t) {
    Task *task = pen->space->setting.task;
    Strands *strands = pen->strands;
    Strand strand = {.first = strands->knots.count};
    Vec3 before = {0, 0, 0};
    double at = t.low;
    for (int i = 0; i < MOST_STEPS; i++) {
        Vec3 jets[3];
        conic_at(conic, at, jets);
        const bool near = i > 0 && box_meets(box_with(box_with(box_empty(), before), jets[0]),
                                             pen->space->domain);
        if (near && strands->knots.count == strand.first) {
            PUSH(task, &strands->knots, (Knot){.at = before});
        }
        if (near) PUSH(task, &strands->knots, (Knot){.at = jets[0]});
        if (!near && strands->knots.count > strand.first) {
            strands_close(task, strands, strand);
            strand.first = strands->knots.count;
        }
        if (!(at < t.high)) break;
        before = jets[0];
        at = lesser(at + step_from(pen, conic, jets), t.high);
    }
    strands_close(task, strands, strand);
}

static void add_line(const ConicPen *pen, Vec3 point, Vec3 direction) {
    direction = vec_unit(direction);
    point = vec_sub(point, vec_scale(direction, vec_dot(point, direction)));
    if (!(vec_length(point) < pen->reach)) return;
    add_conic(pen, &(Conic){.kind = CONIC_PARABOLA, .centre = point, .b = direction},
              (Range){-pen->reach, pen->reach});
}

static double largest_second(const Quadric *quadric) {
    return vec_length(quadric->second[0]) + vec_length(quadric->second[1]) +
           vec_length(quadric->second[2]);
}

/* In the coordinates (u, v, 0) of a frame. */
static Quadric in_frame(const Quadric *quadric, Vec3 origin, const Vec3 axes[2]) {
    const Vec3 slope = vec_add(quadric->linear, quadric_second(quadric, origin));
    Quadric flat = {.constant =
                        quadric->constant + vec_dot(vec_add(slope, quadric->linear), origin) / 2,
                    .linear = {vec_dot(slope, axes[0]), vec_dot(slope, axes[1]), 0}};
    for (int i = 0; i < 2; i++) {
        const Vec3 row = quadric_second(quadric, axes[i]);
        flat.second[i] = (Vec3){vec_dot(row, axes[0]), vec_dot(row, axes[1]), 0};
    }
    if (largest_second(&flat) < NEGLIGIBLE * largest_second(quadric)) {
        flat.second[0] = flat.second[1] = (Vec3){0, 0, 0};
    }
    return flat;
}

/* first u^2 + second v^2 + constant = 0 along two axes, where `first` is not zero. */
static void add_central(const ConicPen *pen, Vec3 centre, const Vec3 axes[2],
                        const double values[2], double constant) {
    const double far = pen->reach + vec_length(centre);
    const Point semi = {sqrt(fabs(constant / values[0])), sqrt(fabs(constant / values[1]))};
    const int crossed = values[0] * constant < 0 ? 0 : 1; /* the axis that a hyperbola crosses */
    if (values[0] * values[1] > 0) {
        const Conic ellipse = {CONIC_ELLIPSE, centre, vec_scale(axes[0], semi.x),
                               vec_scale(axes[1], semi.y)};
        /* From a place where no axis of the figure is likely to be. */
        if (crossed == 0 && lesser(semi.x, semi.y) > ONE_LINE) {
            add_conic(pen, &ellipse, (Range){0.3, 0.3 + 2 * PI});
        }
        return;
    }
    for (int side = -1; side <= 1; side += 2) {
        if (values[1] == 0) {
            if (crossed == 0 && semi.x > ONE_LINE) {
                add_line(pen, vec_add(centre, vec_scale(axes[0], side * semi.x)), axes[1]);
            }
        } else if (greater(semi.x, semi.y) < ONE_LINE) {
            add_line(pen, centre,
                     vec_add(axes[1], vec_scale(axes[0], side * sqrt(-values[1] / values[0]))));
        } else {
            const Conic branch = {CONIC_HYPERBOLA, centre,
                                  vec_scale(axes[crossed], side * point_part(semi, crossed)),
                                  vec_scale(axes[1 - crossed], point_part(semi, 1 - crossed))};
            const double end = asinh(far / greater(semi.x, semi.y));
            add_conic(pen, &branch, (Range){-end, end});
        }
    }
}

static Vec3 from_frame(const Vec3 axes[2], Vec3 flat) {
    return vec_add(vec_scale(axes[0], flat.x), vec_scale(axes[1], flat.y));
}

static bool add_section(const ConicPen *pen, const Quadric *quadric, Plane plane) {
    if (fabs(plane.offset) > pen->reach) return true;
    const Vec3 origin = vec_scale(plane.normal, plane.offset);
    const Vec3 level =
        vec_unit(vec_cross(plane.normal, vec_axis(fabs(plane.normal.z) < 0.7 ? 2 : 0)));
    const Vec3 frame[2] = {level, vec_cross(plane.normal, level)};
    const Quadric flat = in_frame(quadric, origin, frame);
    const PrincipalForm form = principal_form(&flat);
    const int first = fabs(form.values[0]) >= fabs(form.values[1]) ? 0 : 1;
    const double values[2] = {form.values[first], form.values[1 - first]};
    const Vec3 axes[2] = {from_frame(frame, form.axes[first]),
                          from_frame(frame, form.axes[1 - first])};
    const Vec3 centre = vec_add(origin, from_frame(frame, form.centre));
    const Vec3 rise = from_frame(frame, form.rise);
    if (values[0] == 0) {
        const double size = vec_length(quadric->linear) + pen->reach * largest_second(quadric);
        if (vec_length(rise) > 1e-9 * size) add_line(pen, centre, vec_cross(plane.normal, rise));
        return true;
    }
    if (!(vec_length(centre) < FARTHEST * pen->reach)) return false;
    if (vec_length(rise) > 0) {
        const Conic parabola = {CONIC_PARABOLA, centre,
                                vec_scale(rise, -values[0] / vec_dot(rise, rise)), axes[0]};
        const double far = pen->reach + vec_length(centre);
        const double end = lesser(far, sqrt(far / vec_length(parabola.a)));
        add_conic(pen, &parabola, (Range){-end, end});
    } else {
        add_central(pen, centre, axes, values, form.constant);
    }
    return true;
}

static Plane plane_through(Vec3 point, Vec3 normal) {
    return (Plane){vec_unit(normal), vec_dot(vec_unit(normal), point)};
}

/* The planes that make up a quadric's zeros, without a double one; -1 if those are curved. */
static int planes_of(const Quadric *quadric, double reach, Plane planes[2]) {
    const PrincipalForm form = principal_form(quadric);
    int squares[3];
    int rank = 0;
    for (int k = 0; k < 3; k++) {
        if (form.values[k] != 0) squares[rank++] = k;
    }
    const bool rises = vec_length(form.rise) > 0;
    if (rank == 0 && rises) planes[0] = plane_through(form.centre, form.rise);
    if (rank == 0) return rises ? 1 : 0;
    if (rank == 3 || rises || !(vec_length(form.centre) < FARTHEST * reach)) return -1;
    const Vec3 axis = form.axes[squares[0]];
    const double value = form.values[squares[0]];
    const double apart = sqrt(fabs(form.constant / value));
    if (rank == 2 && (apart > ONE_LINE || value * form.values[squares[1]] > 0)) return -1;
    if (rank == 1 && (value * form.constant > 0 || apart < ONE_LINE)) return 0;
    for (int i = 0; i < 2; i++) {
        const double side = 2 * i - 1;
        const Vec3 tilt = rank == 2 ? vec_scale(form.axes[squares[1]],
                                                side * sqrt(-form.values[squares[1]] / value))
                                    : (Vec3){0, 0, 0};
        planes[i] =
            plane_through(vec_add(form.centre, vec_scale(axis, rank == 1 ? side * apart : 0)),
                          vec_add(axis, tilt));
    }
    return 2;
}

static double cancelled(double a, double b) {
    return fabs(a - b) < NEGLIGIBLE * fabs(a) ? 0 : a - b;
}

static Vec3 less_multiple(Vec3 a, double factor, Vec3 b) {
    return (Vec3){cancelled(a.x, factor * b.x), cancelled(a.y, factor * b.y),
                  cancelled(a.z, factor * b.z)};
}

/* Two quadrics cross where any combination of them is zero. For spheres, for quadrics about one
 * axis and for equal pipes, the one that lacks a square is made of planes. */
static int planes_between(const Quadric *first, const Quadric *second, double reach,
                          Plane planes[2]) {
    for (int axis = 0; axis < 3; axis++) {
        const double factor =
            vec_part(first->second[axis], axis) / vec_part(second->second[axis], axis);
        if (!(fabs(factor) > 1e-6 && fabs(factor) < 1e6)) continue;
        Quadric rest = {cancelled(first->constant, factor * second->constant),
                        less_multiple(first->linear, factor, second->linear),
                        {{0, 0, 0}}};
        for (int row = 0; row < 3; row++) {
            rest.second[row] = less_multiple(first->second[row], factor, second->second[row]);
        }
        const int count = planes_of(&rest, reach, planes);
        if (count >= 0) return count;
    }
    return -1;
}

bool trace_conics(const BoxSpace *space, const Quadric *first, const Quadric *second,
                  Strands *strands) {
    if (quadric_is_linear(first) && !quadric_is_linear(second)) {
        return trace_conics(space, second, first, strands);
    }
    const Vec3 low = box_corner(space->domain, 0);
    const Vec3 high = box_corner(space->domain, 7);
    const Vec3 farthest = {greater(-low.x, high.x), greater(-low.y, high.y),
                           greater(-low.z, high.z)};
    const ConicPen pen = {space, vec_length(farthest), strands};
    Plane planes[2];
    int count = -1;
    if (quadric_is_linear(second)) {
        const double slope = vec_length(second->linear);
        count = slope > 1e-15 ? 1 : 0;
        planes[0] = (Plane){vec_unit(second->linear), -second->constant / slope};
    } else {
        count = planes_between(first, second, pen.reach, planes);
    }
    const Strands before = *strands;
    bool sound = count >= 0;
    for (int i = 0; i < count && sound; i++) {
        sound = add_section(&pen, first, planes[i]);
    }
    if (!sound) {
        strands->list.count = before.list.count;
        strands->knots.count = before.knots.count;
    }
    space->setting.budget->spent +=
        WORK_PER_KNOT * (double)(10 + strands->knots.count - before.knots.count);
    return sound;
}

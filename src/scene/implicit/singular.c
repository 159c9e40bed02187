/* Along a singular line the whole gradient vanishes, so any two of its parts do. At a cusp those
 * two only touch, and the curvature takes the place of one. */
#include "scene/implicit/outlines.h"

#include <stdlib.h>

enum { RING_POINTS = 16, AXIS_RING_POINTS = 256 };

#define RING_RADIUS 0.3 /* pt */
#define AXIS_RING_RADIUS 0.1

/* At odd angles to the axes and to each other. */
static const Vec3 DIRECTIONS[2] = {{0.736, 0.452, -0.504}, {-0.289, 0.813, 0.506}};

/* What lies around a point of a curve. */
typedef struct {
    double largest_value, largest_difference;
    int positive, sign_changes, admitted;
} Ring;

/* Two unit vectors at right angles to the curve and to each other. */
static void axes_across(const CurveSystem *system, Vec3 point, Vec3 axes[2]) {
    axes[0] = vec_unit(scalar_at(system->scalars[0], point).gradient);
    axes[1] = vec_unit(vec_cross(
        vec_cross(axes[0], vec_unit(scalar_at(system->scalars[1], point).gradient)), axes[0]));
}

static Vec3 on_ring(Vec3 centre, const Vec3 axes[2], double radius, double turns) {
    return vec_add(centre, vec_add(vec_scale(axes[0], radius * cos(2 * PI * turns)),
                                   vec_scale(axes[1], radius * sin(2 * PI * turns))));
}

static Ring ring_around(const CurveSystem *system, Vec3 point) {
    Vec3 axes[2];
    axes_across(system, point, axes);
    Ring ring = {0};
    bool previous = false;
    for (int i = 0; i <= RING_POINTS; i++) {
        const Vec3 at = on_ring(point, axes, RING_RADIUS, (i + 0.37) / RING_POINTS);
        const double value = scalar_at(&system->face->scalar, at).value;
        const bool changes = (value > 0) != previous;
        previous = value > 0;
        if (i == 0) continue;
        ring.sign_changes += changes ? 1 : 0;
        ring.positive += value > 0 ? 1 : 0;
        ring.admitted += shell_admits(system->shell, at) ? 1 : 0;
        ring.largest_value = greater(fabs(value), ring.largest_value);
        ring.largest_difference =
            greater(fabs(shell_difference(system->shell, at)), ring.largest_difference);
    }
    return ring;
}

/* The gradient may also vanish on a smooth face, as on the heart's equator; the ring is then
 * halved. */
static bool is_singular_in(const CurveSystem *system, Vec3 point, const Ring *ring) {
    const ScalarJet jet = scalar_at(&system->face->scalar, point);
    const bool halved = ring->sign_changes == 2 && ring->positive >= RING_POINTS / 2 - 1 &&
                        ring->positive <= RING_POINTS / 2 + 1;
    return !halved && fabs(jet.value) < 1e-3 * ring->largest_value &&
           vec_length(jet.gradient) * RING_RADIUS < 0.05 * ring->largest_value;
}

static bool is_singular(const CurveSystem *system, Vec3 point) {
    const Ring ring = ring_around(system, point);
    return is_singular_in(system, point, &ring);
}

static int is_singular_line(const Trim *trim, Vec3 point) {
    const Shell *shell = trim->system.shell;
    const Ring ring = ring_around(&trim->system, point);
    if (!is_singular_in(&trim->system, point, &ring)) return 0;
    if (shell->locus->solid) return ring.admitted > 0 && ring.admitted < RING_POINTS;
    return shell_admits(shell, point) &&
           fabs(shell_difference(shell, point)) < 0.05 * ring.largest_difference;
}

static void trace_singular_lines_of(Shell *shell, Face *face, ChordSet *drawn, Strands *strands) {
    Scalar first = scalar_slope(shell->locus, &face->scalar, DIRECTIONS[0]);
    Scalar second = scalar_slope(shell->locus, &face->scalar, DIRECTIONS[1]);
    const Trim trim = {.system = {shell, face, {&first, &second}, is_singular},
                       .test = is_singular_line,
                       .kind.kind = STRAND_OUTLINE,
                       .drawn = drawn};
    if (!trace_trimmed(&trim, strands) || face->scalar.is_quadric) return;
    const Vec3 directions[] = {vec_over(DIRECTIONS[0], shell->space.units),
                               vec_over(DIRECTIONS[1], shell->space.units)};
    second =
        scalar_of(&shell->space, locus_curvature(shell->locus, &face->scalar.function, directions));
    trace_trimmed(&trim, strands);
}

/* Whether the surface comes up to the axis, and does not just pass through. The ring is dense, to
 * find the thin notch of r <= 1 + cos(theta). */
static int is_edge_on_axis(const Trim *trim, Vec3 point) {
    const Shell *shell = trim->system.shell;
    const Vec3 room = {AXIS_RING_RADIUS, AXIS_RING_RADIUS, AXIS_RING_RADIUS};
    if (!scalar_on(&trim->system.face->scalar, box_padded(box_with(box_empty(), point), room))
             .vanishes) {
        return 0;
    }
    Vec3 axes[2];
    axes_across(&trim->system, point, axes);
    int changes = 0;
    int inside = 0;
    bool previous = false;
    for (int i = 0; i <= AXIS_RING_POINTS; i++) {
        const Vec3 at = on_ring(point, axes, AXIS_RING_RADIUS, (i + 0.37) / AXIS_RING_POINTS);
        const bool admitted = shell_admits(shell, at);
        const bool here = shell->locus->solid ? admitted : shell_difference(shell, at) < 0;
        changes += i > 0 && here != previous && (admitted || shell->locus->solid) ? 1 : 0;
        inside += i > 0 && here ? 1 : 0;
        previous = here;
    }
    return changes > 0 &&
           !(changes == 2 && abs(2 * inside - AXIS_RING_POINTS) < AXIS_RING_POINTS / 16);
}

static void trace_axes_of(Shell *shell, Face *face, ChordSet *drawn, Strands *strands) {
    for (size_t i = 0; i < shell->locus->axes.count && !face->scalar.is_quadric; i++) {
        const SpaceFunction *functions = shell->locus->axes.items[i].planes;
        Scalar planes[] = {scalar_of(&shell->space, functions[0]),
                           scalar_of(&shell->space, functions[1])};
        trace_trimmed(&(Trim){.system = {shell, face, {&planes[0], &planes[1]}, NULL},
                              .test = is_edge_on_axis,
                              .kind.kind = STRAND_OUTLINE,
                              .drawn = drawn},
                      strands);
    }
}

void trace_singular_lines(Shell *shell, ChordSet *drawn, Strands *strands) {
    for (Face *face = shell->faces.items; face < ARRAY_END(&shell->faces); face++) {
        if (!face->drawn || scalar_is_linear(&face->scalar)) continue;
        trace_axes_of(shell, face, drawn, strands);
        if (!budget_is_spent(shell->space.setting.budget)) {
            trace_singular_lines_of(shell, face, drawn, strands);
        }
    }
}

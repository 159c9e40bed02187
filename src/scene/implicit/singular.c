/* Along a singular line the whole gradient vanishes, so any two of its parts do. At a cusp those
 * two only touch, and the curvature takes the place of one. */
#include "scene/implicit/outlines.h"

enum { RING_POINTS = 16 };

#define RING_RADIUS 0.3 /* pt */

/* At odd angles to the axes and to each other. */
static const Vec3 DIRECTIONS[2] = {{0.736, 0.452, -0.504}, {-0.289, 0.813, 0.506}};

/* What lies around a point of a curve. */
typedef struct {
    double largest_value, largest_difference;
    int positive, sign_changes, admitted;
} Ring;

static Ring ring_around(const CurveSystem *system, Vec3 point) {
    const Vec3 first = vec_unit(scalar_at(system->scalars[0], point).gradient);
    const Vec3 second = vec_unit(vec_cross(
        vec_cross(first, vec_unit(scalar_at(system->scalars[1], point).gradient)), first));
    Ring ring = {0};
    bool previous = false;
    for (int i = 0; i <= RING_POINTS; i++) {
        const double angle = 2 * PI * (i + 0.37) / RING_POINTS;
        const Vec3 at = vec_add(point, vec_add(vec_scale(first, RING_RADIUS * cos(angle)),
                                               vec_scale(second, RING_RADIUS * sin(angle))));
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

void trace_singular_lines(Shell *shell, ChordSet *drawn, Strands *strands) {
    for (Face *face = shell->faces.items; face < shell->faces.items + shell->faces.count; face++) {
        if (!face->drawn || scalar_is_linear(&face->scalar)) continue;
        if (!budget_is_spent(shell->space.setting.budget))
            trace_singular_lines_of(shell, face, drawn, strands);
    }
}

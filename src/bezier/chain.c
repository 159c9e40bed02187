#include "bezier/chain.h"

#include "bezier/oshima.h"

static const double CLOSING_GAP = 1e-6; /* of the steps beside it */

Chain chain_of(const Point *points, size_t count) {
    Chain chain = {points, count, {NAN, NAN}, {NAN, NAN}};
    const double steps =
        point_distance(points[0], points[1]) + point_distance(points[count - 2], points[count - 1]);
    if (count > 3 && point_distance(points[0], points[count - 1]) <= CLOSING_GAP * steps) {
        chain.before = points[count - 2];
        chain.after = points[1];
    }
    return chain;
}

/* The image of a point in the mirror that swaps `a` and `b`. */
static Point mirrored(Point point, Point a, Point b) {
    const Point normal = point_unit(point_sub(b, a));
    const double distance = point_dot(point_sub(point, point_mix(a, b, 0.5)), normal);
    return point_sub(point, point_scale(normal, 2 * distance));
}

/* The arm at `at` of the segment toward `next`, with knots spaced by chord length to a power. */
static Point catmull_rom_arm(Point previous, Point at, Point next, double power) {
    const double before = pow(point_distance(previous, at), power);
    const double after = pow(point_distance(at, next), power);
    if (before == 0 || after == 0) return point_scale(point_sub(next, at), 1.0 / 3);
    const Point sum = point_add(point_scale(point_sub(at, previous), after * after / before),
                                point_scale(point_sub(next, at), before));
    return point_scale(sum, 1 / (3 * (before + after)));
}

static double knot_power(MethodKind kind) {
    if (kind == METHOD_CHORDAL) return 1;
    return kind == METHOD_CENTRIPETAL ? 0.5 : 0;
}

Cubic chain_segment(const Chain *chain, size_t step, MethodKind kind) {
    const Point start = chain->points[step];
    const Point end = chain->points[step + 1];
    Point before = step > 0 ? chain->points[step - 1] : chain->before;
    Point after = step + 2 < chain->count ? chain->points[step + 2] : chain->after;
    if (!point_is_finite(before) && !point_is_finite(after)) return cubic_chord(start, end);
    if (!point_is_finite(before)) before = mirrored(after, start, end);
    if (!point_is_finite(after)) after = mirrored(before, start, end);
    if (kind == METHOD_OSHIMA) return oshima_segment(before, start, end, after);
    return (Cubic){start,
                   {point_add(start, catmull_rom_arm(before, start, end, knot_power(kind))),
                    point_add(end, catmull_rom_arm(after, end, start, knot_power(kind)))},
                   end};
}

void chain_draw(Task *task, Path *path, const Chain *chain, MethodKind kind, double quantum) {
    for (size_t step = 0; step + 1 < chain->count; step++) {
        const Cubic cubic = cubic_rounded(chain_segment(chain, step, kind), quantum);
        path_cubic(task, path, cubic.control[0], cubic.control[1], cubic.end);
    }
}

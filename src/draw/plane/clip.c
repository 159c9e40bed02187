#include "draw/plane/clip.h"

#include "base/number.h"

enum { MOST_CUTS = 2 + 4 * 3 };

/* Interpolates from the nearer end, as the other may be far enough to swamp its digits. */
static Point crossing(Point a, Point b, int axis, double edge) {
    const bool from_a = fabs(point_part(a, axis) - edge) <= fabs(point_part(b, axis) - edge);
    const Point near = from_a ? a : b;
    const Point far = from_a ? b : a;
    const double share =
        (edge - point_part(near, axis)) / (point_part(far, axis) - point_part(near, axis));
    return point_on_axis(axis, edge,
                         mix(point_part(near, 1 - axis), point_part(far, 1 - axis), share));
}

bool clip_line(Rect window, Point *from, Point *to) {
    for (int side = 0; side < 4; side++) {
        const int axis = side / 2;
        const double edge =
            side % 2 == 0 ? rect_range(window, axis).low : rect_range(window, axis).high;
        const double outward = side % 2 == 0 ? -1 : 1;
        const bool from_within = outward * (point_part(*from, axis) - edge) <= 0;
        const bool to_within = outward * (point_part(*to, axis) - edge) <= 0;
        if (!from_within && !to_within) return false;
        if (from_within != to_within) *(from_within ? to : from) = crossing(*from, *to, axis, edge);
    }
    return point_is_finite(*from) && point_is_finite(*to);
}

/* The parameters at which a cubic crosses the lines of the window's sides, with 0 and 1. */
static size_t find_cuts(Rect window, const CubicPowers *cubic, double cuts[MOST_CUTS]) {
    size_t count = 2;
    cuts[0] = 0;
    cuts[1] = 1;
    for (int side = 0; side < 4; side++) {
        const Range range = rect_range(window, side / 2);
        double powers[4];
        for (int k = 0; k < 4; k++) {
            powers[k] = point_part(cubic->power[k], side / 2);
        }
        powers[0] -= side % 2 == 0 ? range.low : range.high;
        count += (size_t)polynomial_roots(powers, 3, &cuts[count]);
    }
    numbers_sort(cuts, count);
    return count;
}

static bool holds_cubic(Rect window, Cubic cubic) {
    return rect_holds(window, cubic.start) && rect_holds(window, cubic.control[0]) &&
           rect_holds(window, cubic.control[1]) && rect_holds(window, cubic.end);
}

Path clip_cubics(Task *task, Rect window, const Path *path, double quantum) {
    /* A curve that only touches a side is not cut there. */
    window = rect_padded(window, quantum);
    const Rect sane = rect_padded(window, 4 * (range_width(window.x) + range_width(window.y)));
    Path inside = {0};
    bool joined = false;
    for (size_t i = 0; i < path->count; i++) {
        const PathStep *step = &path->items[i];
        if (step->verb == PATH_MOVE) joined = false;
        if (step->verb != PATH_CUBIC) continue;
        const CubicPowers cubic = cubic_powers(step_cubic(step));
        double cuts[MOST_CUTS] = {0, 1};
        const size_t count =
            holds_cubic(window, step_cubic(step)) ? 2 : find_cuts(window, &cubic, cuts);
        for (size_t k = 1; k < count; k++) {
            const Range t = {cuts[k - 1], cuts[k]};
            if (t.low == t.high) continue;
            const Cubic part = cubic_rounded(cubic_part(&cubic, t), quantum);
            const bool shown =
                rect_holds(window, cubic_at(&cubic, range_at(t, 0.5))) && holds_cubic(sane, part);
            if (shown && !joined) path_move(task, &inside, part.start);
            if (shown) path_cubic(task, &inside, part.control[0], part.control[1], part.end);
            joined = shown;
        }
    }
    return inside;
}

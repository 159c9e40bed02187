#include "bezier/trail.h"

#include "bezier/fit.h"

/* Lengths, as shares of the tolerance. */
static const double SAME_POINT = 0.05;
static const double CORNER_WIDTH = 2; /* turns this close together count as one */

static const double SLIGHTEST_CORNER = 0.02; /* radians */
static const double SURE_CORNER = 0.6;
static const double CURVATURE_SPIKE = 6;

/* A chord of length h that strays by s meets its arc at an angle of 4s/h; this leaves a margin. */
static const double STEEPEST_CHORD = 10 * CHORD_SHARE;

static double turn_between(Point from, Point to) {
    const double sine = point_cross(from, to);
    return point_dot(from, to) >= 0 ? sine : copysign(2 - fabs(sine), sine);
}

static double curvature(const TrailKnot *knot) {
    return knot->corner ? 0 : 2 * knot->turn / (knot[-1].length + knot->length);
}

static size_t keep_distinct(TrailKnot *knots, const Point *points, size_t count, double gap) {
    size_t kept = 1;
    knots[0] = (TrailKnot){.at = points[0], .corner = true};
    for (size_t i = 1; i < count; i++) {
        const Point step = point_sub(points[i], knots[kept - 1].at);
        if (point_dot(step, step) <= gap * gap) continue;
        knots[kept++] = (TrailKnot){.at = points[i], .source = i};
    }
    if (kept > 1) {
        knots[kept - 1] = (TrailKnot){.at = points[count - 1], .source = count - 1, .corner = true};
    }
    return kept;
}

static void measure_chords(TrailKnot *knots, size_t count) {
    for (size_t i = 0; i + 1 < count; i++) {
        TrailKnot *knot = &knots[i];
        const Point chord = point_sub(knot[1].at, knot->at);
        knot->length = greater(point_length(chord), 1e-300);
        knot->direction = point_scale(chord, 1 / knot->length);
        if (i > 0) knot->turn = turn_between(knot[-1].direction, knot->direction);
        knot[1].along = knot->along + knot->length;
        knot[1].turning = knot->turning + fabs(knot->turn);
    }
}

static bool turns_too_far(double turn, double before, double after, double tolerance) {
    return turn > SURE_CORNER || turn > STEEPEST_CHORD * tolerance * (1 / before + 1 / after);
}

/* Whether the knots from `first` to `last`, which lie close together, hold a corner. The
 * curvature is compared two knots away, as a corner between two samples turns at both. */
static bool is_corner(const Trail *trail, size_t first, size_t last, double tolerance) {
    const TrailKnot *knots = trail->items;
    const double before = knots[first - 1].length;
    const double after = knots[last].length;
    const double turn = fabs(turn_between(knots[first - 1].direction, knots[last].direction));
    if (turn < SLIGHTEST_CORNER) return false;
    if (turns_too_far(turn, before, after, tolerance)) return true;
    if (first < 3 || last + 3 >= trail->count) return false;
    const double width = knots[last].along - knots[first].along + (before + after) / 2;
    const double around =
        greater(fabs(curvature(&knots[first - 2])), fabs(curvature(&knots[last + 2])));
    return turn > CURVATURE_SPIKE * around * width;
}

static void mark_corners(Trail *trail, double tolerance) {
    TrailKnot *knots = trail->items;
    for (size_t first = 1; first + 1 < trail->count; first++) {
        if (fabs(knots[first].turn) < SLIGHTEST_CORNER / 2) continue;
        const double reach = knots[first].along + CORNER_WIDTH * tolerance;
        size_t last = first;
        size_t sharpest = first;
        while (last + 2 < trail->count && knots[last + 1].along < reach) {
            last++;
            if (fabs(knots[last].turn) > fabs(knots[sharpest].turn)) sharpest = last;
        }
        knots[sharpest].corner = is_corner(trail, first, last, tolerance);
        first = last;
    }
}

/* Of the curvatures at a chord's ends the smaller is trusted, and neither if they disagree. */
static void estimate_bulges(TrailKnot *knots, size_t count, double largest) {
    double here = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        const double next = curvature(&knots[i + 1]);
        const double bend = greater(lesser(here, next), lesser(greater(here, next), 0));
        knots[i].bulge = clamp(-bend * knots[i].length * knots[i].length / 8, -largest, largest);
        here = next;
    }
}

Trail trail_new(Task *task, const Point *points, size_t count, double tolerance) {
    Trail trail = {0};
    if (count == 0) return trail;
    RESERVE(task, &trail, count);
    trail.count = keep_distinct(trail.items, points, count, SAME_POINT * tolerance);
    measure_chords(trail.items, trail.count);
    mark_corners(&trail, tolerance);
    estimate_bulges(trail.items, trail.count, CHORD_SHARE * tolerance);
    return trail;
}

/* The tangent at the middle one of three points, of the circle through them. */
static Point circle_tangent(Point before, Point at, Point after) {
    const Point in = point_sub(at, before);
    const Point out = point_sub(after, at);
    return point_unit(
        point_add(point_scale(in, point_dot(out, out)), point_scale(out, point_dot(in, in))));
}

Point trail_tangent(const TrailKnot *knot, double tolerance) {
    const double reach = CORNER_WIDTH * tolerance;
    const TrailKnot *before = knot - 1;
    const TrailKnot *after = knot + 1;
    while (!before->corner && knot->along - before->along < reach) {
        before--;
    }
    while (!after->corner && after->along - knot->along < reach) {
        after++;
    }
    return circle_tangent(before->at, knot->at, after->at);
}

static Point turned(Point direction, double angle) {
    return point_unit(
        (Point){direction.x - angle * direction.y, direction.y + angle * direction.x});
}

Point trail_leaving(const TrailKnot *knot) {
    return turned(knot->direction, -curvature(knot + 1) * knot->length / 2);
}

Point trail_arriving(const TrailKnot *knot) {
    return turned(knot[-1].direction, curvature(knot - 1) * knot[-1].length / 2);
}

const TrailKnot *trail_next_corner(const TrailKnot *knot) {
    do {
        knot++;
    } while (!knot->corner);
    return knot;
}

bool trail_closes_smoothly(const Trail *trail, double tolerance, Point *tangent) {
    if (trail->count < 4) return false;
    const TrailKnot *first = trail->items;
    const TrailKnot *last = first + trail->count - 1;
    if (point_distance(first->at, last->at) > SAME_POINT * tolerance) return false;
    if (fabs(turn_between(trail_arriving(last), trail_leaving(first))) > SLIGHTEST_CORNER) {
        return false;
    }
    *tangent = circle_tangent(last[-1].at, first->at, first[1].at);
    return true;
}

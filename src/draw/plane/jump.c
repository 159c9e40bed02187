#include "draw/plane/jump.h"

#include <float.h>
#include <string.h>

enum { MOST_BISECTIONS = 80, MOST_DOTS = 200 };

static const double REACH = 1e-11;     /* of the range: the break lies this near a strand's end */
static const double ROUNDING = 1e-13;  /* relative */
static const double SAME_PLACE = 0.25; /* pt */

typedef struct {
    double t;
    Point at;
    uint64_t piece;
} Side;

typedef struct {
    const Easel *easel;
    const Shape *shape;
    double *guards; /* room for a copy */
    Dots dots;
} Marker;

static Side side_at(const Marker *marker, double t) {
    double outputs[MOST_OUTPUTS];
    const uint64_t piece = tape_values(marker->shape->tape, t, 0, outputs);
    return (Side){t, easel_page(marker->easel, (Point){outputs[0], outputs[1]}), piece};
}

/* Closes in until the two sides are neighbouring numbers, or one is 0. */
static void close_in(const Marker *marker, Side sides[2]) {
    for (int i = 0; i < MOST_BISECTIONS; i++) {
        const double t = sides[0].t < 0 && sides[1].t > 0 ? 0 : mix(sides[0].t, sides[1].t, 0.5);
        if (t == sides[0].t || t == sides[1].t || sides[0].t == 0 || sides[1].t == 0) return;
        const Side middle = side_at(marker, t);
        const bool before = marker->shape->unguarded
                                ? point_distance(middle.at, sides[0].at) <= SAME_PLACE
                                : middle.piece == sides[0].piece;
        sides[before ? 0 : 1] = middle;
    }
}

static bool is_rounder(double a, double b) {
    uint64_t bits[2];
    memcpy(&bits[0], &a, sizeof a);
    memcpy(&bits[1], &b, sizeof b);
    return (bits[0] & 0xFFFFU) == 0 && (bits[1] & 0xFFFFU) != 0;
}

/* Which side has the value at the break itself. That is seldom a double, so the guards decide: each
 * one's own threshold belongs to its upper branch. -1 if the function is undefined there, or has a
 * value of its own that no double reaches, as sign(sin x) at π. */
static int owner_of_break(const Marker *marker, const Side sides[2]) {
    if (sides[0].t == 0 || sides[1].t == 0) return sides[0].t == 0 ? 0 : 1;
    if (marker->shape->unguarded) return is_rounder(sides[0].t, sides[1].t) ? 0 : 1;
    const Tape *tape = marker->shape->tape;
    const size_t count = tape_guard_count(tape);
    side_at(marker, sides[0].t);
    if (count > 0) memcpy(marker->guards, tape_guards(tape), count * sizeof(double));
    side_at(marker, sides[1].t);
    bool claims[2] = {false, false};
    for (size_t k = 0; k < count; k++) {
        const GuardKind kind = tape_guard_kind(tape, k);
        const Range values = {marker->guards[k], tape_guards(tape)[k]};
        const int upper = values.high > values.low ? 1 : 0;
        const double top = greater(values.low, values.high);
        const double threshold = kind.stepped ? floor(top) : 0;
        if (!(lesser(values.low, values.high) < threshold && top >= threshold)) continue;
        if (isnan(values.low) || fabs(range_width(values)) > 1e-6) continue;

        claims[upper] = true;
    }
    if (claims[0] == claims[1]) return -1;
    return claims[0] ? 0 : 1;
}

/* Whether the formula divides by zero at a break, as atan(1/x) does, for all its finite value. */
static bool divides_by_zero(const Marker *marker, Side side) {
    const Tape *tape = marker->shape->tape;
    side_at(marker, side.t);
    for (size_t k = 0; k < tape_guard_count(tape); k++) {
        if (tape_guard_clearance(tape, k) < ROUNDING * fabs(side.t) + DBL_MIN &&
            tape_guards_a_pole(tape, k)) {
            return true;
        }
    }
    return false;
}

static void add_dot(Marker *marker, Point centre, bool hollow) {
    if (!rect_holds(rect_padded(marker->easel->window, SAME_PLACE), centre)) return;
    PUSH(marker->easel->setting.task, &marker->dots, (Dot){centre, hollow});
}

/* Whether a side tends to a limit, as that of sin(1/x) does not. */
static bool settles(const Marker *marker, Side side, double outward) {
    for (int i = 1; i <= 3; i++) {
        if (point_distance(side_at(marker, side.t + i * outward).at, side.at) > SAME_PLACE) {
            return false;
        }
    }
    return true;
}

static void mark_break(Marker *marker, Range t) {
    const Side limits[2] = {side_at(marker, t.low), side_at(marker, t.high)};
    if (point_distance(limits[0].at, limits[1].at) < 2 * DOT_RADIUS) return;
    Side sides[2] = {limits[0], limits[1]};
    close_in(marker, sides);
    const int owner = owner_of_break(marker, sides);
    /* A value that belongs to a limit's piece, and is not that limit, is rounding noise. */
    bool noise = false;
    for (int i = 0; i < 2 && owner >= 0 && !marker->shape->unguarded; i++) {
        noise |= sides[owner].piece == limits[i].piece &&
                 point_distance(sides[owner].at, limits[i].at) > SAME_PLACE;
    }
    const bool undefined = owner < 0 || noise || divides_by_zero(marker, sides[owner]);
    const Point value = undefined ? (Point){NAN, NAN} : sides[owner].at;
    for (int i = 0; i < 2; i++) {
        if (point_distance(limits[i].at, value) <= SAME_PLACE) continue;
        if (settles(marker, limits[i], (2 * i - 1) * range_width(t))) {
            add_dot(marker, limits[i].at, true);
        }
    }
    add_dot(marker, value, false);
}

/* A strand that ends at a limit, yet well within the window, has jumped out of it. */
static bool ends_in_jump(const Easel *easel, EndKind end, const Knot *knot) {
    return end == END_JUMP ||
           (end == END_LIMIT &&
            rect_holds(rect_padded(easel->window, -DOT_RADIUS), vec_xy(knot->at)));
}

Dots jump_dots(const Easel *easel, const Shape *shape, const Strands *strands) {
    Task *task = easel->setting.task;
    Marker marker = {easel, shape, NEW(task, double, tape_guard_count(shape->tape)), {0}};
    const Range domain = shape->domain.x;
    const double reach = greater(REACH * range_width(domain),
                                 64 * DBL_EPSILON * greater(fabs(domain.low), fabs(domain.high)));
    double marked = -INFINITY;
    for (size_t i = 0; i < strands->list.count; i++) {
        const Strand *strand = &strands->list.items[i];
        for (size_t end = 0; end < 2; end++) {
            const Knot *knot = &strands->knots.items[strand->first + end * (strand->count - 1)];
            const Range t = range_padded((Range){knot->uv.x, knot->uv.x}, reach);
            if (!ends_in_jump(easel, strand->ends[end], knot) || t.low <= marked) continue;
            if (t.low < domain.low || t.high > domain.high) continue;
            mark_break(&marker, t);
            marked = t.high;
            if (marker.dots.count > MOST_DOTS) return (Dots){0};
        }
    }
    return marker.dots;
}

/* Cuts a trail at its corners, and covers each section greedily with the longest segments that fit.
 */
#include "bezier/fit.h"

#include "bezier/segment.h"

enum {
    GUIDED_TRIALS = 6, /* after these the search bisects */
    MOST_TRIALS = 64,
    FARTHEST_LEAP = 8, /* a trial has at most this many times the knots of the last segment */
};

static const double MOST_TURNING = 1.5 * PI; /* no cubic is tried on more */
static const double AIMED_MISFIT = 0.9;
static const double CLOSE_MISFIT = 0.75; /* a segment this tight is not worth lengthening */
static const double CLOSE_LENGTH = 1.04;
static const double FLATNESS = 0.05; /* of the tolerance */

typedef struct {
    Task *task;
    Path *path;
    Precision precision;
} Fitter;

/* The search for the farthest knot that one cubic reaches. */
typedef struct {
    SegmentEnd from, last;
    SegmentEnd good;      /* the farthest known to fit, or `from` */
    const TrailKnot *bad; /* the nearest known to fail, or one past `last` */
    SegmentFit fit;       /* up to `good` */
    double bad_misfit;
} ReachSearch;

static bool is_near_chord(Point point, Point start, Point end, double flatness) {
    const Point chord = point_sub(end, start);
    const Point offset = point_sub(point, start);
    const double square = point_dot(chord, chord);
    const double across = point_cross(chord, offset);
    if (square == 0) return point_dot(offset, offset) <= flatness * flatness;
    return across * across <= flatness * flatness * square &&
           range_holds((Range){0, square}, point_dot(chord, offset));
}

void path_append_cubic(Task *task, Path *path, Cubic cubic, double flatness) {
    if (is_near_chord(cubic.control[0], cubic.start, cubic.end, flatness) &&
        is_near_chord(cubic.control[1], cubic.start, cubic.end, flatness)) {
        path_line(task, path, cubic.end);
    } else {
        path_cubic(task, path, cubic.control[0], cubic.control[1], cubic.end);
    }
}

static void add_line(const Fitter *fitter, const TrailKnot *to) {
    path_line(fitter->task, fitter->path, point_rounded(to->at, fitter->precision.quantum));
}

static void add_cubic(const Fitter *fitter, Cubic cubic) {
    path_append_cubic(fitter->task, fitter->path, cubic, FLATNESS * fitter->precision.tolerance);
}

/* The farthest knot from `low` to `high` within a length and a turning of `from`, or `low`. */
static const TrailKnot *farthest_within(const TrailKnot *from, const TrailKnot *low,
                                        const TrailKnot *high, double length) {
    while (low < high) {
        const TrailKnot *middle = high - (high - low) / 2;
        if (middle->along - from->along <= length &&
            middle->turning - from[1].turning <= MOST_TURNING) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

/* The error grows about as the fourth power of the length over the range that matters. */
static double stretch_for(double misfit) {
    return sqrt(sqrt(AIMED_MISFIT / misfit));
}

/* The length to try next, or 0 if the search is over. */
static double next_length(const ReachSearch *search, int trials) {
    const double origin = search->from.knot->along;
    const double good = search->good.knot->along - origin;
    if (search->bad > search->last.knot) {
        const double rest = search->last.knot->along - origin;
        const double length = good * lesser(stretch_for(search->fit.misfit), 2);
        if (rest < 1.25 * length) return INFINITY;
        return search->fit.misfit > CLOSE_MISFIT ? 0 : length;
    }
    const double bad = search->bad->along - origin;
    if (good == 0) return bad * clamp(stretch_for(search->bad_misfit), 0.4, 0.9);
    if (search->fit.misfit > CLOSE_MISFIT || bad < CLOSE_LENGTH * good) return 0;
    if (trials >= GUIDED_TRIALS || search->bad_misfit <= 1) return (good + bad) / 2;
    const double low = 1 / stretch_for(search->fit.misfit);
    const double high = 1 / stretch_for(search->bad_misfit);
    return mix(good, bad, clamp((1 - low) / (high - low), 0.2, 0.8));
}

static void try_segment(ReachSearch *search, const TrailKnot *knot, Precision precision) {
    const SegmentEnd to = knot == search->last.knot
                              ? search->last
                              : (SegmentEnd){knot, trail_tangent(knot, precision.tolerance), false};
    const SegmentFit fit = segment_fit(search->from, to, precision);
    if (fit.fits) {
        search->good = to;
        search->fit = fit;
    } else {
        search->bad = knot;
        search->bad_misfit = fit.misfit;
    }
}

/* Adds the longest segment from `from`, and returns its end. `previous` is where the one before
 * began, or NULL. */
static SegmentEnd add_segment(const Fitter *fitter, const TrailKnot *previous, SegmentEnd from,
                              SegmentEnd last) {
    ReachSearch search = {.from = from, .last = last, .good = from, .bad = last.knot + 1};
    double length = INFINITY;
    ptrdiff_t leap = last.knot - from.knot;
    if (previous != NULL) {
        const double usual = from.knot->along - previous->along;
        if (last.knot->along - from.knot->along > 2.5 * usual) length = usual;
        leap = FARTHEST_LEAP * (from.knot - previous);
    }
    for (int i = 0; i < MOST_TRIALS && search.good.knot + 1 < search.bad && length > 0; i++) {
        const TrailKnot *high =
            search.bad - 1 - from.knot > leap ? from.knot + leap : search.bad - 1;
        try_segment(&search, farthest_within(from.knot, search.good.knot + 1, high, length),
                    fitter->precision);
        length = next_length(&search, i + 1);
        leap += search.good.knot - from.knot + 1;
    }
    if (search.fit.fits) {
        add_cubic(fitter, search.fit.cubic);
        return search.good;
    }
    const TrailKnot *next = from.knot + 1;
    add_line(fitter, next);
    return next == last.knot ? last : (SegmentEnd){next, trail_leaving(next), true};
}

static void add_section(const Fitter *fitter, SegmentEnd from, SegmentEnd last) {
    if (segment_is_straight(from.knot, last.knot, fitter->precision)) {
        add_line(fitter, last.knot);
        return;
    }
    for (const TrailKnot *previous = NULL; from.knot < last.knot;) {
        const SegmentEnd to = add_segment(fitter, previous, from, last);
        previous = from.knot;
        from = to;
    }
}

/* What looks like a corner may be the tip of a narrow parabola, or lie within the tolerance. */
static bool add_as_one(const Fitter *fitter, SegmentEnd first, SegmentEnd last) {
    if (segment_is_straight(first.knot, last.knot, fitter->precision)) {
        add_line(fitter, last.knot);
        return true;
    }
    if (last.knot->turning > MOST_TURNING) return false;
    const SegmentFit fit = segment_fit(first, last, fitter->precision);
    if (fit.fits) add_cubic(fitter, fit.cubic);
    return fit.fits;
}

static void add_trail(const Fitter *fitter, const Trail *trail) {
    const TrailKnot *end = &trail->items[trail->count - 1];
    SegmentEnd from = {trail->items, trail_leaving(trail->items), true};
    SegmentEnd last = {end, trail_arriving(end), true};
    if (trail_closes_smoothly(trail, fitter->precision.tolerance, &from.tangent)) {
        last.tangent = from.tangent;
        from.free = last.free = false;
    }
    const TrailKnot *corner = trail_next_corner(from.knot);
    if (corner != end && add_as_one(fitter, from, last)) return;
    for (; corner != end; corner = trail_next_corner(corner)) {
        add_section(fitter, from, (SegmentEnd){corner, trail_arriving(corner), true});
        from = (SegmentEnd){corner, trail_leaving(corner), true};
    }
    add_section(fitter, from, last);
}

void fit_points(Task *task, Path *path, const Point *points, size_t count, Precision precision) {
    if (count < 2) return;
    const Fitter fitter = {task, path, precision};
    Trail trail = trail_new(task, points, count, precision.tolerance);
    if (trail.count > 1) {
        add_trail(&fitter, &trail);
    } else {
        path_line(task, path, point_rounded(points[count - 1], precision.quantum));
    }
    ARRAY_FREE(task, &trail);
}

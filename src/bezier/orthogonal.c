#include "bezier/orthogonal.h"

#include "bezier/chebyshev.h"
#include "bezier/distance.h"
#include "bezier/segment.h"

enum { SEARCH_STEPS = 32, FIRST_LENGTH = 64 };

/* Shares of the tolerance. */
static const double STAND_IN_ACCURACY = 0.005;
static const double USUAL_MEAN_DISTANCE = 0.5; /* of a cubic that just fits */
static const double SLACK_OF_CHORDS = 1.05;

static const double MOST_TURNING = 2 * PI;

/* The part of a stretch between two corners. */
typedef struct {
    const double *parameters;
    StandIn stand_in;
    GaussRule rule;
    Precision precision;
} Section;

/* The part of a section that one cubic is to cover. */
typedef struct {
    const Section *section;
    const TrailKnot *from, *to;
} Arc;

/* Half by length and half by knots, which crowd where the curve bends. */
static double share_at(const Arc *arc, const TrailKnot *knot) {
    return ((knot->along - arc->from->along) / (arc->to->along - arc->from->along) +
            (double)(knot - arc->from) / (double)(arc->to - arc->from)) /
           2;
}

/* The arc from 0 to 1. Its own parameter would neglect steep parts, as the ends of sqrt(1-x²). */
static Point arc_at(void *context, double share) {
    const Arc *arc = context;
    const TrailKnot *low = arc->from;
    for (const TrailKnot *high = arc->to; high - low > 1;) {
        const TrailKnot *middle = low + (high - low) / 2;
        *(share_at(arc, middle) <= share ? &low : &high) = middle;
    }
    const double start = share_at(arc, low);
    const double within = (share - start) / (share_at(arc, low + 1) - start);
    const double *t = arc->section->parameters;
    return stand_in_at(&arc->section->stand_in, mix(t[low->source], t[low[1].source], within));
}

static bool fit_arc(Arc arc, Cubic *cubic) {
    if (arc.to->turning - arc.from[1].turning > MOST_TURNING) return false;
    const Precision precision = arc.section->precision;
    const double limit = (1 - STAND_IN_ACCURACY) * precision.tolerance;
    const PlaneCurve curve = {&arc, arc_at};
    const Range whole = {0, 1};
    Cubic found =
        least_distance_cubic(curve, whole, &arc.section->rule, USUAL_MEAN_DISTANCE * limit);
    found.start = arc.from->at;
    found.end = arc.to->at;
    found = cubic_rounded(found, precision.quantum);
    /* That distance is measured one way only, and would let the cubic make a detour. */
    if (!(greatest_distance(curve, whole, found, SEARCH_STEPS, limit) <= limit) ||
        !segment_follows(found, arc.from, arc.to, SLACK_OF_CHORDS * precision.tolerance)) {
        return false;
    }
    *cubic = found;
    return true;
}

/* Splits where the cubic is longest, by doubling `guess` knots and then by bisection. Returns
 * `from` if nothing fits. */
static const TrailKnot *longest_arc(const Section *section, const TrailKnot *from,
                                    const TrailKnot *last, ptrdiff_t guess, Cubic *cubic) {
    const ptrdiff_t rest = last - from;
    ptrdiff_t good = 0;
    ptrdiff_t bad = rest + 1;
    while (bad - good > 1 + good / 50) {
        ptrdiff_t trial = (good + bad) / 2;
        if (bad > rest) trial = good == 0 ? guess : 2 * good;
        if (bad > rest && 3 * trial > 2 * rest) trial = rest;
        *(fit_arc((Arc){section, from, from + trial}, cubic) ? &good : &bad) = trial;
    }
    return from + good;
}

static void draw_section(Task *task, Path *path, const Section *section, const TrailKnot *from,
                         const TrailKnot *last) {
    for (ptrdiff_t guess = FIRST_LENGTH; from < last;) {
        Cubic cubic = {0};
        const TrailKnot *to = longest_arc(section, from, last, guess, &cubic);
        if (to > from) {
            path_append_cubic(task, path, cubic, 0);
        } else {
            to = from + 1;
            path_line(task, path, point_rounded(to->at, section->precision.quantum));
        }
        guess = to - from + (to - from) / 4;
        from = to;
    }
}

void orthogonal_draw(Task *task, Path *path, const Stretch *stretch, Precision precision) {
    Trail trail = trail_new(task, stretch->points, stretch->count, precision.tolerance);
    if (trail.count < 2) fit_points(task, path, stretch->points, stretch->count, precision);
    Section section = {.parameters = stretch->parameters, .precision = precision};
    clenshaw_curtis(QUADRATURE_ORDER, section.rule.nodes, section.rule.weights);
    for (size_t done = 0; done + 1 < trail.count;) {
        const TrailKnot *from = &trail.items[done];
        const TrailKnot *corner = trail_next_corner(from);
        if (segment_is_straight(from, corner, precision)) {
            path_line(task, path, point_rounded(corner->at, precision.quantum));
        } else {
            section.stand_in = stand_in_new(task, stretch, from->source, corner->source,
                                            STAND_IN_ACCURACY * precision.tolerance);
            draw_section(task, path, &section, from, corner);
            ARRAY_FREE(task, &section.stand_in.pieces);
        }
        done = (size_t)(corner - trail.items);
    }
    ARRAY_FREE(task, &trail);
}

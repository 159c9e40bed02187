#include "integral/adaptive.h"

#include "integral/improper.h"

#include <float.h>

enum {
    MOST_SINGULAR_POINTS = 2000,
    /* Bounds can stay loose near a multiple zero. After this many boxes, the search follows only
     * what samples confirm. */
    MOST_DOUBTS = 50000,
};

/* As shares of the range: the smallest box, and the widest stretch without finite values that
 * rounding can make of a single point, as in 1/(1 - cos x). */
#define FINEST_SHARE 1e-30
#define WIDEST_POINT 1e-4

/* How far out singular points are looked for, and how many may be found there, in a range without
 * an end. */
#define HORIZON 1e15
#define HORIZON_POINTS 50

typedef struct {
    Integrand *integrand;
    double finest;
    size_t most;
    int doubts;
    ARRAY(Range) points; /* in order, each as narrow as rounding allows */
} BreakSearch;

static double rounding_at(double t) {
    return 8 * DBL_EPSILON * fabs(t);
}

static void add_point(BreakSearch *search, Range box) {
    if (search->points.count > 0) {
        Range *last = &search->points.items[search->points.count - 1];
        if (box.low - last->high <= rounding_at(box.low) + 4 * range_width(*last)) {
            last->high = box.high;
            return;
        }
    }
    PUSH(search->integrand->task, &search->points, box);
}

static void search_box(BreakSearch *search, Range box) {
    Integrand *integrand = search->integrand;
    if (search->points.count > search->most || integrand_is_spent(integrand) ||
        !integrand_survey(integrand, box).wild) {
        return;
    }
    const double middle = box.low < 0 && box.high > 0 ? 0 : range_at(box, 0.5);
    uint64_t pieces[2] = {0};
    const int finite = is_finite_complex(integrand_at(integrand, box.low, &pieces[0])) +
                       is_finite_complex(integrand_at(integrand, box.high, &pieces[1]));
    const bool void_box = finite == 0 && pieces[0] == pieces[1] &&
                          !is_finite_complex(integrand_at(integrand, range_at(box, 0.382), NULL));
    if (void_box || range_width(box) <= search->finest || middle <= box.low || middle >= box.high) {
        add_point(search, box);
        return;
    }
    if (finite == 2 && pieces[0] == pieces[1] && ++search->doubts > MOST_DOUBTS) return;
    search_box(search, (Range){box.low, middle});
    search_box(search, (Range){middle, box.high});
}

/* The number in a box that the singularity most likely lies at. */
static double exact_point(Range box, Range range) {
    const Range near = range_padded(box, rounding_at(box.low) + range_width(box));
    if (range_holds(near, range.low)) return range.low;
    if (range_holds(near, range.high)) return range.high;
    return range_holds(box, 0) ? 0 : range_at(box, 0.5);
}

/* Between two neighbouring stops, of which either may be singular. */
static Estimate between(Integrand *integrand, Range range, bool low_singular, bool high_singular) {
    if (!low_singular && !high_singular) return quadrature_of(integrand, range, 0, false).whole;
    if (!low_singular) return improper_integral(integrand, range.low, range.high);
    if (!high_singular) return improper_integral(integrand, range.high, range.low);
    const double middle = range_at(range, 0.5);
    const Estimate left = improper_integral(integrand, middle, range.low);
    return left.outcome != OUTCOME_DONE
               ? left
               : estimate_add(left, improper_integral(integrand, middle, range.high));
}

static Estimate over_finite(Integrand *integrand, Range range) {
    BreakSearch search = {
        integrand, FINEST_SHARE * range_width(range), MOST_SINGULAR_POINTS, 0, {0}};
    /* An end such as pi/2 may fall just short of the pole that it stands for. */
    search_box(&search, (Range){range.low - rounding_at(range.low) / 2,
                                range.high + rounding_at(range.high) / 2});
    Estimate sum = {0};
    double start = range.low;
    bool singular = false;
    for (size_t i = 0; i < search.points.count && sum.outcome == OUTCOME_DONE; i++) {
        const Range box = search.points.items[i];
        if (range_width(box) > WIDEST_POINT * range_width(range)) {
            return (Estimate){.outcome = OUTCOME_OVERFLOW, .place = range_at(box, 0.5)};
        }
        const double point = clamp(exact_point(box, range), range.low, range.high);
        if (point > start) {
            sum = estimate_add(sum, between(integrand, (Range){start, point}, singular, true));
        }
        start = point;
        singular = true;
    }
    if (sum.outcome != OUTCOME_DONE || start == range.high) return sum;
    if (search.points.count > search.most) return (Estimate){.error = INFINITY, .place = start};
    return estimate_add(sum, between(integrand, (Range){start, range.high}, singular, false));
}

/* Where the tail towards one infinity begins: past the finite end and past any singular point.
 * `side` is 1 or -1. The factor keeps the blocks' ends off round numbers. */
static double tail_start(Integrand *integrand, double other_end, double side) {
    const double near = isinf(other_end) ? 1 : greater(1, 2 * side * other_end);
    double start = near * 1.0471;
    BreakSearch search = {integrand, 0, HORIZON_POINTS, MOST_DOUBTS - 2000, {0}};
    for (double from = start; from < HORIZON * near && search.points.count <= search.most;
         from *= 2) {
        const size_t known = search.points.count;
        search_box(&search, side > 0 ? (Range){from, 2 * from} : (Range){-2 * from, -from});
        if (search.points.count == known) continue;
        /* A whole stretch without values is overflow, and the tail must cope with it. */
        if (range_width(search.points.items[search.points.count - 1]) > WIDEST_POINT * from) break;
        start = 4 * from;
    }
    ARRAY_FREE(integrand->task, &search.points);
    return side * start;
}

Estimate adaptive_integral(Integrand *integrand, Range range) {
    Range core = range;
    if (isinf(range.low)) core.low = tail_start(integrand, range.high, -1);
    if (isinf(range.high)) core.high = tail_start(integrand, range.low, 1);
    Estimate sum = over_finite(integrand, core);
    if (isinf(range.high) && sum.outcome == OUTCOME_DONE) {
        sum = estimate_add(sum, improper_integral(integrand, core.high, range.high));
    }
    if (isinf(range.low) && sum.outcome == OUTCOME_DONE) {
        sum = estimate_add(sum, improper_integral(integrand, core.low, range.low));
    }
    return sum;
}

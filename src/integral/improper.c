/* The way to the end is cut into blocks that halve, or that double towards infinity. Each partial
 * integral fades out smoothly across its last block, which removes the trace of any oscillation.
 * What is left of the tail is a sum of geometric series, and Wynn's epsilon algorithm finds its
 * limit. That would also sum a divergent integral, so the blocks' own swings must die away. */
#include "integral/improper.h"

#include <float.h>

enum {
    MOST_BLOCKS = 200,
    SCANNED_BLOCKS = 100,
    EXTRAPOLATED = 21, /* the most partial integrals that go into one limit */
    HOPELESS = 40,     /* blocks after the last feature without a sign of convergence */
    PATIENCE = 12,     /* blocks without a better limit, after a good one */
};

/* Limits that agree to these shares of the mass end the search: at once, or with patience. */
#define EXACT_SHARE 4e-15
#define GOOD_SHARE 2e-11

/* After this much work, hope is given up sooner: each block of an oscillation costs double. */
#define COSTLY 3e7

/* Swings die away if each is at most this share of the one before. */
#define DECAY 0.9995

typedef struct {
    Integrand *integrand;
    double from, end;
    double work_before;
    Complex partials[MOST_BLOCKS];
    double swings[MOST_BLOCKS], masses[MOST_BLOCKS];
    int count;
    int feature;   /* see last_feature */
    int last_rise; /* earlier blocks follow another law, and would mislead the limit */
} Approach;

static double boundary(const Approach *approach, int k) {
    const double from = approach->from;
    if (k == 0) return from;
    if (isfinite(approach->end)) return approach->end + ldexp(from - approach->end, -k);
    return ldexp(from, k);
}

static Range block(const Approach *approach, int k) {
    const double a = boundary(approach, k);
    const double b = boundary(approach, k + 1);
    return (Range){lesser(a, b), greater(a, b)};
}

/* Closer to a finite end, the rounding of the variable shows in the integrand. */
static bool has_block(const Approach *approach, int k) {
    const double width = range_width(block(approach, k));
    return k < MOST_BLOCKS && isfinite(width) &&
           width > (isinf(approach->end) ? 0 : 1e3 * DBL_EPSILON * fabs(approach->end));
}

/* Whether the blocks' sizes stop following one power of the variable. */
static bool changes_law(const double sizes[], int k) {
    if (k > 0 && sizes[k] > 0 && sizes[k - 1] == 0) return true;
    const double bend = k >= 4 ? log(sizes[k]) - 2 * log(sizes[k - 2]) + log(sizes[k - 4]) : 0;
    return isfinite(bend) && fabs(bend) > 0.3;
}

/* The last block in which bounds show something happening that does not go on to the end. No limit
 * can be trusted before it: exp(-(x - 1000)^2) starts out as zero. */
static int last_feature(const Approach *approach) {
    int last = 0;
    int last_flagged = 0;
    double largest = 0;
    double sizes[SCANNED_BLOCKS];
    for (int k = 0; k < SCANNED_BLOCKS && has_block(approach, k); k++) {
        const Survey survey = integrand_survey(approach->integrand, block(approach, k));
        if (survey.nowhere) return k;
        const bool matters = survey.size > 1e-18 * largest;
        if (isfinite(survey.size)) largest = greater(largest, survey.size);
        if (survey.sharp || survey.breaks) {
            /* Singular points have been found before, so an infinite bound here is only loose. */
            if (matters && (isfinite(survey.size) || isinf(approach->end))) last_flagged = k;
        } else if (last_flagged > last) {
            last = last_flagged;
        }
        sizes[k] = survey.size;
        if (isinf(approach->end) && matters && changes_law(sizes, k)) last = k;
    }
    return last;
}

static double disagreement(const Complex last[3]) {
    return cx_abs(cx_sub(last[2], last[1])) + cx_abs(cx_sub(last[2], last[0]));
}

/* The even column of the epsilon table whose last three entries agree best. */
static Estimate limit_of(const Approach *approach) {
    const int usable = approach->count - approach->last_rise;
    int count = usable < EXTRAPOLATED ? usable : EXTRAPOLATED;
    Complex column[EXTRAPOLATED];
    Complex older[EXTRAPOLATED] = {0};
    for (int i = 0; i < count; i++) {
        column[i] = approach->partials[approach->count - count + i];
    }
    Estimate best = {.error = INFINITY};
    for (bool even = true; count >= 3; count--, even = !even) {
        if (even && disagreement(&column[count - 3]) < best.error) {
            best = (Estimate){column[count - 1], .error = disagreement(&column[count - 3])};
        }
        for (int i = 0; i + 1 < count; i++) {
            const Complex next = cx_add(older[i + 1], cx_inverse(cx_sub(column[i + 1], column[i])));
            older[i] = column[i];
            column[i] = next;
        }
    }
    return best;
}

/* Compares the latest swings with those just before, two at a time, since each alone may fall on
 * a lucky phase. Where the blocks are all of one sign, the swings are the blocks themselves. */
static bool dies_away(const Approach *approach, double mass) {
    if (approach->count < 6) return false;
    const double *swing = &approach->swings[approach->count - 6];
    const double first = greater(swing[0], swing[1]);
    const double middle = greater(swing[2], swing[3]);
    const double last = greater(swing[4], swing[5]);
    return last <= DBL_EPSILON * mass ||
           (last < DECAY * DECAY * middle && middle < DECAY * DECAY * first);
}

/* An oscillation's swing depends on the phase at which the block starts, by up to a factor of 2.
 * Its mass does not, so that shrinks, or else the swings shrink by more than luck allows. */
static bool converges(const Approach *approach, double mass) {
    const double *masses = approach->masses;
    if (!dies_away(approach, mass)) return false;
    const int last = approach->count - 1;
    if (masses[last] <= DBL_EPSILON * mass || masses[last] < DECAY * masses[last - 1]) return true;
    double largest = 0;
    for (int k = approach->feature > 2 ? approach->feature - 2 : 0; k < last; k++) {
        largest = greater(largest, approach->swings[k]);
    }
    return greater(approach->swings[last], approach->swings[last - 1]) < largest / 4;
}

static void record(Approach *approach, Estimate before, Quadrature part) {
    const int k = approach->count++;
    const bool falling = approach->end < approach->from;
    approach->partials[k] =
        cx_add(before.value, falling ? part.ramped : cx_sub(part.whole.value, part.ramped));
    approach->swings[k] = part.swing;
    approach->masses[k] = part.whole.mass;
    const double recent =
        k >= 2 ? greater(approach->swings[k - 1], approach->swings[k - 2]) : INFINITY;
    if (part.swing > recent + DBL_EPSILON * before.mass) approach->last_rise = k;
}

static bool keeps_growing(const Approach *approach) {
    const int last = approach->count - 1;
    return last >= 5 && approach->swings[last] > approach->swings[last - 5] / 3 &&
           approach->masses[last] > 0.998 * approach->masses[last - 5];
}

static bool is_final(const Approach *approach, Estimate best, int best_at, double rounding) {
    const int k = approach->count - 1;
    if (k <= approach->feature + 1) return false;
    if (isinf(best.error)) {
        const bool costly =
            approach->integrand->work - approach->work_before > COSTLY && keeps_growing(approach);
        return k > approach->feature + (costly ? HOPELESS / 4 : HOPELESS);
    }
    if (best.error <= EXACT_SHARE * best.mass + 2 * rounding) return true;
    return best.error <= GOOD_SHARE * best.mass && k > best_at + PATIENCE;
}

Estimate improper_integral(Integrand *integrand, double from, double end) {
    Approach approach = {
        .integrand = integrand, .from = from, .end = end, .work_before = integrand->work};
    approach.feature = last_feature(&approach);
    Estimate sum = {0};
    Estimate best = {.error = INFINITY};
    int best_at = 0;
    for (int k = 0; has_block(&approach, k); k++) {
        const Quadrature part =
            quadrature_of(integrand, block(&approach, k), DBL_EPSILON * sum.mass, true);
        const Outcome outcome = part.whole.outcome;
        if (outcome == OUTCOME_UNDEFINED || (outcome == OUTCOME_OVERFLOW && k < 2)) {
            return part.whole;
        }
        /* Far out, a quotient of two overflows has no value, though the integral has settled. */
        if (outcome == OUTCOME_OVERFLOW) break;
        if (integrand_is_spent(integrand) ||
            !(part.whole.error <= 1e-6 * (sum.mass + part.whole.mass))) {
            if (k <= approach.feature) best.error = INFINITY;
            break;
        }
        record(&approach, sum, part);
        sum = estimate_add(sum, part.whole);
        Estimate limit = limit_of(&approach);
        limit.error = converges(&approach, sum.mass) ? limit.error + sum.error : INFINITY;
        limit.mass = sum.mass;
        if (k <= approach.feature + 1 || limit.error < best.error) {
            best = limit;
            best_at = k;
        }
        if (is_final(&approach, best, best_at, sum.error)) break;
    }
    best.place = end;
    if (!(best.error <= GOOD_SHARE * best.mass) && keeps_growing(&approach)) {
        best.outcome = OUTCOME_DIVERGES;
    }
    return best;
}

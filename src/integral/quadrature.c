/* Fejér's second rule on panels, which are halved wherever the rule or the bounds are in doubt. */
#include "integral/quadrature.h"

#include <float.h>

enum {
    STEPS = 32,       /* the rule has one node fewer, and holds the rule of half as many steps */
    FEW_PANELS = 128, /* up to here, a stubborn error is more likely real than noise */
    MOST_PANELS = 250000,
    MOST_ROUNDS = 2500,
    /* Bounds can stay loose however small a panel is, as for x - x. After this many panels with
     * an unconfirmed break, samples decide. */
    MOST_DOUBTS = 100000,
    MOST_LAYERS = 200,
};

/* The error aimed at, as a share of the mass. It eases as panels multiply, since that is what
 * rounding noise looks like. */
#define BEST_SHARE 2e-15
#define WORST_SHARE 2e-11

/* The ramp is an error function that is flat to 1e-17 at both ends. */
#define RAMP_STEEPNESS 12.0

typedef struct {
    Range range;
    Complex value, ramped;
    double error, mass;
    bool settled; /* halving it cannot help */
    bool sampled; /* its error comes from the rule, and not from a bound */
} Panel;

typedef ARRAY(Panel) Panels;

typedef struct {
    Integrand *integrand;
    Range range;
    bool with_ramp;
    double nodes[STEPS], weights[STEPS], coarse_weights[STEPS];
    int layers;
    Outcome outcome;
    double place;
} Refiner;

static double fejer_weight(const double sines[2 * STEPS], int node, int steps) {
    double sum = 0;
    for (int odd = 1; odd < steps; odd += 2) {
        sum += sines[odd * node % (2 * STEPS)] / odd;
    }
    return 2 * sines[node] * sum / steps;
}

/* For the interval from 0 to 1. */
static void prepare_rule(Refiner *refiner) {
    double sines[2 * STEPS];
    for (int i = 0; i < STEPS; i++) {
        sines[i] = sin(PI * (i <= STEPS / 2 ? i : STEPS - i) / STEPS);
        sines[STEPS + i] = -sines[i];
    }
    for (int i = 1; i < STEPS; i++) {
        refiner->nodes[i] = 0.5 - 0.5 * sines[i + STEPS / 2];
        refiner->weights[i] = fejer_weight(sines, i, STEPS);
        refiner->coarse_weights[i] = i % 2 == 0 ? fejer_weight(sines, i, STEPS / 2) : 0;
    }
}

static double ramp(const Refiner *refiner, double t) {
    if (!refiner->with_ramp) return 0;
    return 0.5 *
           erfc(RAMP_STEEPNESS * (0.5 - (t - refiner->range.low) / range_width(refiner->range)));
}

/* A range's end may lie a rounding error outside the domain, as in sqrt(2 - x^2) up to sqrt(2). */
static void note_trouble(Refiner *refiner, Range range, Outcome outcome, double place) {
    const double scale = greater(fabs(place), range_width(refiner->range));
    if (refiner->outcome != OUTCOME_DONE || range_width(range) <= 16 * DBL_EPSILON * scale) return;
    refiner->outcome = outcome;
    refiner->place = place;
}

static bool can_halve(Range range) {
    const double middle = range_at(range, 0.5);
    return middle > range.low && middle < range.high;
}

/* A panel known only by its bound and its middle. */
static Panel bounded_panel(Refiner *refiner, Range range, Survey survey) {
    const double middle = range_at(range, 0.5);
    Complex value = cx_scale(integrand_at(refiner->integrand, middle, NULL), range_width(range));
    if (!is_finite_complex(value)) {
        const double other = range_at(range, 0.382);
        if (isnan(value.re) && isnan(integrand_at(refiner->integrand, other, NULL).re) &&
            isfinite(survey.size)) {
            note_trouble(refiner, range, survey.breaks ? OUTCOME_UNDEFINED : OUTCOME_OVERFLOW,
                         other);
        }
        value = cx(0, 0);
    }
    return (Panel){range,
                   value,
                   cx_scale(value, ramp(refiner, middle)),
                   2 * survey.size,
                   cx_abs(value),
                   !can_halve(range),
                   false};
}

static Panel sampled_panel(Refiner *refiner, Range range) {
    Panel panel = {.range = range, .sampled = true};
    Complex coarse = cx(0, 0);
    Complex coarse_ramped = cx(0, 0);
    Rect extent = rect_empty();
    for (int i = 1; i < STEPS; i++) {
        const double t = range_at(range, refiner->nodes[i]);
        const Complex value =
            cx_scale(integrand_at(refiner->integrand, t, NULL), range_width(range));
        if (!is_finite_complex(value)) {
            note_trouble(refiner, range, OUTCOME_OVERFLOW, t);
            continue;
        }
        extent = rect_with(extent, (Point){value.re, value.im});
        const Complex ramped = cx_scale(value, ramp(refiner, t));
        panel.value = cx_add(panel.value, cx_scale(value, refiner->weights[i]));
        panel.ramped = cx_add(panel.ramped, cx_scale(ramped, refiner->weights[i]));
        panel.mass += cx_abs(value) * refiner->weights[i];
        coarse = cx_add(coarse, cx_scale(value, refiner->coarse_weights[i]));
        coarse_ramped = cx_add(coarse_ramped, cx_scale(ramped, refiner->coarse_weights[i]));
    }
    panel.error =
        greater(cx_abs(cx_sub(panel.value, coarse)), cx_abs(cx_sub(panel.ramped, coarse_ramped)));
    /* The nodes themselves are rounded, which moves each value by its slope times that much. */
    const double jitter = DBL_EPSILON * fabs(range.high) / range_width(range);
    panel.settled = !can_halve(range) ||
                    panel.error <= jitter * (range_width(extent.x) + range_width(extent.y)) / 2;
    return panel;
}

static bool is_one_piece(Refiner *refiner, Range range) {
    uint64_t first = 0;
    uint64_t last = 0;
    integrand_at(refiner->integrand, range.low, &first);
    integrand_at(refiner->integrand, range.high, &last);
    return first == last;
}

static Panel panel_on(Refiner *refiner, Range range) {
    const Survey survey = integrand_survey(refiner->integrand, range);
    if (survey.nowhere) {
        note_trouble(refiner, range, OUTCOME_UNDEFINED, range_at(range, 0.5));
        return (Panel){.range = range};
    }
    if (survey.sharp && isfinite(survey.size)) return bounded_panel(refiner, range, survey);
    if (survey.sharp || survey.breaks) {
        const bool doubtful = is_one_piece(refiner, range);
        refiner->integrand->doubts += doubtful;
        if (!doubtful || refiner->integrand->doubts < MOST_DOUBTS) {
            return bounded_panel(refiner, range, survey);
        }
    }
    Panel panel = sampled_panel(refiner, range);
    /* Samples that all fall far short of the bound may have missed a thin layer at an end. */
    if (isfinite(survey.size) && survey.size > 1e6 * panel.mass &&
        refiner->layers++ < MOST_LAYERS) {
        panel.error += survey.size;
        panel.sampled = false;
        panel.settled = !can_halve(range);
    }
    return panel;
}

/* Neumaier's sum, which keeps what each addition rounds away. */
static void add_exactly(double *sum, double *lost, double term) {
    const double next = *sum + term;
    *lost += fabs(*sum) >= fabs(term) ? (*sum - next) + term : (term - next) + *sum;
    *sum = next;
}

static Quadrature total_of(const Panels *panels) {
    Quadrature total = {0};
    Complex lost = cx(0, 0);
    double worst = -1;
    for (size_t i = 0; i < panels->count; i++) {
        const Panel *panel = &panels->items[i];
        add_exactly(&total.whole.value.re, &lost.re, panel->value.re);
        add_exactly(&total.whole.value.im, &lost.im, panel->value.im);
        total.ramped = cx_add(total.ramped, panel->ramped);
        total.whole.error += panel->error;
        total.whole.mass += panel->mass;
        total.swing = greater(total.swing, fabs(total.whole.value.re) + fabs(total.whole.value.im));
        if (panel->error > worst) total.whole.place = range_at(panel->range, 0.5);
        worst = greater(worst, panel->error);
    }
    total.whole.value = cx_add(total.whole.value, lost);
    return total;
}

/* Halving cuts the rule's error by thousands. A small error that stays in both halves is noise. */
static bool is_noise(Panel whole, Panel left, Panel right) {
    return whole.sampled && left.sampled && right.sampled && whole.error < 1e-7 * whole.mass &&
           lesser(left.error, right.error) > whole.error / 30;
}

/* Halves the panels whose error is near the worst, and above their part of what is allowed. */
static void halve_worst(Refiner *refiner, const Panels *panels, double allowed, Panels *next) {
    Task *task = refiner->integrand->task;
    double least = allowed / (double)panels->count;
    for (size_t i = 0; i < panels->count; i++) {
        if (!panels->items[i].settled) least = greater(least, panels->items[i].error / 1000);
    }
    next->count = 0;
    for (size_t i = 0; i < panels->count; i++) {
        Panel panel = panels->items[i];
        if (panel.error >= least && panel.error > 0 && !panel.settled &&
            !integrand_is_spent(refiner->integrand)) {
            const double middle = range_at(panel.range, 0.5);
            Panel left = panel_on(refiner, (Range){panel.range.low, middle});
            Panel right = panel_on(refiner, (Range){middle, panel.range.high});
            if (panels->count > FEW_PANELS && is_noise(panel, left, right)) {
                left.settled = right.settled = true;
            }
            PUSH(task, next, left);
            panel = right;
        }
        PUSH(task, next, panel);
    }
    refiner->integrand->work += 10 * (double)next->count;
}

Quadrature quadrature_of(Integrand *integrand, Range range, double negligible, bool with_ramp) {
    Refiner refiner = {.integrand = integrand, .range = range, .with_ramp = with_ramp};
    prepare_rule(&refiner);
    Panels panels = {0};
    Panels spare = {0};
    const Panel first = panel_on(&refiner, range);
    PUSH(integrand->task, &panels, first);
    Quadrature total = total_of(&panels);
    for (int round = 0;
         round < MOST_ROUNDS && refiner.outcome == OUTCOME_DONE && panels.count < MOST_PANELS;
         round++) {
        const double share = lesser(BEST_SHARE * (1 + (double)panels.count / 64), WORST_SHARE);
        const double allowed = greater(share * total.whole.mass, negligible);
        if (total.whole.error <= allowed) break;
        halve_worst(&refiner, &panels, allowed, &spare);
        if (spare.count == panels.count) break;
        const Panels older = panels;
        panels = spare;
        spare = older;
        total = total_of(&panels);
    }
    total.whole.outcome = refiner.outcome;
    if (refiner.outcome != OUTCOME_DONE) total.whole.place = refiner.place;
    ARRAY_FREE(integrand->task, &panels);
    ARRAY_FREE(integrand->task, &spare);
    return total;
}

Estimate estimate_add(Estimate a, Estimate b) {
    const bool second =
        a.outcome == OUTCOME_DONE && (b.outcome != OUTCOME_DONE || b.error > a.error);
    Estimate sum = second ? b : a;
    sum.value = cx_add(a.value, b.value);
    sum.error = a.error + b.error;
    sum.mass = a.mass + b.mass;
    return sum;
}

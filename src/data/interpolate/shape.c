/* The slopes and the ρ by which each step keeps the data's shape. */
#include "base/number.h"
#include "data/interpolate/spline.h"
#include "data/read/table.h"

#include <float.h>

/* Beyond this a step is drawn as its chord. */
static const double HIGHEST_RHO = 1e100;

typedef struct {
    Task *task;
    DataRun run;
    const SplineRule *rule;
    bool automatic;
    bool floored; /* keeps above the rule's line, which for "positive" is y = 0 */
    bool steady;  /* each step is monotone */
    int bend;     /* 1 if convex, -1 if concave, else 0 */
} DataShape;

static int sign_of(double value) {
    return (value > 0) - (value < 0);
}

static double chord_slope(const Datum *datum) {
    return (datum[1].y - datum->y) / (datum[1].x - datum->x);
}

/* How far rounding of the two points can move the chord's slope. */
static double slope_noise(const Datum *datum) {
    const double size = fabs(datum->y) + fabs(datum[1].y) +
                        fabs(chord_slope(datum)) * (fabs(datum->x) + fabs(datum[1].x));
    return 4 * DBL_EPSILON * size / (datum[1].x - datum->x);
}

/* 1 where the polygon turns left at an inner point, -1 right, and 0 for three points in line. */
static int bend_at(const Datum *datum) {
    const double change = chord_slope(datum) - chord_slope(datum - 1);
    return fabs(change) <= slope_noise(datum) + slope_noise(datum - 1) ? 0 : sign_of(change);
}

static int rise_at(const Datum *datum) {
    return sign_of(datum->y - datum[-1].y);
}

/* The sign that `test` keeps from point 1 to before `end`. If it changes, `*breach` is where. */
static int common_sign(DataRun run, size_t end, int (*test)(const Datum *), const Datum **breach) {
    int common = 0;
    *breach = NULL;
    for (size_t i = 1; i < end; i++) {
        const int sign = test(&run.data[i]);
        if (sign * common < 0) {
            *breach = &run.data[i];
            break;
        }
        if (sign != 0) common = sign;
    }
    return common;
}

/* The height above the rule's line, with rounding errors taken as 0. */
static double clearance(const SplineRule *rule, const Datum *datum) {
    const double term = rule->slope * datum->x;
    const double height = datum->y - (term + rule->intercept);
    return fabs(height) <= 4 * DBL_EPSILON * (fabs(term) + fabs(rule->intercept)) ? 0 : height;
}

static const Datum *first_below(DataRun run, const SplineRule *rule) {
    for (size_t i = 0; i < run.count; i++) {
        if (clearance(rule, &run.data[i]) < 0) return &run.data[i];
    }
    return NULL;
}

static _Noreturn void reject_shape(const DataShape *shape, const Datum *datum, const char *fault) {
    REJECT_AT(shape->task, shape->run.path, datum->line,
              "%s at (%s, %s); --spline auto keeps the shape that the data has", fault,
              number_text(datum->x, 10).text, number_text(datum->y, 10).text);
}

static DataShape find_shape(Task *task, DataRun run, const SplineRule *rule) {
    const SplineKind kind = rule->kind;
    DataShape shape = {.task = task, .run = run, .rule = rule, .automatic = kind == SPLINE_AUTO};
    const Datum *breach = NULL;
    if (kind == SPLINE_POSITIVE || kind == SPLINE_ABOVE || shape.automatic) {
        breach = first_below(run, rule);
        shape.floored = breach == NULL;
        if (breach != NULL && !shape.automatic) {
            reject_shape(&shape, breach,
                         kind == SPLINE_ABOVE ? "the data is not above the line"
                                              : "the data is not positive");
        }
    }
    shape.steady = kind == SPLINE_MONOTONE || shape.automatic;
    if (kind == SPLINE_MONOTONE) {
        common_sign(run, run.count, rise_at, &breach);
        if (breach != NULL) reject_shape(&shape, breach, "the data is not monotone: it turns back");
    }
    if (kind == SPLINE_CONVEX || shape.automatic) {
        const int bend = common_sign(run, run.count - 1, bend_at, &breach);
        if (breach == NULL) shape.bend = bend != 0 ? bend : 1;
        if (breach != NULL && !shape.automatic) {
            reject_shape(&shape, breach, "the data is neither convex nor concave: it bends back");
        }
    }
    return shape;
}

static Point datum_point(const Datum *datum) {
    return (Point){datum->x, datum->y};
}

/* The published estimate is the plain mean inside. The parabola's is better on uneven steps. */
static double estimated_slope(const DataShape *shape, size_t i) {
    const Datum *data = shape->run.data;
    const size_t last = shape->run.count - 1;
    if (last == 1) return chord_slope(data);
    if (i > 0 && i < last && !shape->automatic) {
        return (chord_slope(&data[i - 1]) + chord_slope(&data[i])) / 2;
    }
    const Datum *middle = &data[i + (i == 0) - (i == last)];
    return parabola_slope(datum_point(middle - 1), datum_point(middle), datum_point(middle + 1),
                          data[i].x);
}

/* Whether convexity leaves a step no choice but its chord: it is in line with a neighbour. */
static bool must_be_straight(const DataShape *shape, size_t step) {
    const Datum *datum = &shape->run.data[step];
    return (step > 0 && bend_at(datum) == 0) ||
           (step + 2 < shape->run.count && bend_at(datum + 1) == 0);
}

static double kept_slope(const DataShape *shape, size_t i) {
    const Datum *datum = &shape->run.data[i];
    if (!isnan(datum->slope)) return datum->slope;
    const bool first = i == 0;
    const bool last = i + 1 == shape->run.count;
    double slope = estimated_slope(shape, i);
    if (shape->bend != 0 && !first && must_be_straight(shape, i - 1)) {
        slope = chord_slope(datum - 1);
    }
    if (shape->bend != 0 && !last && must_be_straight(shape, i)) slope = chord_slope(datum);
    if (shape->steady && ((!first && sign_of(slope) != rise_at(datum)) ||
                          (!last && sign_of(slope) != rise_at(datum + 1)))) {
        slope = 0;
    }
    if (shape->floored && clearance(shape->rule, datum) == 0) {
        if (!first) slope = lesser(slope, shape->rule->slope);
        if (!last) slope = greater(slope, shape->rule->slope);
    }
    return slope;
}

/* Each of these three bounds is the published one, or NaN if the step's slopes forbid the shape. */
static double floor_bound(const DataShape *shape, const Datum *datum, const SplineStep *step) {
    const double width = datum[1].x - datum->x;
    double bound = 0;
    for (int end = 0; end < 2; end++) {
        const double fall = (end == 0 ? -width : width) * (step->slopes[end] - shape->rule->slope);
        const double height = clearance(shape->rule, datum + end);
        if (fall <= 0) continue;
        if (height == 0) return NAN;
        bound = greater(bound, fall / height - (shape->rule->kind == SPLINE_ABOVE ? 1 : 0));
    }
    return bound;
}

static double monotone_bound(const Datum *datum, const SplineStep *step) {
    const int rise = rise_at(datum + 1);
    for (int end = 0; end < 2; end++) {
        if (step->slopes[end] != 0 && sign_of(step->slopes[end]) != rise) return NAN;
    }
    return rise == 0 ? 0 : (step->slopes[0] + step->slopes[1]) / chord_slope(datum);
}

/* Infinite if only one end has the chord's slope, as the step must then be the chord. */
static double convex_bound(const DataShape *shape, const Datum *datum, const SplineStep *step) {
    const double noise = 4 * slope_noise(datum);
    const double before = shape->bend * (chord_slope(datum) - step->slopes[0]);
    const double after = shape->bend * (step->slopes[1] - chord_slope(datum));
    if (lesser(before, after) < -noise) return NAN;
    if (lesser(before, after) <= noise) return INFINITY;
    return greater(before / after, after / before);
}

/* The published bounds are sufficient with room to spare. `auto` takes the room, and so stays
 * with the smoother Hermite cubic wherever that keeps the shape. Where given slopes forbid a
 * shape it follows them, which is why the bounds that may be NaN stand first in `greater`. */
static double automatic_rho(const DataShape *shape, const Datum *datum, const SplineStep *step) {
    double rho = greater(monotone_bound(datum, step) - 3, 0);
    if (shape->floored) rho = greater(floor_bound(shape, datum, step) - 3, rho);
    if (shape->bend == 0) return rho;
    const double convex = convex_bound(shape, datum, step) - 2;
    const bool given = !isnan(datum->slope) || !isnan(datum[1].slope);
    return given && isinf(convex) ? rho : greater(convex, rho);
}

static double step_rho(const DataShape *shape, const Datum *datum, const SplineStep *step) {
    if (shape->automatic) return automatic_rho(shape, datum, step);
    double rho = 0;
    if (shape->floored) rho = floor_bound(shape, datum, step);
    if (shape->steady) rho = monotone_bound(datum, step);
    if (shape->bend != 0) rho = convex_bound(shape, datum, step);
    if (!isnan(rho)) return rho;
    if (isnan(datum->slope) && isnan(datum[1].slope)) return INFINITY;
    reject_shape(shape, datum, "the given slopes break the shape on the step that starts");
}

void spline_shaped(Task *task, DataRun run, const SplineRule *rule, SplineStep *steps) {
    steps[run.count - 1] =
        (SplineStep){.x = run.data[run.count - 1].x, .y = run.data[run.count - 1].y};
    if (run.count == 1) return;
    const DataShape shape = find_shape(task, run, rule);
    double slope = kept_slope(&shape, 0);
    for (size_t i = 0; i + 1 < run.count; i++) {
        const Datum *datum = &run.data[i];
        SplineStep *step = &steps[i];
        *step = (SplineStep){datum->x, datum->y, {slope, kept_slope(&shape, i + 1)}, 0};
        slope = step->slopes[1];
        if (!isfinite(step->slopes[0] + slope + chord_slope(datum))) {
            REJECT_AT(task, run.path, datum->line, "%s", "the slope here is too steep to compute");
        }
        step->rho = step_rho(&shape, datum, step) + rule->tension;
        if (step->rho > HIGHEST_RHO) {
            step->slopes[0] = step->slopes[1] = chord_slope(datum);
            step->rho = 0;
        }
    }
}

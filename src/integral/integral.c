/* From a request to its value: the range, the choice of method, and the verdict. */
#include "integral/integral.h"

#include "integral/adaptive.h"
#include "integral/parts.h"

#include <float.h>
#include <string.h>

#define ACCURACY 1e-10

/* The most that the samples of --parts may cost, in the units of tape_cost. */
#define PARTS_BUDGET 5e9

enum { MOST_PARTS = 1000000 };

typedef struct {
    double from, to;
} IntegralLimits;

static IntegralLimits limits_of(Task *task, const IntegralRequest *request) {
    if (request->x && request->t) {
        task_reject(task, "give either -x or -t, not both: an integral has one variable");
    }
    if (request->x && request->along) {
        task_reject(task, "--along is a curve in t: give its range with -t, as in -t 0:2pi");
    }
    const char *text = request->x ? request->x : request->t;
    if (text == NULL) {
        task_reject(task, "the integral needs a range: add %s",
                    request->along ? "-t A:B" : "-x A:B, or -t A:B for a curve");
    }
    const char *option = request->x ? "-x" : "-t";
    const char *colon = strchr(text, ':');
    if (colon == NULL || strchr(colon + 1, ':') != NULL) {
        task_reject(task, "%s needs two ends with a colon between them, as in %s 0:pi", option,
                    option);
    }
    const char *first = task_format(task, "%.*s", (int)(colon - text), text);
    const double from = formula_constant(task, &request->definitions, option, first);
    const double to = formula_constant(task, &request->definitions, option, colon + 1);
    if (isinf(from) && from == to) task_reject(task, "%s: both ends are the same infinity", option);
    if (isfinite(from) && isfinite(to) && isinf(to - from)) {
        task_reject(task, "%s: the range is too wide: use inf", option);
    }
    return (IntegralLimits){from, to};
}

static int parts_of(Task *task, const IntegralRequest *request) {
    if (request->parts == NULL) return 0;
    const double parts = formula_constant(task, &request->definitions, "--parts", request->parts);
    if (parts >= 1 && parts <= MOST_PARTS && parts == floor(parts)) return (int)parts;
    task_reject(task, "--parts must be a whole number from 1 to 1,000,000");
}

static void reject_trouble(const Integrand *integrand, Estimate estimate) {
    Task *task = integrand->task;
    const char *place = integrand_place(integrand, estimate.place);
    if (estimate.outcome == OUTCOME_DIVERGES) {
        task_reject(task, "the integral diverges at %s", place);
    }
    if (estimate.outcome == OUTCOME_UNDEFINED) {
        task_reject(task, "the integrand is not defined at %s: choose a range within its domain",
                    place);
    }
    if (estimate.outcome == OUTCOME_OVERFLOW) {
        task_reject(
            task, "the integrand has no finite value near %s: it is undefined there, or overflows",
            place);
    }
}

/* The accuracy is relative, but cancellation cannot take an integral below its rounding. */
static Complex checked_value(const Integrand *integrand, Estimate estimate) {
    const double scale = greater(cx_abs(estimate.value), lesser(estimate.mass, 1));
    const double allowed = greater(ACCURACY * scale, 1e-14 * estimate.mass) + 4 * DBL_EPSILON;
    if (!(estimate.error <= allowed && is_finite_complex(estimate.value))) {
        task_reject(
            integrand->task,
            "the integral cannot be refined to 1e-10 near %s: it diverges there, or converges too "
            "slowly, or oscillates too fast; try a substitution or a shorter range",
            integrand_place(integrand, estimate.place));
    }
    const double noise =
        2 * DBL_EPSILON * estimate.mass + lesser(estimate.error, 1e-13 * estimate.mass);
    const Complex value = estimate.value;
    return cx(fabs(value.re) <= noise ? 0 : value.re, fabs(value.im) <= noise ? 0 : value.im);
}

static void check_curve(Integrand *integrand, Range range) {
    if (isinf(range_width(range))) {
        task_reject(integrand->task, "a closed curve needs a finite range, as in -t 0:2pi");
    }
    if (!integrand_is_closed(integrand, range)) {
        task_warn(integrand->task, "the curve is not closed, so a straight line joins its ends");
    }
}

ComplexValue integral_value(Task *task, const IntegralRequest *request) {
    if (request->formula == NULL) {
        task_reject(task, "there is nothing to integrate: give a formula, as in 'x sin x' -x 0:pi");
    }
    const IntegralLimits limits = limits_of(task, request);
    const int parts = parts_of(task, request);
    const Range range = {lesser(limits.from, limits.to), greater(limits.from, limits.to)};
    Integrand integrand = integrand_new(task, request, isinf(range.low) ? 0 : range.low);
    if (range.low == range.high) return (ComplexValue){0, 0};
    if (integrand.kind == INTEGRAND_CURVE) check_curve(&integrand, range);
    if (parts * tape_cost(integrand.tape) > PARTS_BUDGET) {
        task_reject(task, "--parts %d is too many for so long a formula: use fewer", parts);
    }
    /* Samples alone would give a divergent integral a value, so --parts takes this step too. */
    const Estimate estimate = adaptive_integral(&integrand, range);
    reject_trouble(&integrand, estimate);
    const Complex value =
        parts > 0 ? parts_integral(&integrand, range, parts) : checked_value(&integrand, estimate);
    if (integrand.kind == INTEGRAND_CURVE || integrand.kind == INTEGRAND_POLAR) {
        return (ComplexValue){fabs(value.re), 0};
    }
    return limits.from < limits.to ? (ComplexValue){value.re, value.im}
                                   : (ComplexValue){-value.re, -value.im};
}

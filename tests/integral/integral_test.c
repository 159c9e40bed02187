#include "base/geometry.h"
#include "integral/integral.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

#define ROOT_PI 1.7724538509055160273
#define EULER_E 2.7182818284590452354
#define EULER_GAMMA 0.57721566490153286061

typedef struct {
    IntegralRequest request;
    ComplexValue value;
} Attempt;

static IntegralRequest over_x(const char *formula, const char *x) {
    return (IntegralRequest){.formula = formula, .x = x};
}

static IntegralRequest over_t(const char *formula, const char *t, const char *along) {
    return (IntegralRequest){.formula = formula, .t = t, .along = along};
}

static void attempt_integral(Task *task, void *context) {
    Attempt *attempt = context;
    attempt->value = integral_value(task, &attempt->request);
}

/* Relative, or absolute where the integral is 0. NaN if it is refused. */
static double error_of(Task *task, IntegralRequest request, ComplexValue exact) {
    Attempt attempt = {request, {NAN, NAN}};
    if (task_run(task, attempt_integral, &attempt) != STATUS_OK) printf("%s\n", task->message);
    const double size = hypot(exact.re, exact.im);
    return hypot(attempt.value.re - exact.re, attempt.value.im - exact.im) / (size > 0 ? size : 1);
}

static void expect_value(Task *task, IntegralRequest request, ComplexValue exact) {
    const double error = error_of(task, request, exact);
    if (!(error <= 1e-10)) printf("%s is off by %g\n", request.formula, error);
    CU_ASSERT(error <= 1e-10);
}

typedef struct {
    const char *formula, *x;
    double exact;
} RealCase;

static void expect_real_values(Task *task, const RealCase cases[], size_t count) {
    for (size_t i = 0; i < count; i++) {
        expect_value(task, over_x(cases[i].formula, cases[i].x), (ComplexValue){cases[i].exact, 0});
    }
}

static void jumps_kinks_and_spikes_are_found(Task *task) {
    const RealCase cases[] = {
        {"x sin x", "0:pi", PI},
        {"x sin x", "pi:0", -PI},
        {"x", "1:1", 0},
        {"3", "1:2", 3},
        {"sin x", "-1:1", 0},
        {"x - x", "0:1", 0},
        {"sin^2 x + cos^2 x - 1 + x", "0:2", 2},
        {"1e-30 x^2", "0:3", 9e-30},
        {"sin(100x)^2", "0:10pi", 5 * PI},
        {"floor(x)", "0:10.5", 50},
        {"floor(100x)", "0:1", 49.5},
        {"sign(x - 1/3)", "0:1", 1.0 / 3},
        {"|x - 1/3|", "0:1", 5.0 / 18},
        {"|sin x|", "0:20pi", 40},
        {"sqrt(x^2 - 2x + 1)", "0:3", 2.5},
        {"if(x < 1, x, 5)", "0:3", 10.5},
        {"|x - 0.3| < 1e-4", "0:1", 2e-4},
        {"exp(-1e8 (x - 0.3)^2)", "0:1", ROOT_PI * 1e-4},
        {"1 + 1e5 exp(-1e10 (x - 0.3)^2)", "0:1", 1 + ROOT_PI},
        {"1/(x^2 + 1e-12)", "-1:2", 1e6 * (atan(1e6) + atan(2e6))},
        {"1e20 exp(-x)", "30:1e9", 1e20 * exp(-30)},
        {"1/sqrt(x + 1e-12)", "0:1", 2 * sqrt(1 + 1e-12) - 2e-6},
        {"sqrt(2 - x^2)", "-sqrt 2:sqrt 2", PI},
    };
    expect_real_values(task, cases, COUNT(cases));
}

static void integrable_singularities_are_limits(Task *task) {
    const RealCase cases[] = {
        {"1/sqrt x", "0:1", 2},
        {"x^-0.9", "0:1", 10},
        {"ln x", "0:1", -1},
        {"ln(x)^2", "0:1", 2},
        {"ln(x)/sqrt x", "0:1", -4},
        {"1/sqrt(1 - x^2)", "-1:1", PI},
        {"1/sqrt(2 - x^2)", "0:sqrt 2", PI / 2},
        {"1/sqrt|x - 1|", "0:5", 6},
        {"x^(-1/3)", "-1:8", 4.5},
        {"ln(sin x)", "0:pi", -PI * log(2)},
        {"sqrt(tan x)", "0:pi/2", PI / sqrt(2)},
        {"ln(x) ln(1 - x)", "0:1", 2 - PI * PI / 6},
        {"ln(x)/(x - 1)", "0:1", PI * PI / 6},
        {"x^x", "0:1", 0.78343051071213440706},
        {"sin(x)/x", "-pi:pi", 2 * 1.8519370519824661704},
        {"(1 - cos x)/x^2", "0:1", 0.94608307036718301494 + cos(1) - 1},
        {"1/(e^x - 1) - 1/x", "0:1", log(1 - 1 / EULER_E)},
        {"sin(1/x)", "0:1", sin(1) - 0.33740392290096813466},
        {"exp(-1/x)/x^2", "0:1", 1 / EULER_E},
    };
    expect_real_values(task, cases, COUNT(cases));
}

static void infinite_ranges_converge(Task *task) {
    const RealCase cases[] = {
        {"exp(-x^2)", "-inf:inf", ROOT_PI},
        {"1/(x^2 + 1)", "-inf:inf", PI},
        {"x^(-3/2)", "1:inf", 2},
        {"x^-1.1", "1:inf", 10},
        {"exp x", "-inf:0", 1},
        {"exp(-x)", "inf:-3", -exp(3)},
        {"x^20 exp(-x)", "0:inf", 2432902008176640000.0},
        {"exp(-x) ln x", "0:inf", -EULER_GAMMA},
        {"x^3/(e^x - 1)", "0:inf", PI * PI * PI * PI / 15},
        {"e^x/(1 + e^(2x))", "-inf:inf", PI / 2},
        {"1/((1 + x) sqrt x)", "0:inf", PI},
        {"ln(x)/x^2", "1:inf", 1},
        {"exp(-(x - 1000)^2)", "-inf:inf", ROOT_PI},
        {"1/(x^2 + 1e12)", "0:inf", PI / 2e6},
        {"1/(1 + x^2) + 1e6/(x^2 + 1e24)", "0:inf", PI / 2 * (1 + 1e-6)},
        {"if(x < 500, 1, 0)", "0:inf", 500},
        {"exp(-|x - 9|)/sqrt|x - 9|", "-inf:inf", 2 * ROOT_PI},
        {"2^-floor(x)", "0:inf", 2},
        {"sin(x)/x", "0:inf", PI / 2},
        {"(sin(x)/x)^2", "-inf:inf", PI},
        {"cos(x)/(1 + x^2)", "-inf:inf", PI / EULER_E},
        {"sin(x)/sqrt x", "0:inf", sqrt(PI / 2)},
        {"sin(x^2)", "0:inf", sqrt(PI / 8)},
        {"besselj(0, x)", "0:inf", 1},
    };
    expect_real_values(task, cases, COUNT(cases));
}

static void areas_and_contours(Task *task) {
    const struct {
        IntegralRequest request;
        ComplexValue exact;
    } cases[] = {
        {over_t("(cos t, sin t)", "0:2pi", NULL), {PI, 0}},
        {over_t("(5 + 2 sin t, 3 cos t)", "0:2pi", NULL), {6 * PI, 0}},
        {over_t("(cos^3 t, sin^3 t)", "0:2pi", NULL), {3 * PI / 8, 0}},
        {over_t("r = 1 + cos θ", "0:2pi", NULL), {1.5 * PI, 0}},
        {over_t("r = theta", "0:3", NULL), {4.5, 0}},
        {over_t("(t, sqrt(1 - t^2))", "-1:1", NULL), {PI / 2, 0}},
        {over_x("1/(x^2 + i)", "-inf:inf"), {PI / sqrt(2), -PI / sqrt(2)}},
        {over_t("exp(i t)", "0:pi", NULL), {0, 2}},
        {over_t("exp(1/z)", "0:2pi", "exp(i t)"), {0, 2 * PI}},
        {over_t("1/z", "2pi:0", "(cos t, 2 sin t)"), {0, -2 * PI}},
        {over_t("z^2", "0:2pi", "exp(i t)"), {0, 0}},
        {over_t("1/(z - 0.999)", "0:2pi", "exp(i t)"), {0, 2 * PI}},
        {over_t("sqrt z", "0:2pi", "exp(i t)"), {0, -4.0 / 3}},
        {over_t("gamma(z)", "0:2pi", "1.5 exp(i t) - 1"), {0, PI}},
        {over_t("exp(z)/z^2", "-inf:inf", "1 + i t"), {0, 2 * PI}},
        {over_t("(-y, x)", "0:2pi", "(cos t, sin t)"), {2 * PI, 0}},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_value(task, cases[i].request, cases[i].exact);
    }
}

static void an_open_curve_is_closed_with_a_warning(Task *task) {
    expect_value(task, over_t("(cos t, sin t)", "0:2pi", NULL), (ComplexValue){PI, 0});
    CU_ASSERT_EQUAL(task->warnings.count, 0);
    expect_value(task, over_t("(t - sin t, 1 - cos t)", "0:2pi", NULL), (ComplexValue){3 * PI, 0});
    CU_ASSERT_EQUAL(task->warnings.count, 1);
}

static void what_has_no_value_is_refused(Task *task) {
    const struct {
        IntegralRequest request;
        const char *cause;
    } cases[] = {
        {over_x("1/x", "0:1"), "diverges at x = 0"},
        {over_x("1/x", "-1:1"), "diverges at x = 0"},
        {over_x("1/x", "1:inf"), "diverges at x = inf"},
        {over_x("x^-1.001", "0:1"), "diverges"},
        {over_x("x^-0.9", "1:inf"), "diverges"},
        {over_x("1/x^2 + 1e-9/x", "1:inf"), "diverges"},
        {over_x("1/sqrt x + 1e-9/x", "0:1"), "diverges"},
        {over_x("1/(x - 0.3)^2", "0:1"), "diverges at x = 0.3"},
        {over_x("tan x", "0:pi/2"), "diverges at x = 1.5708"},
        {over_x("tan x", "0:2"), "diverges at x = 1.5708"},
        {over_x("1/(1 - cos x)", "-1:2"), "diverges"},
        {over_x("1/(x ln x)", "2:inf"), "diverges"},
        {over_x("x", "-inf:inf"), "diverges"},
        {over_x("x/(1 + x^2)", "-inf:inf"), "diverges"},
        {over_x("exp x", "0:inf"), "diverges"},
        {over_x("sin x", "0:inf"), "diverges"},
        {over_x("(1 + 50/x) sin x", "1:inf"), "diverges"},
        {over_x("sin(1/x)/x^2", "0:1"), "diverges"},
        {over_x("sin(ln x)/x", "1:inf"), "diverges"},
        {over_t("1/(z - 1)", "-pi:pi", "exp(i t)"), "diverges at t = 0"},
        {{.formula = "1/x", .x = "-1:1", .parts = "15"}, "diverges"},
        {{.formula = "1/sqrt x", .x = "0:1", .parts = "16"}, "none at x = 0"},
        {over_x("sqrt x", "-1:1"), "not defined at x = -"},
        {over_x("exp(x^2)", "0:100"), "overflows"},
        {over_x("x y", "0:1"), "no variable `y`"},
        {over_x("x", NULL), "needs a range"},
        {over_x("x", "1"), "two ends"},
        {over_t("(t, t, t)", "0:1", NULL), "3 parts"},
        {{.formula = "x", .x = "0:1", .parts = "2.5"}, "whole number"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        Attempt attempt = {cases[i].request, {0, 0}};
        const Status status = task_run(task, attempt_integral, &attempt);
        const bool refused = status == STATUS_BAD_INPUT && strstr(task->message, cases[i].cause);
        if (!refused) {
            printf("%s: %s\n", attempt.request.formula, status ? task->message : "has a value");
        }
        CU_ASSERT(refused);
    }
}

/* The relative errors in Oshima's "Drawing Curves", recomputed where print and formula differ. */
static void parts_give_the_published_errors(Task *task) {
    const char *const parts[] = {"16", "32", "96", "384", "1536"};
    const struct {
        IntegralRequest request;
        double exact, errors[COUNT(parts)];
    } rows[] = {
        {over_t("(cos t, sin t)", "0:2pi", NULL), PI, {6.8e-8, 1.1e-9, 1.5e-12, 0, 0}},
        {over_t("r = 1 + cos theta", "0:2pi", NULL),
         1.5 * PI,
         {5.9e-4, 3.2e-5, 3.8e-7, 1.5e-9, 5.8e-12}},
        {over_x("x sin x", "0:pi"), PI, {2.8e-5, 1.8e-6, 2.2e-8, 8.7e-11, 3.4e-13}},
        {over_x("sin(x)/x", "0:pi"),
         1.8519370519824661704,
         {1.5e-6, 9.5e-8, 1.2e-9, 4.6e-12, 1.6e-14}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        for (size_t k = 0; k < COUNT(parts); k++) {
            IntegralRequest request = rows[i].request;
            request.parts = parts[k];
            const double error = error_of(task, request, (ComplexValue){rows[i].exact, 0});
            const bool agrees = fabs(error - rows[i].errors[k]) <= 0.05 * rows[i].errors[k] + 3e-15;
            if (!agrees) printf("%s in %s parts: %g\n", request.formula, parts[k], error);
            CU_ASSERT(agrees);
        }
    }
}

/* The paper does not give the constants of its maps, so only the order of the error is fixed. */
static void parts_on_mapped_ranges_are_near_the_published_errors(Task *task) {
    const struct {
        IntegralRequest request;
        ComplexValue exact;
        double printed;
    } rows[] = {
        {over_x("1/(x^2 + 1)", "-inf:inf"), {PI, 0}, 2.1e-14},
        {over_x("exp(-x^2)", "-inf:inf"), {ROOT_PI, 0}, 4.3e-11},
        {over_x("x^(-3/2)", "1:inf"), {2, 0}, 2.6e-11},
        {over_x("1/(x^2 + i)", "-inf:inf"), {PI / sqrt(2), -PI / sqrt(2)}, 8.1e-11},
        {over_t("exp(1/z)", "0:2pi", "exp(i t)"), {0, 2 * PI}, 7.3e-13},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        IntegralRequest request = rows[i].request;
        request.parts = "1536";
        const double error = error_of(task, request, rows[i].exact);
        if (!(error <= 10 * rows[i].printed)) printf("%s: %g\n", request.formula, error);
        CU_ASSERT(error <= 10 * rows[i].printed);
    }
}

int main(void) {
    const Test tests[] = {TEST(jumps_kinks_and_spikes_are_found),
                          TEST(integrable_singularities_are_limits),
                          TEST(infinite_ranges_converge),
                          TEST(areas_and_contours),
                          TEST(an_open_curve_is_closed_with_a_warning),
                          TEST(what_has_no_value_is_refused),
                          TEST(parts_give_the_published_errors),
                          TEST(parts_on_mapped_ranges_are_near_the_published_errors)};
    return suite_run("integral", tests, COUNT(tests));
}

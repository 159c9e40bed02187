#include "formula/tape/function.h"

#include "formula/special/elementary.h"
#include "formula/special/special.h"

#include <stddef.h>

#define EVERYWHERE                                                                                 \
    { -INFINITY, INFINITY }
#define FROM(low)                                                                                  \
    { low, INFINITY }

/* The double just left of -1/e counts as the branch point. */
#define LAMBERT_EDGE (-0.36787944117144233)

/* The share of the distance to a singularity over which a function stays smooth. */
#define NEAR 0.7

static double distance_to(double point, Complex z) {
    return cx_abs(cx_shift(z, -point));
}

static double tan_length(int order, Complex z) {
    (void)order;
    return lesser(NEAR * cx_abs(cx(remainder(z.re - PI / 2, PI), z.im)), 1 + fabs(z.im) / 4);
}

static double unit_branches_length(int order, Complex z) {
    (void)order;
    return NEAR * lesser(distance_to(-1, z), distance_to(1, z));
}

static double gamma_pole_length(int order, Complex z) {
    (void)order;
    return NEAR * distance_to(lesser(rint(z.re), 0), z);
}

static double gamma_length(int order, Complex z) {
    return lesser(gamma_pole_length(order, z), 2 / (1 + log(1 + cx_abs(z))));
}

static double digamma_length(int order, Complex z) {
    const double length = gamma_pole_length(order, z);
    return z.re < 0 && fabs(z.im) < 3 ? lesser(length, 0.5 + fabs(z.im) / 4) : length;
}

static double zeta_length(int order, Complex z) {
    (void)order;
    const double wave = z.re > 3 ? z.re / 3 : 2 / log(4 + cx_abs(z) / 2);
    return lesser(NEAR * distance_to(1, z), wave);
}

static double erf_length(int order, Complex z) {
    (void)order;
    const double flat_for = (fabs(z.re) - cx_abs(cx(z.im, 6))) / 2;
    return greater(flat_for, 1 / (1 + cx_abs(z)));
}

static double lambertw_length(int order, Complex z) {
    (void)order;
    return NEAR * distance_to(LAMBERT_EDGE, z);
}

static double besselj_length(int order, Complex z) {
    return clamp(2 * cx_abs(z) / (order + 1), order > 2 ? 0.5 : 1.5, 1.5);
}

static double bessely_length(int order, Complex z) {
    return lesser(NEAR * cx_abs(z) / (1 + order / 2.0), 1.5);
}

static double airy_length(int order, Complex z) {
    (void)order;
    return 1.5 / sqrt(1 + cx_abs(z));
}

/* Airy's equation gives the second derivative: w'' = z w. */
static ComplexTangent airy_slope(ComplexTangent airy, Complex z) {
    return (ComplexTangent){airy.slope, cx_product(z, airy.value)};
}

static ComplexTangent airyai_slope(Complex z) {
    return airy_slope(complex_airyai(z), z);
}

static ComplexTangent airybi_slope(Complex z) {
    return airy_slope(complex_airybi(z), z);
}

/* clang-format off */
static const Function functions[FUNCTION_COUNT] = {
    [FN_EXP] = {real_exp, complex_exp, NULL, NULL, EVERYWHERE, {-27.6, 710}, TREND_MONOTONE, POLES_NONE, 10, 30},
    [FN_LOG] = {real_log, NULL, NULL, NULL, FROM(0), {0, 0}, TREND_MONOTONE, POLES_NONE, 10, 0},
    [FN_LOG2] = {real_log2, NULL, NULL, NULL, FROM(0), {0, 0}, TREND_MONOTONE, POLES_NONE, 10, 0},
    [FN_LOG10] = {real_log10, NULL, NULL, NULL, FROM(0), {0, 0}, TREND_MONOTONE, POLES_NONE, 15, 0},
    [FN_SQRT] = {real_sqrt, complex_sqrt, NULL, NULL, FROM(0), {0, 0}, TREND_MONOTONE, POLES_NONE, 8, 25},
    [FN_SIN] = {NULL, complex_sin, NULL, NULL, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_NONE, 0, 40},
    [FN_COS] = {NULL, complex_cos, NULL, NULL, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_NONE, 0, 40},
    [FN_TAN] = {NULL, complex_tan, NULL, tan_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_NONE, 0, 50},
    [FN_ASIN] = {real_asin, complex_asin, NULL, unit_branches_length, {-1, 1}, {0, 0}, TREND_MONOTONE, POLES_NONE, 20, 160},
    [FN_ACOS] = {real_acos, complex_acos, NULL, unit_branches_length, {-1, 1}, {0, 0}, TREND_MONOTONE, POLES_NONE, 20, 160},
    [FN_ATAN] = {real_atan, NULL, NULL, NULL, EVERYWHERE, {-3, 3}, TREND_SLOW_TAILS, POLES_NONE, 15, 0},
    [FN_SINH] = {real_sinh, NULL, NULL, NULL, EVERYWHERE, {-710, 710}, TREND_MONOTONE, POLES_NONE, 15, 0},
    [FN_COSH] = {real_cosh, NULL, NULL, NULL, EVERYWHERE, {-710, 710}, TREND_VALLEY, POLES_NONE, 15, 0},
    [FN_TANH] = {real_tanh, NULL, NULL, NULL, EVERYWHERE, {-8, 8}, TREND_MONOTONE, POLES_NONE, 20, 0},
    [FN_ASINH] = {real_asinh, NULL, NULL, NULL, EVERYWHERE, {-3, 3}, TREND_SLOW_TAILS, POLES_NONE, 25, 0},
    [FN_ACOSH] = {real_acosh, complex_acosh, NULL, unit_branches_length, FROM(1), {0, 0}, TREND_MONOTONE, POLES_NONE, 25, 160},
    [FN_ATANH] = {real_atanh, complex_atanh, NULL, unit_branches_length, {-1, 1}, {0, 0}, TREND_MONOTONE, POLES_NONE, 25, 110},
    [FN_GAMMA] = {real_gamma, complex_gamma, NULL, gamma_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_FROM_ZERO_DOWN, 100, 170},
    [FN_LNGAMMA] = {NULL, complex_lngamma, NULL, digamma_length, FROM(0), {0, 0}, TREND_SAMPLED, POLES_NONE, 130, 190},
    [FN_DIGAMMA] = {NULL, complex_digamma, NULL, digamma_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_FROM_ZERO_DOWN, 130, 150},
    [FN_ZETA] = {NULL, complex_zeta, NULL, zeta_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_AT_ONE, 300, 450},
    [FN_ERF] = {real_erf, complex_erf, NULL, erf_length, EVERYWHERE, {-4, 4}, TREND_MONOTONE, POLES_NONE, 30, 400},
    [FN_ERFC] = {real_erfc, complex_erfc, NULL, erf_length, EVERYWHERE, {-4, 6}, TREND_MONOTONE, POLES_NONE, 30, 400},
    [FN_LAMBERTW] = {NULL, complex_lambertw, NULL, lambertw_length, FROM(LAMBERT_EDGE), {0, 0}, TREND_MONOTONE, POLES_NONE, 200, 220},
    [FN_BESSELJ] = {NULL, NULL, complex_besselj, besselj_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_NONE, 450, 450},
    [FN_BESSELY] = {NULL, NULL, complex_bessely, bessely_length, FROM(0), {0, 0}, TREND_SAMPLED, POLES_NONE, 450, 450},
    [FN_AIRYAI] = {NULL, complex_airyai, NULL, airy_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_NONE, 400, 400},
    [FN_AIRYBI] = {NULL, complex_airybi, NULL, airy_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_NONE, 700, 700},
    [FN_AIRYAI_SLOPE] = {NULL, airyai_slope, NULL, airy_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_NONE, 400, 400},
    [FN_AIRYBI_SLOPE] = {NULL, airybi_slope, NULL, airy_length, EVERYWHERE, {0, 0}, TREND_SAMPLED, POLES_NONE, 700, 700},
    [FN_HALF_STEPS] = {real_half_steps, NULL, NULL, NULL, EVERYWHERE, {0, 0}, TREND_MONOTONE, POLES_NONE, 8, 0},
    [FN_POLE_STEPS] = {real_pole_steps, NULL, NULL, NULL, EVERYWHERE, {0, 0}, TREND_MONOTONE, POLES_NONE, 5, 0},
};
/* clang-format on */

const Function *function_of(FunctionId id) {
    return &functions[id];
}

FunctionId function_id(const Function *function) {
    return (FunctionId)(function - functions);
}

static bool is_special(const Function *function) {
    return function >= &functions[FN_GAMMA];
}

ComplexTangent function_at_complex(const Function *function, int order, Complex z) {
    const ComplexTangent none = {cx(NAN, NAN), cx(NAN, NAN)};
    if (isunordered(z.re, z.im)) return none;
    if (!is_special(function)) return function->of_complex(cx(z.re, z.im + 0.0));
    if (isinf(z.re) || isinf(z.im)) return none;
    const Complex upper = cx(z.re, fabs(z.im));
    ComplexTangent result =
        function->of_order ? function->of_order(order, upper) : function->of_complex(upper);
    if (z.im < 0) return (ComplexTangent){cx_conj(result.value), cx_conj(result.slope)};
    if (z.im == 0 && range_holds(function->domain, z.re)) result.value.im = result.slope.im = 0;
    return result;
}

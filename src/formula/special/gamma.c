/* The gamma family: Stirling's series after a shift to the right, and the reflection formula. */
#include "base/task.h"
#include "formula/special/sine.h"
#include "formula/special/special.h"

/* From here on, the first term left out of each series is below 1e-15. */
#define STIRLING_RADIUS 8.0

/* B(2k), for k from 1. */
static const double bernoulli[] = {1.0 / 6,       -1.0 / 30, 1.0 / 42,      -1.0 / 30,    5.0 / 66,
                                   -691.0 / 2730, 7.0 / 6,   -3617.0 / 510, 43867.0 / 798};

/* gamma(z) = exp(logarithm) / product, where the product has wound so often round zero. */
typedef struct {
    Complex logarithm, product, digamma;
    int windings;
} Shifted;

static bool is_pole(Complex z) {
    return z.im == 0 && z.re <= 0 && z.re == rint(z.re);
}

static bool needs_shift(Complex z) {
    return cx_norm(z) < STIRLING_RADIUS * STIRLING_RADIUS;
}

/* The sum of B(2k) square^(k-1), each divided by 2k (2k - 1) for ln gamma, by 2k for its first
 * derivative, and by 1 for its second. */
static inline Complex stirling_series(Complex square, int derivative) {
    Complex sum = cx(0, 0);
#pragma GCC unroll 9
    for (int k = COUNT(bernoulli); k > 0; k--) {
        const int divisor = (derivative < 2 ? 2 * k : 1) * (derivative < 1 ? 2 * k - 1 : 1);
        sum = cx_shift(cx_mul(sum, square), bernoulli[k - 1] / divisor);
    }
    return sum;
}

/* For Re z >= 1/2. */
static Shifted shifted_gamma(Complex z) {
    Shifted result = {.product = cx(1, 0)};
    Complex product_slope = cx(0, 0);
    const double side = z.im < 0 ? -1 : 1;
    for (; needs_shift(z); z.re++) {
        const Complex next = cx_mul(result.product, z);
        if (side * result.product.im >= 0 && side * next.im < 0) result.windings += (int)side;
        product_slope = cx_add(cx_mul(product_slope, z), result.product);
        result.product = next;
    }
    const Complex inverse = cx_inverse(z);
    const Complex square = cx_mul(inverse, inverse);
    const Complex series = stirling_series(square, 0);
    const Complex series_slope = cx_mul(stirling_series(square, 1), square);
    const Complex logarithm = cx_log(z);
    const Complex leading = cx_sub(cx_mul(cx_shift(z, -0.5), logarithm), z);
    result.logarithm = cx_add(leading, cx_shift(cx_mul(series, inverse), LN_2PI / 2));
    result.digamma = cx_sub(cx_sub(logarithm, cx_add(cx_scale(inverse, 0.5), series_slope)),
                            cx_div(product_slope, result.product));
    return result;
}

Complex one_minus_turn(Complex z) {
    const Wave half = wave_at(PI * (z.re - rint(z.re)));
    const double exponent = -2 * PI * z.im;
    const double excess = exponent < -0.5 ? exp(exponent) - 1 : expm1(exponent);
    const double chord = 2 * half.sine * (1 + excess);
    return cx(chord * half.sine - excess, -chord * half.cosine);
}

/* pi cot(pi z), from the inverse of one_minus_turn(z). */
static Complex cotangent(Complex inverse_gap) {
    return cx_times_i(cx_scale(cx_shift(cx_scale(inverse_gap, -2), 1), PI));
}

static Complex mirrored(Complex z) {
    return cx(1 - z.re, -z.im);
}

ComplexTangent complex_gamma(Complex z) {
    if (is_pole(z)) {
        const double value = fmod(z.re, 2) == 0 ? INFINITY : -INFINITY;
        return (ComplexTangent){cx(value, 0), cx(-value, 0)};
    }
    if (z.re >= 0.5) {
        const Shifted right = shifted_gamma(z);
        const Complex value = cx_div(cx_exp(right.logarithm), right.product);
        return (ComplexTangent){value, cx_product(value, right.digamma)};
    }
    /* pi / sin(pi z) = 2 pi exp(i pi (z - 1/2)) / (1 - exp(2 pi i z)), which cannot overflow. */
    const Shifted right = shifted_gamma(mirrored(z));
    const Complex inverse_gap = cx_inverse(one_minus_turn(z));
    const Complex exponent = cx(LN_2PI - PI * z.im, PI * (z.re - 2 * rint(z.re / 2) - 0.5));
    const Complex value =
        cx_product(cx_mul(cx_exp(cx_sub(exponent, right.logarithm)), right.product), inverse_gap);
    const Complex digamma = cx_sub(right.digamma, cotangent(inverse_gap));
    return (ComplexTangent){value, cx_product(value, digamma)};
}

ComplexTangent lngamma_on_right(Complex z) {
    const Shifted right = shifted_gamma(z);
    Complex value = cx_sub(right.logarithm, cx_log(right.product));
    value.im -= 2 * PI * right.windings;
    if (z.im == 0 && (z.re == 1 || z.re == 2)) value.re = 0;
    return (ComplexTangent){value, right.digamma};
}

ComplexTangent complex_lngamma(Complex z) {
    if (is_pole(z)) return (ComplexTangent){cx(INFINITY, PI * z.re), cx(-INFINITY, 0)};
    if (z.re >= 0.5) return lngamma_on_right(z);
    const ComplexTangent right = lngamma_on_right(mirrored(z));
    const Complex gap = one_minus_turn(z);
    const Complex reflection = cx_sub(cx(LN_2PI - PI * z.im, PI * (z.re - 0.5)), cx_log(gap));
    return (ComplexTangent){cx_sub(reflection, right.value),
                            cx_sub(right.slope, cotangent(cx_inverse(gap)))};
}

static ComplexTangent digamma_on_right(Complex z) {
    Complex value = cx(0, 0);
    Complex slope = cx(0, 0);
    for (; needs_shift(z); z.re++) {
        const Complex inverse = cx_inverse(z);
        value = cx_sub(value, inverse);
        slope = cx_add(slope, cx_mul(inverse, inverse));
    }
    const Complex inverse = cx_inverse(z);
    const Complex square = cx_mul(inverse, inverse);
    const Complex series = cx_mul(stirling_series(square, 1), square);
    const Complex series_slope = cx_mul(stirling_series(square, 2), square);
    const Complex half = cx_scale(inverse, 0.5);
    return (ComplexTangent){
        cx_add(value, cx_sub(cx_log(z), cx_add(half, series))),
        cx_add(slope, cx_mul(inverse, cx_shift(cx_add(half, series_slope), 1)))};
}

ComplexTangent complex_digamma(Complex z) {
    if (is_pole(z)) return (ComplexTangent){cx(-INFINITY, 0), cx(INFINITY, 0)};
    if (z.re >= 0.5) return digamma_on_right(z);
    const ComplexTangent right = digamma_on_right(mirrored(z));
    const Complex cot = cotangent(cx_inverse(one_minus_turn(z)));
    return (ComplexTangent){cx_sub(right.value, cot),
                            cx_sub(cx_shift(cx_product(cot, cot), PI * PI), right.slope)};
}

/* The C library's gamma is exact for factorials. */
Tangent real_gamma(double x) {
    if (isinf(x)) return x > 0 ? (Tangent){x, x} : (Tangent){NAN, NAN};
    const double value = is_pole(cx(x, 0)) ? complex_gamma(cx(x, 0)).value.re : tgamma(x);
    return (Tangent){value, value * complex_digamma(cx(x, 0)).value.re};
}

/* Riemann's zeta function: Euler-Maclaurin summation, and the functional equation on the left. */
#include "base/task.h"
#include "formula/special/special.h"

/* To the right of this, the terms after the third are below rounding. */
#define FLAT_FROM 40.0

enum { KEPT_POWERS = 128 };

/* B(2k) / (2k)!, for k from 1. */
static const double corrections[] = {
    8.3333333333333333e-2,   -1.3888888888888889e-3,  3.3068783068783069e-5,
    -8.2671957671957672e-7,  2.0876756987868099e-8,   -5.2841901386874932e-10,
    1.3382536530684679e-11,  -3.3896802963225829e-13, 8.5860620562778446e-15,
    -2.1748686985580619e-16, 5.5090028283602295e-18,  -1.3954464685812523e-19,
    3.5347070396294675e-21,  -8.9535174270375469e-23, 2.2679524523376831e-24,
    -5.7447906688722024e-26};

/* n^-s, and ln n. */
typedef struct {
    Complex value;
    double logarithm;
} Power;

static int small_factor(int n) {
    if (n % 2 == 0) return 2;
    if (n % 3 == 0) return 3;
    return n % 5 == 0 ? 5 : n;
}

/* Most powers are products of two earlier ones, which spares their exponentials. */
static Power next_power(const Power kept[], int n, Complex s) {
    const int factor = small_factor(n);
    if (factor < n && n / factor < KEPT_POWERS) {
        const Power a = kept[factor];
        const Power b = kept[n / factor];
        return (Power){cx_mul(a.value, b.value), a.logarithm + b.logarithm};
    }
    const double logarithm = log(n);
    return (Power){cx_exp(cx_scale(s, -logarithm)), logarithm};
}

/* The sum of the terms from n on, over the nth term. */
static ComplexTangent tail(Complex s, int n) {
    const Complex pole = cx_inverse(cx_shift(s, -1));
    ComplexTangent sum = {cx_shift(cx_scale(pole, n), 0.5), cx_scale(cx_product(pole, pole), -n)};
    const double step = 1.0 / n;
    ComplexTangent rising = {cx_scale(s, step), cx(step, 0)};
    for (size_t k = 0; k < COUNT(corrections); k++) {
        const Complex term = cx_scale(rising.value, corrections[k]);
        const Complex term_slope = cx_scale(rising.slope, corrections[k]);
        sum = (ComplexTangent){cx_add(sum.value, term), cx_add(sum.slope, term_slope)};
        if (cx_norm(term) + cx_norm(term_slope) < 1e-31) break;
        const Complex a = cx_scale(cx_shift(s, 2 * (double)k + 1), step);
        const Complex b = cx_shift(a, step);
        const Complex factor = cx_mul(a, b);
        rising.slope = cx_add(cx_mul(rising.slope, factor),
                              cx_mul(rising.value, cx_scale(cx_add(a, b), step)));
        rising.value = cx_mul(rising.value, factor);
    }
    return sum;
}

static ComplexTangent zeta_on_right(Complex s) {
    const bool flat = s.re > FLAT_FROM;
    /* With this many terms, each correction is at most about a tenth of the one before. */
    const int count = flat ? 4 : (int)(0.45 * cx_abs(s)) + 8;
    Power kept[KEPT_POWERS];
    ComplexTangent sum = {cx(1, 0), cx(0, 0)};
    for (int n = 2; n < count; n++) {
        const Power power = next_power(kept, n, s);
        if (n < KEPT_POWERS) kept[n] = power;
        sum.value = cx_add(sum.value, power.value);
        sum.slope = cx_sub(sum.slope, cx_scale(power.value, power.logarithm));
    }
    if (flat) return sum;
    const Power last = next_power(kept, count, s);
    const ComplexTangent rest = tail(s, count);
    const Complex rest_slope = cx_sub(rest.slope, cx_scale(rest.value, last.logarithm));
    return (ComplexTangent){cx_add(sum.value, cx_mul(last.value, rest.value)),
                            cx_add(sum.slope, cx_mul(last.value, rest_slope))};
}

/* zeta(s) = (2 pi)^(s-1) gamma(1-s) zeta(1-s) exp(i pi (1-s) / 2) (1 - exp(i pi s)) */
static ComplexTangent zeta_on_left(Complex s) {
    const Complex mirror = cx(1 - s.re, -s.im);
    const ComplexTangent right = zeta_on_right(mirror);
    const ComplexTangent lngamma = lngamma_on_right(mirror);
    const Complex rate = cx(-LN_2PI, PI / 2);
    const Complex factor = cx_exp(cx_add(cx_mul(mirror, rate), lngamma.value));
    const Complex gap = one_minus_turn(cx_scale(s, 0.5));
    const Complex gap_slope = cx_times_i(cx_scale(cx_shift(gap, -1), PI));
    const Complex falling = cx_add(cx_mul(right.value, cx_add(rate, lngamma.slope)), right.slope);
    const Complex slope = cx_sub(cx_mul(right.value, gap_slope), cx_mul(falling, gap));
    const Complex value = cx_is_zero(gap) ? gap : cx_product(factor, cx_mul(right.value, gap));
    return (ComplexTangent){value, cx_product(factor, slope)};
}

ComplexTangent complex_zeta(Complex z) {
    if (z.re == 1 && z.im == 0) return (ComplexTangent){cx(INFINITY, 0), cx(-INFINITY, 0)};
    if (z.im > LARGEST_ZETA_HEIGHT) return (ComplexTangent){cx(NAN, NAN), cx(NAN, NAN)};
    return z.re > -0.5 ? zeta_on_right(z) : zeta_on_left(z);
}

#include "formula/special/elementary.h"

#include "formula/special/sine.h"

#include <complex.h>
#include <string.h>

#define LN_2 0.69314718055994530942
#define LN_10 2.30258509299404568402

/* Beyond this imaginary part, tan is i or -i to the last digit. */
#define TAN_FLAT 30.0

Tangent real_exp(double x) {
    const double value = exp(x);
    return (Tangent){value, value};
}

Tangent real_log(double x) {
    return (Tangent){log(x), 1 / fabs(x)};
}

Tangent real_log2(double x) {
    return (Tangent){log2(x), 1 / (fabs(x) * LN_2)};
}

Tangent real_log10(double x) {
    return (Tangent){log10(x), 1 / (fabs(x) * LN_10)};
}

Tangent real_sqrt(double x) {
    const double root = sqrt(fabs(x));
    return (Tangent){root, 0.5 / root};
}

Tangent real_asin(double x) {
    return (Tangent){asin(x), 1 / sqrt((1 - x) * (1 + x))};
}

Tangent real_acos(double x) {
    return (Tangent){acos(x), -1 / sqrt((1 - x) * (1 + x))};
}

Tangent real_atan(double x) {
    return (Tangent){atan(x), 1 / (1 + x * x)};
}

/* The slope is cosh x, from the same exponential. */
Tangent real_sinh(double x) {
    const double size = fabs(x);
    if (size < 0.25) {
        const double s = x * x;
        const double odd =
            1.0 / 6 +
            s * (1.0 / 120 + s * (1.0 / 5040 + s * (1.0 / 362880 + s * (1.0 / 39916800))));
        const double value = x + x * s * odd;
        return (Tangent){value, sqrt(1 + value * value)};
    }
    const double half = 0.5 * exp(size);
    return (Tangent){copysign(half - 0.25 / half, x), half + 0.25 / half};
}

Tangent real_cosh(double x) {
    const Tangent sine = real_sinh(x);
    return (Tangent){sine.slope, sine.value};
}

Tangent real_tanh(double x) {
    const Tangent sine = real_sinh(x);
    const double value = isinf(sine.value) ? copysign(1, x) : sine.value / sine.slope;
    return (Tangent){clamp(value, -1, 1), 1 / (sine.slope * sine.slope)};
}

Tangent real_asinh(double x) {
    return (Tangent){asinh(x), 1 / cx_abs(cx(x, 1))};
}

Tangent real_acosh(double x) {
    return (Tangent){acosh(x), 1 / (sqrt(x - 1) * sqrt(x + 1))};
}

Tangent real_atanh(double x) {
    return (Tangent){atanh(x), 1 / ((1 - x) * (1 + x))};
}

Tangent real_half_steps(double x) {
    const double whole = round(x);
    const double shifted = x + 0.5;
    return (Tangent){floor(shifted) > whole ? nextafter(floor(shifted), whole) : shifted, 1};
}

Tangent real_pole_steps(double x) {
    if (x <= 0) return (Tangent){x, 1};
    const double inverse = 1 / (1 + 2 * x);
    return (Tangent){x > 1 ? 0.5 - 0.5 * inverse : x * inverse, inverse * inverse};
}

double real_power(double x, double exponent) {
    if (isunordered(x, exponent) || x < 0) return NAN;
    /* 1/3 is not exact, but the cube root of a cube should be. */
    if (exponent != 1.0 / 3) return pow(fabs(x), exponent);
    const double root = cbrt(fabs(x));
    const double whole = rint(root);
    return whole * whole * whole == x ? whole : root;
}

ComplexTangent complex_exp(Complex z) {
    const Complex value = cx_exp(z);
    return (ComplexTangent){value, value};
}

ComplexTangent complex_sqrt(Complex z) {
    const Complex root = cx_sqrt(z);
    return (ComplexTangent){root, cx_scale(cx_inverse(root), 0.5)};
}

ComplexTangent complex_sin(Complex z) {
    const Wave wave = wave_at(z.re);
    const Tangent hyperbolic = real_sinh(z.im);
    return (ComplexTangent){
        cx(times(wave.sine, hyperbolic.slope), wave.cosine * hyperbolic.value),
        cx(wave.cosine * hyperbolic.slope, -times(wave.sine, hyperbolic.value))};
}

ComplexTangent complex_cos(Complex z) {
    const ComplexTangent sine = complex_sin(z);
    return (ComplexTangent){sine.slope, cx_neg(sine.value)};
}

ComplexTangent complex_tan(Complex z) {
    if (fabs(z.im) > TAN_FLAT) return (ComplexTangent){cx(0, copysign(1, z.im)), cx(0, 0)};
    const ComplexTangent sine = complex_sin(z);
    const Complex secant = cx_inverse(sine.slope);
    return (ComplexTangent){cx_mul(sine.value, secant), cx_mul(secant, secant)};
}

/* The inverse functions need care with rounding near 0 and 1, which the C library takes. */
static Complex from_library(double complex (*function)(double complex), Complex z) {
    const double parts[2] = {z.re, z.im};
    double complex argument = 0;
    memcpy(&argument, parts, sizeof argument);
    const double complex value = function(argument);
    return cx(creal(value), cimag(value));
}

/* sqrt(1 - z), where a real z > 1 counts as just above the axis. */
static Complex root_of_one_minus(Complex z) {
    const Complex root = cx_sqrt(cx(1 - z.re, fabs(z.im)));
    return z.im < 0 ? root : cx_conj(root);
}

static Complex asin_slope(Complex z) {
    return cx_inverse(cx_mul(root_of_one_minus(z), cx_sqrt(cx_shift(z, 1))));
}

ComplexTangent complex_asin(Complex z) {
    return (ComplexTangent){from_library(casin, z), asin_slope(z)};
}

ComplexTangent complex_acos(Complex z) {
    return (ComplexTangent){from_library(cacos, z), cx_neg(asin_slope(z))};
}

ComplexTangent complex_acosh(Complex z) {
    const Complex roots = cx_mul(cx_sqrt(cx_shift(z, -1)), cx_sqrt(cx_shift(z, 1)));
    return (ComplexTangent){from_library(cacosh, z), cx_inverse(roots)};
}

ComplexTangent complex_atanh(Complex z) {
    const Complex product = cx_product(cx_shift(cx_neg(z), 1), cx_shift(z, 1));
    return (ComplexTangent){from_library(catanh, z), cx_inverse(product)};
}

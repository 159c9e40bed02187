/* The error functions: the power series near the imaginary axis, and Laplace's continued
 * fraction elsewhere. */
#include "formula/special/special.h"

/* The series loses a factor of exp(2 x^2) to cancellation, and needs about e |z|^2 terms. */
#define SERIES_WIDTH 1.6
#define SERIES_RADIUS 7.0

enum { MOST_TERMS = 250 };

Tangent real_erf(double x) {
    return (Tangent){erf(x), 2 / ROOT_PI * exp(-x * x)};
}

Tangent real_erfc(double x) {
    return (Tangent){erfc(x), -2 / ROOT_PI * exp(-x * x)};
}

static bool suits_series(Complex z) {
    return fabs(z.re) < SERIES_WIDTH && cx_norm(z) < SERIES_RADIUS * SERIES_RADIUS;
}

static Complex erf_slope(Complex z) {
    const Complex exponent = cx((z.im - z.re) * (z.im + z.re), -2 * z.re * z.im);
    return cx_scale(cx_exp(exponent), 2 / ROOT_PI);
}

static Complex erf_series(Complex z) {
    const Complex ratio = cx_neg(cx_mul(z, z));
    Complex term = z;
    Complex sum = z;
    for (int n = 1; n < MOST_TERMS && cx_norm(term) > 1e-33 * cx_norm(sum); n++) {
        term = cx_mul(term, cx_scale(ratio, 1.0 / n));
        sum = cx_add(sum, cx_scale(term, 1.0 / (2 * n + 1)));
    }
    return cx_scale(sum, 2 / ROOT_PI);
}

/* erfc of z or of -z, whichever lies on the right. */
static Complex erfc_fraction(Complex z, Complex slope) {
    if (z.re < 0) z = cx_neg(z);
    const bool far = cx_norm(z) >= SERIES_RADIUS * SERIES_RADIUS;
    Complex bottom = z;
    for (int n = far ? 16 : 14 + (int)(180 / (z.re * z.re)); n > 0; n--) {
        bottom = cx_add(z, cx_scale(cx_inverse(bottom), 0.5 * n));
    }
    return cx_div(slope, cx_scale(bottom, 2));
}

ComplexTangent complex_erf(Complex z) {
    const Complex slope = erf_slope(z);
    if (suits_series(z)) return (ComplexTangent){erf_series(z), slope};
    Complex negated = cx_shift(erfc_fraction(z, slope), -1);
    if (z.re == 0) negated.re = 0;
    return (ComplexTangent){z.re < 0 ? negated : cx_neg(negated), slope};
}

ComplexTangent complex_erfc(Complex z) {
    const Complex slope = erf_slope(z);
    if (suits_series(z)) return (ComplexTangent){cx_shift(cx_neg(erf_series(z)), 1), cx_neg(slope)};
    Complex value = erfc_fraction(z, slope);
    if (z.re == 0) value.re = 1;
    return (ComplexTangent){z.re < 0 ? cx_shift(cx_neg(value), 2) : value, cx_neg(slope)};
}

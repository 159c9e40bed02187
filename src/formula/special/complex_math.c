#include "formula/special/complex_math.h"

#include "formula/special/sine.h"

#include <float.h>

/* A complex number as a finite one of size about 1, times 2 to a power. */
typedef struct {
    Complex unit;
    int exponent;
} Scaled;

/* Far enough beyond any double's exponent that no finite factor brings it back. */
enum { INFINITE_EXPONENT = 8 * DBL_MAX_EXP };

static double sign_if_infinite(double part) {
    return isinf(part) ? copysign(1, part) : 0;
}

static Scaled scaled(Complex a) {
    if (isinf(a.re) || isinf(a.im)) {
        return (Scaled){cx(sign_if_infinite(a.re), sign_if_infinite(a.im)), INFINITE_EXPONENT};
    }
    if (isunordered(a.re, a.im)) return (Scaled){cx(NAN, NAN), 0};
    if (cx_is_zero(a)) return (Scaled){cx(1, 0), -INFINITE_EXPONENT};
    const int exponent = ilogb(greater(fabs(a.re), fabs(a.im)));
    return (Scaled){cx(scalbn(a.re, -exponent), scalbn(a.im, -exponent)), exponent};
}

/* Zero times infinity has no value. */
static Complex scaled_product(Complex unit, int first, int second) {
    if (first == -second && (first == INFINITE_EXPONENT || second == INFINITE_EXPONENT)) {
        return cx(NAN, NAN);
    }
    return cx(scalbn(unit.re, first + second), scalbn(unit.im, first + second));
}

Complex cx_extreme_product(Complex a, Complex b) {
    const Scaled p = scaled(a);
    const Scaled q = scaled(b);
    return scaled_product(cx_mul(p.unit, q.unit), p.exponent, q.exponent);
}

Complex cx_extreme_quotient(Complex a, Complex b) {
    const Scaled p = scaled(a);
    const Scaled q = scaled(b);
    const Complex unit = cx_scale(cx_mul(p.unit, cx_conj(q.unit)), 1 / cx_norm(q.unit));
    return scaled_product(unit, p.exponent, -q.exponent);
}

Complex cx_exp(Complex a) {
    const double size = exp(a.re);
    if (isinf(a.im) && (size == 0 || isinf(size))) return cx(size, 0);
    const Wave wave = wave_at(a.im);
    return cx(size * wave.cosine, wave.sine == 0 && !isnan(size) ? 0 : size * wave.sine);
}

Complex cx_log(Complex a) {
    const double square = cx_norm(a);
    const double size = is_safe_square(square) ? 0.5 * log(square) : log(hypot(a.re, a.im));
    return cx(size, atan2(a.im + 0.0, a.re + 0.0));
}

Complex cx_sqrt(Complex a) {
    if (cx_is_zero(a)) return cx(0, 0);
    const double large = sqrt(0.5 * cx_abs(a) + 0.5 * fabs(a.re));
    const double small = isinf(a.im) ? INFINITY : 0.5 * fabs(a.im) / large;
    const double side = a.im < 0 ? -1 : 1;
    return a.re >= 0 ? cx(large, side * small) : cx(small, side * large);
}

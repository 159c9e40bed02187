/* Complex arithmetic, with the usual case inline. A number with an infinite part is infinite. */
#ifndef RELIEF_FORMULA_SPECIAL_COMPLEX_MATH_H
#define RELIEF_FORMULA_SPECIAL_COMPLEX_MATH_H

#include "base/geometry.h"

#define EULER_E 2.71828182845904523536
#define ROOT_PI 1.77245385090551602730
#define LN_2PI 1.83787706640934548356

typedef struct {
    double re, im;
} Complex;

/* A function's value and derivative. */
typedef struct {
    double value, slope;
} Tangent;

typedef struct {
    Complex value, slope;
} ComplexTangent;

/* Whether a sum of squares has neither overflowed nor lost digits. */
static inline bool is_safe_square(double square) {
    return square > 1e-280 && square < 1e280;
}

/* A product in which zero wins over infinity. */
static inline double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
}

static inline Complex cx(double re, double im) {
    return (Complex){re, im};
}

static inline Complex cx_add(Complex a, Complex b) {
    return cx(a.re + b.re, a.im + b.im);
}

static inline Complex cx_sub(Complex a, Complex b) {
    return cx(a.re - b.re, a.im - b.im);
}

static inline Complex cx_shift(Complex a, double step) {
    return cx(a.re + step, a.im);
}

static inline Complex cx_scale(Complex a, double factor) {
    return cx(a.re * factor, a.im * factor);
}

static inline Complex cx_neg(Complex a) {
    return cx(-a.re, -a.im);
}

static inline Complex cx_conj(Complex a) {
    return cx(a.re, -a.im);
}

static inline Complex cx_times_i(Complex a) {
    return cx(-a.im, a.re);
}

/* For finite factors; see cx_product. */
static inline Complex cx_mul(Complex a, Complex b) {
    return cx(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

static inline double cx_norm(Complex a) {
    return a.re * a.re + a.im * a.im;
}

static inline double cx_abs(Complex a) {
    const double square = cx_norm(a);
    return is_safe_square(square) ? sqrt(square) : hypot(a.re, a.im);
}

static inline bool cx_is_zero(Complex a) {
    return a.re == 0 && a.im == 0;
}

/* The results at zeros, infinities and overflow. */
Complex cx_extreme_product(Complex a, Complex b);
Complex cx_extreme_quotient(Complex a, Complex b);

/* As cx_mul, but overflow gives infinity and not NaN. */
static inline Complex cx_product(Complex a, Complex b) {
    const Complex product = cx_mul(a, b);
    return isunordered(product.re, product.im) ? cx_extreme_product(a, b) : product;
}

static inline Complex cx_div(Complex a, Complex b) {
    const double square = cx_norm(b);
    const Complex top = cx_mul(a, cx_conj(b));
    if (!is_safe_square(square) || !isfinite(top.re + top.im)) return cx_extreme_quotient(a, b);
    return cx(top.re / square, top.im / square);
}

static inline Complex cx_inverse(Complex a) {
    const double square = cx_norm(a);
    if (!is_safe_square(square)) return cx_extreme_quotient(cx(1, 0), a);
    return cx(a.re / square, -a.im / square);
}

/* For n >= 0. */
static inline Complex cx_whole_power(Complex a, int n) {
    Complex power = n % 2 != 0 ? a : cx(1, 0);
    for (n /= 2; n > 0; n /= 2) {
        a = cx_product(a, a);
        if (n % 2 != 0) power = cx_product(power, a);
    }
    return power;
}

static inline double whole_power(double a, int n) {
    double power = n % 2 != 0 ? a : 1;
    for (n /= 2; n > 0; n /= 2) {
        a *= a;
        if (n % 2 != 0) power *= a;
    }
    return power;
}

/* Principal values. On the negative real axis either zero gives the upper side. */
Complex cx_exp(Complex a);
Complex cx_log(Complex a);
Complex cx_sqrt(Complex a);

#endif

/* The principal branch of Lambert's W, by Halley's iteration. */
#include "formula/special/special.h"

/* 1/e as the sum of two doubles. */
#define INVERSE_E 0.36787944117144233
#define INVERSE_E_REST (-1.2428753672788363e-17)

/* Closer to the branch point, its series is exact and the iteration is ill conditioned. */
#define SERIES_RADIUS 0.003

enum { MOST_STEPS = 12 };

/* 1 + W, as a series in p = sqrt(2 (e z + 1)). */
static Complex branch_series(Complex p, int terms) {
    const double coefficients[] = {1, -1.0 / 3, 11.0 / 72, -43.0 / 540, 769.0 / 17280};
    Complex sum = cx(0, 0);
    for (int k = terms; k > 0; k--) {
        sum = cx_mul(cx_shift(sum, coefficients[k - 1]), p);
    }
    return sum;
}

static Complex first_guess(Complex z, Complex p) {
    if (cx_norm(z) < 0.04) return cx_div(z, cx_shift(z, 1));
    if (cx_norm(p) < 16) {
        /* The rational function that starts like the series. */
        return cx_shift(cx_div(p, cx_shift(cx_scale(p, 1.0 / 3), 1)), -1);
    }
    const Complex outer = cx_log(z);
    const Complex inner = cx_log(outer);
    return cx_add(cx_sub(outer, inner), cx_div(inner, outer));
}

ComplexTangent complex_lambertw(Complex z) {
    if (cx_is_zero(z)) return (ComplexTangent){z, cx(1, 0)};
    Complex offset = cx_shift(z, INVERSE_E);
    if (!cx_is_zero(offset)) offset.re += INVERSE_E_REST;
    const Complex p = cx_sqrt(cx_scale(offset, 2 * EULER_E));
    if (cx_norm(p) < SERIES_RADIUS * SERIES_RADIUS) {
        const Complex rise = branch_series(p, 5);
        const Complex w = cx_shift(rise, -1);
        return (ComplexTangent){w, cx_div(cx_div(w, z), rise)};
    }
    Complex w = first_guess(z, p);
    for (int i = 0; i < MOST_STEPS; i++) {
        const Complex excess = cx_sub(w, cx_mul(z, cx_exp(cx_neg(w))));
        const Complex rise = cx_shift(w, 1);
        const Complex bend = cx_div(cx_mul(cx_shift(w, 2), excess), cx_scale(rise, 2));
        const Complex step = cx_div(excess, cx_sub(rise, bend));
        w = cx_sub(w, step);
        if (cx_norm(step) <= 1e-14 * lesser(cx_norm(w), cx_norm(rise))) break;
    }
    return (ComplexTangent){w, cx_div(cx_div(w, z), cx_shift(w, 1))};
}

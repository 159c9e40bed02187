/* Bessel functions of whole order: power series near zero, and Hankel functions elsewhere. */
#include "formula/special/macdonald.h"
#include "formula/special/special.h"

#define EULER_GAMMA 0.57721566490153286061

/* The series lose a factor of about exp(|z| - Im z) to cancellation. */
#define SERIES_RADIUS 6.0

enum { MOST_TERMS = 40 };

/* A cylinder function at orders n and n + 1. */
typedef struct {
    Complex at, next;
} Orders;

typedef struct {
    Orders j, y;
} Cylinder;

typedef struct {
    Complex j, y;
} Kinds;

/* The part of pi Y that has a pole at zero, negated. */
static Complex polar_part(int n, Complex half) {
    if (n == 0) return cx(0, 0);
    const Complex square = cx_mul(half, half);
    const Complex inverse = cx_inverse(half);
    Complex lead = inverse;
    Complex sum = cx(1, 0);
    for (int k = n - 1; k > 0; k--) {
        lead = cx_product(lead, cx_scale(inverse, k));
        sum = cx_shift(cx_mul(sum, cx_scale(square, 1.0 / (k * (n - k)))), 1);
    }
    return cx_product(lead, sum);
}

static Kinds series(int n, Complex z, bool with_y) {
    const Complex half = cx_scale(z, 0.5);
    const Complex ratio = cx_neg(cx_mul(half, half));
    Complex lead = cx(1, 0);
    double digammas = -2 * EULER_GAMMA;
    for (int k = 1; k <= n; k++) {
        lead = cx_mul(lead, cx_scale(half, 1.0 / k));
        digammas += 1.0 / k;
    }
    Complex term = cx(1, 0);
    Complex sum = term;
    Complex weighted = cx(digammas, 0);
    for (int k = 1; k < MOST_TERMS && cx_norm(term) > 1e-34; k++) {
        const double shrink = 1.0 / (k * (n + k));
        term = cx_mul(term, cx_scale(ratio, shrink));
        digammas += (n + 2 * k) * shrink;
        sum = cx_add(sum, term);
        weighted = cx_add(weighted, cx_scale(term, digammas));
    }
    const Complex j = cx_mul(lead, sum);
    if (!with_y) return (Kinds){j, cx(0, 0)};
    const Complex regular = cx_sub(cx_mul(cx_scale(cx_log(half), 2), j), cx_mul(lead, weighted));
    return (Kinds){j, cx_scale(cx_sub(regular, polar_part(n, half)), 1 / PI)};
}

/* The first Hankel function over exp(iz), for Re z >= 0. It is stable upwards in the order. */
static Orders scaled_hankel(int n, Complex z) {
    const Macdonald k = macdonald(0, cx(z.im, -z.re));
    const Complex inverse = cx_inverse(z);
    const Complex lead = cx_mul(cx_sqrt(cx_scale(inverse, 1 / PI)), cx(1, -1));
    Orders h = {.at = cx_mul(lead, k.scaled)};
    h.next = cx_neg(cx_times_i(cx_mul(h.at, k.ratio)));
    for (int order = 1; order <= n; order++) {
        h = (Orders){h.next, cx_sub(cx_product(cx_scale(inverse, 2 * order), h.next), h.at)};
    }
    return h;
}

static Orders orders_times(Orders orders, Complex factor) {
    return (Orders){cx_product(orders.at, factor), cx_product(orders.next, factor)};
}

/* J by its backward recurrence, scaled so that its Wronskian with the Hankel function is right. */
static Orders j_from_wronskian(int n, Complex z, Orders scaled_h) {
    const double size = cx_abs(z);
    const Complex inverse = cx_inverse(z);
    Orders j = {cx(1, 0), cx(0, 0)};
    for (int order = (int)(greater(n, size) + 6 * cbrt(size)) + 8; order > n; order--) {
        j = (Orders){cx_sub(cx_mul(cx_scale(inverse, 2 * order), j.at), j.next), j.at};
        if (cx_norm(j.at) > 1e100) j = orders_times(j, cx(1e-50, 0));
    }
    j = orders_times(j, cx(1 / (cx_abs(j.at) + cx_abs(j.next)), 0));
    const Complex wronskian = cx_sub(cx_mul(j.next, scaled_h.at), cx_mul(j.at, scaled_h.next));
    j = orders_times(j, cx_div(cx_times_i(cx_scale(inverse, 2 / PI)), wronskian));
    return orders_times(j, cx_exp(cx(z.im, -z.re)));
}

/* J as the mean of both Hankel functions. */
static Orders j_from_hankels(int n, Complex z, Orders h) {
    const Orders mirror = orders_times(scaled_hankel(n, cx_conj(z)), cx_exp(cx(z.im, z.re)));
    return (Orders){cx_scale(cx_add(h.at, cx_conj(mirror.at)), 0.5),
                    cx_scale(cx_add(h.next, cx_conj(mirror.next)), 0.5)};
}

static Cylinder in_first_quadrant(int n, Complex z, bool with_y) {
    const double size = cx_abs(z);
    if (size < SERIES_RADIUS) {
        const Kinds at = series(n, z, with_y);
        const Kinds next = series(n + 1, z, with_y);
        return (Cylinder){{at.j, next.j}, {at.y, next.y}};
    }
    const Orders scaled_h = scaled_hankel(n, z);
    const Orders h = orders_times(scaled_h, cx_exp(cx_times_i(z)));
    /* Rounding in the second Hankel function grows by about exp(n^2 Im z / |z|^2). */
    const bool far = size > MACDONALD_FAR && size > n + 1 && n * n * (z.im / size) < size;
    const Orders j = far ? j_from_hankels(n, z, h) : j_from_wronskian(n, z, scaled_h);
    return (Cylinder){j, {cx_times_i(cx_sub(j.at, h.at)), cx_times_i(cx_sub(j.next, h.next))}};
}

static ComplexTangent with_slope(int n, Complex z, Orders orders) {
    const Complex share = n > 0 ? cx_scale(cx_div(orders.at, z), n) : cx(0, 0);
    return (ComplexTangent){orders.at, cx_sub(share, orders.next)};
}

/* From the mirror image of z in the imaginary axis back to z. */
static ComplexTangent mirrored(int n, ComplexTangent tangent) {
    const double sign = n % 2 == 0 ? 1 : -1;
    return (ComplexTangent){cx_scale(cx_conj(tangent.value), sign),
                            cx_scale(cx_conj(tangent.slope), -sign)};
}

ComplexTangent complex_besselj(int order, Complex z) {
    if (cx_is_zero(z)) return (ComplexTangent){cx(order == 0, 0), cx(order == 1 ? 0.5 : 0, 0)};
    const Complex right = cx(fabs(z.re), z.im);
    const ComplexTangent j = with_slope(order, right, in_first_quadrant(order, right, false).j);
    return z.re < 0 ? mirrored(order, j) : j;
}

ComplexTangent complex_bessely(int order, Complex z) {
    if (cx_is_zero(z)) return (ComplexTangent){cx(-INFINITY, 0), cx(INFINITY, 0)};
    const Complex right = cx(fabs(z.re), z.im);
    const Cylinder both = in_first_quadrant(order, right, true);
    if (z.re >= 0) return with_slope(order, right, both.y);
    const Orders jump = orders_times(both.j, cx(0, -2));
    const Orders turned = {cx_add(both.y.at, jump.at), cx_add(both.y.next, jump.next)};
    return mirrored(order, with_slope(order, right, turned));
}

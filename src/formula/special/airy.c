/* The Airy functions: the power series where it does not cancel, and K of order 1/3 elsewhere. */
#include "formula/special/macdonald.h"
#include "formula/special/special.h"

#define AI_AT_ZERO 0.35502805388781723926
#define AI_SLOPE_AT_ZERO (-0.25881940379280679841)
#define ROOT_3 1.73205080756887729353

/* With w = 2/3 z^(3/2), the series for Ai loses a factor of exp(|w| + Re w). */
#define SERIES_LOSS 6.0
#define SERIES_RADIUS 2.7

enum { MOST_TERMS = 60 };

/* The solution of f'' = z f with the given value and slope at zero. */
static ComplexTangent series(Complex z, Tangent start) {
    const Complex square = cx_mul(z, z);
    const Complex cube = cx_mul(square, z);
    Complex even = cx(start.value, 0); /* the coefficient of z^3k, times z^3k */
    Complex odd = cx(start.slope, 0);  /* the coefficient of z^(3k+1), times z^3k */
    ComplexTangent sum = {cx_add(even, cx_mul(odd, z)), odd};
    for (int n = 3; n < 3 * MOST_TERMS; n += 3) {
        const Complex even_slope = cx_mul(even, cx_scale(square, 1.0 / (n - 1)));
        even = cx_mul(even, cx_scale(cube, 1.0 / (n * (n - 1))));
        odd = cx_mul(odd, cx_scale(cube, 1.0 / (n * (n + 1))));
        sum.value = cx_add(sum.value, cx_add(even, cx_mul(odd, z)));
        sum.slope = cx_add(sum.slope, cx_add(even_slope, cx_scale(odd, n + 1)));
        if (cx_norm(even) + cx_norm(odd) < 1e-36 * (1 + cx_norm(sum.value))) break;
    }
    return sum;
}

/* For |arg z| <= 2 pi / 3. */
static ComplexTangent ai_in_sector(Complex z) {
    const Complex root = cx_sqrt(z);
    const Complex w = cx_scale(cx_product(z, root), 2.0 / 3);
    const double size = cx_abs(w);
    if (size < MACDONALD_FAR && size + w.re < SERIES_LOSS) {
        return series(z, (Tangent){AI_AT_ZERO, AI_SLOPE_AT_ZERO});
    }
    const Macdonald k = macdonald(-1.0 / 3, w);
    const Complex factor = cx_div(k.scaled, cx_scale(cx_sqrt(root), 2 * ROOT_PI));
    const Complex value = cx_product(cx_exp(cx_neg(w)), factor);
    return (ComplexTangent){value, cx_product(value, cx_neg(cx_mul(root, k.ratio)))};
}

/* weight Ai(turn z), plus the same with weight and turn conjugated, for a third of a turn. */
static ComplexTangent turned_pair(ComplexTangent (*ai)(Complex), Complex z, Complex weight) {
    const Complex turn = cx(-0.5, ROOT_3 / 2);
    const ComplexTangent a = ai(cx_mul(z, turn));
    const ComplexTangent b = z.im == 0 ? (ComplexTangent){cx_conj(a.value), cx_conj(a.slope)}
                                       : ai(cx_mul(z, cx_conj(turn)));
    const Complex slope_weight = cx_mul(weight, turn);
    return (ComplexTangent){
        cx_add(cx_product(a.value, weight), cx_product(b.value, cx_conj(weight))),
        cx_add(cx_product(a.slope, slope_weight), cx_product(b.slope, cx_conj(slope_weight)))};
}

/* This one takes either half plane. */
ComplexTangent complex_airyai(Complex z) {
    const double size = cx_abs(z);
    if (size < SERIES_RADIUS || z.re >= -size / 2) return ai_in_sector(z);
    return turned_pair(ai_in_sector, z, cx(0.5, -ROOT_3 / 2));
}

ComplexTangent complex_airybi(Complex z) {
    if (cx_abs(z) < SERIES_RADIUS) {
        return series(z, (Tangent){ROOT_3 * AI_AT_ZERO, -ROOT_3 * AI_SLOPE_AT_ZERO});
    }
    return turned_pair(complex_airyai, z, cx(ROOT_3 / 2, 0.5));
}

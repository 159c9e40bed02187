#include "formula/read/binomial.h"

enum {
    /* With more factors than this on both sides, a whole number's coefficient overflows. */
    MOST_CONSTANT_FACTORS = 1000,
    MOST_VARYING_FACTORS = 200,
    /* Up to here neither a factorial overflows, nor a quotient of them on the way. */
    LARGEST_DIRECT = 169,
};

static bool is_whole(double number) {
    return isfinite(number) && number == floor(number);
}

/* n (n - 1) ... / k!, dividing last while that keeps whole numbers exact. */
static double constant_product(double n, int k) {
    double product = 1;
    for (int j = 0; j < k; j++) {
        product =
            fabs(product) < 0x1p53 ? product * (n - j) / (j + 1) : product * ((n - j) / (j + 1));
    }
    return product;
}

/* Below zero, the limit in which both arguments move together. */
static double of_whole_numbers(double n, double k) {
    if (n < 0) {
        const double steps = k >= 0 ? k : n - k;
        if (steps < 0) return 0;
        const double size = of_whole_numbers(steps - n - 1, steps);
        return fmod(steps, 2) == 0 ? size : -size;
    }
    const double factors = lesser(k, n - k);
    if (factors < 0) return 0;
    return factors > MOST_CONSTANT_FACTORS ? INFINITY : constant_product(n, (int)factors);
}

static Quantity varying_product(Algebra *algebra, Quantity n, int k) {
    Quantity product = quantity_power(algebra, n, quantity_number(algebra, k > 0));
    for (int j = 1; j < k; j++) {
        const Quantity factor = quantity_subtract(algebra, n, quantity_number(algebra, j));
        product = quantity_multiply(algebra, product, factor);
        product = quantity_divide(algebra, product, quantity_number(algebra, j + 1));
    }
    return product;
}

/* Gamma or its logarithm at n + 1, k + 1 and n - k + 1, with the last two taken from the first. */
static Quantity of_factorials(Algebra *algebra, FunctionId function, Quantity n, Quantity k) {
    const Quantity arguments[] = {n, k, quantity_subtract(algebra, n, k)};
    Quantity result = n;
    for (size_t i = 0; i < COUNT(arguments); i++) {
        Quantity term = quantity_add(algebra, arguments[i], quantity_number(algebra, 1));
        if (function == FN_LNGAMMA) term = quantity_complex(term.re, term.im);
        term = quantity_function(algebra, function, 0, term);
        result = i == 0                 ? term
                 : function == FN_GAMMA ? quantity_divide(algebra, result, term)
                                        : quantity_subtract(algebra, result, term);
    }
    return result;
}

static Quantity is_large(Algebra *algebra, Quantity a) {
    return quantity_compare(algebra, RELATION_GREATER, quantity_abs(algebra, a),
                            quantity_number(algebra, LARGEST_DIRECT));
}

/* The modulus of a complex quotient is drawn from its factors, which a choice from point to point
 * would hide. So there only a constant chooses the logarithms. */
static Quantity by_gamma(Algebra *algebra, Quantity n, Quantity k) {
    const Quantity direct = of_factorials(algebra, FN_GAMMA, n, k);
    const Quantity far =
        quantity_function(algebra, FN_EXP, 0, of_factorials(algebra, FN_LNGAMMA, n, k));
    const Quantity arguments[] = {n, k, quantity_subtract(algebra, n, k)};
    Quantity large = quantity_truth(algebra, false);
    for (size_t i = 0; i < COUNT(arguments); i++) {
        const Quantity beyond = is_large(algebra, arguments[i]);
        if (quantity_constant(algebra, beyond) == 1) {
            return is_complex(direct) ? far : quantity_real(algebra, far.re);
        }
        large = quantity_or(algebra, large, beyond);
    }
    return is_complex(direct)
               ? direct
               : quantity_select(algebra, large, quantity_real(algebra, far.re), direct);
}

/* For a whole k. Where n is a negative whole number, its poles cancel by
 * C(n, k) = (-1)^k C(k - n - 1, k). */
static Quantity reflected(Algebra *algebra, Quantity n, Quantity k) {
    const Quantity minus_one = quantity_number(algebra, -1);
    const Quantity zero = quantity_number(algebra, 0);
    const Quantity negative = quantity_compare(algebra, RELATION_LESS, n, zero);
    const Quantity mirror = quantity_add(algebra, quantity_subtract(algebra, k, n), minus_one);
    const Quantity sign = quantity_power(algebra, minus_one, k);
    const Quantity size = by_gamma(algebra, quantity_select(algebra, negative, mirror, n), k);
    const Quantity signed_size =
        quantity_select(algebra, negative, quantity_multiply(algebra, sign, size), size);
    return quantity_select(algebra, quantity_compare(algebra, RELATION_LESS, k, zero), zero,
                           signed_size);
}

Quantity quantity_binomial(Algebra *algebra, Quantity n, Quantity k) {
    const double top = quantity_constant(algebra, n);
    const double count = quantity_constant(algebra, k);
    if (is_whole(top) && is_whole(count)) {
        return quantity_number(algebra, of_whole_numbers(top, count));
    }
    if (is_whole(count) && count < 0) {
        return quantity_multiply(algebra, quantity_number(algebra, 0), n);
    }
    if (is_whole(count) && count <= MOST_CONSTANT_FACTORS && !isnan(top)) {
        return quantity_number(algebra, constant_product(top, (int)count));
    }
    if (is_whole(count) && count <= MOST_VARYING_FACTORS) {
        return varying_product(algebra, n, (int)count);
    }
    return k.type <= TYPE_WHOLE && !is_complex(n) ? reflected(algebra, n, k)
                                                  : by_gamma(algebra, n, k);
}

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
        const Quantity next = quantity_add(algebra, arguments[i], quantity_number(algebra, 1));
        const Quantity term = quantity_function(algebra, function, 0, next);
        result = i == 0                 ? term
                 : function == FN_GAMMA ? quantity_divide(algebra, result, term)
                                        : quantity_subtract(algebra, result, term);
    }
    return function == FN_GAMMA ? result : quantity_function(algebra, FN_EXP, 0, result);
}

/* Complex logarithms also carry the sign of a negative factorial. */
static Quantity by_complex_logarithms(Algebra *algebra, Quantity n, Quantity k) {
    const Quantity value = of_factorials(algebra, FN_LNGAMMA, quantity_complex(n.re, n.im),
                                         quantity_complex(k.re, k.im));
    return is_complex(n) || is_complex(k) ? value : quantity_real(algebra, value.re);
}

static Quantity exceeds(Algebra *algebra, Quantity a, double bound) {
    return quantity_compare(algebra, RELATION_GREATER, a, quantity_number(algebra, bound));
}

static Quantity is_large(Algebra *algebra, Quantity a) {
    return exceeds(algebra, quantity_abs(algebra, a), LARGEST_DIRECT);
}

/* Logarithms cost more and are harder to bound, and a choice from point to point hides the factors
 * from which a complex modulus is drawn. So they serve where a constant is large, and else only in
 * the usual real cases: a large n with k within it, and the series of a negative power. */
static Quantity by_gamma(Algebra *algebra, Quantity n, Quantity k) {
    const Quantity rest = quantity_subtract(algebra, n, k);
    const Quantity arguments[] = {n, k, rest};
    for (size_t i = 0; i < COUNT(arguments); i++) {
        if (quantity_constant(algebra, is_large(algebra, arguments[i])) != 1) continue;
        return by_complex_logarithms(algebra, n, k);
    }
    const Quantity direct = of_factorials(algebra, FN_GAMMA, n, k);
    if (is_complex(direct)) return direct;
    if (quantity_constant(algebra, n) < 0) {
        const Quantity far = by_complex_logarithms(algebra, n, k);
        return quantity_select(algebra, is_large(algebra, rest), far, direct);
    }
    const Quantity within =
        quantity_and(algebra, exceeds(algebra, k, -1), exceeds(algebra, rest, -1));
    const Quantity far = quantity_and(algebra, exceeds(algebra, n, LARGEST_DIRECT), within);
    const Quantity value = of_factorials(algebra, FN_LNGAMMA, n, k);
    return quantity_select(algebra, far, quantity_real(algebra, value.re), direct);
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

#include "formula/read/borrowed.h"

#include <string.h>

static Quantity apply(Call call, const char *name, const Quantity arguments[], int count) {
    return builtin_apply(call.algebra, builtin_named(name, strlen(name)), arguments, count);
}

static Quantity unary(Call call, const char *name, Quantity a) {
    return apply(call, name, &a, 1);
}

static Quantity scaled(Call call, Quantity a, double factor) {
    return quantity_multiply(call.algebra, a, quantity_number(call.algebra, factor));
}

static Quantity plus_one(Call call, Quantity a) {
    return quantity_add(call.algebra, a, quantity_number(call.algebra, 1));
}

/* The built-in function whose name this one's starts with, as sin for sind and sinpi. */
static Quantity stem(Call call, size_t suffix, Quantity a) {
    const char *name = call.builtin->name;
    return builtin_apply(call.algebra, builtin_named(name, strlen(name) - suffix), &a, 1);
}

static Quantity to_radians(Call call) {
    return scaled(call, call.arguments[0], PI / 180);
}

static Quantity to_degrees(Call call) {
    return scaled(call, call.arguments[0], 180 / PI);
}

static Quantity of_degrees(Call call) {
    return stem(call, strlen("d"), to_radians(call));
}

static Quantity giving_degrees(Call call) {
    return scaled(call, stem(call, strlen("d"), call.arguments[0]), 180 / PI);
}

static Quantity of_half_turns(Call call) {
    return stem(call, strlen("pi"), scaled(call, call.arguments[0], PI));
}

static Quantity fixed_power(Call call) {
    const double base = strcmp(call.builtin->name, "exp2") == 0 ? 2 : 10;
    return quantity_power(call.algebra, quantity_number(call.algebra, base), call.arguments[0]);
}

/* tanh(a/2) (exp a + 1) keeps its digits near 0, but has false poles off the real axis. */
static Quantity exp_minus_one(Call call) {
    const Quantity a = call.arguments[0];
    const Quantity power = unary(call, "exp", a);
    if (is_complex(a)) return quantity_add(call.algebra, power, quantity_number(call.algebra, -1));
    return quantity_multiply(call.algebra, unary(call, "tanh", scaled(call, a, 0.5)),
                             plus_one(call, power));
}

/* 2 asinh(a / (2 sqrt(1 + a))), which keeps its digits near 0. */
static Quantity log_of_one_plus(Call call) {
    const Quantity a = call.arguments[0];
    const Quantity root = unary(call, "sqrt", plus_one(call, a));
    if (is_complex(root)) return unary(call, "ln", plus_one(call, a));
    const Quantity sine = quantity_divide(call.algebra, scaled(call, a, 0.5), root);
    return scaled(call, unary(call, "asinh", sine), 2);
}

/* Not under the name square, which elsewhere is a wave. */
static Quantity squared(Call call) {
    return quantity_multiply(call.algebra, call.arguments[0], call.arguments[0]);
}

static Quantity quotient(Call call) {
    return quantity_divide(call.algebra, call.arguments[0], call.arguments[1]);
}

static Quantity indicator(Call call) {
    return scaled(call, call.arguments[0], 1);
}

static Quantity clipped(Call call) {
    const Quantity pair[] = {apply(call, "max", call.arguments, 2), call.arguments[2]};
    return apply(call, "min", pair, 2);
}

static Quantity toward_zero(Call call, Quantity a) {
    Algebra *algebra = call.algebra;
    const Quantity negative =
        quantity_compare(algebra, RELATION_LESS, a, quantity_number(algebra, 0));
    const Quantity above = unary(call, "ceil", a);
    return quantity_select(algebra, negative, above, quantity_floor(algebra, a));
}

static Quantity truncated(Call call) {
    return toward_zero(call, call.arguments[0]);
}

/* With the sign of the dividend. */
static Quantity remainder_of(Call call) {
    const Quantity turns = toward_zero(call, quotient(call));
    return quantity_subtract(call.algebra, call.arguments[0],
                             quantity_multiply(call.algebra, call.arguments[1], turns));
}

/* gnuplot's besj0 and its like, whose last two letters are the kind and the order. */
static Quantity fixed_bessel(Call call) {
    const char *ending = call.builtin->name + strlen("bes");
    const Quantity pair[] = {quantity_number(call.algebra, ending[1] - '0'), call.arguments[0]};
    return apply(call, ending[0] == 'j' ? "besselj" : "bessely", pair, 2);
}

#define ROW(name, count, takes, rule, tex)                                                         \
    { name, count, count, takes, FUNCTION_COUNT, rule, tex }
#define WORD(name, count, takes, rule) ROW(name, count, takes, rule, "\\operatorname{" name "}(#)")

static const Builtin functions[] = {
    WORD("rad", 1, TAKES_ANY, to_radians),
    WORD("deg", 1, TAKES_ANY, to_degrees),
    WORD("radians", 1, TAKES_ANY, to_radians),
    WORD("degrees", 1, TAKES_ANY, to_degrees),
    WORD("sind", 1, TAKES_ANY, of_degrees),
    WORD("cosd", 1, TAKES_ANY, of_degrees),
    WORD("tand", 1, TAKES_ANY, of_degrees),
    WORD("asind", 1, TAKES_ANY, giving_degrees),
    WORD("acosd", 1, TAKES_ANY, giving_degrees),
    WORD("atand", 1, TAKES_ANY, giving_degrees),
    WORD("sinpi", 1, TAKES_ANY, of_half_turns),
    WORD("cospi", 1, TAKES_ANY, of_half_turns),
    WORD("sincpi", 1, TAKES_ANY, of_half_turns),
    WORD("exp2", 1, TAKES_ANY, fixed_power),
    WORD("exp10", 1, TAKES_ANY, fixed_power),
    WORD("expm1", 1, TAKES_ANY, exp_minus_one),
    WORD("log1p", 1, TAKES_ANY, log_of_one_plus),
    WORD("squared", 1, TAKES_ANY, squared),
    WORD("clip", 3, TAKES_REALS, clipped),
    WORD("trunc", 1, TAKES_REALS, truncated),
    WORD("rem", 2, TAKES_REALS, remainder_of),
    ROW("rational", 2, TAKES_ANY, quotient, "\\frac{#}{#}"),
    ROW("boole", 1, TAKES_REALS, indicator, "[#]"),
    ROW("besj0", 1, TAKES_ANY, fixed_bessel, "J_{0}(#)"),
    ROW("besj1", 1, TAKES_ANY, fixed_bessel, "J_{1}(#)"),
    ROW("besy0", 1, TAKES_ANY, fixed_bessel, "Y_{0}(#)"),
    ROW("besy1", 1, TAKES_ANY, fixed_bessel, "Y_{1}(#)"),
};

/* For a function above or a built-in one. */
static const struct {
    const char *alias, *name;
} aliases[] = {
    {"piecewise", "if"},
    {"ifthenelse", "if"},
    {"ifelse", "if"},
    {"which", "if"},
    {"deg2rad", "radians"},
    {"rad2deg", "degrees"},
    {"clamp", "clip"},
    {"fix", "trunc"},
    {"integerpart", "trunc"},
    {"fmod", "rem"},
    {"fmin", "min"},
    {"fmax", "max"},
    {"pmin", "min"},
    {"pmax", "max"},
    {"nthroot", "root"},
    {"nroot", "root"},
    {"real_root", "root"},
    {"signum", "sign"},
    {"realpart", "re"},
    {"imagpart", "im"},
    {"cabs", "abs"},
    {"carg", "arg"},
    {"unit_step", "heaviside"},
    {"heavisidetheta", "heaviside"},
    {"nchoosek", "binomial"},
    {"choose", "binomial"},
    {"comb", "binomial"},
    {"ncr", "binomial"},
    {"log_gamma", "lngamma"},
    {"lambert_w", "lambertw"},
    {"bessel_j", "besselj"},
    {"bessel_y", "bessely"},
    {"airy_ai", "airyai"},
    {"airy_bi", "airybi"},
    {"argsinh", "asinh"},
    {"argcosh", "acosh"},
    {"argtanh", "atanh"},
    {"cotg", "cot"},
    {"arcctg", "acot"},
};

const Builtin *borrowed_named(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT(aliases); i++) {
        if (!is_spelling_of(name, length, aliases[i].alias)) continue;
        name = aliases[i].name;
        length = strlen(name);
        break;
    }
    for (size_t i = 0; i < COUNT(functions); i++) {
        if (is_spelling_of(name, length, functions[i].name)) return &functions[i];
    }
    return builtin_named(name, length);
}

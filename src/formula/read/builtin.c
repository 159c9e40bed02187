#include "formula/read/builtin.h"

#include "base/ascii.h"
#include "formula/read/binomial.h"

#include <string.h>

static Quantity number(Call call, double value) {
    return quantity_number(call.algebra, value);
}

static Quantity inverse(Call call, Quantity a) {
    return quantity_divide(call.algebra, number(call, 1), a);
}

static Quantity direct(Call call) {
    return quantity_function(call.algebra, call.builtin->function, 0, call.arguments[0]);
}

/* i a, or -i a. */
static Quantity turned(Call call, Quantity a, double way) {
    const int zero = number(call, 0).re;
    return quantity_multiply(call.algebra, a, quantity_complex(zero, number(call, way).re));
}

/* sin, cos or tan. The real ones share one instruction, and the poles of tan are a quotient's. */
static Quantity circular_of(Call call, FunctionId function, Quantity a) {
    if (is_complex(a)) return quantity_function(call.algebra, function, 0, a);
    Graph *graph = &call.algebra->graph;
    const Pair both = graph_apply(graph, (Instruction){.op = OP_SIN_COS, .in = {a.re}});
    if (function != FN_TAN) {
        return quantity_real(call.algebra, function == FN_SIN ? both.first : both.second);
    }
    return quantity_real(call.algebra, graph_binary(graph, OP_DIVIDE, both.first, both.second));
}

/* Any function of the table. Complex forms that it lacks come from the circular twin at i z. */
static Quantity function_of_quantity(Call call, FunctionId function, Quantity a) {
    Algebra *algebra = call.algebra;
    if (function == FN_SIN || function == FN_COS || function == FN_TAN) {
        return circular_of(call, function, a);
    }
    if (!is_complex(a) || function_of(function)->of_complex) {
        return quantity_function(algebra, function, 0, a);
    }
    const Quantity turned_a = turned(call, a, 1);
    if (function == FN_COSH) return quantity_function(algebra, FN_COS, 0, turned_a);
    const FunctionId twin = function == FN_SINH    ? FN_SIN
                            : function == FN_TANH  ? FN_TAN
                            : function == FN_ASINH ? FN_ASIN
                                                   : FN_ATANH;
    return turned(call, quantity_function(algebra, twin, 0, turned_a), -1);
}

static Quantity plain(Call call) {
    return function_of_quantity(call, call.builtin->function, call.arguments[0]);
}

static Quantity reciprocal(Call call) {
    return inverse(call, plain(call));
}

static Quantity of_reciprocal(Call call) {
    return function_of_quantity(call, call.builtin->function, inverse(call, call.arguments[0]));
}

static Quantity cotangent(Call call) {
    const Quantity a = call.arguments[0];
    if (is_complex(a)) return reciprocal(call);
    const Quantity cosine = circular_of(call, FN_COS, a);
    return quantity_divide(call.algebra, cosine, circular_of(call, FN_SIN, a));
}

static Quantity sinc(Call call) {
    const Quantity a = call.arguments[0];
    const Quantity size = quantity_abs(call.algebra, a);
    if (quantity_constant(call.algebra, size) == 0) return number(call, 1);
    return quantity_divide(call.algebra, plain(call), a);
}

static Quantity angle_of_point(Call call) {
    const int angle =
        graph_binary(&call.algebra->graph, OP_ANGLE, call.arguments[1].re, call.arguments[0].re);
    return quantity_real(call.algebra, angle);
}

static Quantity log_to_base(Call call, Quantity a, Quantity base) {
    Algebra *algebra = call.algebra;
    const double constant = quantity_constant(algebra, base);
    a = quantity_promoted(algebra, a, function_of(FN_LOG)->domain);
    if (!is_complex(a) && (constant == 2 || constant == 10)) {
        return quantity_function(algebra, constant == 2 ? FN_LOG2 : FN_LOG10, 0, a);
    }
    const Quantity top = quantity_function(algebra, FN_LOG, 0, a);
    return quantity_divide(algebra, top, quantity_function(algebra, FN_LOG, 0, base));
}

static Quantity logarithm(Call call) {
    return call.count == 2 ? log_to_base(call, call.arguments[0], call.arguments[1]) : direct(call);
}

static Quantity fixed_logarithm(Call call) {
    return log_to_base(call, call.arguments[0],
                       number(call, call.builtin->function == FN_LOG2 ? 2 : 10));
}

static Quantity power(Call call) {
    return quantity_power(call.algebra, call.arguments[0], call.arguments[1]);
}

static Quantity root(Call call) {
    const Quantity degree = call.count == 2 ? call.arguments[1] : number(call, 3);
    return quantity_power(call.algebra, call.arguments[0], inverse(call, degree));
}

static Quantity absolute(Call call) {
    return quantity_abs(call.algebra, call.arguments[0]);
}

/* Zero is a piece of its own, between two guards. */
static Quantity sign(Call call) {
    const Quantity a = call.arguments[0];
    if (is_complex(a)) {
        const Quantity size = absolute(call);
        return quantity_constant(call.algebra, size) == 0 ? a
                                                          : quantity_divide(call.algebra, a, size);
    }
    const Quantity zero = number(call, 0);
    const Quantity above = quantity_compare(call.algebra, RELATION_AT_LEAST, a, zero);
    return quantity_subtract(call.algebra, above,
                             quantity_compare(call.algebra, RELATION_AT_MOST, a, zero));
}

/* A second argument is the value at zero. */
static Quantity heaviside(Call call) {
    const Quantity step =
        quantity_compare(call.algebra, RELATION_AT_LEAST, call.arguments[0], number(call, 0));
    if (call.count == 1) return quantity_add(call.algebra, step, number(call, 0));
    const Quantity at_zero =
        quantity_compare(call.algebra, RELATION_EQUAL, call.arguments[0], number(call, 0));
    return quantity_add(call.algebra,
                        quantity_select(call.algebra, at_zero, call.arguments[1], step),
                        number(call, 0));
}

static Quantity round_down(Call call) {
    return quantity_floor(call.algebra, call.arguments[0]);
}

static Quantity round_up(Call call) {
    return quantity_negate(
        call.algebra,
        quantity_floor(call.algebra, quantity_negate(call.algebra, call.arguments[0])));
}

/* Mirrored below zero, so that each half lies on the upper branch of its guard, as for floor. */
static Quantity round_to_nearest(Call call) {
    Algebra *algebra = call.algebra;
    const Quantity value = call.arguments[0];
    const double constant = quantity_constant(algebra, value);
    if (!isnan(constant)) return number(call, round(constant));
    const Quantity above = quantity_floor(algebra, direct(call));
    const Quantity negated = quantity_negate(algebra, value);
    call.arguments = &negated;
    const Quantity below = quantity_negate(algebra, quantity_floor(algebra, direct(call)));
    return quantity_select(
        algebra, quantity_compare(algebra, RELATION_LESS, value, number(call, 0)), below, above);
}

static Quantity modulo(Call call) {
    return quantity_mod(call.algebra, call.arguments[0], call.arguments[1]);
}

static Quantity folded_with(Call call, Op op) {
    int result = call.arguments[0].re;
    for (int i = 1; i < call.count; i++) {
        result = graph_binary(&call.algebra->graph, op, result, call.arguments[i].re);
    }
    return quantity_real(call.algebra, result);
}

static Quantity minimum(Call call) {
    return folded_with(call, OP_MIN);
}

static Quantity maximum(Call call) {
    return folded_with(call, OP_MAX);
}

static Quantity hypotenuse(Call call) {
    Quantity result = call.arguments[0];
    for (int i = 1; i < call.count; i++) {
        result = quantity_abs(call.algebra, quantity_complex(result.re, call.arguments[i].re));
    }
    return quantity_real(call.algebra, result.re);
}

static Quantity real_part(Call call) {
    return quantity_real(call.algebra, call.arguments[0].re);
}

static Quantity imaginary_part(Call call) {
    const Quantity a = call.arguments[0];
    /* Zero only where the value is defined. */
    if (!is_complex(a)) return quantity_multiply(call.algebra, number(call, 0), a);
    return quantity_real(call.algebra, a.im);
}

static Quantity argument(Call call) {
    return quantity_angle(call.algebra, call.arguments[0]);
}

static Quantity conjugate(Call call) {
    Quantity a = call.arguments[0];
    a.im = graph_unary(&call.algebra->graph, OP_NEGATE, a.im);
    return a;
}

static Quantity factorial(Call call) {
    const Quantity next = quantity_add(call.algebra, call.arguments[0], number(call, 1));
    return quantity_function(call.algebra, FN_GAMMA, 0, next);
}

static Quantity binomial(Call call) {
    return quantity_binomial(call.algebra, call.arguments[0], call.arguments[1]);
}

static Quantity bessel(Call call) {
    const int order = (int)quantity_constant(call.algebra, call.arguments[0]);
    const Quantity value = quantity_function(call.algebra, call.builtin->function,
                                             order < 0 ? -order : order, call.arguments[1]);
    return order < 0 && order % 2 != 0 ? quantity_negate(call.algebra, value) : value;
}

static Quantity piecewise(Call call) {
    Quantity result = call.count % 2 != 0 ? call.arguments[call.count - 1] : number(call, NAN);
    for (int i = call.count / 2 * 2; i > 0; i -= 2) {
        result =
            quantity_select(call.algebra, call.arguments[i - 2], call.arguments[i - 1], result);
    }
    return result;
}

static Quantity add_term(Call call) {
    return quantity_add(call.algebra, call.arguments[0], call.arguments[1]);
}

static Quantity multiply_term(Call call) {
    return quantity_multiply(call.algebra, call.arguments[0], call.arguments[1]);
}

#define NONE FUNCTION_COUNT

static const Builtin builtins[] = {
    {"sin", 1, 1, TAKES_ANY, FN_SIN, plain, "\\sin"},
    {"cos", 1, 1, TAKES_ANY, FN_COS, plain, "\\cos"},
    {"tan", 1, 1, TAKES_ANY, FN_TAN, plain, "\\tan"},
    {"cot", 1, 1, TAKES_ANY, FN_TAN, cotangent, "\\cot"},
    {"sec", 1, 1, TAKES_ANY, FN_COS, reciprocal, "\\sec"},
    {"csc", 1, 1, TAKES_ANY, FN_SIN, reciprocal, "\\csc"},
    {"sinh", 1, 1, TAKES_ANY, FN_SINH, plain, "\\sinh"},
    {"cosh", 1, 1, TAKES_ANY, FN_COSH, plain, "\\cosh"},
    {"tanh", 1, 1, TAKES_ANY, FN_TANH, plain, "\\tanh"},
    {"coth", 1, 1, TAKES_ANY, FN_TANH, reciprocal, "\\coth"},
    {"sech", 1, 1, TAKES_ANY, FN_COSH, reciprocal, NULL},
    {"csch", 1, 1, TAKES_ANY, FN_SINH, reciprocal, NULL},
    {"asin", 1, 1, TAKES_ANY, FN_ASIN, plain, "\\arcsin"},
    {"acos", 1, 1, TAKES_ANY, FN_ACOS, plain, "\\arccos"},
    {"atan", 1, 1, TAKES_ANY, FN_ATAN, plain, "\\arctan"},
    {"acot", 1, 1, TAKES_ANY, FN_ATAN, of_reciprocal, "\\operatorname{arccot}"},
    {"asec", 1, 1, TAKES_ANY, FN_ACOS, of_reciprocal, "\\operatorname{arcsec}"},
    {"acsc", 1, 1, TAKES_ANY, FN_ASIN, of_reciprocal, "\\operatorname{arccsc}"},
    {"asinh", 1, 1, TAKES_ANY, FN_ASINH, plain, "\\operatorname{arsinh}"},
    {"acosh", 1, 1, TAKES_ANY, FN_ACOSH, plain, "\\operatorname{arcosh}"},
    {"atanh", 1, 1, TAKES_ANY, FN_ATANH, plain, "\\operatorname{artanh}"},
    {"acoth", 1, 1, TAKES_ANY, FN_ATANH, of_reciprocal, "\\operatorname{arcoth}"},
    {"asech", 1, 1, TAKES_ANY, FN_ACOSH, of_reciprocal, "\\operatorname{arsech}"},
    {"acsch", 1, 1, TAKES_ANY, FN_ASINH, of_reciprocal, "\\operatorname{arcsch}"},
    {"sinc", 1, 1, TAKES_ANY, FN_SIN, sinc, NULL},
    {"atan2", 2, 2, TAKES_REALS, NONE, angle_of_point, NULL},
    {"exp", 1, 1, TAKES_ANY, FN_EXP, direct, "\\exp"},
    {"ln", 1, 1, TAKES_ANY, FN_LOG, direct, "\\ln"},
    {"log", 1, 2, TAKES_ANY, FN_LOG, logarithm, "\\log"},
    {"log10", 1, 1, TAKES_ANY, FN_LOG10, fixed_logarithm, "\\log_{10}"},
    {"log2", 1, 1, TAKES_ANY, FN_LOG2, fixed_logarithm, "\\log_{2}"},
    {"sqrt", 1, 1, TAKES_ANY, FN_SQRT, direct, "\\sqrt{#}"},
    {"cbrt", 1, 1, TAKES_ANY, NONE, root, "\\sqrt[3]{#}"},
    {"root", 2, 2, TAKES_ANY, NONE, root, NULL},
    {"pow", 2, 2, TAKES_ANY, NONE, power, NULL},
    {"abs", 1, 1, TAKES_ANY, NONE, absolute, "\\left|#\\right|"},
    {"sign", 1, 1, TAKES_ANY, NONE, sign, "\\operatorname{sgn}"},
    {"heaviside", 1, 2, TAKES_REALS, NONE, heaviside, "H(#)"},
    {"floor", 1, 1, TAKES_REALS, NONE, round_down, "\\left\\lfloor#\\right\\rfloor"},
    {"ceil", 1, 1, TAKES_REALS, NONE, round_up, "\\left\\lceil#\\right\\rceil"},
    {"round", 1, 1, TAKES_REALS, FN_HALF_STEPS, round_to_nearest, NULL},
    {"mod", 2, 2, TAKES_REALS, NONE, modulo, NULL},
    {"min", 2, MOST_ARGUMENTS, TAKES_REALS, NONE, minimum, "\\min"},
    {"max", 2, MOST_ARGUMENTS, TAKES_REALS, NONE, maximum, "\\max"},
    {"hypot", 2, MOST_ARGUMENTS, TAKES_REALS, NONE, hypotenuse, NULL},
    {"re", 1, 1, TAKES_ANY, NONE, real_part, "\\operatorname{Re}"},
    {"im", 1, 1, TAKES_ANY, NONE, imaginary_part, "\\operatorname{Im}"},
    {"arg", 1, 1, TAKES_ANY, NONE, argument, "\\arg"},
    {"conj", 1, 1, TAKES_ANY, NONE, conjugate, NULL},
    {"gamma", 1, 1, TAKES_ANY, FN_GAMMA, direct, "\\Gamma(#)"},
    {"factorial", 1, 1, TAKES_ANY, NONE, factorial, NULL},
    {"binomial", 2, 2, TAKES_ANY, NONE, binomial, "\\binom{#}{#}"},
    {"lngamma", 1, 1, TAKES_ANY, FN_LNGAMMA, direct, "\\ln\\Gamma(#)"},
    {"digamma", 1, 1, TAKES_ANY, FN_DIGAMMA, direct, "\\psi(#)"},
    {"zeta", 1, 1, TAKES_ANY, FN_ZETA, direct, "\\zeta(#)"},
    {"erf", 1, 1, TAKES_ANY, FN_ERF, direct, NULL},
    {"erfc", 1, 1, TAKES_ANY, FN_ERFC, direct, NULL},
    {"lambertw", 1, 1, TAKES_ANY, FN_LAMBERTW, direct, "W(#)"},
    {"besselj", 2, 2, TAKES_ORDER, FN_BESSELJ, bessel, "J_{#}(#)"},
    {"bessely", 2, 2, TAKES_ORDER, FN_BESSELY, bessel, "Y_{#}(#)"},
    {"airyai", 1, 1, TAKES_ANY, FN_AIRYAI, direct, "\\operatorname{Ai}(#)"},
    {"airybi", 1, 1, TAKES_ANY, FN_AIRYBI, direct, "\\operatorname{Bi}(#)"},
    {"if", 2, MOST_ARGUMENTS, TAKES_CONDITIONS, NONE, piecewise, NULL},
    {"sum", 4, 4, TAKES_INDEX, NONE, add_term, "\\sum"},
    {"prod", 4, 4, TAKES_INDEX, NONE, multiply_term, "\\prod"},
};

/* Other spellings, from textbooks, numpy, scipy and Mathematica. */
static const struct {
    const char *alias, *name;
} aliases[] = {
    {"arcsin", "asin"},
    {"arccos", "acos"},
    {"arctan", "atan"},
    {"arccot", "acot"},
    {"arcsec", "asec"},
    {"arccsc", "acsc"},
    {"arcsinh", "asinh"},
    {"arccosh", "acosh"},
    {"arctanh", "atanh"},
    {"arccoth", "acoth"},
    {"arcsech", "asech"},
    {"arccsch", "acsch"},
    {"arsinh", "asinh"},
    {"arcosh", "acosh"},
    {"artanh", "atanh"},
    {"arcoth", "acoth"},
    {"arsech", "asech"},
    {"arcsch", "acsch"},
    {"arctan2", "atan2"},
    {"cosec", "csc"},
    {"cosech", "csch"},
    {"tg", "tan"},
    {"ctg", "cot"},
    {"arctg", "atan"},
    {"lg", "log10"},
    {"cuberoot", "cbrt"},
    {"surd", "root"},
    {"power", "pow"},
    {"fabs", "abs"},
    {"absolute", "abs"},
    {"sgn", "sign"},
    {"unitstep", "heaviside"},
    {"ceiling", "ceil"},
    {"minimum", "min"},
    {"maximum", "max"},
    {"real", "re"},
    {"imag", "im"},
    {"angle", "arg"},
    {"conjugate", "conj"},
    {"loggamma", "lngamma"},
    {"lgamma", "lngamma"},
    {"gammaln", "lngamma"},
    {"psi", "digamma"},
    {"polygamma", "digamma"},
    {"productlog", "lambertw"},
    {"jv", "besselj"},
    {"jn", "besselj"},
    {"yv", "bessely"},
    {"where", "if"},
    {"product", "prod"},
    {"binom", "binomial"},
};

bool is_spelling_of(const char *text, size_t length, const char *name) {
    for (size_t i = 0; i < length; i++) {
        if (ascii_lower(text[i]) != name[i]) return false;
    }
    return name[length] == '\0';
}

const Builtin *builtin_named(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT(aliases); i++) {
        if (!is_spelling_of(name, length, aliases[i].alias)) continue;
        name = aliases[i].name;
        length = strlen(name);
        break;
    }
    for (size_t i = 0; i < COUNT(builtins); i++) {
        if (is_spelling_of(name, length, builtins[i].name)) return &builtins[i];
    }
    return NULL;
}

const Builtin *builtin_at(size_t index) {
    return index < COUNT(builtins) ? &builtins[index] : NULL;
}

const char *builtin_name_at(size_t index) {
    if (index < COUNT(builtins)) return builtins[index].name;
    return index - COUNT(builtins) < COUNT(aliases) ? aliases[index - COUNT(builtins)].alias : NULL;
}

Quantity builtin_apply(Algebra *algebra, const Builtin *builtin, const Quantity arguments[],
                       int count) {
    Quantity result = builtin->rule((Call){algebra, builtin, arguments, count});
    for (int i = 0; i < count; i++) {
        result = quantity_inherit(result, arguments[i]);
    }
    return result;
}

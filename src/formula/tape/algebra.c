#include "formula/tape/algebra.h"

#include "formula/tape/modulus.h"

enum {
    LARGEST_WHOLE_EXPONENT = 1000000,
    LARGEST_ODD_DENOMINATOR = 99,
};

Quantity quantity_real(Algebra *algebra, int vertex) {
    const double constant = graph_value(&algebra->graph, vertex);
    const Type type = constant == floor(constant) ? TYPE_WHOLE : TYPE_REAL;
    return (Quantity){.type = type, .re = vertex, .im = graph_number(&algebra->graph, 0)};
}

Quantity quantity_number(Algebra *algebra, double number) {
    return quantity_real(algebra, graph_number(&algebra->graph, number));
}

Quantity quantity_complex(int re, int im) {
    return (Quantity){.type = TYPE_COMPLEX, .re = re, .im = im};
}

static Quantity from_pair(Pair pair) {
    return quantity_complex(pair.first, pair.second);
}

static Quantity typed(Algebra *algebra, Type type, int vertex) {
    Quantity value = quantity_real(algebra, vertex);
    value.type = type;
    return value;
}

double quantity_constant(const Algebra *algebra, Quantity value) {
    return is_complex(value) ? NAN : graph_value(&algebra->graph, value.re);
}

Quantity quantity_inherit(Quantity result, Quantity operand) {
    if (is_complex(result) || result.has_phase) return result;
    result.has_phase = is_complex(operand) || operand.has_phase;
    result.phase = is_complex(operand) ? (Pair){operand.re, operand.im} : operand.phase;
    return result;
}

static Type widest(Type a, Type b) {
    return a > b ? a : b;
}

/* The result of an operation under which whole numbers stay whole. */
static Quantity closed(Quantity a, Quantity b, int re, int im) {
    const Quantity result = {
        .type = widest(widest(a.type, b.type), TYPE_WHOLE), .re = re, .im = im};
    return quantity_inherit(quantity_inherit(result, a), b);
}

static Quantity part_by_part(Algebra *algebra, Op op, Quantity a, Quantity b) {
    const int re = graph_binary(&algebra->graph, op, a.re, b.re);
    return closed(a, b, re, graph_binary(&algebra->graph, op, a.im, b.im));
}

Quantity quantity_negate(Algebra *algebra, Quantity a) {
    return part_by_part(algebra, OP_SUBTRACT, quantity_number(algebra, 0), a);
}

Quantity quantity_add(Algebra *algebra, Quantity a, Quantity b) {
    return part_by_part(algebra, OP_ADD, a, b);
}

Quantity quantity_subtract(Algebra *algebra, Quantity a, Quantity b) {
    return part_by_part(algebra, OP_SUBTRACT, a, b);
}

static bool is_zero(const Algebra *algebra, int vertex) {
    return graph_value(&algebra->graph, vertex) == 0;
}

/* Multiplies or divides by a value that lies on an axis. A zero part stays plainly zero. */
static Quantity by_axis(Algebra *algebra, Op op, Quantity a, Quantity b) {
    Graph *graph = &algebra->graph;
    const bool imaginary = !is_zero(algebra, b.im);
    const int factor = imaginary ? b.im : b.re;
    const bool only_im = is_zero(algebra, a.re) && !is_zero(algebra, a.im);
    const int re = only_im ? a.re : graph_binary(graph, op, a.re, factor);
    const int im = is_zero(algebra, a.im) ? a.im : graph_binary(graph, op, a.im, factor);
    if (!imaginary) return closed(a, b, re, im);
    if (op == OP_MULTIPLY) return quantity_complex(graph_unary(graph, OP_NEGATE, im), re);
    return quantity_complex(im, graph_unary(graph, OP_NEGATE, re));
}

static bool on_axis(const Algebra *algebra, Quantity a) {
    return is_zero(algebra, a.re) || is_zero(algebra, a.im);
}

static Quantity complex_binary(Algebra *algebra, Op op, Quantity a, Quantity b) {
    return from_pair(
        graph_apply(&algebra->graph, (Instruction){.op = op, .in = {a.re, a.im, b.re, b.im}}));
}

static Quantity complex_whole_power(Algebra *algebra, Quantity a, int n) {
    const Instruction power = {.op = OP_COMPLEX_WHOLE_POWER, .order = n, .in = {a.re, a.im}};
    return from_pair(graph_apply(&algebra->graph, power));
}

Quantity quantity_multiply(Algebra *algebra, Quantity a, Quantity b) {
    if (on_axis(algebra, b)) return by_axis(algebra, OP_MULTIPLY, a, b);
    if (on_axis(algebra, a)) return by_axis(algebra, OP_MULTIPLY, b, a);
    if (a.re == b.re && a.im == b.im) return complex_whole_power(algebra, a, 2);
    return complex_binary(algebra, OP_COMPLEX_MULTIPLY, a, b);
}

Quantity quantity_divide(Algebra *algebra, Quantity a, Quantity b) {
    const bool by_zero = is_complex(a) && is_zero(algebra, b.re) && is_zero(algebra, b.im);
    if (!on_axis(algebra, b) || by_zero) return complex_binary(algebra, OP_COMPLEX_DIVIDE, a, b);
    Quantity quotient = by_axis(algebra, OP_DIVIDE, a, b);
    if (!is_complex(quotient)) quotient.type = quantity_real(algebra, quotient.re).type;
    return quotient;
}

Quantity quantity_abs(Algebra *algebra, Quantity a) {
    const int size = graph_modulus(&algebra->graph, a.re, a.im);
    return quantity_inherit(typed(algebra, is_complex(a) ? TYPE_REAL : a.type, size), a);
}

Quantity quantity_angle(Algebra *algebra, Quantity a) {
    return quantity_inherit(
        quantity_real(algebra, graph_binary(&algebra->graph, OP_ANGLE, a.re, a.im)), a);
}

Quantity quantity_promoted(Algebra *algebra, Quantity a, Range domain) {
    const Range span = graph_at(&algebra->graph, a.re)->span;
    if (is_complex(a) || a.has_phase || (span.low >= domain.low && span.high <= domain.high)) {
        return a;
    }
    algebra->could_promote = true;
    return algebra->promotes ? quantity_complex(a.re, a.im) : a;
}

Quantity quantity_function(Algebra *algebra, FunctionId function, int order, Quantity a) {
    a = quantity_promoted(algebra, a, function_of(function)->domain);
    if (!is_complex(a)) {
        return quantity_inherit(
            quantity_real(algebra, graph_function(&algebra->graph, function, order, a.re)), a);
    }
    if (function == FN_LOG) { /* part by part, so that the real part has no cut */
        const int size = graph_function(&algebra->graph, FN_LOG, 0, quantity_abs(algebra, a).re);
        return quantity_complex(size, quantity_angle(algebra, a).re);
    }
    const Instruction call = {
        OP_COMPLEX_FUNCTION, order, {a.re, a.im}, .function = function_of(function)};
    return from_pair(graph_apply(&algebra->graph, call));
}

/* For n >= 0. */
static Quantity natural_power(Algebra *algebra, Quantity base, int n) {
    if (n == 1) return base;
    if (n == 2) return quantity_multiply(algebra, base, base);
    if (n == 0) { /* 1 wherever the base is defined */
        const Quantity size = quantity_abs(algebra, base);
        const Quantity one =
            quantity_compare(algebra, RELATION_AT_LEAST, size, quantity_number(algebra, 0));
        return closed(base, base, one.re, one.im);
    }
    if (is_complex(base)) return complex_whole_power(algebra, base, n);
    const Instruction power = {.op = OP_WHOLE_POWER, .order = n, .in = {base.re}};
    return closed(base, base, graph_apply(&algebra->graph, power).first, base.im);
}

static Quantity real_binary(Algebra *algebra, Op op, Quantity a, Quantity b) {
    return quantity_real(algebra, graph_binary(&algebra->graph, op, a.re, b.re));
}

/* The numerator of a fraction with a small odd denominator, or NaN. */
static double numerator_over_odd(double fraction) {
    for (int denominator = 3; denominator <= LARGEST_ODD_DENOMINATOR; denominator += 2) {
        const double numerator = fraction * denominator;
        if (fabs(numerator - rint(numerator)) <= 1e-15 * fabs(numerator)) return rint(numerator);
    }
    return NAN;
}

/* For an exponent that is whole, but not a small constant. */
static Quantity alternating_power(Algebra *algebra, Quantity base, Quantity exponent) {
    const Quantity parity = quantity_mod(algebra, exponent, quantity_number(algebra, 2));
    const Quantity sign = quantity_subtract(algebra, quantity_number(algebra, 1),
                                            quantity_add(algebra, parity, parity));
    const Quantity size = real_binary(algebra, OP_POWER, quantity_abs(algebra, base), exponent);
    const Quantity negative =
        quantity_compare(algebra, RELATION_LESS, base, quantity_number(algebra, 0));
    return quantity_select(algebra, negative, quantity_multiply(algebra, sign, size), size);
}

static Quantity power_of_reals(Algebra *algebra, Quantity base, Quantity exponent) {
    if (graph_at(&algebra->graph, base.re)->span.low < 0) {
        if (exponent.type <= TYPE_WHOLE) return alternating_power(algebra, base, exponent);
        const double numerator = numerator_over_odd(quantity_constant(algebra, exponent));
        if (fabs(fmod(numerator, 2)) == 1) {
            return real_binary(algebra, OP_ODD_POWER, base, exponent);
        }
        if (!isnan(numerator)) base = quantity_abs(algebra, base);
    }
    return real_binary(algebra, OP_POWER, base, exponent);
}

static Quantity general_power(Algebra *algebra, Quantity base, Quantity exponent) {
    const double constant = quantity_constant(algebra, exponent);
    if (quantity_constant(algebra, base) == EULER_E) {
        return quantity_function(algebra, FN_EXP, 0, exponent);
    }
    if (constant == 0.5) return quantity_function(algebra, FN_SQRT, 0, base);
    const double count = fabs(constant);
    /* A constant keeps more digits through pow than through many multiplications. */
    const bool through_pow = count > 4 && !isnan(quantity_constant(algebra, base));
    if (count == floor(count) && count <= LARGEST_WHOLE_EXPONENT && !through_pow) {
        const Quantity power = natural_power(algebra, base, (int)count);
        return constant < 0 ? quantity_divide(algebra, quantity_number(algebra, 1), power) : power;
    }
    if (exponent.type > TYPE_WHOLE) base = quantity_promoted(algebra, base, (Range){0, INFINITY});
    if (!is_complex(base) && !is_complex(exponent)) return power_of_reals(algebra, base, exponent);
    const Quantity logarithm =
        quantity_function(algebra, FN_LOG, 0, quantity_complex(base.re, base.im));
    return quantity_function(algebra, FN_EXP, 0, quantity_multiply(algebra, exponent, logarithm));
}

Quantity quantity_power(Algebra *algebra, Quantity base, Quantity exponent) {
    return quantity_inherit(quantity_inherit(general_power(algebra, base, exponent), base),
                            exponent);
}

Quantity quantity_floor(Algebra *algebra, Quantity a) {
    if (a.type <= TYPE_WHOLE) return a;
    return quantity_inherit(
        typed(algebra, TYPE_WHOLE, graph_unary(&algebra->graph, OP_FLOOR, a.re)), a);
}

Quantity quantity_mod(Algebra *algebra, Quantity a, Quantity b) {
    const double modulus = quantity_constant(algebra, b);
    const double exact = fmod(quantity_constant(algebra, a), modulus);
    if (!isnan(exact)) {
        const bool wraps = exact != 0 && (exact < 0) != (modulus < 0);
        return quantity_number(algebra, wraps ? exact + modulus : exact);
    }
    const Quantity turns = quantity_floor(algebra, quantity_divide(algebra, a, b));
    return quantity_subtract(algebra, a, quantity_multiply(algebra, b, turns));
}

static Quantity at_least(Algebra *algebra, Quantity a, Quantity b) {
    return typed(algebra, TYPE_TRUTH, graph_binary(&algebra->graph, OP_AT_LEAST, a.re, b.re));
}

Quantity quantity_compare(Algebra *algebra, Relation relation, Quantity a, Quantity b) {
    Quantity holds;
    if (relation == RELATION_EQUAL || relation == RELATION_UNEQUAL) {
        const Quantity first = at_least(algebra, a, b);
        holds = quantity_and(algebra, first, at_least(algebra, b, a));
    } else {
        const bool swapped = relation == RELATION_AT_MOST || relation == RELATION_GREATER;
        holds = at_least(algebra, swapped ? b : a, swapped ? a : b);
    }
    const bool opposite =
        relation == RELATION_LESS || relation == RELATION_GREATER || relation == RELATION_UNEQUAL;
    return opposite ? quantity_not(algebra, holds) : holds;
}

Quantity quantity_truth(Algebra *algebra, bool holds) {
    return typed(algebra, TYPE_TRUTH, graph_number(&algebra->graph, holds));
}

Quantity quantity_not(Algebra *algebra, Quantity a) {
    return typed(algebra, TYPE_TRUTH,
                 quantity_subtract(algebra, quantity_truth(algebra, true), a).re);
}

Quantity quantity_and(Algebra *algebra, Quantity a, Quantity b) {
    return quantity_select(algebra, a, b, quantity_truth(algebra, false));
}

Quantity quantity_or(Algebra *algebra, Quantity a, Quantity b) {
    return quantity_select(algebra, a, quantity_truth(algebra, true), b);
}

Quantity quantity_select(Algebra *algebra, Quantity condition, Quantity yes, Quantity no) {
    Graph *graph = &algebra->graph;
    Quantity result = {.type = widest(yes.type, no.type), .im = yes.im};
    result.re = graph_select(graph, condition.re, yes.re, no.re);
    if (yes.im != no.im || !is_zero(algebra, yes.im)) {
        result.im = graph_select(graph, condition.re, yes.im, no.im);
    }
    return quantity_inherit(quantity_inherit(result, yes), no);
}

#include "formula/tape/algebra.h"

#include "formula/tape/modulus.h"

enum {
    LARGEST_WHOLE_EXPONENT = 1000000,
    LARGEST_ODD_DENOMINATOR = 99,
};

Value value_real(Algebra *algebra, int vertex) {
    const double constant = graph_value(&algebra->graph, vertex);
    const Type type = constant == floor(constant) ? TYPE_WHOLE : TYPE_REAL;
    return (Value){.type = type, .re = vertex, .im = graph_number(&algebra->graph, 0)};
}

Value value_number(Algebra *algebra, double number) {
    return value_real(algebra, graph_number(&algebra->graph, number));
}

Value value_complex(int re, int im) {
    return (Value){.type = TYPE_COMPLEX, .re = re, .im = im};
}

static Value from_pair(Pair pair) {
    return value_complex(pair.first, pair.second);
}

static Value typed(Algebra *algebra, Type type, int vertex) {
    Value value = value_real(algebra, vertex);
    value.type = type;
    return value;
}

double value_constant(const Algebra *algebra, Value value) {
    return is_complex(value) ? NAN : graph_value(&algebra->graph, value.re);
}

Value value_inherit(Value result, Value operand) {
    if (is_complex(result) || result.has_phase) return result;
    result.has_phase = is_complex(operand) || operand.has_phase;
    result.phase = is_complex(operand) ? (Pair){operand.re, operand.im} : operand.phase;
    return result;
}

static Type widest(Type a, Type b) {
    return a > b ? a : b;
}

/* The result of an operation under which whole numbers stay whole. */
static Value closed(Value a, Value b, int re, int im) {
    const Value result = {.type = widest(widest(a.type, b.type), TYPE_WHOLE), .re = re, .im = im};
    return value_inherit(value_inherit(result, a), b);
}

static Value part_by_part(Algebra *algebra, Op op, Value a, Value b) {
    const int re = graph_binary(&algebra->graph, op, a.re, b.re);
    return closed(a, b, re, graph_binary(&algebra->graph, op, a.im, b.im));
}

Value value_negate(Algebra *algebra, Value a) {
    return part_by_part(algebra, OP_SUBTRACT, value_number(algebra, 0), a);
}

Value value_add(Algebra *algebra, Value a, Value b) {
    return part_by_part(algebra, OP_ADD, a, b);
}

Value value_subtract(Algebra *algebra, Value a, Value b) {
    return part_by_part(algebra, OP_SUBTRACT, a, b);
}

static bool is_zero(const Algebra *algebra, int vertex) {
    return graph_value(&algebra->graph, vertex) == 0;
}

/* Multiplies or divides by a value that lies on an axis. A zero part stays plainly zero. */
static Value by_axis(Algebra *algebra, Op op, Value a, Value b) {
    Graph *graph = &algebra->graph;
    const bool imaginary = !is_zero(algebra, b.im);
    const int factor = imaginary ? b.im : b.re;
    const bool only_im = is_zero(algebra, a.re) && !is_zero(algebra, a.im);
    const int re = only_im ? a.re : graph_binary(graph, op, a.re, factor);
    const int im = is_zero(algebra, a.im) ? a.im : graph_binary(graph, op, a.im, factor);
    if (!imaginary) return closed(a, b, re, im);
    if (op == OP_MULTIPLY) return value_complex(graph_unary(graph, OP_NEGATE, im), re);
    return value_complex(im, graph_unary(graph, OP_NEGATE, re));
}

static bool on_axis(const Algebra *algebra, Value a) {
    return is_zero(algebra, a.re) || is_zero(algebra, a.im);
}

static Value complex_binary(Algebra *algebra, Op op, Value a, Value b) {
    return from_pair(
        graph_apply(&algebra->graph, (Instruction){.op = op, .in = {a.re, a.im, b.re, b.im}}));
}

static Value complex_whole_power(Algebra *algebra, Value a, int n) {
    const Instruction power = {.op = OP_COMPLEX_WHOLE_POWER, .order = n, .in = {a.re, a.im}};
    return from_pair(graph_apply(&algebra->graph, power));
}

Value value_multiply(Algebra *algebra, Value a, Value b) {
    if (on_axis(algebra, b)) return by_axis(algebra, OP_MULTIPLY, a, b);
    if (on_axis(algebra, a)) return by_axis(algebra, OP_MULTIPLY, b, a);
    if (a.re == b.re && a.im == b.im) return complex_whole_power(algebra, a, 2);
    return complex_binary(algebra, OP_COMPLEX_MULTIPLY, a, b);
}

Value value_divide(Algebra *algebra, Value a, Value b) {
    const bool by_zero = is_complex(a) && is_zero(algebra, b.re) && is_zero(algebra, b.im);
    if (!on_axis(algebra, b) || by_zero) return complex_binary(algebra, OP_COMPLEX_DIVIDE, a, b);
    Value quotient = by_axis(algebra, OP_DIVIDE, a, b);
    if (!is_complex(quotient)) quotient.type = value_real(algebra, quotient.re).type;
    return quotient;
}

Value value_abs(Algebra *algebra, Value a) {
    const int size = graph_modulus(&algebra->graph, a.re, a.im);
    return value_inherit(typed(algebra, is_complex(a) ? TYPE_REAL : a.type, size), a);
}

Value value_angle(Algebra *algebra, Value a) {
    return value_inherit(value_real(algebra, graph_binary(&algebra->graph, OP_ANGLE, a.re, a.im)),
                         a);
}

Value value_promoted(Algebra *algebra, Value a, Range domain) {
    const Range span = graph_at(&algebra->graph, a.re)->span;
    if (is_complex(a) || a.has_phase || (span.low >= domain.low && span.high <= domain.high)) {
        return a;
    }
    algebra->could_promote = true;
    return algebra->promotes ? value_complex(a.re, a.im) : a;
}

Value value_function(Algebra *algebra, FunctionId function, int order, Value a) {
    a = value_promoted(algebra, a, function_of(function)->domain);
    if (!is_complex(a)) {
        return value_inherit(
            value_real(algebra, graph_function(&algebra->graph, function, order, a.re)), a);
    }
    if (function == FN_LOG) { /* part by part, so that the real part has no cut */
        const int size = graph_function(&algebra->graph, FN_LOG, 0, value_abs(algebra, a).re);
        return value_complex(size, value_angle(algebra, a).re);
    }
    const Instruction call = {
        OP_COMPLEX_FUNCTION, order, {a.re, a.im}, .function = function_of(function)};
    return from_pair(graph_apply(&algebra->graph, call));
}

/* For n >= 0. */
static Value natural_power(Algebra *algebra, Value base, int n) {
    if (n == 1) return base;
    if (n == 2) return value_multiply(algebra, base, base);
    if (n == 0) { /* 1 wherever the base is defined */
        const Value size = value_abs(algebra, base);
        const Value one = value_compare(algebra, RELATION_AT_LEAST, size, value_number(algebra, 0));
        return closed(base, base, one.re, one.im);
    }
    if (is_complex(base)) return complex_whole_power(algebra, base, n);
    const Instruction power = {.op = OP_WHOLE_POWER, .order = n, .in = {base.re}};
    return closed(base, base, graph_apply(&algebra->graph, power).first, base.im);
}

static Value real_binary(Algebra *algebra, Op op, Value a, Value b) {
    return value_real(algebra, graph_binary(&algebra->graph, op, a.re, b.re));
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
static Value alternating_power(Algebra *algebra, Value base, Value exponent) {
    const Value parity = value_mod(algebra, exponent, value_number(algebra, 2));
    const Value sign =
        value_subtract(algebra, value_number(algebra, 1), value_add(algebra, parity, parity));
    const Value size = real_binary(algebra, OP_POWER, value_abs(algebra, base), exponent);
    const Value negative = value_compare(algebra, RELATION_LESS, base, value_number(algebra, 0));
    return value_select(algebra, negative, value_multiply(algebra, sign, size), size);
}

static Value power_of_reals(Algebra *algebra, Value base, Value exponent) {
    if (graph_at(&algebra->graph, base.re)->span.low < 0) {
        if (exponent.type <= TYPE_WHOLE) return alternating_power(algebra, base, exponent);
        const double numerator = numerator_over_odd(value_constant(algebra, exponent));
        if (fabs(fmod(numerator, 2)) == 1) {
            return real_binary(algebra, OP_ODD_POWER, base, exponent);
        }
        if (!isnan(numerator)) base = value_abs(algebra, base);
    }
    return real_binary(algebra, OP_POWER, base, exponent);
}

static Value general_power(Algebra *algebra, Value base, Value exponent) {
    const double constant = value_constant(algebra, exponent);
    if (value_constant(algebra, base) == EULER_E) {
        return value_function(algebra, FN_EXP, 0, exponent);
    }
    if (constant == 0.5) return value_function(algebra, FN_SQRT, 0, base);
    const double count = fabs(constant);
    /* A constant keeps more digits through pow than through many multiplications. */
    const bool through_pow = count > 4 && !isnan(value_constant(algebra, base));
    if (count == floor(count) && count <= LARGEST_WHOLE_EXPONENT && !through_pow) {
        const Value power = natural_power(algebra, base, (int)count);
        return constant < 0 ? value_divide(algebra, value_number(algebra, 1), power) : power;
    }
    if (exponent.type > TYPE_WHOLE) base = value_promoted(algebra, base, (Range){0, INFINITY});
    if (!is_complex(base) && !is_complex(exponent)) return power_of_reals(algebra, base, exponent);
    const Value logarithm = value_function(algebra, FN_LOG, 0, value_complex(base.re, base.im));
    return value_function(algebra, FN_EXP, 0, value_multiply(algebra, exponent, logarithm));
}

Value value_power(Algebra *algebra, Value base, Value exponent) {
    return value_inherit(value_inherit(general_power(algebra, base, exponent), base), exponent);
}

Value value_floor(Algebra *algebra, Value a) {
    if (a.type <= TYPE_WHOLE) return a;
    return value_inherit(typed(algebra, TYPE_WHOLE, graph_unary(&algebra->graph, OP_FLOOR, a.re)),
                         a);
}

Value value_mod(Algebra *algebra, Value a, Value b) {
    const double modulus = value_constant(algebra, b);
    const double exact = fmod(value_constant(algebra, a), modulus);
    if (!isnan(exact)) {
        const bool wraps = exact != 0 && (exact < 0) != (modulus < 0);
        return value_number(algebra, wraps ? exact + modulus : exact);
    }
    const Value turns = value_floor(algebra, value_divide(algebra, a, b));
    return value_subtract(algebra, a, value_multiply(algebra, b, turns));
}

static Value at_least(Algebra *algebra, Value a, Value b) {
    return typed(algebra, TYPE_TRUTH, graph_binary(&algebra->graph, OP_AT_LEAST, a.re, b.re));
}

Value value_compare(Algebra *algebra, Relation relation, Value a, Value b) {
    Value holds;
    if (relation == RELATION_EQUAL || relation == RELATION_UNEQUAL) {
        const Value first = at_least(algebra, a, b);
        holds = value_and(algebra, first, at_least(algebra, b, a));
    } else {
        const bool swapped = relation == RELATION_AT_MOST || relation == RELATION_GREATER;
        holds = at_least(algebra, swapped ? b : a, swapped ? a : b);
    }
    const bool opposite =
        relation == RELATION_LESS || relation == RELATION_GREATER || relation == RELATION_UNEQUAL;
    return opposite ? value_not(algebra, holds) : holds;
}

static Value truth(Algebra *algebra, bool holds) {
    return typed(algebra, TYPE_TRUTH, graph_number(&algebra->graph, holds));
}

Value value_not(Algebra *algebra, Value a) {
    return typed(algebra, TYPE_TRUTH, value_subtract(algebra, truth(algebra, true), a).re);
}

Value value_and(Algebra *algebra, Value a, Value b) {
    return value_select(algebra, a, b, truth(algebra, false));
}

Value value_or(Algebra *algebra, Value a, Value b) {
    return value_select(algebra, a, truth(algebra, true), b);
}

Value value_select(Algebra *algebra, Value condition, Value yes, Value no) {
    Graph *graph = &algebra->graph;
    Value result = {.type = widest(yes.type, no.type), .im = yes.im};
    result.re = graph_select(graph, condition.re, yes.re, no.re);
    if (yes.im != no.im || !is_zero(algebra, yes.im)) {
        result.im = graph_select(graph, condition.re, yes.im, no.im);
    }
    return value_inherit(value_inherit(result, yes), no);
}

/* Derivatives as formulas of their own, so that they have bounds and derivatives in turn. */
#include "formula/tape/complex_derivative.h"
#include "formula/tape/rewrite.h"

#define DIFFERENCE_STEP 1e-4

static int number(Graph *graph, double value) {
    return graph_number(graph, value);
}

static int scaled(Graph *graph, double factor, int a) {
    return graph_times(graph, number(graph, factor), a);
}

static int over(Graph *graph, int a, int b) {
    return graph_value(graph, a) == 0 ? a : graph_binary(graph, OP_DIVIDE, a, b);
}

/* constant + sign a^2 */
static int with_square(Graph *graph, double constant, double sign, int a) {
    const int square = scaled(graph, sign, graph_unary(graph, OP_SQUARE, a));
    return graph_plus(graph, number(graph, constant), square);
}

static int over_root(Graph *graph, double above, int a) {
    return over(graph, number(graph, above), graph_function(graph, FN_SQRT, 0, a));
}

/* The slope of the function whose `value` at `a` is given; -1 if it has no formula. */
static int slope_of_function(Graph *graph, FunctionId id, int order, int a, int value) {
    switch (id) {
    case FN_LAMBERTW:
        return over(graph, number(graph, 1),
                    graph_plus(graph, a, graph_function(graph, FN_EXP, 0, value)));
    case FN_BESSELJ:
    case FN_BESSELY: {
        const int above = graph_function(graph, id, order + 1, a);
        if (order == 0) return scaled(graph, -1, above);
        return scaled(graph, 0.5,
                      graph_minus(graph, graph_function(graph, id, order - 1, a), above));
    }
    case FN_AIRYAI: return graph_function(graph, FN_AIRYAI_SLOPE, 0, a);
    case FN_AIRYBI: return graph_function(graph, FN_AIRYBI_SLOPE, 0, a);
    case FN_AIRYAI_SLOPE: return graph_times(graph, a, graph_function(graph, FN_AIRYAI, 0, a));
    case FN_AIRYBI_SLOPE: return graph_times(graph, a, graph_function(graph, FN_AIRYBI, 0, a));
    case FN_EXP: return value;
    case FN_LOG: return over(graph, number(graph, 1), a);
    case FN_LOG2: return over(graph, number(graph, 1 / log(2)), a);
    case FN_LOG10: return over(graph, number(graph, 1 / log(10)), a);
    case FN_SQRT: return over(graph, number(graph, 0.5), value);
    case FN_ASIN: return over_root(graph, 1, with_square(graph, 1, -1, a));
    case FN_ACOS: return over_root(graph, -1, with_square(graph, 1, -1, a));
    case FN_ATAN: return over(graph, number(graph, 1), with_square(graph, 1, 1, a));
    case FN_SINH: return graph_function(graph, FN_COSH, 0, a);
    case FN_COSH: return graph_function(graph, FN_SINH, 0, a);
    case FN_TANH: return with_square(graph, 1, -1, value);
    case FN_ASINH: return over_root(graph, 1, with_square(graph, 1, 1, a));
    case FN_ACOSH: return over_root(graph, 1, with_square(graph, -1, 1, a));
    case FN_ATANH: return over(graph, number(graph, 1), with_square(graph, 1, -1, a));
    case FN_GAMMA: return graph_times(graph, value, graph_function(graph, FN_DIGAMMA, 0, a));
    case FN_LNGAMMA: return graph_function(graph, FN_DIGAMMA, 0, a);
    case FN_ERF:
    case FN_ERFC:
        return scaled(graph, (id == FN_ERF ? 2 : -2) / sqrt(PI),
                      graph_function(graph, FN_EXP, 0, with_square(graph, 0, -1, a)));
    case FN_HALF_STEPS:
    case FN_POLE_STEPS: return number(graph, 1);
    default: return -1;
    }
}

static Pair by_differences(Graph *graph, Instruction at, const int rates[]) {
    Pair total = {number(graph, 0), number(graph, 0)};
    for (int i = 0; i < op_operands(at.op); i++) {
        if (graph_value(graph, rates[i]) == 0) continue;
        Pair ends[2];
        for (int end = 0; end < 2; end++) {
            Instruction moved = at;
            moved.in[i] =
                graph_plus(graph, at.in[i], number(graph, (2 * end - 1) * DIFFERENCE_STEP));
            ends[end] = graph_apply(graph, moved);
        }
        const int rate = scaled(graph, 0.5 / DIFFERENCE_STEP, rates[i]);
        const int first = graph_minus(graph, ends[1].first, ends[0].first);
        total.first = graph_plus(graph, total.first, graph_times(graph, rate, first));
        const int second = graph_minus(graph, ends[1].second, ends[0].second);
        total.second = graph_plus(graph, total.second, graph_times(graph, rate, second));
    }
    return total;
}

static int rate_of_power(Graph *graph, Instruction at, int value, const int rates[]) {
    const int base = at.op == OP_ODD_POWER ? graph_unary(graph, OP_ABS, at.in[0]) : at.in[0];
    const int lowered = graph_minus(graph, at.in[1], number(graph, 1));
    const int slope = graph_times(graph, at.in[1], graph_binary(graph, OP_POWER, base, lowered));
    const int by_base = graph_times(graph, slope, rates[0]);
    if (graph_value(graph, rates[1]) == 0) return by_base;
    const int growth = graph_times(graph, value, graph_function(graph, FN_LOG, 0, base));
    return graph_plus(graph, by_base, graph_times(graph, growth, rates[1]));
}

static int if_at_least(Graph *graph, int a, int b, int yes, int no) {
    return yes == no ? yes : graph_select(graph, graph_binary(graph, OP_AT_LEAST, a, b), yes, no);
}

/* a b + sign c d */
static int two_products(Graph *graph, int a, int b, double sign, int c, int d) {
    const int first = graph_times(graph, a, b);
    return (sign > 0 ? graph_plus : graph_minus)(graph, first, graph_times(graph, c, d));
}

/* For an operation with one result; -1 if there is no rule. */
static int rate_of(Graph *graph, Instruction at, int value, const int rates[]) {
    const int a = at.in[0];
    const int b = at.in[1];
    switch (at.op) {
    case OP_NEGATE: return scaled(graph, -1, rates[0]);
    case OP_SQUARE: return graph_times(graph, scaled(graph, 2, rates[0]), a);
    case OP_WHOLE_POWER:
        return graph_times(graph, scaled(graph, at.order, rates[0]),
                           graph_whole_power(graph, a, at.order - 1));
    case OP_ABS:
        return if_at_least(graph, a, number(graph, 0), rates[0], scaled(graph, -1, rates[0]));
    case OP_FLOOR:
    case OP_DEFINED:
    case OP_AT_LEAST: return number(graph, 0);
    case OP_ADD: return graph_plus(graph, rates[0], rates[1]);
    case OP_SUBTRACT: return graph_minus(graph, rates[0], rates[1]);
    case OP_MULTIPLY: return two_products(graph, rates[0], b, 1, a, rates[1]);
    case OP_DIVIDE:
        return over(graph, graph_minus(graph, rates[0], graph_times(graph, value, rates[1])), b);
    case OP_POWER:
    case OP_ODD_POWER: return rate_of_power(graph, at, value, rates);
    case OP_MAX: return if_at_least(graph, a, b, rates[0], rates[1]);
    case OP_MIN: return if_at_least(graph, a, b, rates[1], rates[0]);
    case OP_HYPOT: return over(graph, two_products(graph, a, rates[0], 1, b, rates[1]), value);
    case OP_ANGLE: {
        const int turn = two_products(graph, a, rates[1], -1, b, rates[0]);
        return over(graph, turn, two_products(graph, a, a, 1, b, b));
    }
    case OP_SELECT:
        return rates[1] == rates[2] ? rates[1] : graph_select(graph, a, rates[1], rates[2]);
    case OP_FUNCTION: {
        const int slope = slope_of_function(graph, function_id(at.function), at.order, a, value);
        return slope < 0 ? slope : graph_times(graph, slope, rates[0]);
    }
    default: return -1;
    }
}

/* Both are -1 if there is no rule. */
static Pair rates_of(Graph *graph, int vertex, const int rates[]) {
    const Instruction at = graph_instruction(graph, vertex);
    bool still = true;
    for (int i = 0; i < op_operands(at.op); i++) {
        still = still && graph_value(graph, rates[i]) == 0;
    }
    if (still) return (Pair){rates[0], rates[0]};
    if (at.op == OP_SIN_COS) {
        const int first = graph_times(graph, graph_apply(graph, at).second, rates[0]);
        return (Pair){first, graph_times(graph, vertex, scaled(graph, -1, rates[0]))};
    }
    if (at.op >= OP_COMPLEX_WHOLE_POWER) return complex_rate(graph, at, rates);
    const int rate = rate_of(graph, at, vertex, rates);
    return (Pair){rate, rate};
}

/* How the inputs change. */
typedef struct {
    Vec3 direction;       /* of the first three */
    int input;            /* the vertex of one that changes at the rate 1, or -1 */
    const char **lacking; /* gets the name of a function without a rule, if it is not NULL */
} Motion;

static const char *name_without_rule(Instruction at) {
    if (at.op == OP_EXTERNAL) return "data or a callback";
    return at.function == function_of(FN_ZETA) ? "zeta" : "digamma, as a second one of gamma does";
}

static int derivative_along(Graph *graph, int root, Motion motion) {
    VertexList order = graph_reached(graph, root);
    VertexList firsts = graph_notes(graph, root);
    VertexList seconds = graph_notes(graph, root);
    for (size_t k = 0; k < order.count; k++) {
        const int vertex = order.items[k];
        const Instruction at = graph_instruction(graph, vertex);
        int rates[MOST_OPERANDS] = {0};
        for (int i = 0; i < op_operands(at.op); i++) {
            rates[i] = firsts.items[at.in[i]];
        }
        Pair rate = {seconds.items[at.in[0]], 0};
        if (at.op < OP_SECOND) {
            const bool axis = at.op == OP_INPUT && motion.input < 0;
            rate.first =
                number(graph, axis ? vec_part(motion.direction, at.order) : vertex == motion.input);
        }
        if (at.op > OP_SECOND) rate = rates_of(graph, vertex, rates);
        if (rate.first < 0) {
            if (motion.lacking != NULL) *motion.lacking = name_without_rule(at);
            rate = by_differences(graph, at, rates);
        }
        firsts.items[vertex] = rate.first;
        seconds.items[vertex] = rate.second;
    }
    const int result = firsts.items[root];
    ARRAY_FREE(graph->task, &order);
    ARRAY_FREE(graph->task, &firsts);
    ARRAY_FREE(graph->task, &seconds);
    return result;
}

int graph_derivative(Graph *graph, int root, Vec3 direction) {
    return derivative_along(graph, root, (Motion){direction, -1, NULL});
}

int graph_exact_derivative(Graph *graph, int root, int input, const char **lacking) {
    return derivative_along(graph, root, (Motion){.input = input, .lacking = lacking});
}

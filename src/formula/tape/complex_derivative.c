#include "formula/tape/complex_derivative.h"

#include "formula/tape/rewrite.h"

static Pair constant(Graph *graph, double value) {
    return (Pair){graph_number(graph, value), graph_number(graph, 0)};
}

static Pair sum(Graph *graph, Pair a, Pair b) {
    return (Pair){graph_plus(graph, a.first, b.first), graph_plus(graph, a.second, b.second)};
}

static Pair difference(Graph *graph, Pair a, Pair b) {
    return (Pair){graph_minus(graph, a.first, b.first), graph_minus(graph, a.second, b.second)};
}

static Pair binary(Graph *graph, Op op, Pair a, Pair b) {
    return graph_apply(graph,
                       (Instruction){.op = op, .in = {a.first, a.second, b.first, b.second}});
}

/* It is cheapest if `b` is the real one. */
static Pair product(Graph *graph, Pair a, Pair b) {
    if (graph_value(graph, b.second) != 0) return binary(graph, OP_COMPLEX_MULTIPLY, a, b);
    return (Pair){graph_times(graph, a.first, b.first), graph_times(graph, a.second, b.first)};
}

static Pair scaled(Graph *graph, double factor, Pair a) {
    return product(graph, a, constant(graph, factor));
}

static Pair over(Graph *graph, double above, Pair a) {
    return binary(graph, OP_COMPLEX_DIVIDE, constant(graph, above), a);
}

static Pair call(Graph *graph, FunctionId id, int order, Pair z) {
    return graph_apply(
        graph, (Instruction){
                   OP_COMPLEX_FUNCTION, order, {z.first, z.second}, .function = function_of(id)});
}

static Pair raised(Graph *graph, Pair z, int n) {
    if (n == 1) return z;
    const Instruction power = {.op = OP_COMPLEX_WHOLE_POWER, .order = n, .in = {z.first, z.second}};
    return graph_apply(graph, power);
}

static Pair bessel_slope(Graph *graph, FunctionId id, int order, Pair z) {
    const Pair above = call(graph, id, order + 1, z);
    if (order == 0) return scaled(graph, -1, above);
    return scaled(graph, 0.5, difference(graph, call(graph, id, order - 1, z), above));
}

/* An inverse function's slope is written with its value w, so that it is on the same branch. */
static Pair slope_of_function(Graph *graph, FunctionId id, int order, Pair z, Pair w) {
    switch (id) {
    case FN_EXP: return w;
    case FN_SQRT: return over(graph, 0.5, w);
    case FN_SIN: return call(graph, FN_COS, 0, z);
    case FN_COS: return scaled(graph, -1, call(graph, FN_SIN, 0, z));
    case FN_TAN: return sum(graph, constant(graph, 1), raised(graph, w, 2));
    case FN_ASIN: return over(graph, 1, call(graph, FN_COS, 0, w));
    case FN_ACOS: return over(graph, -1, call(graph, FN_SIN, 0, w));
    case FN_ACOSH: return over(graph, 1, difference(graph, call(graph, FN_EXP, 0, w), z));
    case FN_ATANH:
        return over(graph, 1, difference(graph, constant(graph, 1), raised(graph, z, 2)));
    case FN_GAMMA: return product(graph, w, call(graph, FN_DIGAMMA, 0, z));
    case FN_LNGAMMA: return call(graph, FN_DIGAMMA, 0, z);
    case FN_ERF:
    case FN_ERFC:
        return scaled(graph, (id == FN_ERF ? 2 : -2) / sqrt(PI),
                      call(graph, FN_EXP, 0, scaled(graph, -1, raised(graph, z, 2))));
    case FN_LAMBERTW: return over(graph, 1, sum(graph, z, call(graph, FN_EXP, 0, w)));
    case FN_BESSELJ:
    case FN_BESSELY: return bessel_slope(graph, id, order, z);
    case FN_AIRYAI: return call(graph, FN_AIRYAI_SLOPE, 0, z);
    case FN_AIRYBI: return call(graph, FN_AIRYBI_SLOPE, 0, z);
    case FN_AIRYAI_SLOPE: return product(graph, call(graph, FN_AIRYAI, 0, z), z);
    case FN_AIRYBI_SLOPE: return product(graph, call(graph, FN_AIRYBI, 0, z), z);
    default: return (Pair){-1, -1};
    }
}

Pair complex_rate(Graph *graph, Instruction at, const int rates[]) {
    const Pair z = {at.in[0], at.in[1]};
    const Pair z_rate = {rates[0], rates[1]};
    const Pair value = graph_apply(graph, at);
    if (at.op == OP_COMPLEX_WHOLE_POWER) {
        return product(graph, raised(graph, z, at.order - 1), scaled(graph, at.order, z_rate));
    }
    if (at.op == OP_COMPLEX_FUNCTION) {
        const Pair slope = slope_of_function(graph, function_id(at.function), at.order, z, value);
        return slope.first < 0 ? slope : product(graph, slope, z_rate);
    }
    const Pair w = {at.in[2], at.in[3]};
    const Pair w_rate = {rates[2], rates[3]};
    if (at.op == OP_COMPLEX_MULTIPLY) {
        return sum(graph, product(graph, w, z_rate), product(graph, z, w_rate));
    }
    const Pair above = difference(graph, z_rate, product(graph, value, w_rate));
    return binary(graph, OP_COMPLEX_DIVIDE, above, w);
}

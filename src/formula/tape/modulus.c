#include "formula/tape/modulus.h"

enum { DEEPEST_FACTOR = 6 };

static int modulus_within(Graph *graph, int a, int b, int depth);

static Instruction instruction_at(const Graph *graph, int vertex) {
    return graph_at(graph, vertex)->instruction;
}

static int unsigned_part(const Graph *graph, int vertex) {
    const Instruction at = instruction_at(graph, vertex);
    return at.op == OP_NEGATE ? at.in[0] : vertex;
}

static bool is_second_of(const Graph *graph, int second, int first) {
    const Instruction at = instruction_at(graph, second);
    return at.op == OP_SECOND && at.in[0] == first;
}

/* For the two results of one instruction; -1 if there is no rule. */
static int modulus_of_result(Graph *graph, Instruction at, int depth) {
    const bool is_function = at.op == OP_COMPLEX_FUNCTION;
    if (at.op == OP_SIN_COS) return -1;
    if (is_function && at.function == function_of(FN_EXP)) {
        return graph_function(graph, FN_EXP, 0, at.in[0]);
    }
    if (is_function && at.function != function_of(FN_SQRT)) return -1;
    const int first = modulus_within(graph, at.in[0], at.in[1], depth);
    if (is_function) return graph_function(graph, FN_SQRT, 0, first);
    if (at.op == OP_COMPLEX_WHOLE_POWER) {
        if (at.order == 2) return graph_unary(graph, OP_SQUARE, first);
        return graph_apply(graph,
                           (Instruction){.op = OP_WHOLE_POWER, .order = at.order, .in = {first}})
            .first;
    }
    const int second = modulus_within(graph, at.in[2], at.in[3], depth);
    return graph_binary(graph, at.op == OP_COMPLEX_DIVIDE ? OP_DIVIDE : OP_MULTIPLY, first, second);
}

/* For two parts with a real factor or divisor in common; -1 for any others. */
static int modulus_of_scaled(Graph *graph, Instruction a, Instruction b, int depth) {
    if (a.op != b.op || (a.op != OP_MULTIPLY && a.op != OP_DIVIDE)) return -1;
    const int least = a.op == OP_DIVIDE ? 1 : 0;
    for (int i = least; i < 2; i++) {
        for (int k = least; k < 2; k++) {
            if (a.in[i] != b.in[k]) continue;
            const int rest = modulus_within(graph, a.in[1 - i], b.in[1 - k], depth);
            return graph_binary(graph, a.op, rest, graph_unary(graph, OP_ABS, a.in[i]));
        }
    }
    return -1;
}

/* Neither the order of the parts matters, nor their signs. */
static int modulus_within(Graph *graph, int a, int b, int depth) {
    a = unsigned_part(graph, a);
    b = unsigned_part(graph, b);
    if (graph_value(graph, b) == 0) return graph_unary(graph, OP_ABS, a);
    if (graph_value(graph, a) == 0) return graph_unary(graph, OP_ABS, b);
    int size = -1;
    if (depth > 0 && (is_second_of(graph, b, a) || is_second_of(graph, a, b))) {
        size = modulus_of_result(graph, instruction_at(graph, a < b ? a : b), depth - 1);
    } else if (depth > 0) {
        size =
            modulus_of_scaled(graph, instruction_at(graph, a), instruction_at(graph, b), depth - 1);
    }
    return size >= 0 ? size : graph_binary(graph, OP_HYPOT, a, b);
}

int graph_modulus(Graph *graph, int re, int im) {
    return modulus_within(graph, re, im, DEEPEST_FACTOR);
}

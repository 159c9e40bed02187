#include "formula/tape/rewrite.h"

#include <string.h>

int graph_plus(Graph *graph, int a, int b) {
    return graph_binary(graph, OP_ADD, a, b);
}

int graph_minus(Graph *graph, int a, int b) {
    return a == b ? graph_number(graph, 0) : graph_binary(graph, OP_SUBTRACT, a, b);
}

int graph_times(Graph *graph, int a, int b) {
    if (graph_value(graph, a) == 0) return a;
    return graph_value(graph, b) == 0 ? b : graph_binary(graph, OP_MULTIPLY, a, b);
}

int graph_whole_power(Graph *graph, int base, int exponent) {
    if (exponent <= 1) return exponent == 1 ? base : graph_number(graph, 1);
    if (exponent == 2) return graph_unary(graph, OP_SQUARE, base);
    return graph_apply(graph, (Instruction){.op = OP_WHOLE_POWER, .order = exponent, .in = {base}})
        .first;
}

VertexList graph_notes(const Graph *graph, int root) {
    VertexList notes = {0};
    RESERVE(graph->task, &notes, (size_t)root + 1);
    notes.count = (size_t)root + 1;
    memset(notes.items, 0, notes.count * sizeof(int));
    return notes;
}

VertexList graph_reached(const Graph *graph, int root) {
    VertexList list = graph_notes(graph, root);
    list.items[root] = 1;
    for (int vertex = root; vertex > 0; vertex--) {
        const Instruction *at = &graph_at(graph, vertex)->instruction;
        for (int i = 0; i < op_operands(at->op) && list.items[vertex] != 0; i++) {
            list.items[at->in[i]] = 1;
        }
    }
    list.count = 0;
    for (int vertex = 0; vertex <= root; vertex++) {
        if (list.items[vertex] != 0) list.items[list.count++] = vertex;
    }
    return list;
}

Pair graph_rebuild(Graph *graph, Instruction instruction) {
    const int *in = instruction.in;
    int result = -1;
    if (instruction.op == OP_NEGATE || instruction.op == OP_SQUARE || instruction.op == OP_ABS) {
        result = graph_unary(graph, instruction.op, in[0]);
    } else if (instruction.op >= OP_ADD && instruction.op <= OP_DIVIDE) {
        result = graph_binary(graph, instruction.op, in[0], in[1]);
    } else if (instruction.op == OP_SELECT) {
        result = graph_select(graph, in[0], in[1], in[2]);
    }
    return result >= 0 ? (Pair){result, result} : graph_apply(graph, instruction);
}

int graph_replace(Graph *graph, int root, int old, int with) {
    VertexList order = graph_reached(graph, root);
    VertexList firsts = graph_notes(graph, root);
    VertexList seconds = graph_notes(graph, root);
    for (size_t k = 0; k < order.count; k++) {
        const int vertex = order.items[k];
        Instruction at = graph_instruction(graph, vertex);
        Pair now = {vertex, vertex};
        if (at.op == OP_SECOND) {
            now.first = seconds.items[at.in[0]];
        } else if (op_operands(at.op) > 0) {
            for (int i = 0; i < op_operands(at.op); i++) {
                at.in[i] = firsts.items[at.in[i]];
            }
            now = graph_rebuild(graph, at);
        }
        firsts.items[vertex] = vertex == old ? with : now.first;
        seconds.items[vertex] = now.second;
    }
    const int result = firsts.items[root];
    ARRAY_FREE(graph->task, &order);
    ARRAY_FREE(graph->task, &firsts);
    ARRAY_FREE(graph->task, &seconds);
    return result;
}

static double degree_of(const Instruction *at, double a, double b) {
    switch (at->op) {
    case OP_NUMBER: return 0;
    case OP_INPUT: return 1;
    case OP_NEGATE: return a;
    case OP_SQUARE: return 2 * a;
    case OP_WHOLE_POWER: return at->order * a;
    case OP_ADD:
    case OP_SUBTRACT: return greater(a, b);
    case OP_MULTIPLY: return a + b;
    case OP_DIVIDE: return b == 0 ? a : NOT_POLYNOMIAL;
    default: return NOT_POLYNOMIAL;
    }
}

int graph_degree(const Graph *graph, int root) {
    VertexList order = graph_reached(graph, root);
    VertexList degrees = graph_notes(graph, root);
    for (size_t k = 0; k < order.count; k++) {
        const Instruction *at = &graph_at(graph, order.items[k])->instruction;
        const double degree = degree_of(at, degrees.items[at->in[0]], degrees.items[at->in[1]]);
        degrees.items[order.items[k]] = (int)lesser(degree, NOT_POLYNOMIAL);
    }
    const int degree = degrees.items[root];
    ARRAY_FREE(graph->task, &order);
    ARRAY_FREE(graph->task, &degrees);
    return degree;
}

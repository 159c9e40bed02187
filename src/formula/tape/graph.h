/* A graph of real operations, in which constants are folded and equal parts are shared. */
#ifndef RELIEF_FORMULA_TAPE_GRAPH_H
#define RELIEF_FORMULA_TAPE_GRAPH_H

#include "base/task.h"
#include "formula/tape/instruction.h"

enum { MOST_VERTICES = 2000000 };

typedef struct {
    Instruction instruction; /* its operands are earlier vertices */
    Range span;              /* holds its value for all inputs */
} Vertex;

typedef struct {
    Task *task;
    ARRAY(Vertex) vertices;
    ARRAY(int) table; /* open hashing: a vertex plus 1, or 0 */
} Graph;

/* The two results of one instruction. */
typedef struct {
    int first, second;
} Pair;

static inline const Vertex *graph_at(const Graph *graph, int vertex) {
    return &graph->vertices.items[vertex];
}

static inline bool graph_is_number(const Graph *graph, int vertex) {
    return graph_at(graph, vertex)->instruction.op == OP_NUMBER;
}

/* A constant's value, and NaN for any other vertex. */
static inline double graph_value(const Graph *graph, int vertex) {
    return graph_is_number(graph, vertex) ? graph_at(graph, vertex)->instruction.number : NAN;
}

int graph_number(Graph *graph, double value);
int graph_input(Graph *graph, int which);

/* `second` has a meaning only for an operation with two results. */
Pair graph_apply(Graph *graph, Instruction instruction);

int graph_unary(Graph *graph, Op op, int a);
int graph_binary(Graph *graph, Op op, int a, int b);
int graph_function(Graph *graph, FunctionId function, int order, int a);
int graph_select(Graph *graph, int condition, int yes, int no);

#endif

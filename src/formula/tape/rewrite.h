/* Algebra on whole formulas in a graph. Unlike the graph's own operations these take zero times
 * anything for zero, so a result may have values where its formula has none. */
#ifndef RELIEF_FORMULA_TAPE_REWRITE_H
#define RELIEF_FORMULA_TAPE_REWRITE_H

#include "formula/tape/graph.h"

typedef ARRAY(int) VertexList;

enum { NOT_POLYNOMIAL = 1000000 };

static inline Instruction graph_instruction(const Graph *graph, int vertex) {
    return graph_at(graph, vertex)->instruction;
}

static inline bool graph_is_call(const Graph *graph, int vertex, FunctionId function) {
    const Instruction at = graph_instruction(graph, vertex);
    return at.op == OP_FUNCTION && at.function == function_of(function);
}

int graph_plus(Graph *graph, int a, int b);
int graph_minus(Graph *graph, int a, int b);
int graph_times(Graph *graph, int a, int b);
int graph_whole_power(Graph *graph, int base, int exponent);

/* The vertices that a formula depends on, ascending: operands first, and itself last. */
VertexList graph_reached(const Graph *graph, int root);

/* Room for one number for each vertex up to `root`; free it with ARRAY_FREE. */
VertexList graph_notes(const Graph *graph, int root);

/* Any instruction, with the simplifications of its kind. */
Pair graph_rebuild(Graph *graph, Instruction instruction);

/* The formula with one vertex put in the place of another. */
int graph_replace(Graph *graph, int root, int old, int with);

/* As a polynomial in the inputs, if nothing cancels; else NOT_POLYNOMIAL. */
int graph_degree(const Graph *graph, int root);

/* The rate of change when the three inputs change at these rates. That of a function with no known
 * derivative is a central difference, good to about eight digits. */
int graph_derivative(Graph *graph, int root, Vec3 direction);

/* The derivative by the input at that vertex. Where it is not exact, `lacking` is set to words for
 * the function that has no known derivative. */
int graph_exact_derivative(Graph *graph, int root, int input, const char **lacking);

#endif

/* The rules of differentiation for the operations on complex values. */
#ifndef RELIEF_FORMULA_TAPE_COMPLEX_DERIVATIVE_H
#define RELIEF_FORMULA_TAPE_COMPLEX_DERIVATIVE_H

#include "formula/tape/graph.h"

/* The rates of an instruction's two results, from those of its operands. Both are -1 for a function
 * whose derivative has no formula. */
Pair complex_rate(Graph *graph, Instruction at, const int rates[]);

#endif

/* Which guards an operation needs. */
#ifndef RELIEF_FORMULA_TAPE_GUARDS_H
#define RELIEF_FORMULA_TAPE_GUARDS_H

#include "formula/tape/graph.h"

typedef struct {
    int vertex;
    GuardKind kind;
} Guard;

typedef ARRAY(Guard) Guards;

/* Appends the guards of one vertex, and may add vertices for them. These depend only on the
 * vertex's operands, but for the guard of an external function. */
void guards_of(Graph *graph, int vertex, Guards *guards);

#endif

/* The modulus of a complex value. */
#ifndef RELIEF_FORMULA_TAPE_MODULUS_H
#define RELIEF_FORMULA_TAPE_MODULUS_H

#include "formula/tape/graph.h"

/* Takes the modulus inside products, quotients, powers and exponentials. That spares the phase's
 * work and its cuts, and keeps bounds tight where the phase spins. */
int graph_modulus(Graph *graph, int re, int im);

#endif

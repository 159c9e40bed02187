/* Rewrites F = 0 as an equation that is smooth, and that holds at least where F = 0 does. */
#ifndef RELIEF_FORMULA_LOCUS_CLEARING_H
#define RELIEF_FORMULA_LOCUS_CLEARING_H

#include "formula/tape/rewrite.h"

/* The new F, and a function whose zeros part the old solutions from those that were gained. */
typedef struct {
    int zeros, divide;
} Cleared;

/* Each returns false, if F has no such thing among its sums, products and powers. */

/* Multiplies by the denominators. */
bool clear_fractions(Graph *graph, int root, Cleared *cleared);

/* Squares away one square root or modulus, which is the vertex `radical`. */
bool clear_radical(Graph *graph, int root, int radical, Cleared *cleared);

/* Turns "the angle of (a, b) is c" into b cos c = a sin c, if F is linear in that angle. */
bool clear_angle(Graph *graph, int root, int angle, Cleared *cleared);

/* Writes the sine and cosine of an angle of (a, b), give or take a constant, as b/h and a/h. */
int without_waves_of_angles(Graph *graph, int root);

/* What a square root or a modulus is the root of; -1 for any other vertex. */
int radicand_of(Graph *graph, int vertex);

#endif

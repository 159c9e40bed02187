/* Lists of conditions, with the shorthand of textbooks: x, y, z >= 0 and 0 <= x, y <= 1. */
#ifndef RELIEF_FORMULA_READ_CONDITIONS_H
#define RELIEF_FORMULA_READ_CONDITIONS_H

#include "formula/read/scope.h"

/* The list with a condition of its own for each variable that shares a bound; any other node as it
 * is. 0 <= x, y <= 1 can be read in two ways, and gets a note: it bounds both variables on both
 * sides, except directly in --where, where it is the two conditions that it has always been. */
const Syntax *spread_bounds(FormulaScope *scope, const SourceText *source, const Syntax *list);

/* Rejects (y, z) in D where D is a set of (x, y). Any other node passes. */
void check_named_set(FormulaScope *scope, const SourceText *source, const Syntax *node);

#endif

/* The one turn through which theta runs, and polar curves that are given with their range. */
#ifndef RELIEF_FORMULA_LOCUS_TURN_H
#define RELIEF_FORMULA_LOCUS_TURN_H

#include "formula/locus/statement.h"

/* Widens a range by the constants that theta is compared with. */
Range theta_limits(FormulaScope *scope, const SourceText *source, const Syntax *node, Range limits);

/* Moves theta's turn, if 0 to 2 pi does not hold those limits. Rejects them by `name` if no turn
 * does. */
void scope_turn_theta(FormulaScope *scope, const char *name, Range limits);

/* Reads "r = F, A <= theta <= B". Returns the text "r = F", or NULL for any other form. */
const char *polar_curve_in(Task *task, const Definitions *definitions, const char *text,
                           Range *angles);

#endif

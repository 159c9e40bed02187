/* From a formula's tree to its value in the graph. */
#ifndef RELIEF_FORMULA_READ_LOWER_H
#define RELIEF_FORMULA_READ_LOWER_H

#include "formula/read/scope.h"

/* Expands definitions, unrolls sums and settles types. Rejects a tuple. */
Quantity lower_formula(FormulaScope *scope, const SourceText *source, const Syntax *syntax);

#endif

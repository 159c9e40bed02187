/* From a formula's tree to its value in the graph. */
#ifndef RELIEF_FORMULA_READ_LOWER_H
#define RELIEF_FORMULA_READ_LOWER_H

#include "formula/read/scope.h"

/* A number, or a tuple of numbers. */
typedef struct {
    Quantity number;
    int count; /* of the parts; 0 for a number */
    Quantity *parts;
} Operand;

/* Expands definitions, unrolls sums, takes derivatives and settles types. */
Operand lower_operand(FormulaScope *scope, const SourceText *source, const Syntax *syntax);

/* The same, but rejects a tuple. */
Quantity lower_formula(FormulaScope *scope, const SourceText *source, const Syntax *syntax);

#endif

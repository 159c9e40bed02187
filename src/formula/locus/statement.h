/* The variables of an equation or an inequality, and its tree. */
#ifndef RELIEF_FORMULA_LOCUS_STATEMENT_H
#define RELIEF_FORMULA_LOCUS_STATEMENT_H

#include "formula/builder.h"
#include "formula/read/scope.h"

/* With x, y, r and theta bound, and in space z, rho and phi. Theta runs from 0 to 2 pi. */
FormulaScope *space_scope(Task *task, const Definitions *definitions, bool plane);

/* Conditions with commas between them must all hold, and a name may stand for its definition. */
const Syntax *resolved(FormulaScope *scope, const SourceText **source, const Syntax *node);

bool is_equality(const Syntax *node);
bool is_condition(const Syntax *node);

#endif

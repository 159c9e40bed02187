/* Which axis each variable of a formula runs along, where they are not the usual x and y. */
#ifndef RELIEF_FORMULA_READ_VARIABLES_H
#define RELIEF_FORMULA_READ_VARIABLES_H

#include "formula/read/scope.h"

/* Parses a formula after its head. It binds the variables that the head names to the scope's axes,
 * and t to the second axis of a plane if the formula is in x and t alone. The names stay bound, for
 * the object's conditions, and are noted in `scope->axis_variables`.
 * With `keeps_t`, a t that has a value already is the parameter of a path, and keeps it. */
const Syntax *parse_with_head(FormulaScope *scope, const SourceText *source, bool keeps_t);

#endif

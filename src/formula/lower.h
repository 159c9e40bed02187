/* From a formula's tree to its value in the graph. */
#ifndef RELIEF_FORMULA_LOWER_H
#define RELIEF_FORMULA_LOWER_H

#include "formula/syntax.h"

typedef struct {
    const char *name;
    Value value;
    bool given; /* by --at, so that it wins over a --let of its name */
} Binding;

/* What the names of a formula mean. */
typedef struct {
    Algebra algebra;
    Names names;
    ARRAY(Binding) bindings;
    Definition *definitions;
    size_t definition_count;
    bool wants_point; /* an unbound variable lacks an --at */
} Scope;

/* NULL if the name is not bound. */
const Binding *scope_binding(const Scope *scope, const char *name);

/* Expands definitions, unrolls sums and settles types. Rejects a tuple. */
Value lower_formula(Scope *scope, const Source *source, const Syntax *syntax);

#endif

/* What the names of a formula mean: its variables and its definitions. */
#ifndef RELIEF_FORMULA_READ_SCOPE_H
#define RELIEF_FORMULA_READ_SCOPE_H

#include "formula/read/syntax.h"

typedef struct {
    const char *name;
    Quantity value;
    bool given; /* by --at, so that it wins over a --let of its name */
} Binding;

/* The variables that the last formula put on the axes. NULL where an axis keeps its own. */
typedef struct {
    const char *names[2];
    bool complex; /* the axes are the two parts of one variable */
} AxisVariables;

typedef struct {
    Algebra algebra;
    Names names;
    ARRAY(Binding) bindings;
    Definition *definitions;
    size_t definition_count;
    bool wants_point; /* an unbound variable lacks an --at */
    bool new_plane;   /* x and y are bound, and no formula has chosen its variables yet */
    bool met_tuple;   /* some formula has made one, even if it was then rejected */
    AxisVariables axis_variables;
} FormulaScope;

/* NULL if the name is not bound. */
const Binding *scope_binding(const FormulaScope *scope, const char *name);

/* As builder_bind, builder_bind_plane and builder_bind_point. */
void scope_bind(FormulaScope *scope, const char *name, Quantity value);
void scope_bind_plane(FormulaScope *scope, Quantity z);
void scope_bind_point(FormulaScope *scope, const char *at);

#endif

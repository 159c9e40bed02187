/* What stands before a formula and names it or its variables: "z =", "f(x, y) =", "@(x, y)". */
#ifndef RELIEF_FORMULA_READ_HEAD_H
#define RELIEF_FORMULA_READ_HEAD_H

#include "formula/read/names.h"

typedef struct {
    TextSpan name; /* the first one; it may be empty */
    TextSpan parameters[MOST_ARGUMENTS];
    int count;
    int end; /* where the formula starts */
} Head;

/* All zero if there is none, as in the equations x = y^2 and sin(z) = x. */
Head head_of_formula(const SourceText *source);

/* Adds the names of its parameters, unless `names` has them. Rejects one that is named twice. */
void head_declare(const SourceText *source, const Head *head, Names *names);

#endif

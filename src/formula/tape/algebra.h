/* Real, complex and true-or-false values, as vertices of the graph. */
#ifndef RELIEF_FORMULA_TAPE_ALGEBRA_H
#define RELIEF_FORMULA_TAPE_ALGEBRA_H

#include "formula/tape/graph.h"

typedef enum { TYPE_TRUTH, TYPE_WHOLE, TYPE_REAL, TYPE_COMPLEX } Type;

typedef struct {
    Type type;
    int re, im;     /* `im` is the constant 0 unless the value is complex */
    bool has_phase; /* a real value that was made from a complex one */
    Pair phase;     /* that complex value */
} Quantity;

typedef struct {
    Graph graph;
    /* In a complex formula, a real argument outside a function's real domain has a complex
     * result. That does not hold for a real part or modulus, so sqrt(1 - |z|^2) stays real. */
    bool promotes;
    bool could_promote; /* some result depended on `promotes` */
} Algebra;

typedef enum {
    RELATION_LESS,
    RELATION_AT_MOST,
    RELATION_GREATER,
    RELATION_AT_LEAST,
    RELATION_EQUAL,
    RELATION_UNEQUAL,
} Relation;

static inline bool is_complex(Quantity value) {
    return value.type == TYPE_COMPLEX;
}

Quantity quantity_real(Algebra *algebra, int vertex);
Quantity quantity_number(Algebra *algebra, double number);
Quantity quantity_truth(Algebra *algebra, bool holds);
Quantity quantity_complex(int re, int im);

/* A real constant's value, and NaN for anything else. */
double quantity_constant(const Algebra *algebra, Quantity value);

/* Gives a real result the phase of an operand, unless it has one. */
Quantity quantity_inherit(Quantity result, Quantity operand);

Quantity quantity_negate(Algebra *algebra, Quantity a);
Quantity quantity_add(Algebra *algebra, Quantity a, Quantity b);
Quantity quantity_subtract(Algebra *algebra, Quantity a, Quantity b);
Quantity quantity_multiply(Algebra *algebra, Quantity a, Quantity b);
Quantity quantity_divide(Algebra *algebra, Quantity a, Quantity b);
Quantity quantity_power(Algebra *algebra, Quantity base, Quantity exponent);
Quantity quantity_abs(Algebra *algebra, Quantity a);
Quantity quantity_angle(Algebra *algebra, Quantity a);

/* For a complex argument, the function must have a complex form. */
Quantity quantity_function(Algebra *algebra, FunctionId function, int order, Quantity a);

/* The value as a complex one, if it may lie outside the domain and the formula promotes it. */
Quantity quantity_promoted(Algebra *algebra, Quantity a, Range domain);

/* These take real operands. */
Quantity quantity_floor(Algebra *algebra, Quantity a);
Quantity quantity_mod(Algebra *algebra, Quantity a, Quantity b);
Quantity quantity_compare(Algebra *algebra, Relation relation, Quantity a, Quantity b);

/* These take conditions. The second operand counts only where the first does not decide. */
Quantity quantity_not(Algebra *algebra, Quantity a);
Quantity quantity_and(Algebra *algebra, Quantity a, Quantity b);
Quantity quantity_or(Algebra *algebra, Quantity a, Quantity b);
Quantity quantity_select(Algebra *algebra, Quantity condition, Quantity yes, Quantity no);

#endif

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
} Value;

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

static inline bool is_complex(Value value) {
    return value.type == TYPE_COMPLEX;
}

Value value_real(Algebra *algebra, int vertex);
Value value_number(Algebra *algebra, double number);
Value value_complex(int re, int im);

/* A real constant's value, and NaN for anything else. */
double value_constant(const Algebra *algebra, Value value);

/* Gives a real result the phase of an operand, unless it has one. */
Value value_inherit(Value result, Value operand);

Value value_negate(Algebra *algebra, Value a);
Value value_add(Algebra *algebra, Value a, Value b);
Value value_subtract(Algebra *algebra, Value a, Value b);
Value value_multiply(Algebra *algebra, Value a, Value b);
Value value_divide(Algebra *algebra, Value a, Value b);
Value value_power(Algebra *algebra, Value base, Value exponent);
Value value_abs(Algebra *algebra, Value a);
Value value_angle(Algebra *algebra, Value a);

/* For a complex argument, the function must have a complex form. */
Value value_function(Algebra *algebra, FunctionId function, int order, Value a);

/* The value as a complex one, if it may lie outside the domain and the formula promotes it. */
Value value_promoted(Algebra *algebra, Value a, Range domain);

/* These take real operands. */
Value value_floor(Algebra *algebra, Value a);
Value value_mod(Algebra *algebra, Value a, Value b);
Value value_compare(Algebra *algebra, Relation relation, Value a, Value b);

/* These take conditions. The second operand counts only where the first does not decide. */
Value value_not(Algebra *algebra, Value a);
Value value_and(Algebra *algebra, Value a, Value b);
Value value_or(Algebra *algebra, Value a, Value b);
Value value_select(Algebra *algebra, Value condition, Value yes, Value no);

#endif

/* The table of the functions of one argument that a tape can call. */
#ifndef RELIEF_FORMULA_TAPE_FUNCTION_H
#define RELIEF_FORMULA_TAPE_FUNCTION_H

#include "formula/special/complex_math.h"

typedef enum {
    FN_EXP,
    FN_LOG,
    FN_LOG2,
    FN_LOG10,
    FN_SQRT,
    FN_SIN,
    FN_COS,
    FN_TAN,
    FN_ASIN,
    FN_ACOS,
    FN_ATAN,
    FN_SINH,
    FN_COSH,
    FN_TANH,
    FN_ASINH,
    FN_ACOSH,
    FN_ATANH,
    FN_GAMMA,
    FN_LNGAMMA,
    FN_DIGAMMA,
    FN_ZETA,
    FN_ERF,
    FN_ERFC,
    FN_LAMBERTW,
    FN_BESSELJ,
    FN_BESSELY,
    FN_AIRYAI,
    FN_AIRYBI,
    FN_AIRYAI_SLOPE, /* Ai' and Bi', which only derivatives call */
    FN_AIRYBI_SLOPE,
    FN_HALF_STEPS, /* its floor is the argument rounded, with halves away from zero */
    FN_POLE_STEPS, /* its floor changes at 0, -1, -2, ... alone */
    FUNCTION_COUNT,
} FunctionId;

/* How a function's range on a real interval is found. */
typedef enum {
    TREND_SAMPLED,
    TREND_MONOTONE,
    TREND_SLOW_TAILS, /* monotone, and settles like a power and not like an exponential */
    TREND_VALLEY,     /* even, and rising from 0 */
} FunctionTrend;

typedef enum { POLES_NONE, POLES_AT_ONE, POLES_FROM_ZERO_DOWN } Poles;

typedef struct {
    /* Without `of_real`, real arguments go through the complex form. Without a complex form,
     * formulas get one from other functions. */
    Tangent (*of_real)(double x);
    ComplexTangent (*of_complex)(Complex z);
    ComplexTangent (*of_order)(int order, Complex z);
    /* A length on which it is nearly a parabola about z. Needed where ranges are sampled. */
    double (*smooth_length)(int order, Complex z);
    Range domain; /* of real arguments. Any other real argument lies on the complex form's cut. */
    Range active; /* where a monotone function is far from flat */
    FunctionTrend trend;
    Poles poles;               /* on the real axis */
    double cost, complex_cost; /* in nanoseconds */
} Function;

const Function *function_of(FunctionId id);
FunctionId function_id(const Function *function);

static inline bool function_has_cut(const Function *function) {
    return isfinite(function->domain.low) || isfinite(function->domain.high);
}

/* On a cut, the value is that of the upper side. */
ComplexTangent function_at_complex(const Function *function, int order, Complex z);

static inline Tangent function_at_real(const Function *function, int order, double x) {
    if (!range_holds(function->domain, x)) return (Tangent){NAN, NAN};
    if (function->of_real) return function->of_real(x);
    const ComplexTangent tangent = function_at_complex(function, order, cx(x, 0));
    return (Tangent){tangent.value.re, tangent.slope.re};
}

#endif

/* The integral over an interval on which the integrand is bounded. */
#ifndef RELIEF_INTEGRAL_QUADRATURE_H
#define RELIEF_INTEGRAL_QUADRATURE_H

#include "integral/integrand.h"

typedef enum {
    OUTCOME_DONE, /* as well as `error` says */
    OUTCOME_UNDEFINED,
    OUTCOME_OVERFLOW, /* a value is infinite or NaN, though bounds do not rule one out */
    OUTCOME_DIVERGES,
} Outcome;

typedef struct {
    Complex value;
    double error;
    double mass; /* the integral of the modulus */
    Outcome outcome;
    double place; /* of the trouble, or of the largest error */
} Estimate;

typedef struct {
    Estimate whole;
    Complex ramped; /* with a weight that rises smoothly from 0 to 1 across the interval */
    double swing;   /* the largest modulus of the running integral */
} Quadrature;

/* Refines down to rounding, or until the error is `negligible`, or the work is spent. */
Quadrature quadrature_of(Integrand *integrand, Range range, double negligible, bool with_ramp);

/* The first trouble wins. */
Estimate estimate_add(Estimate a, Estimate b);

#endif

/* What is integrated: a complex function of one real variable, with bounds. */
#ifndef RELIEF_INTEGRAL_INTEGRAND_H
#define RELIEF_INTEGRAL_INTEGRAND_H

#include "formula/special/complex_math.h"
#include "integral/integral.h"

typedef enum {
    INTEGRAND_FUNCTION, /* f dt */
    INTEGRAND_CONTOUR,  /* f dz, along z(t) */
    INTEGRAND_CURVE,    /* the area that z(t) sweeps about its first point */
    INTEGRAND_POLAR,    /* the area that z(t) sweeps about the origin */
} IntegrandKind;

/* Areas and line integrals are real parts of f dz. */
typedef struct {
    Task *task;
    IntegrandKind kind;
    bool real;
    const char *variable;
    Tape *tape;  /* the two parts of f, and then those of z */
    double work; /* spent so far, in the units of tape_cost */
    int doubts;  /* panels so far on which only the bounds saw a break */
} Integrand;

/* What bounds say about an interval of the variable. */
typedef struct {
    bool nowhere; /* there is no value on it */
    bool breaks;  /* it may hold a jump, a kink or an edge */
    bool sharp;   /* it may hold a spike */
    bool wild;    /* it may hold a pole, or endless oscillation */
    double size;  /* at least the integral of the modulus; may be infinite */
} Survey;

/* `start` is the first value of the variable. */
Integrand integrand_new(Task *task, const IntegralRequest *request, double start);

/* `piece` is that of tape_jets, and may be NULL. */
Complex integrand_at(Integrand *integrand, double t, uint64_t *piece);

/* The point z(t), for all kinds but a plain function. */
Point integrand_point(Integrand *integrand, double t);

Survey integrand_survey(Integrand *integrand, Range range);

/* Whether a few seconds' worth of evaluations have been made. */
bool integrand_is_spent(const Integrand *integrand);

/* A place for messages, as in "x = 0.5". */
const char *integrand_place(const Integrand *integrand, double t);

/* Whether the ends of a curve meet, but for rounding. */
bool integrand_is_closed(Integrand *integrand, Range range);

static inline bool is_finite_complex(Complex value) {
    return isfinite(value.re) && isfinite(value.im);
}

#endif

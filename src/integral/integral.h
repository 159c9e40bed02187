/* Definite integrals, enclosed areas and contour integrals, for `relief integrate`. */
#ifndef RELIEF_INTEGRAL_INTEGRAL_H
#define RELIEF_INTEGRAL_INTEGRAL_H

#include "formula/evaluate.h"

/* The options as they were typed; NULL for those not given. */
typedef struct {
    const char *formula; /* an integrand, or a closed curve "(X, Y)" or "r = f(theta)" */
    const char *x, *t;   /* "A:B", in either order; an end may be "inf" or "-inf" */
    const char *along;   /* the contour z(t) */
    const char *parts;   /* the number of Oshima's segments */
    Definitions definitions;
} IntegralRequest;

/* Rejects a wrong request, and an integral that diverges or cannot be refined to 1e-10. */
ComplexValue integral_value(Task *task, const IntegralRequest *request);

#endif

/* The integral up to a singular point or to infinity, as a limit. */
#ifndef RELIEF_INTEGRAL_IMPROPER_H
#define RELIEF_INTEGRAL_IMPROPER_H

#include "integral/quadrature.h"

/* Over the interval between `from` and `end`, in rising direction. Only `end` is singular. */
Estimate improper_integral(Integrand *integrand, double from, double end);

#endif

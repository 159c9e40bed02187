/* The integral over any range, split at the integrand's singular points. */
#ifndef RELIEF_INTEGRAL_ADAPTIVE_H
#define RELIEF_INTEGRAL_ADAPTIVE_H

#include "integral/quadrature.h"

/* The range rises, and either end may be infinite. */
Estimate adaptive_integral(Integrand *integrand, Range range);

#endif

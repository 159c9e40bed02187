/* Oshima's integration: the exact area under his cubics through equally spaced samples. */
#ifndef RELIEF_INTEGRAL_PARTS_H
#define RELIEF_INTEGRAL_PARTS_H

#include "integral/integrand.h"

/* The range rises, and either end may be infinite. Rejects a sample without a finite value. */
Complex parts_integral(Integrand *integrand, Range range, int parts);

#endif

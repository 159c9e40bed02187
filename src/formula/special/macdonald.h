/* The modified Bessel function K of small order, on which the Bessel and Airy functions rest. */
#ifndef RELIEF_FORMULA_SPECIAL_MACDONALD_H
#define RELIEF_FORMULA_SPECIAL_MACDONALD_H

#include "formula/special/complex_math.h"

/* From this modulus on, macdonald holds for any argument. */
#define MACDONALD_FAR 25.0

typedef struct {
    Complex scaled; /* K(order, z) over sqrt(pi / 2z) exp(-z) */
    Complex ratio;  /* K(order + 1, z) / K(order, z) */
} Macdonald;

/* For |order| <= 1/2, and |z| + Re z >= 2 or a far z. */
Macdonald macdonald(double order, Complex z);

#endif

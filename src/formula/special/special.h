/* The special functions with their derivatives. Complex ones expect a finite z with Im z >= 0:
 * the lower half plane is their mirror image. */
#ifndef RELIEF_FORMULA_SPECIAL_SPECIAL_H
#define RELIEF_FORMULA_SPECIAL_SPECIAL_H

#include "formula/special/complex_math.h"

/* The work grows with these, so beyond them there is no value. */
enum { LARGEST_BESSEL_ORDER = 200, LARGEST_ZETA_HEIGHT = 10000 };

/* At a pole the real part is infinite, with the sign that it has just to the right. */
Tangent real_gamma(double x);
ComplexTangent complex_gamma(Complex z);
ComplexTangent complex_lngamma(Complex z);
ComplexTangent complex_digamma(Complex z);
ComplexTangent complex_zeta(Complex z);

Tangent real_erf(double x);
Tangent real_erfc(double x);
ComplexTangent complex_erf(Complex z);
ComplexTangent complex_erfc(Complex z);

ComplexTangent complex_lambertw(Complex z);

/* For order >= 0. */
ComplexTangent complex_besselj(int order, Complex z);
ComplexTangent complex_bessely(int order, Complex z);

ComplexTangent complex_airyai(Complex z);
ComplexTangent complex_airybi(Complex z);

/* For Re z >= 1/2, and Im z of either sign. */
ComplexTangent lngamma_on_right(Complex z);

/* 1 - exp(2 pi i z), without loss of digits near whole numbers. For Im z >= 0. */
Complex one_minus_turn(Complex z);

#endif

/* The elementary functions with their derivatives. Real ones expect an argument in their domain. */
#ifndef RELIEF_FORMULA_SPECIAL_ELEMENTARY_H
#define RELIEF_FORMULA_SPECIAL_ELEMENTARY_H

#include "formula/special/complex_math.h"

Tangent real_exp(double x);
Tangent real_log(double x);
Tangent real_log2(double x);
Tangent real_log10(double x);
Tangent real_sqrt(double x);
Tangent real_asin(double x);
Tangent real_acos(double x);
Tangent real_atan(double x);
Tangent real_sinh(double x);
Tangent real_cosh(double x);
Tangent real_tanh(double x);
Tangent real_asinh(double x);
Tangent real_acosh(double x);
Tangent real_atanh(double x);
Tangent real_half_steps(double x);
Tangent real_pole_steps(double x);

/* For x >= 0. */
double real_power(double x, double exponent);

ComplexTangent complex_exp(Complex z);

ComplexTangent complex_sqrt(Complex z);
ComplexTangent complex_sin(Complex z);
ComplexTangent complex_cos(Complex z);
ComplexTangent complex_tan(Complex z);
ComplexTangent complex_asin(Complex z);
ComplexTangent complex_acos(Complex z);
ComplexTangent complex_acosh(Complex z);
ComplexTangent complex_atanh(Complex z);

#endif

/* Binomial coefficients of any arguments, also where their three factorials overflow or have
 * poles. */
#ifndef RELIEF_FORMULA_READ_BINOMIAL_H
#define RELIEF_FORMULA_READ_BINOMIAL_H

#include "formula/tape/algebra.h"

Quantity quantity_binomial(Algebra *algebra, Quantity n, Quantity k);

#endif

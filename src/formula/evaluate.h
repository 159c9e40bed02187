/* The value of a formula at one point, for `relief eval`. */
#ifndef RELIEF_FORMULA_EVALUATE_H
#define RELIEF_FORMULA_EVALUATE_H

#include "formula/builder.h"

/* A real or complex number. Both parts are NaN where there is no value. */
typedef struct {
    double re, im;
} ComplexValue;

/* `at` is the text of one --at, such as "x=1,y=2", "z=1+i" or "t=pi/2", or NULL for a constant.
 * The values may be constant formulas. Rejects a tuple, and a variable without a value. */
ComplexValue formula_evaluate(Task *task, const Definitions *definitions, const char *formula,
                              const char *at);

/* As formula_evaluate, for a tuple too: its text, with the parts as "(1, 2, 3)". */
const char *formula_evaluate_text(Task *task, const Definitions *definitions, const char *formula,
                                  const char *at);

/* 15 significant digits, as in "0.5", "1.5-2i" or "nan". */
const char *scalar_text(Task *task, ComplexValue value);

#endif

/* Round numbers. The steps 1, 2, 5, 10, ... form a ladder, whose rung 0 is the step 1. */
#ifndef RELIEF_BASE_ROUNDING_H
#define RELIEF_BASE_ROUNDING_H

#include "base/geometry.h"
#include "base/number.h"

/* The share of a step by which rounding may put a multiple outside its range. */
#define STEP_SLACK 1e-7

/* The multiples of a step that lie in a range. */
typedef struct {
    double first;
    int count;
} Multiples;

Multiples multiples_in(Range range, double step);

/* The lowest rung whose step is at least this long. */
int decimal_rung(double least_step);
int decade_of(int rung);
double decimal_multiple(double multiple, int rung);

/* Round values in a range, about `count` of them. */
Numbers round_values(Task *task, Range range, int count);

/* The range, widened a little to round ends. */
Range round_range(Range range);

#endif

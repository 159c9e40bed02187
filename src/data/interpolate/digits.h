/* How coarsely some numbers were rounded when they were written. */
#ifndef RELIEF_DATA_INTERPOLATE_DIGITS_H
#define RELIEF_DATA_INTERPOLATE_DIGITS_H

#include "base/geometry.h"
#include "data/read/table.h"

typedef struct {
    Range range;
    double step; /* of which all are multiples; 0 if they have too many digits to matter */
    int digits;  /* the most that any has */
} Rounding;

/* The numbers are `stride` apart, and some may be NaN. */
Rounding rounding_of(const double *numbers, size_t count, size_t stride);

/* The step to which this one was rounded, by a count of decimals or of significant digits. */
double rounding_at(const Rounding *rounding, double number);

/* Whether the steps are many enough to be the rounding of something smooth, and no classes. */
bool rounding_is_fine(const Rounding *rounding);

/* Notes as a guess that rounding to this step was smoothed out, unless it is 0. */
void note_unrounding(Task *task, DataTable *table, double step);

/* Of its step, how far a height may be moved: half for the rounding, and some for the fit. */
#define ROUNDING_LEEWAY 0.75

#endif

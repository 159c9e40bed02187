/* Whittaker's smoother: the sequence s that makes |s - z|² + λ |Δ³s|² least. It leaves a parabola
 * as it is, even at the ends, and halves a wave of 2π times its reach λ^(1/6). */
#ifndef RELIEF_DATA_INTERPOLATE_WHITTAKER_H
#define RELIEF_DATA_INTERPOLATE_WHITTAKER_H

#include "base/task.h"

enum { WHITTAKER_ORDER = 3 };

/* A row of L and D, where L D L' is the matrix of the normal equations. */
typedef struct {
    double left[WHITTAKER_ORDER]; /* of the diagonal, nearest first */
    double inverse;               /* of D */
} BandRow;

typedef struct {
    double weight; /* λ */
    size_t length; /* for which the rows hold */
    BandRow *rows;
    double *work;
} Whittaker;

/* For sequences of up to `longest`. A reach beyond 40 loses too many digits. */
Whittaker whittaker_new(Task *task, double reach, size_t longest);

/* In place, each run between NaNs on its own. The values are `stride` apart. */
void whittaker_smooth(Whittaker *smoother, double *values, size_t count, size_t stride);

#endif

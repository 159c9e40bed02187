/* A piecewise Chebyshev series that stands in for a costly curve. */
#ifndef RELIEF_BEZIER_CHEBYSHEV_H
#define RELIEF_BEZIER_CHEBYSHEV_H

#include "bezier/method.h"

typedef struct {
    double end; /* of its range of t, which starts where the one before ends */
    const Point *terms;
    int count;
} Series;

typedef struct {
    double start;
    ARRAY(Series) pieces;
} StandIn;

/* Stands in between two of a stretch's points, whose parameters must be known. Each series is
 * chopped at rounding level, or meets `accuracy` at least. Pieces shrink toward a singularity. */
StandIn stand_in_new(Task *task, const Stretch *stretch, size_t first, size_t last,
                     double accuracy);

Point stand_in_at(const StandIn *stand_in, double t);

/* The nodes, from 0 to 1, and weights of the Clenshaw-Curtis rule of an even order. Each array
 * holds order + 1 numbers. */
void clenshaw_curtis(int order, double *nodes, double *weights);

#endif

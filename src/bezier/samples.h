/* Points of a curve that is known only by its values. */
#ifndef RELIEF_BEZIER_SAMPLES_H
#define RELIEF_BEZIER_SAMPLES_H

#include "bezier/method.h"

/* In the order of t. A point that is not finite stands for a break. */
typedef struct {
    ARRAY(double) t;
    ARRAY(Point) points;
    bool unresolved; /* the budget of work ran out */
} Samples;

/* Oshima's singularity procedure: equal steps, of which those that are longer than `longest` or
 * have a sharp turn at an end are halved, `refine` times over. It marks no jumps. */
Samples samples_halved(Task *task, PlaneCurve curve, Range t, size_t steps, int refine,
                       double longest);

/* Points whose chords stray at most `sag` from the curve, starting from equal steps. Jumps and
 * the edges of the domain are found by bisection. */
Samples samples_dense(Task *task, PlaneCurve curve, Range t, size_t steps, double sag);

void samples_free(Task *task, Samples *samples);

#endif

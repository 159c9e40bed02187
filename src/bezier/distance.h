/* The cubic with given ends that has the least mean square distance from a curve, after
 * A. Penner, "Fitting a cubic Bézier to a parametric function" (2019). */
#ifndef RELIEF_BEZIER_DISTANCE_H
#define RELIEF_BEZIER_DISTANCE_H

#include "bezier/method.h"

enum { QUADRATURE_ORDER = 20 };

typedef struct {
    double nodes[QUADRATURE_ORDER + 1], weights[QUADRATURE_ORDER + 1];
} GaussRule;

/* Frees all four inner coordinates. The start is the cubic that matches the curvatures at both
 * ends; the chord is tried if there is none, or if it ends with a root mean square distance a
 * little over `wanted`. */
Cubic least_distance_cubic(PlaneCurve curve, Range t, const GaussRule *rule, double wanted);

/* The greatest distance of the curve from the cubic: each local maximum among `steps` equal steps
 * is climbed. Returns as soon as it is known to pass `enough`. */
double greatest_distance(PlaneCurve curve, Range t, Cubic cubic, size_t steps, double enough);

#endif

/* Graphs through points, in rational cubic steps: those of M. Hussain, M. Z. Hussain and
 * M. Sarfraz, which keep the data's shape, and the tangent spline of O. Stelia, L. Potapenko and
 * I. Sirenko. */
#ifndef RELIEF_DATA_INTERPOLATE_SPLINE_H
#define RELIEF_DATA_INTERPOLATE_SPLINE_H

#include "data/interpolate/rule.h"
#include "data/read/series.h"

/* From one knot to the next. At ρ = 0 it is the Hermite cubic; as ρ grows it nears the chord. */
typedef struct {
    double x, y;
    double slopes[2]; /* at its start and its end */
    double rho;
} SplineStep;

/* Points with ascending x and finite y, and the file that they came from. */
typedef struct {
    const char *path;
    const Datum *data;
    size_t count;
} DataRun;

/* Each fills one step for each point; the last only holds the end. Data that lacks the shape
 * asked for is rejected. `touch` has a value for each step. */
void spline_shaped(Task *task, DataRun run, const SplineRule *rule, SplineStep *steps);
void spline_tangent(Task *task, DataRun run, const double *touch, SplineStep *steps);

/* The value at x, and the slope as `du`. Reads the next step too. */
Jet spline_step_at(const SplineStep *step, double x);

/* Whether its slopes and ρ are sure to keep it between its ends. */
bool spline_step_is_monotone(const SplineStep *step);

/* The weights at s, from 0 to 1, of a step's four coefficients f0, f0 + h d0/(ρ+3),
 * f1 - h d1/(ρ+3) and f1. They are not negative, and their sum is 1. */
typedef struct {
    double weights[4], derivatives[4];
} Basis;

Basis spline_basis(double rho, double s);

/* The slope at x = at of the parabola through three points. */
static inline double parabola_slope(Point a, Point b, Point c, double at) {
    const double first = (b.y - a.y) / (b.x - a.x);
    const double second = (c.y - b.y) / (c.x - b.x);
    return first + (second - first) * (((at - a.x) + (at - b.x)) / (c.x - a.x));
}

#endif

/* How points are to be joined: the meaning of --spline, --tension and --touch. */
#ifndef RELIEF_DATA_INTERPOLATE_RULE_H
#define RELIEF_DATA_INTERPOLATE_RULE_H

#include "base/number.h"
#include "bezier/method.h"
#include "data/options.h"
#include "formula/builder.h"

typedef enum {
    SPLINE_AUTO,
    SPLINE_HERMITE,
    SPLINE_POSITIVE,
    SPLINE_MONOTONE,
    SPLINE_CONVEX,
    SPLINE_ABOVE,
    SPLINE_TANGENT,
    SPLINE_SCATTERED, /* a surface through points, even if they are on a grid */
    SPLINE_CHAIN,     /* one of the methods that take samples */
} SplineKind;

typedef struct {
    SplineKind kind;
    MethodKind method;       /* that --spline names, else METHOD_FIT */
    double slope, intercept; /* of the line to stay above */
    double tension;
    bool keeps_rounding; /* which `auto` smooths out of a large surface */
    Numbers touch;       /* none, one for all steps, or one for each */
} SplineRule;

/* `method` serves where the joining names no spline of its own. */
SplineRule spline_rule(Task *task, const Joining *joining, MethodKind method);

#endif

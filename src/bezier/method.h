/* The choice among the Bézier constructions. */
#ifndef RELIEF_BEZIER_METHOD_H
#define RELIEF_BEZIER_METHOD_H

#include "bezier/fit.h"

typedef enum {
    METHOD_FIT,
    METHOD_OSHIMA,
    METHOD_CATMULL_ROM,
    METHOD_CENTRIPETAL,
    METHOD_CHORDAL,
    METHOD_ORTHOGONAL,
} MethodKind;

typedef struct {
    MethodKind kind;
    int samples; /* equal steps to start from; 0 for the default */
    int refine;  /* how often a step may be halved */
} Method;

/* A plane curve in pt. `at` returns NaN where there is no point. */
typedef struct {
    void *context;
    Point (*at)(void *context, double t);
} PlaneCurve;

/* One unbroken stretch of a curve, both as a function and as the dense points of fit_points. */
typedef struct {
    PlaneCurve curve;
    Range t;
    double share; /* of the whole line's range, and so of Method.samples */
    const Point *points;
    size_t count;
} Stretch;

/* Appends the stretch to a path that stands at its first point. `window` is the diameter of
 * the picture. */
void method_draw(Task *task, Path *path, const Stretch *stretch, Method method, Precision precision,
                 double window);

#endif

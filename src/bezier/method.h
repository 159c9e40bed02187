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
    const double *parameters; /* the t of each point, or NULL; saves `orthogonal` a search */
} Stretch;

/* Appends the stretch to a path that stands at its first point. `window` is the diameter of
 * the picture. */
void method_draw(Task *task, Path *path, const Stretch *stretch, Method method, Precision precision,
                 double window);

/* Appends a whole curve, with a move at its start and after each break. Breaks are found by
 * bisection, or by Oshima's procedure for the methods that take samples. `window` is the diameter
 * of the picture, or 0 for that of the curve. The work is bounded: returns false if a curve was
 * too intricate to follow everywhere. */
bool method_curve(Task *task, Path *path, PlaneCurve curve, Range t, Method method,
                  Precision precision, double window);

/* Appends a move and one cubic for each step between finite points, and closes the path if
 * asked. The kind is one of the four that take samples. */
void method_through(Task *task, Path *path, const Point *points, size_t count, bool closed,
                    MethodKind kind);

static inline bool method_takes_samples(MethodKind kind) {
    return kind != METHOD_FIT && kind != METHOD_ORTHOGONAL;
}

#endif

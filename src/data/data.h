/* Curves and surfaces through the numbers of a file. Bad data is rejected with its line. */
#ifndef RELIEF_DATA_DATA_H
#define RELIEF_DATA_DATA_H

#include "data/interpolate/curve.h"

typedef struct {
    /* z of (x, y), with continuous slopes. NaN in holes and outside. Its bound is `sharp` on a box
     * that holds both data and none, or spans more than two cells (more where the data is
     * finer than its features). It is empty on a box without data. */
    External height;
    Box box;
    const char *names[3]; /* the headers of x, y and z as plain text, or NULL */
    bool has_holes;
} DataSurface;

/* A grid, as x, y, z rows or as a matrix. */
const DataSurface *data_surface(Task *task, const char *path, const Joining *joining);

/* The same from a table, which it frees. */
const DataSurface *surface_from_table(Task *task, DataTable *table, const SplineRule *rule);

/* Points, as x, y rows with optional slopes. `method` joins them if no spline is named. */
const DataCurve *data_curve(Task *task, const char *path, const Joining *joining,
                            MethodKind method);

/* For `relief eval`: with one variable, the graph's y at (x, anything); with two, the surface's
 * z at (x, y). Call it as function->evaluate(function->context, x, y).value. */
const External *data_function(Task *task, const char *path, const Joining *joining, int variables);

#endif

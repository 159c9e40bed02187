/* Curves and surfaces through the numbers of a file. Bad data is rejected with its line. */
#ifndef RELIEF_DATA_DATA_H
#define RELIEF_DATA_DATA_H

#include "figure/figure.h"
#include "formula/tape.h"

typedef struct {
    /* z of (x, y), with continuous slopes. NaN in holes and outside. Its bound is `sharp` on a box
     * that spans more than two cells, or holds both data and none. */
    External height;
    Box box;
    const char *names[3]; /* the headers of x, y and z as plain text, or NULL */
    bool has_holes;
} DataSurface;

typedef struct {
    /* A graph is y of x, where t is x. Any other curve runs through its points in the file's
     * order, and t is 0 at the first, 1 at the second, and so on. */
    bool is_graph;
    Range t;
    External x, y;       /* of (t, anything); NaN outside, and in the gaps that empty cells leave */
    Rect box;            /* holds the points and the curve */
    const Point *points; /* y is NaN for an empty cell */
    size_t count;
    const char *names[2];
    MethodKind method; /* if not METHOD_FIT, the curve is this method's own cubics */
} DataCurve;

/* A grid, as x, y, z rows or as a matrix. */
const DataSurface *data_surface(Task *task, const char *path, const Joining *joining);

/* Points, as x, y rows with optional slopes. */
const DataCurve *data_curve(Task *task, const char *path, const Joining *joining);

/* For `relief eval`: with one variable, the graph's y at (x, anything); with two, the surface's
 * z at (x, y). Call it as function->evaluate(function->context, x, y).value. */
const External *data_function(Task *task, const char *path, const Joining *joining, int variables);

#endif

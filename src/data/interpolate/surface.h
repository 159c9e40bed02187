/* Heights as a function that the tracer can bound. */
#ifndef RELIEF_DATA_INTERPOLATE_SURFACE_H
#define RELIEF_DATA_INTERPOLATE_SURFACE_H

#include "data/interpolate/rule.h"
#include "data/read/grid.h"

typedef struct {
    /* z of (x, y), with continuous slopes. NaN in holes and outside. Its bound is `sharp` on a box
     * that holds both data and none, or spans more than two steps of the data (more where that is
     * finer than its features). It is empty on a box without data. */
    External height;
    Box box;
    const char *names[3]; /* of x, y and z as the file gives them, or NULL */
    bool has_holes;
} DataSurface;

const DataSurface *surface_over_grid(Task *task, Grid grid, const SplineRule *rule);

#endif

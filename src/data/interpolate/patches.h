/* A smooth surface through a grid: one bicubic patch on each cell whose four corners are known. */
#ifndef RELIEF_DATA_INTERPOLATE_PATCHES_H
#define RELIEF_DATA_INTERPOLATE_PATCHES_H

#include "data/interpolate/spline.h"
#include "data/read/grid.h"

typedef struct {
    double dx, dy, twist;
} NodeSlopes;

typedef struct {
    Grid grid;
    NodeSlopes *slopes;
    double rho;
    Range z; /* holds the whole surface */
} Patches;

/* A patch lies in the hull of its coefficients, which spline_basis weights. The first index is
 * along x. */
typedef struct {
    double at[4][4];
} Net;

/* Except with SPLINE_HERMITE, each step of a grid line is monotone and the surface keeps within
 * the data's range. */
Patches patches_new(Task *task, Grid grid, const SplineRule *rule);

bool patch_exists(const Patches *patches, size_t i, size_t j);
Net patch_net(const Patches *patches, size_t i, size_t j);

/* NaN outside the patches, whose edges belong to them. */
Jet patches_at(const Patches *patches, double x, double y);

#endif

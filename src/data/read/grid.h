/* Heights on a rectangular grid. */
#ifndef RELIEF_DATA_READ_GRID_H
#define RELIEF_DATA_READ_GRID_H

#include "data/read/roles.h"

/* At least two coordinates, ascending. */
typedef struct {
    const double *at;
    size_t count;
} GridAxis;

/* Node (i, j) has the index j * x.count + i. */
typedef struct {
    const char *path;
    GridAxis x, y;
    double *z;       /* NaN in a hole */
    uint32_t *lines; /* where each height was read */
    double rounding; /* the step that was smoothed out of the heights, or 0 */
    const char *names[3];
} Grid;

/* From rows of x, y and z. Returns false if the points are scattered. */
bool grid_from_rows(Task *task, DataTable *table, const Roles *roles, Grid *grid);

/* Whether a column and the next give most nodes of a grid, each with one height. */
bool columns_form_grid(Task *task, const DataTable *table, size_t first);

/* Gives a grid that has its axes a hole at each node. */
void grid_clear(Task *task, Grid *grid);

/* The last index whose coordinate is not above a value, or 0. */
size_t grid_index(GridAxis axis, double value);

/* The step that holds a value: the last index below count - 1 whose coordinate is not above it,
 * or 0. */
size_t grid_step(GridAxis axis, double value);

#endif

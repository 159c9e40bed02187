/* Heights on a rectangular grid, from x, y, z rows or from a matrix with its margins. */
#ifndef RELIEF_DATA_READ_GRID_H
#define RELIEF_DATA_READ_GRID_H

#include "data/read/table.h"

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
    const char *names[3];
} Grid;

/* Frees the table. */
Grid grid_from_table(Task *task, DataTable *table);

/* The step that holds a value: the last index below count - 1 whose coordinate is not above it,
 * or 0. */
size_t grid_step(GridAxis axis, double value);

#endif

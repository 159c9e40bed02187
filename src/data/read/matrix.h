/* A matrix of heights as a grid. */
#ifndef RELIEF_DATA_READ_MATRIX_H
#define RELIEF_DATA_READ_MATRIX_H

#include "data/read/grid.h"
#include "data/read/layout.h"

/* A side without coordinates is spread over its range of `span` if that has a width, and is
 * otherwise counted: from 0, or as the labels of R do. */
Grid grid_from_matrix(Task *task, DataTable *table, TableLayout layout, Rect span);

#endif

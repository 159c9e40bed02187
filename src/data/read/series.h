/* The points of a curve, from the rows of a table. */
#ifndef RELIEF_DATA_READ_SERIES_H
#define RELIEF_DATA_READ_SERIES_H

#include "data/read/table.h"

typedef struct {
    double x, y;
    double slope; /* NaN unless it was given */
    uint32_t line;
} Datum;

typedef struct {
    ARRAY(Datum) data; /* in the file's order; at least two have a y */
    AxisScale scale;   /* of x */
    bool has_slopes;
    const char *names[2];
} PointSeries;

/* Frees the table, and tells its guesses. */
PointSeries series_from_table(Task *task, DataTable *table);

#endif

/* Curves and surfaces through the numbers of a file. Bad data is rejected with its line, and what
 * had to be assumed is told in one warning. */
#ifndef RELIEF_DATA_DATA_H
#define RELIEF_DATA_DATA_H

#include "data/interpolate/curve.h"
#include "data/interpolate/surface.h"

/* Rows of x, y and z, on a grid or scattered; or a matrix. */
const DataSurface *data_surface(Task *task, const DataRequest *request);

/* The same from a table, which it frees. `span` is as in a request. */
const DataSurface *surface_from_table(Task *task, DataTable *table, const SplineRule *rule,
                                      Rect span);

/* Points, as x, y rows with optional slopes. `method` joins them if no spline is named. */
const DataCurve *data_curve(Task *task, const DataRequest *request, MethodKind method);

#endif

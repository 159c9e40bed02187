/* A surface through points that are on no grid, over their convex hull. */
#ifndef RELIEF_DATA_INTERPOLATE_SCATTERED_H
#define RELIEF_DATA_INTERPOLATE_SCATTERED_H

#include "data/interpolate/surface.h"

/* Frees the table, and tells its guesses. */
const DataSurface *surface_through_points(Task *task, DataTable *table, const Roles *roles,
                                          const SplineRule *rule);

#endif

/* A curve through the points of a table. */
#ifndef RELIEF_DATA_INTERPOLATE_CURVE_H
#define RELIEF_DATA_INTERPOLATE_CURVE_H

#include "data/interpolate/spline.h"
#include "data/read/table.h"

/* A graph has steps. Any other curve is a chain of cubics through the points in the file's order,
 * and is closed if its last point repeats its first. */
typedef struct {
    const Point *points; /* NULL where the steps hold them: see data_curve_point */
    size_t count;
    const SplineStep *steps; /* one for each point, or NULL */
    Path chain;
    MethodKind method; /* that --spline names, else METHOD_FIT */
    bool is_polygon;   /* the curve touches the points' polygon, and need not pass through them */
    AxisScale scale;   /* of x */
    const char *names[2]; /* the headers of x and y as plain text, or NULL */
} DataCurve;

/* Its y is NaN for an empty cell, which leaves a gap. */
static inline Point data_curve_point(const DataCurve *curve, size_t index) {
    if (curve->steps == NULL || curve->is_polygon) return curve->points[index];
    return (Point){curve->steps[index].x, curve->steps[index].y};
}

/* Frees the table. */
const DataCurve *curve_from_table(Task *task, DataTable *table, const SplineRule *rule);

/* The graph's y at x, and its slope as `du`. NaN outside and in gaps. A chain must not turn back.
 */
Jet data_curve_at(const DataCurve *curve, double x);

/* Rejects a chain that has more than one y for some x. */
void data_curve_require_graph(Task *task, const DataCurve *curve, const char *path);

#endif

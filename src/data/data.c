#include "data/data.h"

const DataSurface *data_surface(Task *task, const char *path, const Joining *joining) {
    const SplineRule rule = spline_rule(task, joining, METHOD_FIT);
    DataTable table = table_read(task, path);
    return surface_from_table(task, &table, &rule);
}

const DataCurve *data_curve(Task *task, const char *path, const Joining *joining,
                            MethodKind method) {
    const SplineRule rule = spline_rule(task, joining, method);
    DataTable table = table_read(task, path);
    return curve_from_table(task, &table, &rule);
}

static Jet graph_at(const void *context, double x, double unused) {
    (void)unused;
    return data_curve_at(context, x);
}

const External *data_function(Task *task, const char *path, const Joining *joining, int variables) {
    if (variables == 2) return &data_surface(task, path, joining)->height;
    const DataCurve *curve = data_curve(task, path, joining, METHOD_FIT);
    data_curve_require_graph(task, curve, path);
    External *function = NEW(task, External, 1);
    *function = (External){curve, graph_at, NULL};
    return function;
}

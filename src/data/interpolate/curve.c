#include "data/interpolate/curve.h"

#include "base/number.h"

#include <stdlib.h>

static int compare_data(const void *first, const void *second) {
    const Datum *a = first;
    const Datum *b = second;
    if (a->x != b->x) return a->x < b->x ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

static void sort_by_x(Task *task, const char *path, PointSeries *series) {
    Datum *data = series->data.items;
    const size_t count = series->data.count;
    size_t sorted = 1;
    while (sorted < count && data[sorted - 1].x < data[sorted].x) {
        sorted++;
    }
    if (sorted == count) return;
    qsort(data, count, sizeof *data, compare_data);
    for (size_t i = 1; i < count; i++) {
        if (data[i].x != data[i - 1].x) continue;
        REJECT_AT(task, path, data[i].line,
                  "x = %s is repeated from line %u, and a graph has one y for each x. Choose other "
                  "--columns, or for a curve that turns back, use --spline oshima",
                  scale_text(task, series->scale, data[i].x), (unsigned)data[i - 1].line);
    }
}

/* How many points from `first` have a y. */
static size_t run_length(DataRun all, size_t first) {
    size_t end = first;
    while (end < all.count && !isnan(all.data[end].y)) {
        end++;
    }
    return end - first;
}

static const double *touch_for_steps(Task *task, const SplineRule *rule, size_t steps) {
    if (rule->touch.count == steps) return rule->touch.items;
    if (rule->touch.count > 1) {
        task_reject(task,
                    "--touch has %zu values, but the data has %zu steps: give one value, or "
                    "one for each step",
                    rule->touch.count, steps);
    }
    double *touch = NEW(task, double, steps + 1);
    for (size_t i = 0; i < steps; i++) {
        touch[i] = rule->touch.count == 1 ? rule->touch.items[0] : 0.5;
    }
    return touch;
}

static const SplineStep *join_graph(Task *task, DataRun all, const SplineRule *rule) {
    SplineStep *steps = NEW(task, SplineStep, all.count);
    const double *touch =
        rule->kind == SPLINE_TANGENT ? touch_for_steps(task, rule, all.count - 1) : NULL;
    for (size_t first = 0; first < all.count;) {
        const DataRun run = {all.path, &all.data[first], run_length(all, first)};
        if (run.count == 0) {
            steps[first] = (SplineStep){.x = all.data[first].x, .y = NAN};
            first++;
        } else if (touch != NULL) {
            spline_tangent(task, run, &touch[first], &steps[first]);
        } else {
            spline_shaped(task, run, rule, &steps[first]);
        }
        first += run.count;
    }
    return steps;
}

static Path join_chain(Task *task, DataRun all, const Point *points, MethodKind method) {
    const size_t count = all.count;
    Path chain = {0};
    RESERVE(task, &chain, count + 1);
    for (size_t first = 0, length = 0; first < count; first += length + 1) {
        length = run_length(all, first);
        const Point *run = &points[first];
        const bool closed = length > 3 && point_distance(run[0], run[length - 1]) <=
                                              1e-9 * point_distance(run[0], run[1]);
        method_through(task, &chain, run, length - closed, closed, method);
    }
    return chain;
}

static const Point *points_of(Task *task, DataRun all) {
    Point *points = NEW(task, Point, all.count);
    for (size_t i = 0; i < all.count; i++) {
        points[i] = (Point){all.data[i].x, all.data[i].y};
    }
    return points;
}

const DataCurve *curve_from_table(Task *task, DataTable *table, const SplineRule *rule) {
    if (rule->kind == SPLINE_SCATTERED) {
        task_reject(task, "--spline scattered makes a surface, and cannot join a curve's points");
    }
    PointSeries series = series_from_table(task, table);
    const bool chained = rule->kind == SPLINE_CHAIN;
    if (!chained) sort_by_x(task, table->path, &series);
    if ((chained || rule->kind == SPLINE_TANGENT) && series.has_slopes) {
        task_warn(task, "%s: this spline does not use the given slopes", table->path);
    }
    const DataRun all = {table->path, series.data.items, series.data.count};
    DataCurve *curve = NEW(task, DataCurve, 1);
    *curve = (DataCurve){.count = all.count,
                         .method = rule->method,
                         .is_polygon = rule->kind == SPLINE_TANGENT,
                         .scale = series.scale,
                         .names = {series.names[0], series.names[1]}};
    if (chained || curve->is_polygon) curve->points = points_of(task, all);
    if (chained) curve->chain = join_chain(task, all, curve->points, rule->method);
    if (!chained) curve->steps = join_graph(task, all, rule);
    ARRAY_FREE(task, &series.data);
    return curve;
}

static Jet chain_at(const Path *chain, double x) {
    for (size_t i = 1; i < chain->count; i++) {
        const PathStep *step = &chain->items[i];
        const Point start = step[-1].end;
        if (step->verb != PATH_CUBIC || (x - start.x) * (x - step->end.x) > 0) continue;
        const CubicPowers cubic = cubic_powers(step_cubic(step));
        const double powers[] = {start.x - x, cubic.power[1].x, cubic.power[2].x, cubic.power[3].x};
        double roots[3] = {fabs(x - start.x) < fabs(x - step->end.x) ? 0 : 1};
        if (x != start.x && x != step->end.x) polynomial_roots(powers, 3, roots);
        const Point velocity = cubic_velocity(&cubic, roots[0]);
        const double y = roots[0] == 1 ? step->end.y : cubic_at(&cubic, roots[0]).y;
        return (Jet){y, velocity.y / velocity.x, 0};
    }
    return (Jet){NAN, NAN, NAN};
}

Jet data_curve_at(const DataCurve *curve, double x) {
    const SplineStep *steps = curve->steps;
    if (steps == NULL && !isnan(x)) return chain_at(&curve->chain, x);
    if (steps == NULL || !(x >= steps[0].x && x <= steps[curve->count - 1].x)) {
        return (Jet){NAN, NAN, NAN};
    }
    size_t low = 0;
    for (size_t high = curve->count - 1; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(steps[middle].x <= x ? &low : &high) = middle;
    }
    Jet jet = spline_step_at(&steps[low], x);
    if (isnan(jet.value) && x == steps[low].x && low > 0) jet = spline_step_at(&steps[low - 1], x);
    if (x == steps[low].x) jet.value = steps[low].y;
    if (x == steps[low + 1].x) jet.value = steps[low + 1].y;
    return jet;
}

void data_curve_require_graph(Task *task, const DataCurve *curve, const char *path) {
    const Point *points = curve->points;
    for (size_t i = 1; i < curve->count && curve->steps == NULL; i++) {
        if ((points[i].x - points[i - 1].x) * (points[1].x - points[0].x) > 0) continue;
        task_reject(task,
                    "%s: the curve turns back at x = %s, so it has no single value there; "
                    "only `relief plot` can use it",
                    path, number_text(points[i - 1].x, 10).text);
    }
}

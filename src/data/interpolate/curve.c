#include "data/interpolate/curve.h"

#include "base/number.h"
#include "data/read/header.h"

#include <stdlib.h>

typedef ARRAY(Datum) Data;

static Data read_data(Task *task, const DataTable *table, const Roles *roles) {
    Data data = {0};
    RESERVE(task, &data, table->rows.count);
    size_t filled = 0;
    for (size_t row = 0; row < table->rows.count; row++) {
        const Datum datum = {table_cell(table, row, roles->columns[ROLE_X]),
                             table_cell(table, row, roles->columns[ROLE_Y]),
                             table_cell(table, row, roles->columns[ROLE_THIRD]),
                             table->rows.items[row].line};
        if (isnan(datum.x) && isnan(datum.y)) continue;
        if (isnan(datum.x)) {
            REJECT_AT(task, table->path, datum.line, "this row has no x%s",
                      row == 0 && table->columns.count > 2
                          ? "; a matrix is a surface, and needs both x and y"
                          : "");
        }
        data.items[data.count++] = datum;
        filled += isnan(datum.y) ? 0 : 1;
    }
    if (filled < 2) {
        REJECT_AT(task, table->path, table->rows.items[0].line,
                  "a curve needs at least two points, and the file has %zu", filled);
    }
    return data;
}

static int compare_data(const void *first, const void *second) {
    const Datum *a = first;
    const Datum *b = second;
    if (a->x != b->x) return a->x < b->x ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

static void sort_by_x(Task *task, const char *path, Data *data) {
    size_t sorted = 1;
    while (sorted < data->count && data->items[sorted - 1].x < data->items[sorted].x) {
        sorted++;
    }
    if (sorted == data->count) return;
    qsort(data->items, data->count, sizeof *data->items, compare_data);
    for (size_t i = 1; i < data->count; i++) {
        const Datum *datum = &data->items[i];
        if (datum->x != datum[-1].x) continue;
        REJECT_AT(task, path, datum->line,
                  "x = %s is repeated from line %u, and a graph has one y for each x. For a curve "
                  "that turns back, use --spline oshima",
                  number_text(datum->x, 10).text, (unsigned)datum[-1].line);
    }
}

/* How many points from `first` have a y. */
static size_t run_length(const Point *points, size_t count, size_t first) {
    size_t end = first;
    while (end < count && !isnan(points[end].y)) {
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

static const SplineStep *join_graph(Task *task, DataRun all, const Point *points,
                                    const SplineRule *rule) {
    SplineStep *steps = NEW(task, SplineStep, all.count);
    const double *touch =
        rule->kind == SPLINE_TANGENT ? touch_for_steps(task, rule, all.count - 1) : NULL;
    for (size_t first = 0; first < all.count;) {
        const DataRun run = {all.path, &all.data[first], run_length(points, all.count, first)};
        if (run.count == 0) {
            steps[first] = (SplineStep){.x = points[first].x, .y = NAN};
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

static Path join_chain(Task *task, const Point *points, size_t count, MethodKind method) {
    Path chain = {0};
    RESERVE(task, &chain, count + 1);
    for (size_t first = 0, length = 0; first < count; first += length + 1) {
        length = run_length(points, count, first);
        const Point *run = &points[first];
        const bool closed = length > 3 && point_distance(run[0], run[length - 1]) <=
                                              1e-9 * point_distance(run[0], run[1]);
        method_through(task, &chain, run, length - closed, closed, method);
    }
    return chain;
}

const DataCurve *curve_from_table(Task *task, DataTable *table, const SplineRule *rule) {
    if (table->rows.count == 2 && table->columns.count > 3 &&
        table->columns.items[0].numbers == 0 && table->columns.items[0].text != NULL &&
        table->columns.items[1].name == NULL) {
        REJECT_AT(task, table->path, table->rows.items[0].line,
                  "the values seem to run along the rows, after '%s'; put x and y in columns, a "
                  "point to a row",
                  table->columns.items[0].text);
    }
    const Roles roles = header_roles(task, table, false);
    Data data = read_data(task, table, &roles);
    table_release(task, table);
    const bool chained = rule->kind == SPLINE_CHAIN;
    if (!chained) sort_by_x(task, table->path, &data);
    if ((chained || rule->kind == SPLINE_TANGENT) && roles.columns[ROLE_THIRD] != NO_COLUMN) {
        task_warn(task, "%s: this spline does not use the given slopes", table->path);
    }
    Point *points = NEW(task, Point, data.count);
    for (size_t i = 0; i < data.count; i++) {
        points[i] = (Point){data.items[i].x, data.items[i].y};
    }
    DataCurve *curve = NEW(task, DataCurve, 1);
    *curve = (DataCurve){.points = points,
                         .count = data.count,
                         .method = rule->method,
                         .is_polygon = rule->kind == SPLINE_TANGENT,
                         .names = {roles.names[ROLE_X], roles.names[ROLE_Y]}};
    if (!chained) {
        curve->steps =
            join_graph(task, (DataRun){table->path, data.items, data.count}, points, rule);
    }
    ARRAY_FREE(task, &data);
    if (chained) curve->chain = join_chain(task, points, curve->count, rule->method);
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
    for (size_t i = 1; i < curve->count; i++) {
        if ((points[i].x - points[i - 1].x) * (points[1].x - points[0].x) > 0) continue;
        task_reject(task,
                    "%s: the curve turns back at x = %s, so it has no single value there; "
                    "only `relief plot` can use it",
                    path, number_text(points[i - 1].x, 10).text);
    }
}

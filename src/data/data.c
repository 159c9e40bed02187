#include "data/data.h"

#include "data/interpolate/scattered.h"
#include "data/interpolate/unround.h"
#include "data/read/matrix.h"

static const DataSurface *surface_from_grid(Task *task, DataTable *table, Grid grid,
                                            const SplineRule *rule) {
    table_release(task, table);
    if (!rule->keeps_rounding) grid_unround(task, &grid, rule->kind == SPLINE_POSITIVE);
    note_unrounding(task, table, grid.rounding);
    table_tell_guesses(task, table);
    return surface_over_grid(task, grid, rule);
}

static void require_coordinates(Task *task, const DataTable *table, const Roles *roles) {
    for (size_t row = 0; row < table->rows.count; row++) {
        const Vec3 at = role_point(table, roles, row);
        if (!isnan(at.x + at.y) || isnan(at.z)) continue;
        REJECT_AT(task, table->path, table->rows.items[row].line, "the %s of a height is missing",
                  isnan(at.x) ? "x" : "y");
    }
}

const DataSurface *surface_from_table(Task *task, DataTable *table, const SplineRule *rule,
                                      Rect span) {
    if (table->directions.order_given) {
        task_reject(task, "--dates is for the x of `relief plot`; a surface takes no dates");
    }
    const bool scattered = rule->kind == SPLINE_SCATTERED;
    TableLayout layout = layout_find(task, table);
    if (scattered && layout.guessed) layout.is_matrix = false;
    if (scattered && layout.is_matrix) {
        task_reject(task, "%s is a matrix, and --spline scattered needs rows of x, y and z",
                    table->path);
    }
    if (layout.is_matrix) {
        return surface_from_grid(task, table, grid_from_matrix(task, table, layout, span), rule);
    }
    const Roles roles = roles_choose(task, table, true);
    require_coordinates(task, table, &roles);
    if (layout.guessed && !scattered) {
        table_guess(task, table, "read as rows of points, not as a matrix (see --margins)");
    }
    Grid grid;
    if (!scattered && grid_from_rows(task, table, &roles, &grid)) {
        return surface_from_grid(task, table, grid, rule);
    }
    return surface_through_points(task, table, &roles, rule);
}

typedef struct {
    const DataRequest *request;
    SplineRule rule;
    const DataSurface *surface;
    const DataCurve *curve;
} DataLoad;

static void load_surface(Task *task, void *context) {
    DataLoad *load = context;
    DataTable table = table_read(task, load->request->path, &load->request->table);
    load->surface = surface_from_table(task, &table, &load->rule, load->request->span);
}

static void load_curve(Task *task, void *context) {
    DataLoad *load = context;
    DataTable table = table_read(task, load->request->path, &load->request->table);
    load->curve = curve_from_table(task, &table, &load->rule);
}

/* Nothing but a lack of memory fails in here, and that does not know the file. */
static void run_load(Task *task, void (*body)(Task *, void *), DataLoad *load) {
    const Status status = task_run(task, body, load);
    const char *path = load->request->path;
    if (status == STATUS_BAD_INPUT) task_reject(task, "%s", task->message);
    if (status == STATUS_OK) return;
    task_fail(task,
              "%s: %s: its data needs more than this process may have, about 75 bytes for each "
              "point; keep fewer points, or raise the limit",
              strcmp(path, "-") == 0 ? "standard input" : path, task->message);
}

const DataSurface *data_surface(Task *task, const DataRequest *request) {
    DataLoad load = {.request = request, .rule = spline_rule(task, &request->joining, METHOD_FIT)};
    load.rule.keeps_rounding |= request->for_values;
    run_load(task, load_surface, &load);
    return load.surface;
}

const DataCurve *data_curve(Task *task, const DataRequest *request, MethodKind method) {
    DataLoad load = {.request = request, .rule = spline_rule(task, &request->joining, method)};
    run_load(task, load_curve, &load);
    return load.curve;
}

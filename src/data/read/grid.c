#include "data/read/grid.h"

#include "base/number.h"
#include "data/read/header.h"

#include <string.h>

enum { MOST_NODES_PER_ROW = 8, SMALL_GRID = 100 };

static const double SAME_COORDINATE = 1e-9; /* of the axis' range */

/* The table's heights, each with its coordinates, however they were laid out. */
typedef struct {
    const DataTable *table;
    bool is_matrix;
    Roles roles;    /* of rows */
    size_t columns; /* of a matrix, without its margin */
    size_t corner;  /* 1 if the top margin starts with a corner cell */
    bool x_is_left;
} Layout;

typedef struct {
    double at[3];
    uint32_t line;
} Entry;

static size_t entry_count(const Layout *layout) {
    const size_t rows = layout->table->rows.count;
    return layout->is_matrix ? (rows - 1) * layout->columns : rows;
}

static Entry entry_at(const Layout *layout, size_t index) {
    const DataTable *table = layout->table;
    if (!layout->is_matrix) {
        const size_t *columns = layout->roles.columns;
        return (Entry){{table_cell(table, index, columns[0]), table_cell(table, index, columns[1]),
                        table_cell(table, index, columns[2])},
                       table->rows.items[index].line};
    }
    const size_t row = 1 + index / layout->columns;
    const size_t column = index % layout->columns;
    const double top = table_cell(table, 0, layout->corner + column);
    const double left = table_cell(table, row, 0);
    return (Entry){{layout->x_is_left ? left : top, layout->x_is_left ? top : left,
                    table_cell(table, row, 1 + column)},
                   table->rows.items[row].line};
}

static size_t filled_length(const DataTable *table, size_t row) {
    size_t length = table->rows.items[row].count;
    while (length > 0 && isnan(table_cell(table, row, length - 1))) {
        length--;
    }
    return length;
}

static bool left_margin_is_monotone(const DataTable *table) {
    const double direction = table_cell(table, 2, 0) - table_cell(table, 1, 0);
    for (size_t row = 2; row < table->rows.count; row++) {
        if (!((table_cell(table, row, 0) - table_cell(table, row - 1, 0)) * direction > 0)) {
            return false;
        }
    }
    return true;
}

/* In rows of a grid each x comes again; a matrix's margin never repeats. */
static bool looks_like_matrix(const DataTable *table) {
    if (table->rows.count < 3) return false;
    const bool wide = filled_length(table, 0) > 3 && left_margin_is_monotone(table);
    if (table->corner != NULL) {
        return table->columns.items[0].numbers > 0 && (table->header_line == 0 || wide);
    }
    if (table->header_line > 0) return false;
    if (table->rows.items[0].count + 1 == table->rows.items[1].count &&
        left_margin_is_monotone(table)) {
        return true;
    }
    return wide;
}

static Layout matrix_layout(Task *task, DataTable *table) {
    Layout layout = {.table = table, .is_matrix = true};
    const Row *rows = table->rows.items;
    layout.corner = table->corner != NULL || rows[0].count + 1 != rows[1].count;
    layout.columns = filled_length(table, 0) - layout.corner;
    layout.x_is_left = table->corner != NULL && (*table->corner == 'x' || *table->corner == 'X');
    for (size_t column = table->corner != NULL; column < table->columns.count; column++) {
        table_require_numbers(task, table, column);
    }
    for (size_t row = 1; row < table->rows.count; row++) {
        if (filled_length(table, row) <= layout.columns + 1 &&
            (rows[row].count > layout.columns || !table->by_blanks)) {
            continue;
        }
        REJECT_AT(task, table->path, rows[row].line,
                  "this row has %zu heights, but line %u has %zu coordinates; for a hole write NA",
                  (size_t)rows[row].count - 1, (unsigned)rows[0].line, layout.columns);
    }
    if (entry_count(&layout) > MOST_NODES_PER_ROW * table->cells.count) {
        REJECT_AT(task, table->path, rows[0].line, "%s",
                  "the rows below are far shorter than this");
    }
    return layout;
}

static void check_entries(Task *task, const Layout *layout) {
    for (size_t i = 0; i < entry_count(layout); i++) {
        const Entry entry = entry_at(layout, i);
        for (int axis = 0; axis < 2; axis++) {
            if (isnan(entry.at[axis])) {
                REJECT_AT(task, layout->table->path, entry.line, "the %s of a height is missing",
                          layout->is_matrix ? "coordinate in the margin"
                          : axis == 0       ? "x"
                                            : "y");
            }
        }
    }
}

/* The distinct coordinates; of those that differ by rounding, the least. Repeats are dropped
 * early where a small cache sees them, which spares the sort most of a large grid. */
static GridAxis collect_axis(Task *task, const Layout *layout, int axis) {
    enum { CACHE_BITS = 12 };
    double *seen = NEW(task, double, 1U << CACHE_BITS);
    ARRAY(double) values = {0};
    for (size_t i = 0; i < entry_count(layout); i++) {
        const double value = entry_at(layout, i).at[axis];
        uint64_t bits = 0;
        memcpy(&bits, &value, sizeof bits);
        double *slot = &seen[(bits ^ bits >> 32U) * 0x9E3779B97F4A7C15U >> (64U - CACHE_BITS)];
        if (value == 0 || *slot != value) PUSH(task, &values, value);
        *slot = value;
    }
    if (values.count == 0) return (GridAxis){NULL, 0};
    numbers_sort(values.items, values.count);
    const double gap = SAME_COORDINATE * (values.items[values.count - 1] - values.items[0]);
    size_t kept = 1;
    for (size_t i = 1; i < values.count; i++) {
        if (values.items[i] - values.items[kept - 1] > gap) values.items[kept++] = values.items[i];
    }
    return (GridAxis){values.items, kept};
}

size_t grid_step(GridAxis axis, double value) {
    size_t low = 0;
    for (size_t size = axis.count - 1; size > 1; size -= size / 2) {
        if (axis.at[low + size / 2] <= value) low += size / 2;
    }
    return low;
}

static size_t grid_index(GridAxis axis, double value) {
    const size_t step = grid_step(axis, value);
    return value >= axis.at[step + 1] ? step + 1 : step;
}

static void place_entries(Task *task, Grid *grid, const Layout *layout) {
    const size_t nodes = grid->x.count * grid->y.count;
    grid->z = NEW(task, double, nodes);
    grid->lines = NEW(task, uint32_t, nodes);
    for (size_t i = 0; i < nodes; i++) {
        grid->z[i] = NAN;
    }
    for (size_t i = 0; i < entry_count(layout); i++) {
        const Entry entry = entry_at(layout, i);
        const size_t node =
            grid_index(grid->y, entry.at[1]) * grid->x.count + grid_index(grid->x, entry.at[0]);
        if (grid->lines[node] > 0) {
            REJECT_AT(task, grid->path, entry.line,
                      "x = %s, y = %s is repeated from line %u; a surface has one height there",
                      number_text(entry.at[0], 10).text, number_text(entry.at[1], 10).text,
                      (unsigned)grid->lines[node]);
        }
        grid->z[node] = entry.at[2];
        grid->lines[node] = entry.line;
    }
}

Grid grid_from_table(Task *task, DataTable *table) {
    const Layout layout = looks_like_matrix(table)
                              ? matrix_layout(task, table)
                              : (Layout){.table = table, .roles = header_roles(task, table, true)};
    check_entries(task, &layout);
    Grid grid = {.path = table->path, .x = collect_axis(task, &layout, 0)};
    grid.y = collect_axis(task, &layout, 1);
    memcpy(grid.names, layout.roles.names, sizeof grid.names);
    const uint32_t line = table->rows.items[0].line;
    if (grid.x.count < 2 || grid.y.count < 2) {
        REJECT_AT(task, grid.path, line, "%s",
                  "a grid needs at least two values of x and two of y");
    }
    if (grid.x.count * grid.y.count > MOST_NODES_PER_ROW * entry_count(&layout) + SMALL_GRID) {
        REJECT_AT(task, grid.path, line,
                  "the points are not on a grid: %zu of them have %zu values of x and %zu of y. "
                  "Give a height for each pair of an x and a y",
                  entry_count(&layout), grid.x.count, grid.y.count);
    }
    place_entries(task, &grid, &layout);
    table_release(task, table);
    return grid;
}

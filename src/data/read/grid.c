#include "data/read/grid.h"

#include "base/number.h"

#include <string.h>

enum { MOST_NODES_PER_ROW = 8, SMALL_GRID = 100 };

/* Two ways to compute one coordinate differ by this share of it, or near zero by the second share
 * of the axis' range. */
static const double SAME_COORDINATE = 1e-9;
static const double SAME_AS_ZERO = 1e-13;

/* Of the points, the share that whole cells must hold; or else of the nodes, the share given. */
static const double MOSTLY_IN_CELLS = 0.6;
static const double MOSTLY_GIVEN = 0.8;

/* Repeats are dropped early where a small cache sees them, which spares the sort most of a large
 * grid. */
static Numbers sorted_coordinates(Task *task, const DataTable *table, const Roles *roles,
                                  ColumnRole role) {
    enum { CACHE_BITS = 12 };
    double *seen = NEW(task, double, 1U << CACHE_BITS);
    Numbers values = {0};
    for (size_t row = 0; row < table->rows.count; row++) {
        const double value = role_value(table, roles, row, role);
        uint64_t bits = 0;
        memcpy(&bits, &value, sizeof bits);
        double *slot = &seen[(bits ^ bits >> 32U) * 0x9E3779B97F4A7C15U >> (64U - CACHE_BITS)];
        if (!isnan(value) && (value == 0 || *slot != value)) PUSH(task, &values, value);
        *slot = value;
    }
    numbers_sort(values.items, values.count);
    return values;
}

/* The distinct coordinates; of those that differ by rounding, the least, unless `exact`. */
static GridAxis collect_axis(Task *task, const DataTable *table, const Roles *roles,
                             ColumnRole role, bool exact) {
    const Numbers values = sorted_coordinates(task, table, roles, role);
    if (values.count == 0) return (GridAxis){NULL, 0};
    const double width = values.items[values.count - 1] - values.items[0];
    size_t kept = 1;
    for (size_t i = 1; i < values.count; i++) {
        const double size = lesser(fabs(values.items[i]), width);
        const double gap = exact ? 0 : greater(SAME_COORDINATE * size, SAME_AS_ZERO * width);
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

size_t grid_index(GridAxis axis, double value) {
    const size_t step = grid_step(axis, value);
    return value >= axis.at[step + 1] ? step + 1 : step;
}

void grid_clear(Task *task, Grid *grid) {
    const size_t nodes = grid->x.count * grid->y.count;
    grid->z = NEW(task, double, nodes);
    grid->lines = NEW(task, uint32_t, nodes);
    for (size_t i = 0; i < nodes; i++) {
        grid->z[i] = NAN;
    }
}

/* The rows of a table, laid on the lattice of their coordinates. */
typedef struct {
    Grid grid;           /* without nodes if there would be far more than rows */
    size_t given;        /* nodes that have a row */
    size_t clash;        /* the first row that gives a node another height, or 0 */
    uint32_t clash_line; /* of the row that it contradicts */
} Lattice;

static Lattice lattice_with(Task *task, const DataTable *table, const Roles *roles, bool exact) {
    Lattice lattice = {.grid = {.path = table->path,
                                .x = collect_axis(task, table, roles, ROLE_X, exact),
                                .y = collect_axis(task, table, roles, ROLE_Y, exact)}};
    Grid *grid = &lattice.grid;
    if (grid->x.count < 2 || grid->y.count < 2 ||
        grid->x.count * grid->y.count > MOST_NODES_PER_ROW * table->rows.count + SMALL_GRID) {
        return lattice;
    }
    grid_clear(task, grid);
    for (size_t row = 0; row < table->rows.count; row++) {
        const Vec3 at = role_point(table, roles, row);
        if (isnan(at.x + at.y)) continue;
        const size_t node = grid_index(grid->y, at.y) * grid->x.count + grid_index(grid->x, at.x);
        if (grid->lines[node] == 0) {
            lattice.given++;
            grid->z[node] = at.z;
            grid->lines[node] = table->rows.items[row].line;
        } else if (lattice.clash == 0 && grid->z[node] != at.z &&
                   !(isnan(at.z) && isnan(grid->z[node]))) {
            lattice.clash = row;
            lattice.clash_line = grid->lines[node];
        }
    }
    return lattice;
}

/* Coordinates that are nearly the same are two if each has heights of its own. */
static Lattice lattice_of(Task *task, const DataTable *table, const Roles *roles) {
    const Lattice merged = lattice_with(task, table, roles, false);
    if (merged.given == 0 || merged.given == table->rows.count) return merged;
    const Lattice exact = lattice_with(task, table, roles, true);
    return exact.given > merged.given ? exact : merged;
}

bool columns_form_grid(Task *task, const DataTable *table, size_t first) {
    const Roles roles = {.columns = {first, first + 1, first + 2}};
    const Lattice lattice = lattice_of(task, table, &roles);
    const Grid *grid = &lattice.grid;
    const size_t rows = table->rows.count;
    return lattice.clash == 0 && 4 * lattice.given > 3 * rows && grid->x.count < rows &&
           grid->y.count < rows && grid->x.count * grid->y.count < 2 * lattice.given;
}

static bool cell_is_given(const Grid *grid, size_t i, size_t j) {
    if (i >= grid->x.count - 1 || j >= grid->y.count - 1) return false;
    const uint32_t *lines = &grid->lines[j * grid->x.count + i];
    return lines[0] > 0 && lines[1] > 0 && lines[grid->x.count] > 0 && lines[grid->x.count + 1] > 0;
}

static size_t nodes_in_cells(const Grid *grid) {
    size_t count = 0;
    for (size_t j = 0; j < grid->y.count; j++) {
        for (size_t i = 0; i < grid->x.count; i++) {
            count += cell_is_given(grid, i, j) || cell_is_given(grid, i - 1, j) ||
                     cell_is_given(grid, i, j - 1) || cell_is_given(grid, i - 1, j - 1);
        }
    }
    return count;
}

bool grid_from_rows(Task *task, DataTable *table, const Roles *roles, Grid *grid) {
    const Lattice lattice = lattice_of(task, table, roles);
    if (lattice.given == 0) return false;
    *grid = lattice.grid;
    const size_t used = nodes_in_cells(grid);
    if (used == 0 ||
        ((double)used < MOSTLY_IN_CELLS * (double)lattice.given &&
         (double)lattice.given < MOSTLY_GIVEN * (double)(grid->x.count * grid->y.count))) {
        return false;
    }
    if (lattice.clash > 0) {
        const Vec3 at = role_point(table, roles, lattice.clash);
        REJECT_AT(task, grid->path, table->rows.items[lattice.clash].line,
                  "x = %s, y = %s is repeated from line %u, and a surface has one height there; "
                  "--spline scattered takes their mean",
                  number_text(at.x, 10).text, number_text(at.y, 10).text,
                  (unsigned)lattice.clash_line);
    }
    if (used < lattice.given) {
        table_guess(task, table,
                    task_format(task,
                                "the points are read as a grid with holes, which leaves out %zu "
                                "of them (--spline scattered fills the holes)",
                                lattice.given - used));
    }
    memcpy(grid->names, roles->names, sizeof grid->names);
    return true;
}

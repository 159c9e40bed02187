#include "data/interpolate/surface.h"

#include "data/interpolate/patches.h"

enum { MOST_BOUNDED_CELLS = 16 };

/* Data that its chords over k cells follow this closely, as a share of its range, has no feature
 * that samples k cells apart would miss. */
static const double SLIGHT_BEND = 0.004;

typedef struct {
    Patches patches;
    uint32_t *sums; /* at node (i, j): how many patches lie left of it and below it */
    size_t calm[2]; /* along x and y: over how many cells the data is nearly straight */
} Terrain;

/* The steps that a range meets: `count` from `first`. */
typedef struct {
    size_t first, count;
} Steps;

static Jet terrain_at(const void *context, double x, double y) {
    const Terrain *terrain = context;
    return patches_at(&terrain->patches, x, y);
}

static Range axis_range(GridAxis axis) {
    return (Range){axis.at[0], axis.at[axis.count - 1]};
}

static Steps steps_met(GridAxis axis, Range range) {
    size_t first = grid_step(axis, range.low);
    if (first > 0 && axis.at[first] == range.low) first--;
    return (Steps){first, grid_step(axis, range.high) + 1 - first};
}

static size_t patches_among(const Terrain *terrain, Steps x, Steps y) {
    const size_t width = terrain->patches.grid.x.count;
    const uint32_t *low = &terrain->sums[y.first * width + x.first];
    const uint32_t *high = low + y.count * width;
    return (uint32_t)(high[x.count] - high[0] - low[x.count] + low[0]);
}

/* The hull of the coefficients, narrowed on a small box by a bound on the slopes. */
static Range patch_bound(const Patches *patches, size_t i, size_t j, Rect box) {
    const Net net = patch_net(patches, i, j);
    Range hull = range_empty();
    Point steepest = {0, 0};
    for (int a = 0; a < 4; a++) {
        for (int b = 0; b < 4; b++) {
            hull = range_with(hull, net.at[a][b]);
            if (a > 0) steepest.x = greater(steepest.x, fabs(net.at[a][b] - net.at[a - 1][b]));
            if (b > 0) steepest.y = greater(steepest.y, fabs(net.at[a][b] - net.at[a][b - 1]));
        }
    }
    const double *x = &patches->grid.x.at[i];
    const double *y = &patches->grid.y.at[j];
    const Rect part = {{greater(box.x.low, x[0]), lesser(box.x.high, x[1])},
                       {greater(box.y.low, y[0]), lesser(box.y.high, y[1])}};
    const double weight = 1 + patches->rho / 3;
    const double reach = 1.5 * weight * weight *
                         (steepest.x * range_width(part.x) / (x[1] - x[0]) +
                          steepest.y * range_width(part.y) / (y[1] - y[0]));
    const double middle = patches_at(patches, range_at(part.x, 0.5), range_at(part.y, 0.5)).value;
    return (Range){greater(middle - reach, hull.low), lesser(middle + reach, hull.high)};
}

static bool spans_more_than(GridAxis axis, Steps steps, Range range, size_t cells) {
    const size_t last = steps.first + steps.count - 1;
    const size_t touched =
        (size_t)(axis.at[steps.first + 1] == range.low) + (axis.at[last] == range.high);
    return steps.count > cells + touched;
}

static Range terrain_bound(const void *context, Rect box, bool *sharp) {
    const Terrain *terrain = context;
    const Patches *patches = &terrain->patches;
    const Grid *grid = &patches->grid;
    const Rect whole = {axis_range(grid->x), axis_range(grid->y)};
    *sharp = false;
    if (isnan(range_width(box.x) + range_width(box.y))) box = rect_padded(whole, 1);
    if (!rect_meets(box, whole)) return range_empty();
    const Steps x = steps_met(grid->x, box.x);
    const Steps y = steps_met(grid->y, box.y);
    const size_t filled = patches_among(terrain, x, y);
    if (filled == 0) return range_empty();
    const Rect padded = {range_padded(whole.x, 1e-12 * range_width(whole.x)),
                         range_padded(whole.y, 1e-12 * range_width(whole.y))};
    *sharp = filled < x.count * y.count || !rect_holds(padded, (Point){box.x.low, box.y.low}) ||
             !rect_holds(padded, (Point){box.x.high, box.y.high}) ||
             spans_more_than(grid->x, x, box.x, 2 * terrain->calm[0]) ||
             spans_more_than(grid->y, y, box.y, 2 * terrain->calm[1]);
    if (x.count * y.count > MOST_BOUNDED_CELLS) return patches->z;
    Range heights = range_empty();
    for (size_t j = y.first; j < y.first + y.count; j++) {
        for (size_t i = x.first; i < x.first + x.count; i++) {
            if (!patch_exists(patches, i, j)) continue;
            const Range part = patch_bound(patches, i, j, box);
            heights = range_with(range_with(heights, part.low), part.high);
        }
    }
    return heights;
}

static bool is_calm(const Patches *patches, bool along_x, size_t cells) {
    const Grid *grid = &patches->grid;
    const GridAxis axis = along_x ? grid->x : grid->y;
    const size_t stride = along_x ? 1 : grid->x.count;
    const double limit = greater(SLIGHT_BEND * range_width(patches->z), grid->rounding);
    for (size_t j = 0; j < grid->y.count; j++) {
        for (size_t i = 0; i < grid->x.count; i++) {
            const size_t index = along_x ? i : j;
            if (index < cells / 2 || index + cells / 2 >= axis.count) continue;
            const double *at = &axis.at[index - cells / 2];
            const double *z = &grid->z[j * grid->x.count + i - cells / 2 * stride];
            const double chord =
                mix(z[0], z[cells * stride], (at[cells / 2] - at[0]) / (at[cells] - at[0]));
            if (fabs(z[cells / 2 * stride] - chord) > limit) return false;
        }
    }
    return true;
}

static size_t calm_cells(const Patches *patches, bool along_x) {
    const size_t count = along_x ? patches->grid.x.count : patches->grid.y.count;
    size_t cells = 1;
    while (16 * cells < count && is_calm(patches, along_x, 2 * cells)) {
        cells *= 2;
    }
    return cells;
}

const DataSurface *surface_over_grid(Task *task, Grid grid, const SplineRule *rule) {
    Terrain *terrain = NEW(task, Terrain, 1);
    terrain->patches = patches_new(task, grid, rule);
    terrain->calm[0] = calm_cells(&terrain->patches, true);
    terrain->calm[1] = calm_cells(&terrain->patches, false);
    const size_t width = grid.x.count;
    terrain->sums = NEW(task, uint32_t, width * grid.y.count);
    for (size_t j = 1; j < grid.y.count; j++) {
        uint32_t in_row = 0;
        for (size_t i = 1; i < width; i++) {
            in_row += patch_exists(&terrain->patches, i - 1, j - 1);
            terrain->sums[j * width + i] = terrain->sums[(j - 1) * width + i] + in_row;
        }
    }
    const size_t filled = terrain->sums[width * grid.y.count - 1];
    if (filled == 0) {
        task_reject(task,
                    "%s: no cell of the grid has all four of its corners; give a height for "
                    "each pair of an x and a y",
                    grid.path);
    }
    DataSurface *surface = NEW(task, DataSurface, 1);
    *surface = (DataSurface){{terrain, terrain_at, terrain_bound},
                             {axis_range(grid.x), axis_range(grid.y), terrain->patches.z},
                             {grid.names[0], grid.names[1], grid.names[2]},
                             filled < (width - 1) * (grid.y.count - 1)};
    return surface;
}

#include "data/interpolate/patches.h"

#include "base/number.h"

static const double EDGE_SLACK = 1e-10;  /* of a cell: rounding must not eat a border */
static const double LAST_DIGITS = 1e-14; /* of the whole axis, beside which a cell may be tiny */

/* One grid line of heights, or of slopes. */
typedef struct {
    GridAxis axis;
    const double *values;
    size_t stride;
} GridLine;

static Point line_point(GridLine line, size_t index) {
    if (index >= line.axis.count) return (Point){NAN, NAN};
    return (Point){line.axis.at[index], line.values[index * line.stride]};
}

static double chord_slope(Point a, Point b) {
    return (b.y - a.y) / (b.x - a.x);
}

/* From the parabola through three known neighbours, else from a chord. An index before the first
 * wraps around, to beyond the last. */
static double line_slope(GridLine line, size_t i) {
    const Point before = line_point(line, i - 1);
    const Point here = line_point(line, i);
    const Point after = line_point(line, i + 1);
    if (isnan(before.y) && isnan(after.y)) return 0;
    if (!isnan(before.y) && !isnan(after.y)) return parabola_slope(before, here, after, here.x);
    const Point near = isnan(before.y) ? after : before;
    const Point far = line_point(line, isnan(before.y) ? i + 2 : i - 2);
    return isnan(far.y) ? chord_slope(here, near) : parabola_slope(here, near, far, here.x);
}

/* A cubic step is monotone if its end slopes are from 0 to 3 times its chord's. */
static double limited_slope(GridLine line, size_t i) {
    double slope = line_slope(line, i);
    for (size_t step = i - 1; step != i + 1; step++) {
        const double most = 3 * chord_slope(line_point(line, step), line_point(line, step + 1));
        if (!isnan(most)) slope = clamp(slope, lesser(most, 0), greater(most, 0));
    }
    return slope;
}

static GridLine along_x(const Grid *grid, size_t j) {
    return (GridLine){grid->x, &grid->z[j * grid->x.count], 1};
}

static GridLine along_y(const Grid *grid, size_t i) {
    return (GridLine){grid->y, &grid->z[i], grid->x.count};
}

/* The mean of the mixed differences of the cells around a node. */
static double node_twist(const Patches *patches, size_t i, size_t j) {
    const Grid *grid = &patches->grid;
    double sum = 0;
    int count = 0;
    for (unsigned side = 0; side < 4; side++) {
        const size_t left = i - (side & 1U);
        const size_t low = j - (side >> 1U);
        if (!patch_exists(patches, left, low)) continue;
        const double *z = &grid->z[low * grid->x.count + left];
        sum += (z[grid->x.count + 1] - z[grid->x.count] - z[1] + z[0]) /
               (grid->x.at[left + 1] - grid->x.at[left]) / (grid->y.at[low + 1] - grid->y.at[low]);
        count++;
    }
    return count > 0 ? sum / count : 0;
}

/* From a node to the inner coefficient of one of the four patches around it. */
static Point arm_toward(const Grid *grid, size_t i, size_t j, unsigned side, double rho) {
    return (Point){(grid->x.at[side & 1U ? i - 1 : i + 1] - grid->x.at[i]) / (rho + 3),
                   (grid->y.at[side & 2U ? j - 1 : j + 1] - grid->y.at[j]) / (rho + 3)};
}

/* How far the inner coefficient of each patch around a node lies from the node's height. */
static Range inner_offsets(const Patches *patches, size_t i, size_t j, NodeSlopes slopes) {
    const Grid *grid = &patches->grid;
    Range offsets = {0, 0};
    for (unsigned side = 0; side < 4; side++) {
        if (!patch_exists(patches, i - (side & 1U), j - (side >> 1U))) continue;
        const Point arm = arm_toward(grid, i, j, side, 0);
        const double arms[3] = {arm.x * slopes.dx, arm.y * slopes.dy, arm.x * arm.y * slopes.twist};
        offsets = range_with(range_with(offsets, arms[0]), arms[1]);
        offsets = range_with(offsets, arms[0] + arms[1] + arms[2]);
    }
    return offsets;
}

/* The share of some offsets that keeps a height within a range. */
static double share_within(Range offsets, double z, Range range) {
    double share = 1;
    if (z + offsets.low < range.low) share = (range.low - z) / offsets.low;
    if (z + offsets.high > range.high) share = lesser(share, (range.high - z) / offsets.high);
    return share;
}

/* The heights of a cell's corners, if one of its sides is level; else everything. Such a cell is
 * part of a plateau or of its rim, where the least overshoot would be an island on a map. */
static Range limit_of_cell(const Grid *grid, size_t i, size_t j) {
    const double *low = &grid->z[j * grid->x.count + i];
    const double *high = low + grid->x.count;
    if (low[0] != low[1] && high[0] != high[1] && low[0] != high[0] && low[1] != high[1]) {
        return (Range){-INFINITY, INFINITY};
    }
    const Range corners = {lesser(low[0], low[1]), greater(low[0], low[1])};
    return range_with(range_with(corners, high[0]), high[1]);
}

/* Changes the twist as little as keeps the inner coefficients around a node within the limits of
 * their cells. Where no twist does, the slopes give way. */
static NodeSlopes kept_flat(const Patches *patches, size_t i, size_t j, NodeSlopes slopes) {
    const Grid *grid = &patches->grid;
    const double z = grid->z[j * grid->x.count + i];
    Range twists = {-INFINITY, INFINITY};
    double share = 1;
    for (unsigned side = 0; side < 4; side++) {
        if (!patch_exists(patches, i - (side & 1U), j - (side >> 1U))) continue;
        const Range limit = limit_of_cell(grid, i - (side & 1U), j - (side >> 1U));
        if (isinf(limit.low)) continue;
        const Point arm = arm_toward(grid, i, j, side, patches->rho);
        const double offset = arm.x * slopes.dx + arm.y * slopes.dy;
        const double one = (limit.low - z - offset) / arm.x / arm.y;
        const double other = (limit.high - z - offset) / arm.x / arm.y;
        twists = (Range){greater(twists.low, lesser(one, other)),
                         lesser(twists.high, greater(one, other))};
        share = lesser(share, share_within(range_with((Range){0, 0}, offset), z, limit));
    }
    const double twist = clamp(slopes.twist, twists.low, twists.high);
    if (share == 1 && twists.low <= twists.high) return (NodeSlopes){slopes.dx, slopes.dy, twist};
    return (NodeSlopes){share * slopes.dx, share * slopes.dy, 0};
}

static NodeSlopes node_slopes(const Patches *patches, size_t i, size_t j, bool limited) {
    double (*const slope)(GridLine, size_t) = limited ? limited_slope : line_slope;
    const Grid *grid = &patches->grid;
    NodeSlopes slopes = {slope(along_x(grid, j), i), slope(along_y(grid, i), j),
                         node_twist(patches, i, j)};
    if (!limited) return slopes;
    slopes = kept_flat(patches, i, j, slopes);
    const double z = grid->z[j * grid->x.count + i];
    if (share_within(inner_offsets(patches, i, j, slopes), z, patches->z) == 1) return slopes;
    slopes.twist = 0;
    const double share = share_within(inner_offsets(patches, i, j, slopes), z, patches->z);
    return (NodeSlopes){share * slopes.dx, share * slopes.dy, 0};
}

static _Noreturn void reject_node(Task *task, const Grid *grid, size_t node, const char *shape) {
    REJECT_AT(task, grid->path, grid->lines[node],
              "the data is not %s at x = %s, y = %s; --spline auto keeps the shape that it has",
              shape, number_text(grid->x.at[node % grid->x.count], 10).text,
              number_text(grid->y.at[node / grid->x.count], 10).text);
}

static void require_monotone(Task *task, const Grid *grid, GridLine line) {
    double direction = 0;
    for (size_t i = 1; i < line.axis.count; i++) {
        const double rise = line_point(line, i).y - line_point(line, i - 1).y;
        if (rise * direction < 0) {
            reject_node(task, grid, (size_t)(line.values - grid->z) + i * line.stride, "monotone");
        }
        if (fabs(rise) > 0) direction = copysign(1, rise);
    }
}

static void require_shape(Task *task, const Grid *grid, SplineKind kind) {
    if (kind == SPLINE_POSITIVE) {
        for (size_t node = 0; node < grid->x.count * grid->y.count; node++) {
            if (grid->z[node] < 0) reject_node(task, grid, node, "positive");
        }
    } else if (kind == SPLINE_MONOTONE) {
        for (size_t j = 0; j < grid->y.count; j++) {
            require_monotone(task, grid, along_x(grid, j));
        }
        for (size_t i = 0; i < grid->x.count; i++) {
            require_monotone(task, grid, along_y(grid, i));
        }
    } else if (kind != SPLINE_AUTO && kind != SPLINE_HERMITE) {
        task_reject(task,
                    "%s: a surface takes --spline auto, exact, scattered, hermite, positive or "
                    "monotone; the "
                    "others join the points of `relief plot`",
                    grid->path);
    }
}

Patches patches_new(Task *task, Grid grid, const SplineRule *rule) {
    require_shape(task, &grid, rule->kind);
    const size_t nodes = grid.x.count * grid.y.count;
    Patches patches = {grid, NEW(task, NodeSlopes, nodes), rule->tension, range_empty()};
    for (size_t node = 0; node < nodes; node++) {
        patches.z = range_with(patches.z, grid.z[node]);
    }
    const bool limited = rule->kind != SPLINE_HERMITE;
    for (size_t node = 0; node < nodes; node++) {
        if (isnan(grid.z[node])) continue;
        const size_t i = node % grid.x.count;
        const size_t j = node / grid.x.count;
        const NodeSlopes slopes = patches.slopes[node] = node_slopes(&patches, i, j, limited);
        if (!isfinite(slopes.dx + slopes.dy + slopes.twist)) {
            REJECT_AT(task, grid.path, grid.lines[node], "%s",
                      "the slope here is too steep to compute");
        }
        if (limited) continue;
        const Range offsets = inner_offsets(&patches, i, j, slopes);
        patches.z = range_with(range_with(patches.z, grid.z[node] + offsets.low),
                               grid.z[node] + offsets.high);
    }
    return patches;
}

bool patch_exists(const Patches *patches, size_t i, size_t j) {
    const Grid *grid = &patches->grid;
    if (i >= grid->x.count - 1 || j >= grid->y.count - 1) return false;
    const double *z = &grid->z[j * grid->x.count + i];
    return !isnan(z[0] + z[1] + z[grid->x.count] + z[grid->x.count + 1]);
}

Net patch_net(const Patches *patches, size_t i, size_t j) {
    const Grid *grid = &patches->grid;
    const double arm_x = (grid->x.at[i + 1] - grid->x.at[i]) / (patches->rho + 3);
    const double arm_y = (grid->y.at[j + 1] - grid->y.at[j]) / (patches->rho + 3);
    Net net;
    for (size_t right = 0; right < 2; right++) {
        for (size_t up = 0; up < 2; up++) {
            const size_t node = (j + up) * grid->x.count + i + right;
            const NodeSlopes slopes = patches->slopes[node];
            const double z = grid->z[node];
            const double a = right ? -arm_x : arm_x;
            const double b = up ? -arm_y : arm_y;
            net.at[3 * right][3 * up] = z;
            net.at[1 + right][3 * up] = z + a * slopes.dx;
            net.at[3 * right][1 + up] = z + b * slopes.dy;
            net.at[1 + right][1 + up] = z + a * slopes.dx + b * slopes.dy + a * b * slopes.twist;
        }
    }
    return net;
}

static double share_of_step(GridAxis axis, size_t step, double value) {
    return (value - axis.at[step]) / (axis.at[step + 1] - axis.at[step]);
}

/* Works from the nearest corner, so that a node and a flat cell come out exactly. */
static Jet patch_at(const Patches *patches, size_t i, size_t j, double x, double y) {
    const Grid *grid = &patches->grid;
    const double s = clamp(share_of_step(grid->x, i, x), 0, 1);
    const double t = clamp(share_of_step(grid->y, j, y), 0, 1);
    const Basis across = spline_basis(patches->rho, s);
    const Basis up = spline_basis(patches->rho, t);
    const Net net = patch_net(patches, i, j);
    const double base = net.at[s <= 0.5 ? 0 : 3][t <= 0.5 ? 0 : 3];
    Jet jet = {0, 0, 0};
    for (int a = 0; a < 4; a++) {
        double value = 0;
        double rise = 0;
        for (int b = 0; b < 4; b++) {
            value += up.weights[b] * (net.at[a][b] - base);
            rise += up.derivatives[b] * (net.at[a][b] - base);
        }
        jet.value += across.weights[a] * value;
        jet.du += across.derivatives[a] * value;
        jet.dv += across.weights[a] * rise;
    }
    return (Jet){clamp(base + jet.value, patches->z.low, patches->z.high),
                 jet.du / (grid->x.at[i + 1] - grid->x.at[i]),
                 jet.dv / (grid->y.at[j + 1] - grid->y.at[j])};
}

/* The step that holds a value, and the one that also does if it is on their common edge. */
static bool find_steps(GridAxis axis, double value, size_t steps[2]) {
    steps[0] = steps[1] = grid_step(axis, value);
    const double *ends = &axis.at[steps[0]];
    const double slack = greater(EDGE_SLACK * (ends[1] - ends[0]),
                                 LAST_DIGITS * (axis.at[axis.count - 1] - axis.at[0]));
    if (value <= ends[0] + slack) {
        steps[1]--;
    } else if (value >= ends[1] - slack) {
        steps[1]++;
    }
    return value >= ends[0] - slack && value <= ends[1] + slack;
}

Jet patches_at(const Patches *patches, double x, double y) {
    size_t columns[2];
    size_t rows[2];
    if (find_steps(patches->grid.x, x, columns) && find_steps(patches->grid.y, y, rows)) {
        for (unsigned side = 0; side < 4; side++) {
            const size_t i = columns[side & 1U];
            const size_t j = rows[side >> 1U];
            if (patch_exists(patches, i, j)) return patch_at(patches, i, j, x, y);
        }
    }
    return (Jet){NAN, NAN, NAN};
}

#include "scene/patch/cell.h"

#include "scene/patch/colour_cells.h"
#include "scene/patch/sides.h"
#include "scene/patch/verdict.h"

#define SMALL_CELL 1.5          /* pt; doubt alone does not divide crowds of cells below this */
#define CROSSING_FLATNESS 0.025 /* pt */
#define FIELD_NOISE 1e-9        /* relative */
#define CLEARANCE 0.5           /* times the second differences, between a field and its level */
#define STEADY_SLOPE 0.75       /* times the second differences, for a field to be monotonic */

enum { CROWD_FREE_DEPTH = 8 };

bool is_crowded(Mesh *mesh, const Cell *cell, Doubt doubt) {
    static const uint16_t most[] = {
        [DOUBT_BOUNDS] = 400, [DOUBT_TREND] = 150, [DOUBT_COLOUR] = 300};
    const int depth = cell_depth(cell, 0) + cell_depth(cell, 1);
    if (depth < CROWD_FREE_DEPTH) return false;
    if (mesh->crowd[doubt][depth] >= most[doubt]) return true;
    mesh->crowd[doubt][depth]++;
    return false;
}

Division longer_axis(const Cell *cell, const double length[2]) {
    const bool known = length[0] > 0 && length[1] > 0;
    if (known && length[0] > 8 * length[1]) return DIVIDE_U;
    if (known && length[1] > 8 * length[0]) return DIVIDE_V;
    return cell->size[0] >= cell->size[1] ? DIVIDE_U : DIVIDE_V;
}

/* A field's nine values, and what the quadratics through its rows say of it. */
typedef struct {
    Range values;
    double curvature[2];
    bool monotonic;
} Trend;

static Trend trend_of(const double values[9]) {
    Trend trend = {.values = range_empty()};
    for (int i = 0; i < 9; i++) {
        trend.values = range_with(trend.values, values[i]);
    }
    for (int axis = 0; axis < 2; axis++) {
        const double sign =
            values[grid_place(axis, 1, 2)] > values[grid_place(axis, 1, 0)] ? 1 : -1;
        bool monotonic = true;
        for (int row = 0; row < 3; row++) {
            const double middle = values[grid_place(axis, row, 1)];
            const double first = sign * (middle - values[grid_place(axis, row, 0)]);
            const double second = sign * (values[grid_place(axis, row, 2)] - middle);
            const double curvature = fabs(second - first);
            trend.curvature[axis] = greater(curvature, trend.curvature[axis]);
            monotonic = monotonic && lesser(first, second) > STEADY_SLOPE * curvature;
        }
        trend.monotonic = trend.monotonic || monotonic;
    }
    return trend;
}

/* The values that the field may take in the cell. */
static Range reach_of(const Trend *trend) {
    return range_padded(trend->values, CLEARANCE * (trend->curvature[0] + trend->curvature[1]));
}

/* A level curve cannot close up or turn back unseen where the field is monotonic (Plantinga and
 * Vegter's test, on samples), nor where the field keeps clear of the level. */
static Division judge_trend(const Trend *trend, bool near_level, double noise) {
    if (!near_level || trend->monotonic) return DIVIDE_NOT;
    if (trend->curvature[0] + trend->curvature[1] + range_width(trend->values) <= noise) {
        return DIVIDE_NOT;
    }
    return trend->curvature[0] >= trend->curvature[1] ? DIVIDE_U : DIVIDE_V;
}

/* The trend may be a saddle's, with no curvature along either axis. */
static Division or_longer(Division division, const Trend *trend, const Cell *cell,
                          const Stencil *grid) {
    if (division == DIVIDE_NOT) return division;
    const bool lopsided = trend->curvature[division] > 4 * trend->curvature[1 - division] &&
                          trend->curvature[division] > range_width(trend->values) / 8;
    return lopsided ? division : longer_axis(cell, grid->length);
}

static Division judge_limits(const Mesh *mesh, const Cell *cell, const Stencil *grid) {
    const Sampler *sampler = mesh->sampler;
    Division division = DIVIDE_NOT;
    for (int axis = 2; axis >= 0; axis--) {
        const Range limit = box_range(sampler->setting.limits, axis);
        if (isinf(limit.low) && isinf(limit.high)) continue;
        double values[9];
        for (int i = 0; i < 9; i++) {
            values[i] = vec_part(grid->at[i]->world, axis);
        }
        const Trend trend = trend_of(values);
        if (!isfinite(range_width(trend.values))) return DIVIDE_NOT;
        /* To cut or keep less than a speck changes nothing that can be seen. */
        const double speck = sampler->speck / vec_part(sampler->units, axis);
        const Range reach = range_padded(reach_of(&trend), -speck);
        if (reach.low > limit.high || reach.high < limit.low) return DIVIDE_NOT;
        const bool near = range_holds(reach, limit.low) || range_holds(reach, limit.high);
        if (division == DIVIDE_NOT) {
            division = or_longer(judge_trend(&trend, near, speck), &trend, cell, grid);
        }
    }
    /* Its samples are out on different sides, so the whole window may lie between them. */
    if (division == DIVIDE_NOT && grid->drawn_count == 0 && grid->beyond_all == 0) {
        return longer_axis(cell, grid->length);
    }
    return division;
}

static bool holds_level(const Field *field, Range reach) {
    if (field->kind == FIELD_FOLD) return range_holds(reach, 0);
    if (field->kind == FIELD_PHASE) return floor(reach.low) != floor(reach.high);
    for (int i = 0; i < field->count; i++) {
        if (range_holds(reach, field->levels[i])) return true;
    }
    return false;
}

static Division judge_field(const Mesh *mesh, const Cell *cell, const Stencil *grid) {
    const Field *field = &mesh->sampler->field;
    if (field->kind == FIELD_NONE) return DIVIDE_NOT;
    double values[9];
    if (field->kind == FIELD_FOLD) {
        /* Of the two measures of facing, either may be the one that is nearly linear. */
        for (int i = 0; i < 9; i++) {
            values[i] = grid->at[i]->normal.z;
        }
        const Trend unit = trend_of(values);
        const bool near = holds_level(field, reach_of(&unit));
        if (judge_trend(&unit, near, FIELD_NOISE) == DIVIDE_NOT) return DIVIDE_NOT;
    }
    const double centre = grid->at[4]->field;
    for (int i = 0; i < 9; i++) {
        const double value = grid->at[i]->field;
        values[i] =
            field->kind == FIELD_PHASE ? centre + remainder(value - centre, field->count) : value;
    }
    const Trend trend = trend_of(values);
    const bool near = holds_level(field, reach_of(&trend));
    return or_longer(judge_trend(&trend, near, FIELD_NOISE * fabs(centre)), &trend, cell, grid);
}

static bool has_tear(Mesh *mesh, const Stencil *grid) {
    static const int around[] = {0, 1, 2, 5, 8, 7, 6, 3, 0};
    Sample sides[2];
    for (size_t i = 0; i + 1 < COUNT(around); i++) {
        if (find_tear(mesh->sampler, grid->at[around[i]], grid->at[around[i + 1]], sides)) {
            return true;
        }
    }
    return false;
}

static bool is_torn(Mesh *mesh, const Stencil *grid) {
    return mesh->sampler->shape.opaque && has_tear(mesh, grid);
}

/* A doubt that lies on just one of the cell's middle lines is a ridge or a break across it. */
static Division suspect_axis(Mesh *mesh, const Cell *cell) {
    const Rect rect = cell_rect(mesh, cell);
    const Point middle = mesh->samples.items[cell->grid[4]].uv;
    const Bound along_u = sampler_bound(mesh->sampler, (Rect){rect.x, {middle.y, middle.y}});
    const Bound along_v = sampler_bound(mesh->sampler, (Rect){{middle.x, middle.x}, rect.y});
    const bool on_u = along_u.sharp || along_u.guards != 0;
    const bool on_v = along_v.sharp || along_v.guards != 0;
    if (on_u != on_v) return on_u ? DIVIDE_U : DIVIDE_V;
    return cell->size[0] >= cell->size[1] ? DIVIDE_U : DIVIDE_V;
}

static Division judge_trends(const Mesh *mesh, const Cell *cell, const Stencil *grid) {

    if (!grid->one_piece) return DIVIDE_NOT;
    const Division division = judge_limits(mesh, cell, grid);
    return division != DIVIDE_NOT || grid->beyond_all != 0 ? division
                                                           : judge_field(mesh, cell, grid);
}

static Verdict look_at_bounds(Mesh *mesh, Cell *cell, const Stencil *grid) {
    if (cell->tame) return VERDICT_TAME;
    if (budget_is_spent(mesh->sampler->setting.budget)) return VERDICT_SEEN;
    const Rect rect = cell_rect(mesh, cell);
    const Bound bound = sampler_bound(mesh->sampler, rect);
    const Verdict verdict = judge_bound(mesh->sampler, rect, &bound, grid->at, 9);
    cell->tame = verdict == VERDICT_TAME;
    cell->sharp = bound.sharp;
    cell->empty = verdict == VERDICT_EMPTY && grid->beyond_all != 0;
    return verdict;
}

static Division judge_suspect(Mesh *mesh, const Cell *cell, const Stencil *grid) {
    if (!is_crowded(mesh, cell, DOUBT_BOUNDS)) return suspect_axis(mesh, cell);
    /* A guard that only touches zero, as under sqrt(x^2 - 2xy + y^2), hides its crease. */
    Shape *shape = &mesh->sampler->shape;
    shape->opaque = shape->opaque || (grid->drawn && has_tear(mesh, grid));
    return DIVIDE_NOT;
}

static Division judge_doubts(Mesh *mesh, const Cell *cell, const Stencil *grid) {
    const Division division = judge_trends(mesh, cell, grid);
    if (division == DIVIDE_NOT) return judge_colours(mesh, cell, grid);
    const double size = grid->length[0] + grid->length[1];
    if (is_torn(mesh, grid) || (grid->drawn && cell->tame && size < 2 * mesh->sampler->speck)) {
        return DIVIDE_NOT;
    }
    const bool small = grid->drawn ? size < SMALL_CELL : cell_depth(cell, (int)division) > 4;
    return small && is_crowded(mesh, cell, DOUBT_TREND) ? DIVIDE_NOT : division;
}

static double flatness_for(const Mesh *mesh, const Stencil *grid) {
    const Buckets *crossings = mesh->goal.intersections;
    if (crossings == NULL) return mesh->goal.flatness;
    Rect area = rect_empty();
    for (int i = 0; i < 9; i++) {
        area = rect_with(area, vec_xy(grid->at[i]->at));
    }
    const bool clear = buckets_are_empty(crossings, buckets_over(crossings, area));
    return clear ? mesh->goal.flatness : CROSSING_FLATNESS;
}

Division judge_cell(Mesh *mesh, Cell *cell) {
    const Stencil grid = stencil_of(mesh, cell);
    const Verdict verdict = look_at_bounds(mesh, cell, &grid);
    if (cell->empty) return DIVIDE_NOT;
    if (grid.drawn && greater(grid.bend[0], grid.bend[1]) > flatness_for(mesh, &grid)) {
        if (is_torn(mesh, &grid)) return DIVIDE_NOT;
        return grid.bend[0] >= grid.bend[1] ? DIVIDE_U : DIVIDE_V;
    }
    const Division division =
        verdict == VERDICT_SUSPECT ? judge_suspect(mesh, cell, &grid) : DIVIDE_NOT;
    return division != DIVIDE_NOT ? division : judge_doubts(mesh, cell, &grid);
}

#include "scene/patch/cell.h"

#include "scene/patch/colour_cells.h"
#include "scene/patch/sides.h"
#include "scene/patch/verdict.h"

enum {
    CROWD_FREE_DEPTH = 8,
    FEW_SUSPECTS = 48, /* at one depth, as a few singular points give; more get a second look */
};

#define SMALL_CELL                                                                                 \
    (2.5 * OUTLINE_WIDTH)   /* pt; doubt alone does not divide crowds of cells below this */
#define SUSPECT_WEIGHT 0.25 /* of an error that only bounds hint at */
#define SHADE_WEIGHT 0.1    /* of one that only a fill can show */
#define CROSSING_FLATNESS (THINNEST_INK / 8) /* pt */
#define FIELD_NOISE 1e-9                     /* relative */
#define CLEARANCE 0.5     /* times the second differences, between a field and its level */
#define STEADY_SLOPE 0.75 /* times the second differences, for a field to be monotonic */

bool is_crowded(Mesh *mesh, const Cell *cell, Doubt doubt) {
    static const uint16_t most[] = {
        [DOUBT_BOUNDS] = 400, [DOUBT_TREND] = 150, [DOUBT_COLOUR] = 300};
    const int depth = cell_depth(cell, 0) + cell_depth(cell, 1);
    const double effort = mesh->sampler->setting.budget->effort;
    if (depth >= CROWD_FREE_DEPTH && mesh->crowd[doubt][depth] >= most[doubt] * effort) return true;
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

/* The trend's axis is taken only where the field curves along that alone: for a ridge such as
 * exp(-1e5 x^2) this saves nine tenths of the samples. A saddle curves along neither. */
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
        Range span = range_empty();
        for (int i = 0; i < 9; i++) {
            values[i] = vec_part(grid->at[i]->world, axis);
            span = range_with(span, values[i]);
        }
        /* No second difference is over twice the span. */
        span = range_padded(span, 4 * CLEARANCE * range_width(span));
        if (span.low > limit.low && span.high < limit.high) continue;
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
    /* Its samples are out on different sides, so the whole window may lie between them, as on a
     * plane whose parameters run far past it. */
    if (division == DIVIDE_NOT && grid->drawn_count == 0 && grid->beyond_all == 0) {
        return longer_axis(cell, grid->length);
    }
    return division;
}

static bool holds_level(const Field *field, Range reach) {
    if (field->kind == FIELD_FOLD || field->kind == FIELD_SLOPE) return range_holds(reach, 0);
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
        /* The facing of the unit normal may be nearly linear where the field is not, as on the
         * flank of a pole. */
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
    return mesh->sampler->tears && has_tear(mesh, grid);
}

/* A doubt that lies on just one of the cell's middle lines is a ridge or a break across it.
 * Dividing across that alone takes x y^2/(x^2 + y^4) from a million samples to 16,000. */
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

/* Whether a cell's bound was a false alarm: the sum of a Fourier series has faded terms, and in
 * besselj(0, z) + i bessely(0, z) large terms cancel. */
static bool is_cleared(Mesh *mesh, const Cell *cell, const Bound *bound) {
    Sampler *sampler = mesh->sampler;
    if (mesh->crowd[DOUBT_BOUNDS][cell_depth(cell, 0) + cell_depth(cell, 1)] < FEW_SUSPECTS) {
        return false;
    }
    sampler->setting.budget->spent += 2 * SCRUTINY_SAMPLES * sampler->cost;
    const Scrutiny scrutiny = tape_scrutinize(sampler->setting.task, sampler->shape.tape,
                                              cell_rect(mesh, cell), &mesh->estimates);
    double ripple = 0;
    for (int axis = 0; axis < 3; axis++) {
        ripple += scrutiny.ripple[axis] * vec_part(sampler->units, axis);
    }
    return (scrutiny.guards & bound->guards) == 0 && ripple < sampler->speck;
}

static Verdict look_at_bounds(Mesh *mesh, Cell *cell, const Stencil *grid) {
    if (cell->tame) return VERDICT_TAME;
    const Rect rect = cell_rect(mesh, cell);
    const Bound bound = sampler_bound(mesh->sampler, rect);
    Verdict verdict = judge_bound(mesh->sampler, rect, &bound, grid->at, 9);
    if (verdict == VERDICT_SUSPECT && grid->one_piece && is_cleared(mesh, cell, &bound)) {
        verdict = VERDICT_TAME;
    }
    cell->tame = verdict == VERDICT_TAME;
    cell->sharp = bound.sharp && !cell->tame;
    cell->empty = verdict == VERDICT_EMPTY && grid->beyond_all != 0;
    return verdict;
}

static Division judge_suspect(Mesh *mesh, const Cell *cell, const Stencil *grid) {
    const int depth = cell_depth(cell, 0) + cell_depth(cell, 1);
    /* A guard that only touches zero, as under sqrt(x^2 - 2xy + y^2), hides its crease. */
    if (depth >= CROWD_FREE_DEPTH && mesh->crowd[DOUBT_BOUNDS][depth] >= FEW_SUSPECTS &&
        grid->drawn && has_tear(mesh, grid)) {
        mesh->sampler->tears = true;
        return DIVIDE_NOT;
    }
    return is_crowded(mesh, cell, DOUBT_BOUNDS) ? DIVIDE_NOT : suspect_axis(mesh, cell);
}

static Judgement judge_doubts(Mesh *mesh, const Cell *cell, const Stencil *grid) {
    const Division division = judge_trends(mesh, cell, grid);
    if (division == DIVIDE_NOT) return (Judgement){judge_colours(mesh, cell, grid), DOUBT_COLOUR};
    const double size = grid->length[0] + grid->length[1];
    const bool small = grid->drawn ? size < SMALL_CELL : cell_depth(cell, (int)division) > 4;
    const bool left = is_torn(mesh, grid) || (small && is_crowded(mesh, cell, DOUBT_TREND));
    return (Judgement){left ? DIVIDE_NOT : division, DOUBT_TREND};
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

static Judgement judge_stencil(Mesh *mesh, const Cell *cell, const Stencil *grid, bool suspect) {
    if (grid->drawn && greater(grid->bend[0], grid->bend[1]) > flatness_for(mesh, grid)) {
        const Division division = grid->bend[0] >= grid->bend[1] ? DIVIDE_U : DIVIDE_V;
        return (Judgement){is_torn(mesh, grid) ? DIVIDE_NOT : division, DOUBT_BEND};
    }
    const Division division = suspect ? judge_suspect(mesh, cell, grid) : DIVIDE_NOT;
    return division != DIVIDE_NOT ? (Judgement){division, DOUBT_BOUNDS}
                                  : judge_doubts(mesh, cell, grid);
}

Judgement judge_cell(Mesh *mesh, Cell *cell) {
    const Stencil grid = stencil_of(mesh, cell);
    const Verdict verdict = look_at_bounds(mesh, cell, &grid);
    if (cell->empty) return (Judgement){.division = DIVIDE_NOT};
    return judge_stencil(mesh, cell, &grid, verdict == VERDICT_SUSPECT);
}

Judgement judge_samples(Mesh *mesh, const Cell *cell) {
    const Stencil grid = stencil_of(mesh, cell);
    const Judgement judgement = judge_stencil(mesh, cell, &grid, false);
    return judgement.division != DIVIDE_NOT ? judgement : (Judgement){DIVIDE_NOT, DOUBT_BOUNDS};
}

/* A line that hides in a cell, or strays there, is no further off than the cell is wide. */
CellError cell_error(const Mesh *mesh, const Cell *cell, Judgement judgement) {
    const Stencil grid = stencil_of(mesh, cell);
    const bool divided = judgement.division != DIVIDE_NOT;
    const Division axis = divided ? judgement.division : longer_axis(cell, (double[2]){0, 0});
    const double width = floor_width(mesh, cell_depth(cell, (int)axis));
    const double bend = greater(grid.bend[0], grid.bend[1]);
    if (cell->sharp && grid.drawn && judgement.doubt == DOUBT_TREND) {
        /* Between these samples may lie a whole crest. */
        return (CellError){(float)sqrt(width * greater(grid.length[axis], width)), true};
    }
    if (bend > SOUND_FLATNESS && judgement.doubt == DOUBT_BEND) {
        return (CellError){(float)sqrt(width * greater(bend, width)), true};
    }
    if (judgement.doubt == DOUBT_TREND ||
        (divided && judge_trends(mesh, cell, &grid) != DIVIDE_NOT)) {
        const double size = grid.drawn ? lesser(grid.length[0] + grid.length[1], width) : width;
        return (CellError){(float)size, size > THINNEST_INK || cell->sharp};
    }
    const bool unsearched = (judgement.doubt == DOUBT_BOUNDS || cell->sharp) &&
                            cell_depth(cell, 0) + cell_depth(cell, 1) < CROWD_FREE_DEPTH;
    return (CellError){(float)(width * (unsearched ? SUSPECT_WEIGHT : SHADE_WEIGHT)), unsearched};
}

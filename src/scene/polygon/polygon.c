#include "scene/polygon/polygon.h"

enum { MOST_GUARDS = 12 };

#define ROUNDING 1e-12 /* of a linear function's range on a polygon */
#define LEAST_SINE 1e-9

Jet polygon_coordinate(const Polygon *polygon, int axis, double value) {
    return (Jet){vec_part(polygon->origin, axis) - value, vec_part(polygon->along[0], axis),
                 vec_part(polygon->along[1], axis)};
}

static Jet negated(Jet linear) {
    return (Jet){-linear.value, -linear.du, -linear.dv};
}

static Range range_on(const Polygon *polygon, Jet linear) {
    Range range = range_empty();
    for (size_t i = 0; i < polygon->corners.count; i++) {
        range = range_with(range, polygon_linear(polygon, linear, polygon->corners.items[i].uv));
    }
    return range;
}

Polygon polygon_cut(Task *task, const Polygon *polygon, Jet linear) {
    if (range_on(polygon, linear).low >= 0) return *polygon;
    const size_t count = polygon->corners.count;
    Polygon part = {polygon->base, polygon->origin, {polygon->along[0], polygon->along[1]}, {0}};
    for (size_t i = 0; i < count; i++) {
        const PolygonCorner from = polygon->corners.items[i];
        const Point to = polygon->corners.items[(i + 1) % count].uv;
        const double first = polygon_linear(polygon, linear, from.uv);
        const double second = polygon_linear(polygon, linear, to);
        if (first >= 0) PUSH(task, &part.corners, from);
        if ((first >= 0) == (second >= 0)) continue;
        const Point cut = point_mix(from.uv, to, first / (first - second));
        PUSH(task, &part.corners, (PolygonCorner){cut, first >= 0 ? POLYGON_CUT : from.side});
    }
    return part;
}

Polygon polygon_within(Task *task, const Polygon *polygon, Box limits) {
    Polygon part = *polygon;
    for (int axis = 0; axis < 3; axis++) {
        const Range range = box_range(limits, axis);
        if (isfinite(range.low)) {
            part = polygon_cut(task, &part, polygon_coordinate(polygon, axis, range.low));
        }
        if (isfinite(range.high)) {
            part = polygon_cut(task, &part, negated(polygon_coordinate(polygon, axis, range.high)));
        }
    }
    return part;
}

Box polygon_bounds(const Polygon *polygon) {
    Box bounds = box_empty();
    for (size_t i = 0; i < polygon->corners.count; i++) {
        bounds = box_with(bounds, polygon_point(polygon, polygon->corners.items[i].uv));
    }
    return bounds;
}

bool polygon_section(const Polygon *polygon, Jet linear, double margin, Point ends[2]) {
    const Range range = range_on(polygon, linear);
    if (!(range.low < -margin && range.high > margin)) return false;
    const size_t count = polygon->corners.count;
    for (size_t i = 0; i < count; i++) {
        const Point from = polygon->corners.items[i].uv;
        const Point to = polygon->corners.items[(i + 1) % count].uv;
        const double first = polygon_linear(polygon, linear, from);
        const double second = polygon_linear(polygon, linear, to);
        if ((first > 0) == (second > 0)) continue;
        ends[first > 0 ? 1 : 0] = point_mix(from, to, first / (first - second));
    }
    return true;
}

static void split_all(Task *task, Polygons *cells, Jet linear) {
    for (size_t i = cells->count; i-- > 0;) {
        const Polygon whole = cells->items[i];
        const Range range = range_on(&whole, linear);
        if (lesser(-range.low, range.high) <= ROUNDING * range_width(range)) continue;
        cells->items[i] = polygon_cut(task, &whole, linear);
        const Polygon rest = polygon_cut(task, &whole, negated(linear));
        PUSH(task, cells, rest);
    }
}

/* The domain, divided along every line on which the tape may begin or end. */
static Polygons cells_between_guards(Task *task, Tape *tape, Rect domain) {
    Polygon whole = {.base = {domain.x.low, domain.y.low}};
    for (int i = 0; i < 4; i++) {
        const Point uv = {i == 1 || i == 2 ? domain.x.high : domain.x.low,
                          i >= 2 ? domain.y.high : domain.y.low};
        PUSH(task, &whole.corners, (PolygonCorner){uv, POLYGON_BORDER});
    }
    Polygons cells = {0};
    PUSH(task, &cells, whole);
    double unused[MOST_OUTPUTS];
    tape_values(tape, whole.base.x, whole.base.y, unused);
    for (size_t guard = 0; guard < tape_guard_count(tape); guard++) {
        split_all(task, &cells, tape_guard_jet(tape, guard));
    }
    return cells;
}

/* Takes the cell's plane from the tape, if that has a value there. */
static bool place_cell(Tape *tape, Polygon *cell) {
    cell->base = (Point){0, 0};
    for (size_t i = 0; i < cell->corners.count; i++) {
        cell->base = point_mix(cell->base, cell->corners.items[i].uv, 1 / (double)(i + 1));
    }
    Jet jets[MOST_OUTPUTS];
    tape_jets(tape, cell->base.x, cell->base.y, jets);
    cell->origin = (Vec3){jets[0].value, jets[1].value, jets[2].value};
    cell->along[0] = (Vec3){jets[0].du, jets[1].du, jets[2].du};
    cell->along[1] = (Vec3){jets[0].dv, jets[1].dv, jets[2].dv};
    return isfinite(jets[0].value + jets[1].value + jets[2].value);
}

/* A polygon has no phase, but re(z) is flat and has one. */
static bool has_further_outputs(Tape *tape, Point uv) {
    Jet jets[MOST_OUTPUTS] = {{0}};
    tape_jets(tape, uv.x, uv.y, jets);
    for (int i = 3; i < MOST_OUTPUTS; i++) {
        if (jets[i].value != 0 || jets[i].du != 0 || jets[i].dv != 0) return true;
    }
    return false;
}

const Polygon *polygon_of_tape(Task *task, Tape *tape, Rect domain) {
    if (tape_guard_count(tape) > MOST_GUARDS || !tape_is_affine(tape, task)) return NULL;
    Polygon *polygon = NEW(task, Polygon, 1);
    Polygons cells = cells_between_guards(task, tape, domain);
    size_t defined = 0;
    for (size_t i = 0; i < cells.count; i++) {
        if (!place_cell(tape, &cells.items[i])) continue;
        *polygon = cells.items[i];
        defined++;
    }
    ARRAY_FREE(task, &cells);
    const Vec3 normal = vec_cross(vec_unit(polygon->along[0]), vec_unit(polygon->along[1]));
    if (defined != 1 || has_further_outputs(tape, polygon->base)) return NULL;
    return vec_length(normal) > LEAST_SINE ? polygon : NULL;
}

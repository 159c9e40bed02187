#include "draw/landmarks.h"

#include "base/rounding.h"
#include "formula/tape/space.h"

enum { MOST_PARTS = 12, LOCUS_STEPS = 97, HALVINGS = 44, SEEDS = 4, NEWTON_STEPS = 30 };

/* An object that meets an axis more often runs along it, or ripples. */
enum { MOST_INTERCEPTS = 4 };

#define ON_AXIS 1e-6    /* pt */
#define SAME_PLACE 0.01 /* pt */

typedef struct {
    const Stage *stage;
    int axis;
    Range range;
    Numbers found;
} InterceptSearch;

static void note(InterceptSearch *search, double value) {
    const double unit = vec_part(camera_units(&search->stage->camera), search->axis);
    if (!range_holds(search->range, value)) return;
    for (size_t i = 0; i < search->found.count; i++) {
        if (fabs(search->found.items[i] - value) * unit < SAME_PLACE) return;
    }
    PUSH(search->stage->task, &search->found, value);
}

/* Whether a solid holds there, or the sign of an equation; -1 where that means nothing. */
static int side_of_locus(const Locus *locus, Vec3 point) {
    double values[MOST_OUTPUTS];
    tape_values_at(locus->statement, point, values);
    if (locus->solid) return values[STATEMENT_HOLDS] == 1;
    return isfinite(values[STATEMENT_DIFFERENCE]) ? values[STATEMENT_DIFFERENCE] > 0 : -1;
}

/* An equation also changes its sign at a pole, and where its conditions fail. */
static bool is_on_locus(const Locus *locus, Vec3 point) {
    double values[MOST_OUTPUTS];
    tape_values_at(locus->statement, point, values);
    return locus->solid ||
           (values[STATEMENT_HOLDS] == 1 &&
            fabs(values[STATEMENT_DIFFERENCE]) < 1e-6 * (1 + values[STATEMENT_SIZE]));
}

static void meet_locus(InterceptSearch *search, const Locus *locus) {
    const Vec3 way = vec_axis(search->axis);
    for (int i = 0; i < LOCUS_STEPS; i++) {
        Range step = {range_at(search->range, (double)i / LOCUS_STEPS),
                      range_at(search->range, (i + 1.0) / LOCUS_STEPS)};
        const int side = side_of_locus(locus, vec_scale(way, step.low));
        if (side == side_of_locus(locus, vec_scale(way, step.high))) continue;
        for (int k = 0; k < HALVINGS; k++) {
            const double middle = range_at(step, 0.5);
            *(side_of_locus(locus, vec_scale(way, middle)) == side ? &step.low : &step.high) =
                middle;
        }
        if (is_on_locus(locus, vec_scale(way, step.low))) note(search, step.low);
    }
}

/* The way from the axis to a point, in pt. */
static Point off_axis(const InterceptSearch *search, Vec3 point) {
    const Vec3 units = camera_units(&search->stage->camera);
    const int one = (search->axis + 1) % 3;
    const int other = (search->axis + 2) % 3;
    return (Point){vec_part(point, one) * vec_part(units, one),
                   vec_part(point, other) * vec_part(units, other)};
}

/* Newton's step, damped a hair so that it also serves a curve, and a surface at its pole. */
static Point step_to_axis(Point miss, Point du, Point dv) {
    const double damping = 1e-13 * (point_dot(du, du) + point_dot(dv, dv));
    const double a = point_dot(du, du) + damping;
    const double b = point_dot(du, dv);
    const double c = point_dot(dv, dv) + damping;
    const Point pull = {point_dot(du, miss), point_dot(dv, miss)};
    return point_scale((Point){b * pull.y - c * pull.x, b * pull.x - a * pull.y},
                       1 / (a * c - b * b));
}

static void meet_shape_from(InterceptSearch *search, const Shape *shape, Point uv) {
    for (int i = 0; i < NEWTON_STEPS && point_is_finite(uv); i++) {
        Jet jets[MOST_OUTPUTS];
        uv = rect_clamp(shape->domain, uv);
        tape_jets(shape->tape, uv.x, uv.y, jets);
        const Vec3 point = {jets[0].value, jets[1].value, jets[2].value};
        const Point miss = off_axis(search, point);
        if (point_length(miss) < ON_AXIS) {
            note(search, vec_part(point, search->axis));
            return;
        }
        uv = point_add(
            uv, step_to_axis(miss, off_axis(search, (Vec3){jets[0].du, jets[1].du, jets[2].du}),
                             off_axis(search, (Vec3){jets[0].dv, jets[1].dv, jets[2].dv})));
    }
}

static void meet_shape(InterceptSearch *search, const Shape *shape) {
    for (int i = 0; i < SEEDS * SEEDS; i++) {
        const int row = i / SEEDS;
        const double share =
            shape_is_curve(shape) ? (i + 0.5) / (SEEDS * SEEDS) : (i % SEEDS + 0.5) / SEEDS;
        meet_shape_from(search, shape,
                        (Point){range_at(shape->domain.x, off_grid(share, 0)),
                                range_at(shape->domain.y, off_grid((row + 0.5) / SEEDS, 1))});
    }
}

static void meet_point(InterceptSearch *search, Vec3 point) {
    if (point_length(off_axis(search, point)) < ON_AXIS) {
        note(search, vec_part(point, search->axis));
    }
}

static void meet_part(InterceptSearch *search, const Part *part) {
    if (part->locus != NULL) {
        meet_locus(search, part->locus);
    } else if (part_is_mark(part)) {
        meet_point(search, part->point);
    } else if (part->kind == PART_SEGMENTS) {
        for (size_t i = 0; i < part->chain.count; i++) {
            meet_point(search, part->chain.items[i]);
        }
    } else if (part->shape.tape != NULL) {
        meet_shape(search, &part->shape);
    } else if (part->polygon != NULL) {
        for (size_t i = 0; i < part->polygon->corners.count; i++) {
            meet_point(search, polygon_point(part->polygon, part->polygon->corners.items[i].uv));
        }
    }
}

static Range reach_of(const Stage *stage, const Part *part, int axis) {
    if (part->kind != PART_SURFACE || part->object->kind == OBJECT_TANGENT_PLANE) {
        return range_empty();
    }
    const Extent extent = part_extent(stage->task, part, axis, stage->setting.limits);
    return extent.defined ? extent.range : range_empty();
}

/* A locus is cut at a round place, but its rim there is measured only roughly. */
static double snapped(double value, Range shown) {
    const int rung = decimal_rung(range_width(shown) / 20);
    const double round = decimal_multiple(rint(value / decimal_multiple(1, rung)), rung);
    return fabs(round - value) < 3e-4 * range_width(shown) ? round : value;
}

/* Walls, floors and caps only close what another part has shown, and the ends of an arc or of a
 * field's arrows mean nothing. */
static bool is_own_part(const Part *part) {
    const ObjectKind kind = part->object->kind;
    return part->kind == PART_SURFACE || part->kind == PART_CURVE || kind == OBJECT_POINT ||
           kind == OBJECT_ARROW || kind == OBJECT_SEGMENT;
}

static void add_object(const Stage *stage, int axis, size_t first, size_t end,
                       Landmarks *landmarks) {
    const Range shown = box_range(stage->camera.box, axis);
    InterceptSearch search = {stage, axis, range_padded(shown, 1e-3 * range_width(shown)), {0}};
    Range reach = range_empty();
    for (size_t i = first; i < end; i++) {
        const Part *part = &stage->parts.items[i]->part;
        if (!is_own_part(part) || part->object->kind == OBJECT_TRACE) continue;
        meet_part(&search, part);
        reach = range_union(reach, reach_of(stage, part, axis));
    }
    for (size_t i = 0; i < search.found.count && search.found.count <= MOST_INTERCEPTS; i++) {
        PUSH(stage->task, &landmarks->intercepts, search.found.items[i]);
    }
    if (!(reach.low < reach.high)) return;
    PUSH(stage->task, &landmarks->extremes, snapped(reach.high, shown));
    PUSH(stage->task, &landmarks->extremes, snapped(reach.low, shown));
}

Landmarks landmarks_of(const Stage *stage, int axis) {
    Landmarks landmarks = {0};
    size_t asked = 0;
    for (size_t first = 0, end = 0; first < stage->parts.count; first = end) {
        const size_t source = stage->parts.items[first]->part.object->source;
        size_t own = 0;
        for (; end < stage->parts.count && stage->parts.items[end]->part.object->source == source;
             end++) {
            own += is_own_part(&stage->parts.items[end]->part) ? 1 : 0;
        }
        if (asked + own > MOST_PARTS) continue;
        asked += own;
        add_object(stage, axis, first, end, &landmarks);
    }
    return landmarks;
}

/* Points of the profile's plane are (layer, span) here: x counts through the layers. */
#include "scene/model/ring_faces.h"

#define SPECK_SHARE 1e-7

typedef struct {
    Task *task;
    Model *model;
    const Profile *profile;
    bool shells;
    Point speck;          /* smaller differences are rounding */
    ARRAY(Point) circles; /* that a face draws already */
    double reach;         /* the largest radius */
    Box *bounds;          /* of the faces so far */
    Box limits;
    size_t leader; /* the part that stands for the object so far */
    double leader_merit;
} RingStack;

static double radius_of(const RingStack *stack, Point point) {
    return (stack->shells ? point.x : point.y) - profile_centre(stack->profile);
}

static bool is_on_axis(const RingStack *stack, Point point) {
    return fabs(radius_of(stack, point)) <= (stack->shells ? stack->speck.x : stack->speck.y);
}

static Vec3 turned(const RingStack *stack, Point point, double angle) {
    const TurningAxis axis = stack->profile->axis;
    const Vec3 outward = vec_add(vec_scale(vec_axis(axis.across), cos(angle)),
                                 vec_scale(profile_quarter_turn(stack->profile), sin(angle)));
    const Vec3 along = vec_scale(vec_axis(axis.along), stack->shells ? point.y : point.x);
    return vec_add(vec_add(axis.through, along), vec_scale(outward, radius_of(stack, point)));
}

/* Whether the circle through a point is still to be drawn. From now on it is not. */
static bool claim_circle(RingStack *stack, Point point) {
    for (size_t i = stack->circles.count; i-- > 0;) {
        const Point apart = point_sub(stack->circles.items[i], point);
        if (fabs(apart.x) <= stack->speck.x && fabs(apart.y) <= stack->speck.y) return false;
    }
    PUSH(stack->task, &stack->circles, point);
    return true;
}

/* The widest face that draws a circle is the likeliest to be seen. */
static void consider_leader(RingStack *stack, Point rim) {
    enum { ANGLES = 16 };
    bool shown = false;
    for (int i = 0; i <= ANGLES; i++) {
        const double angle = range_at(stack->profile->turn, (double)i / ANGLES);
        shown |= limits_passed(stack->limits, turned(stack, rim, angle)) == 0;
    }
    const double merit = shown ? fabs(radius_of(stack, rim)) : -1;
    if (merit < stack->leader_merit) return;
    stack->leader = stack->model->parts.count;
    stack->leader_merit = merit;
}

/* A band has no negative radii, so one on the far side of the axis starts half a turn later. */
static void add_band(const RingStack *stack, Part *face, Point from, Point to, int side) {
    const TurningAxis axis = stack->profile->axis;
    const Range radii = {radius_of(stack, from), radius_of(stack, to)};
    const double sign = radii.low + radii.high < 0 ? -1 : 1;
    const Range lengths = stack->shells ? (Range){from.y, to.y} : (Range){from.x, to.x};
    const bool flat = lengths.low == lengths.high;
    const bool reversed = flat && sign < 0;
    const Range width = reversed ? (Range){-radii.high, -radii.low} : radii;
    Band *band = NEW(stack->task, Band, 1);
    *band = (Band){.through = axis.through,
                   .frame = {vec_axis(axis.along), vec_scale(vec_axis(axis.across), sign),
                             vec_scale(profile_quarter_turn(stack->profile), sign)},
                   .flat = flat,
                   .level = flat ? lengths.low : fabs(radii.low),
                   .domain = {flat ? width : lengths, stack->profile->turn},
                   .reach = stack->reach,
                   .outside = flat || sign > 0 ? side : -side,
                   .solid = stack->bounds};
    band->shared[reversed ? 1 : 0] = (face->shared_borders & BORDER_U_LOW) != 0;
    band->shared[reversed ? 0 : 1] = (face->shared_borders & BORDER_U_HIGH) != 0;
    *stack->bounds = box_union(*stack->bounds, band_bounds(band));
    face->band = band;
}

/* The flat ring or the cylinder that a side of a rectangle sweeps; `side` is 1 for a high one, and
 * -1 for a low one. */
static void add_face(RingStack *stack, Point from, Point to, int side) {
    if (is_on_axis(stack, from) && is_on_axis(stack, to)) return;
    const Profile *profile = stack->profile;
    Builder *builder = builder_new(stack->task, NULL);
    const int running = from.x != to.x ? 0 : 1;
    const int variable = stack->shells == profile_runs_along(profile) ? 1 : 0;
    Node point[2];
    point[running == variable ? 0 : 1] = builder_input(builder, 0);
    point[running == variable ? 1 : 0] = builder_number(builder, point_part(from, 1 - running));
    Node xyz[3];
    profile_turn(profile, builder, point, builder_input(builder, 1), xyz);
    const Rect domain = {{point_part(from, running), point_part(to, running)}, profile->turn};
    Part face = {.kind = PART_WALL,
                 .object = profile->object,
                 .shape = {.tape = builder_finish(builder, xyz, 3), .domain = domain},
                 .of_solid = true};
    for (int end = 0; end < 2; end++) {
        if (claim_circle(stack, end == 0 ? from : to)) {
            consider_leader(stack, end == 0 ? from : to);
        } else {
            face.shared_borders |= end == 0 ? BORDER_U_LOW : BORDER_U_HIGH;
        }
    }
    if (profile->object->mesh_given && stack->shells == (running == 1)) {
        face.lines[1] = even_lines(stack->task, profile->turn, profile->object->mesh[1]);
    }
    add_band(stack, &face, from, to, side);
    PUSH(stack->task, &stack->model->parts, face);
}

/* What a layer that touches a span leaves bare of it. `neighbour` may be NULL. */
static Ranges bare_parts(const RingStack *stack, Range span, const RingLayer *neighbour) {
    Ranges bare = {0};
    for (size_t i = 0; neighbour != NULL && i < neighbour->spans.count; i++) {
        const Range cover = neighbour->spans.items[i];
        if (cover.high <= span.low || cover.low >= span.high) continue;
        if (cover.low - span.low > stack->speck.y) {
            PUSH(stack->task, &bare, (Range){span.low, cover.low});
        }
        span.low = cover.high;
    }
    if (span.high - span.low > stack->speck.y) PUSH(stack->task, &bare, span);
    return bare;
}

/* The rectangle where part of a turn starts or stops. The turned faces draw its sides, but for the
 * stretches that it shares with the next layer, and an edge on the axis. */
static void add_cut(const RingStack *stack, Rect ring, Ranges bare, int which) {
    const double angle = range_at(stack->profile->turn, which);
    const bool has_edge = which == 0 && fabs(range_width(stack->profile->turn) - PI) > 1e-9;
    Polygon *polygon = NEW(stack->task, Polygon, 1);
    const Point base = {ring.x.low, ring.y.low};
    const Vec3 origin = turned(stack, base, angle);
    const Vec3 ends[] = {turned(stack, (Point){ring.x.high, base.y}, angle),
                         turned(stack, (Point){base.x, ring.y.high}, angle)};
    *polygon = (Polygon){base, origin,
                         .along = {vec_scale(vec_sub(ends[0], origin), 1 / range_width(ring.x)),
                                   vec_scale(vec_sub(ends[1], origin), 1 / range_width(ring.y))}};
    PUSH(stack->task, &polygon->corners, (PolygonCorner){base, POLYGON_SHARED});
    double reached = ring.y.low;
    for (size_t i = 0; i <= bare.count; i++) {
        const Range next = i < bare.count ? bare.items[i] : (Range){ring.y.high, ring.y.high};
        if (next.low > reached) {
            PUSH(stack->task, &polygon->corners,
                 (PolygonCorner){{ring.x.high, reached}, POLYGON_BORDER});
        }
        PUSH(stack->task, &polygon->corners,
             (PolygonCorner){{ring.x.high, next.low}, POLYGON_SHARED});
        reached = next.high;
        if (reached == ring.y.high && next.low < reached) {
            PUSH(stack->task, &polygon->corners,
                 (PolygonCorner){{ring.x.high, reached}, POLYGON_SHARED});
            break;
        }
    }
    PUSH(stack->task, &polygon->corners, (PolygonCorner){{base.x, ring.y.high}, POLYGON_SHARED});
    PolygonCorner *corners = polygon->corners.items;
    for (size_t i = 0; i < polygon->corners.count && has_edge; i++) {
        const Point next = corners[(i + 1) % polygon->corners.count].uv;
        if (is_on_axis(stack, corners[i].uv) && is_on_axis(stack, next)) {
            corners[i].side = POLYGON_BORDER;
        }
    }
    const Part cut = {
        .kind = PART_WALL, .object = stack->profile->object, .polygon = polygon, .of_solid = true};
    PUSH(stack->task, &stack->model->parts, cut);
}

static void add_ring(RingStack *stack, Rect ring, const RingLayer *const neighbours[2]) {
    add_face(stack, (Point){ring.x.low, ring.y.high}, (Point){ring.x.high, ring.y.high}, 1);
    add_face(stack, (Point){ring.x.low, ring.y.low}, (Point){ring.x.high, ring.y.low}, -1);
    Ranges bare = {0};
    for (int side = 0; side < 2; side++) {
        const double x = side == 0 ? ring.x.low : ring.x.high;
        bare = bare_parts(stack, ring.y, neighbours[side]);
        for (size_t i = 0; i < bare.count; i++) {
            add_face(stack, (Point){x, bare.items[i].low}, (Point){x, bare.items[i].high},
                     2 * side - 1);
        }
    }
    for (int which = 0; which < 2 && !profile_turns_fully(stack->profile); which++) {
        add_cut(stack, ring, bare, which);
    }
}

static Rect area_of(Rings rings) {
    Rect all = rect_empty();
    for (const RingLayer *layer = rings.layers.items; layer < ARRAY_END(&rings.layers); layer++) {
        for (size_t i = 0; i < layer->spans.count; i++) {
            all = rect_union(all, (Rect){layer->thickness, layer->spans.items[i]});
        }
    }
    return all;
}

void model_add_rings(Model *model, const Profile *profile, Rings rings, Box limits) {
    const Rect area = area_of(rings);
    const Range across = rings.shells ? area.x : area.y;
    const double centre = profile_centre(profile);
    RingStack stack = {
        .task = profile->task,
        .model = model,
        .profile = profile,
        .shells = rings.shells,
        .speck = {SPECK_SHARE * range_width(area.x), SPECK_SHARE * range_width(area.y)},
        .reach = greater(centre - across.low, across.high - centre),
        .bounds = NEW(profile->task, Box, 1),
        .limits = limits,
        .leader_merit = -INFINITY};
    *stack.bounds = box_empty();
    for (size_t i = 0; i < rings.layers.count; i++) {
        const RingLayer *layer = &rings.layers.items[i];
        const bool touches[] = {i > 0 && layer[-1].thickness.high == layer->thickness.low,
                                i + 1 < rings.layers.count &&
                                    layer[1].thickness.low == layer->thickness.high};
        const RingLayer *const neighbours[] = {touches[0] ? layer - 1 : NULL,
                                               touches[1] ? layer + 1 : NULL};
        for (size_t k = 0; k < layer->spans.count; k++) {
            add_ring(&stack, (Rect){layer->thickness, layer->spans.items[k]}, neighbours);
        }
    }
    model->parts.items[stack.leader].kind = PART_SURFACE;
    model->parts.items[stack.leader].label = profile->object->label;
}

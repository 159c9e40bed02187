#include "scene/polygon/plate.h"

#define IN_PLANE 3.0  /* root tolerances; a knot of a curve in the plane is nearer to it */
#define EDGE_ON 1e-9  /* the facing of a plate that hides nothing */
#define SEAM_LAP 1e-6 /* pt; or a line right behind a shared side would show through it */
#define STEEP 0.3     /* a plate whose normal rises less than this has no top */

typedef struct {
    Body body;
    Polygon polygon; /* within the limits, once it is built */
    Numbers lines[2];
    bool graph;
    Vec3 origin, along[2], normal; /* in view space */
    Sample *samples;               /* its corners */
    Corner *corners;
    Facet facet;
    double turn; /* 1 if the corners run anticlockwise on the page, else -1 */
} Plate;

static Sample sample_at(const Plate *plate, Point uv) {
    const Vec3 world = polygon_point(&plate->polygon, uv);
    return (Sample){.uv = uv,
                    .world = world,
                    .at = camera_view(plate->body.setting.camera, world),
                    .normal = plate->normal,
                    .band = plate->normal.z > -EDGE_ON ? 1 : 0};
}

static void build(Body *body, Detail detail) {
    (void)detail;
    Plate *plate = (Plate *)body;
    if (plate->samples != NULL) return;
    plate->polygon =
        polygon_within(body->setting.task, &plate->polygon, limits_with_margin(&body->setting));
    const Index count = plate->polygon.corners.count >= 3 ? (Index)plate->polygon.corners.count : 0;
    plate->samples = NEW(body->setting.task, Sample, count);
    plate->corners = NEW(body->setting.task, Corner, count);
    plate->facet.count = count;
    const Box bounds = count > 0 ? polygon_bounds(&plate->polygon) : box_empty();
    double area = 0;
    for (Index i = 0; i < count; i++) {
        const Sample *samples = plate->samples;
        plate->samples[i] = sample_at(plate, plate->polygon.corners.items[i].uv);
        plate->corners[i] = (Corner){i, SIDE_BREAK};
        if (i < 2) continue;
        area += point_cross(vec_xy(vec_sub(samples[i - 1].at, samples[0].at)),
                            vec_xy(vec_sub(samples[i].at, samples[0].at)));
    }
    plate->turn = area >= 0 ? 1 : -1;
    body->heights = bounds.z;
    body->bounds = box_padded(
        bounds, camera_lengths(body->setting.camera, root_tolerance(body->setting.tolerance)));
}

static void add_segment(const Plate *plate, const Point ends[2], Strand strand, Strands *strands) {
    Task *task = plate->body.setting.task;
    strand.first = strands->knots.count;
    for (int end = 0; end < 2; end++) {
        const Sample sample = sample_at(plate, ends[end]);
        PUSH(task, &strands->knots, knot_of(&sample));
    }
    strands_close(task, strands, strand);
}

static int upper_side_of(const Plate *plate) {
    const Vec3 up = vec_unit(camera_direction(plate->body.setting.camera, (Vec3){0, 0, 1}));
    const double rise = vec_dot(plate->normal, up);
    return plate->graph || (fabs(rise) > STEEP ? rise : plate->normal.z) >= 0 ? 1 : -1;
}

static void trace(Body *body) {
    const Plate *plate = (Plate *)body;
    const Polygon *polygon = &plate->polygon;
    body->upper_side = upper_side_of(plate);
    for (Index i = 0; i < plate->facet.count; i++) {
        const Point ends[2] = {plate->samples[i].uv,
                               plate->samples[(i + 1) % plate->facet.count].uv};
        const PolygonSide side = polygon->corners.items[i].side;
        if (side == POLYGON_SHARED) continue;
        const Strand strand = {.kind = side == POLYGON_CUT ? STRAND_OUTLINE : STRAND_BORDER};
        add_segment(plate, ends, strand, &body->outlines);
    }
    for (int axis = 0; axis < 2; axis++) {
        /* A line along a side is left to the outline. */
        const double margin =
            root_tolerance(body->setting.tolerance) / vec_length(plate->along[axis]);
        for (size_t i = 0; i < plate->lines[axis].count; i++) {
            const Jet line = {point_part(polygon->base, axis) - plate->lines[axis].items[i],
                              1 - axis, axis};
            Point ends[2];
            if (!polygon_section(polygon, line, margin, ends)) continue;
            add_segment(plate, ends, (Strand){.kind = STRAND_LINE}, &body->lines);
        }
    }
}

static void trace_levels(Body *body, Numbers heights, Strands *strands) {
    const Plate *plate = (Plate *)body;
    for (size_t i = 0; i < heights.count; i++) {
        const Jet level = polygon_coordinate(&plate->polygon, 2, heights.items[i]);
        Point ends[2];
        if (!polygon_section(&plate->polygon, level, 0, ends)) continue;
        add_segment(plate, ends, (Strand){.kind = STRAND_LEVEL, .level = (int)i + 1}, strands);
    }
}

static Facets facets(Body *body) {
    const Plate *plate = (Plate *)body;
    return (Facets){plate->samples, plate->corners, &plate->facet, plate->facet.count > 0 ? 1 : 0};
}

static Slicer *slicer(Body *body, Shader shader) {
    const Facets one = facets(body);
    return facet_slicer(body->setting.task, &one, shader, NULL, NULL);
}

/* Narrows the shares of a chord to those where a quantity that is linear along it is positive. */
static Range where_positive(Range shares, double first, double second) {
    if (first <= 0 && second <= 0) return range_empty();
    if (first < 0) shares.low = greater(first / (first - second), shares.low);
    if (second < 0) shares.high = lesser(first / (first - second), shares.high);
    return shares;
}

static double depth_behind(const Plate *plate, Vec3 point, double in_plane) {
    const double height = vec_dot(vec_sub(point, plate->origin), plate->normal);
    if (fabs(height) < in_plane) return 0;
    return plate->normal.z > 0 ? -height : height;
}

static Range hidden_shares(const Plate *plate, Vec3 from, Vec3 to, double in_plane) {
    if (fabs(plate->normal.z) < EDGE_ON || plate->facet.count == 0) return range_empty();
    Range shares = where_positive((Range){0, 1}, depth_behind(plate, from, in_plane),
                                  depth_behind(plate, to, in_plane));
    Vec3 start = plate->samples[plate->facet.count - 1].at;
    for (Index i = 0; i < plate->facet.count && shares.low < shares.high; i++) {
        const Point side = point_scale(vec_xy(vec_sub(plate->samples[i].at, start)), plate->turn);
        if (point_dot(side, side) < in_plane * in_plane) continue;
        const Index before = (i > 0 ? i : plate->facet.count) - 1;
        const double lap = plate->polygon.corners.items[before].side == POLYGON_SHARED
                               ? SEAM_LAP * point_length(side)
                               : 0;
        shares = where_positive(shares, point_cross(side, vec_xy(vec_sub(from, start))) + lap,
                                point_cross(side, vec_xy(vec_sub(to, start))) + lap);
        start = plate->samples[i].at;
    }
    return shares;
}

static bool hides(Body *body, const SightPoint *point) {
    const double touching = touching_distance(body->setting.tolerance);
    return range_width(hidden_shares((Plate *)body, point->at, point->at, touching)) > 0;
}

static void shadow(Body *body, Vec3 from, Vec3 to, Ranges *shares) {
    const double in_plane = IN_PLANE * root_tolerance(body->setting.tolerance);
    const Range hidden = hidden_shares((Plate *)body, from, to, in_plane);
    if (hidden.low < hidden.high) PUSH(body->setting.task, shares, hidden);
}

/* Where a plate passes from one side of another's plane to the other. */
static bool section_by(const Plate *plate, const Plate *other, Point ends[2]) {
    const Jet height = {vec_dot(vec_sub(plate->origin, other->origin), other->normal),
                        vec_dot(plate->along[0], other->normal),
                        vec_dot(plate->along[1], other->normal)};
    const double in_plane = IN_PLANE * root_tolerance(plate->body.setting.tolerance);
    return polygon_section(&plate->polygon, height, in_plane, ends);
}

static void intersect(Body *body, Body *other_body, Strands *strands) {
    const Plate *plate = (Plate *)body;
    const Plate *other = (Plate *)other_body;
    Point own[2];
    Point others[2];
    if (!section_by(plate, other, own) || !section_by(other, plate, others)) return;
    const Vec3 start = sample_at(plate, own[0]).at;
    const Vec3 along = vec_sub(sample_at(plate, own[1]).at, start);
    Range shares = range_empty();
    for (int end = 0; end < 2; end++) {
        const Vec3 offset = vec_sub(sample_at(other, others[end]).at, start);
        shares = range_with(shares, clamp(vec_dot(offset, along) / vec_dot(along, along), 0, 1));
    }
    if (!(range_width(shares) * vec_length(along) > speck_size(body->setting.tolerance))) return;
    const Point ends[2] = {point_mix(own[0], own[1], shares.low),
                           point_mix(own[0], own[1], shares.high)};
    add_segment(plate, ends, (Strand){.kind = STRAND_INTERSECTION}, strands);
}

static bool holds(const Plate *plate, Vec3 point) {
    Range sides = {0, 0};
    for (Index i = 0; i < plate->facet.count; i++) {
        const Vec3 from = plate->samples[i].at;
        const Vec3 side = vec_unit(vec_sub(plate->samples[(i + 1) % plate->facet.count].at, from));
        sides = range_with(sides, vec_dot(vec_cross(side, vec_sub(point, from)), plate->normal));
    }
    return lesser(-sides.low, sides.high) < root_tolerance(plate->body.setting.tolerance);
}

static bool approach(void *surface, Contact *contact, Vec3 goal) {
    const Plate *plate = surface;
    const Point step = step_in_plane(plate->along, vec_sub(goal, plate->origin));
    *contact = (Contact){.sample = sample_at(plate, point_add(plate->polygon.base, step))};
    contact->sample.beyond = holds(plate, contact->sample.at) ? 0 : 1;
    return true;
}

static void touch(void *surface, const Sample *guess, Contact *contact) {
    approach(surface, contact, guess->at);
}

Body *plate_new(TraceSetting setting, const Polygon *polygon, const Numbers lines[2], bool graph) {
    static const BodyKind kind = {build, trace,  trace_levels, facets,
                                  hides, slicer, shadow,       intersect};
    static const SupportKind support = {.touch = touch, .approach = approach};
    Plate *plate = NEW(setting.task, Plate, 1);
    *plate = (Plate){.body = {.kind = &kind,
                              .setting = setting,
                              .support = {&support, plate},
                              .unresolved = rect_empty()},
                     .polygon = *polygon,
                     .lines = {lines[0], lines[1]},
                     .graph = graph,
                     .origin = camera_view(setting.camera, polygon->origin),
                     .along = {camera_direction(setting.camera, polygon->along[0]),
                               camera_direction(setting.camera, polygon->along[1])}};
    plate->normal = vec_unit(vec_cross(vec_unit(plate->along[0]), vec_unit(plate->along[1])));
    return &plate->body;
}

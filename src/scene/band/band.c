#include "scene/band/band.h"

enum { FEWEST_STEPS = 48, MOST_STEPS = 4000 }; /* in a whole turn */

#define EDGE_ON 1e-9 /* the facing of a ring that hides nothing */
#define WORK_PER_TEST 60.0

typedef struct {
    Body body;
    Band band;
    Numbers rulings;
    Vec3 axes[3];          /* its frame in view space */
    Vec3 eye;              /* one pt toward the eye, in its frame */
    double unit;           /* the most pt that a unit of radius has */
    Numbers folds;         /* the angles of its silhouettes */
    ARRAY(Sample) samples; /* for each angle, at the low u and at the high */
    ARRAY(Corner) corners;
    ARRAY(Facet) facets;
} BandBody;

static bool is_whole(const Band *band) {
    return range_width(band->domain.y) > 2 * PI - 1e-9;
}

/* The same direction, in the turn that starts where the band does. */
static double within_turn(const Band *band, double angle) {
    const double past = angle - band->domain.y.low;
    return band->domain.y.low + past - 2 * PI * floor(past / (2 * PI));
}

static Vec3 in_frame(const Band *band, Vec3 direction) {
    return (Vec3){vec_dot(direction, band->frame[0]), vec_dot(direction, band->frame[1]),
                  vec_dot(direction, band->frame[2])};
}

static Vec3 combined(const Vec3 axes[3], Vec3 parts) {
    return vec_add(vec_scale(axes[0], parts.x),
                   vec_add(vec_scale(axes[1], parts.y), vec_scale(axes[2], parts.z)));
}

static double radius_at(const Band *band, double u) {
    return band->flat ? u : band->level;
}

/* `way` is the cosine and the sine of the angle. */
static Vec3 world_point(const Band *band, double u, Point way) {
    const double radius = radius_at(band, u);
    const Vec3 local = {band->flat ? band->level : u, radius * way.x, radius * way.y};
    return vec_add(band->through, combined(band->frame, local));
}

Box band_bounds(const Band *band) {
    const Range turn = band->domain.y;
    const double angles[] = {turn.low, turn.high, 0, PI / 2, PI, 3 * PI / 2};
    Box bounds = box_empty();
    for (size_t i = 0; i < COUNT(angles); i++) {
        if (i >= 2 && within_turn(band, angles[i]) > turn.high) continue;
        const Point way = {cos(angles[i]), sin(angles[i])};
        bounds = box_with(bounds, world_point(band, band->domain.x.low, way));
        bounds = box_with(bounds, world_point(band, band->domain.x.high, way));
    }
    return bounds;
}

static bool is_within(Box bounds, Box limits) {
    return limits_passed(limits, box_corner(bounds, 0)) == 0 &&
           limits_passed(limits, box_corner(bounds, 7)) == 0;
}

bool band_is_within(const Band *band, Box limits) {
    return is_within(band_bounds(band), limits);
}

static Contact contact_at(const BandBody *own, Point uv) {
    const Band *band = &own->band;
    const Point way = {cos(uv.y), sin(uv.y)};
    const Vec3 world = world_point(band, uv.x, way);
    const Vec3 across = band->flat ? combined(own->axes, (Vec3){0, way.x, way.y}) : own->axes[0];
    const Vec3 around = combined(own->axes, (Vec3){0, -way.y, way.x});
    const Vec3 normal = vec_unit(vec_cross(vec_unit(across), vec_unit(around)));
    return (Contact){.sample = {.uv = uv,
                                .world = world,
                                .at = camera_view(own->body.setting.camera, world),
                                .normal = normal,
                                .band = normal.z > -EDGE_ON ? 1 : 0},
                     .along = {across, vec_scale(around, radius_at(band, uv.x))}};
}

/* Rings have corners at these angles too, so that no crack opens beside a cylinder. */
static void find_folds(BandBody *own) {
    const Point axis = point_unit(vec_xy(own->axes[0]));
    if (point_length(vec_xy(own->axes[0])) < EDGE_ON * vec_length(own->axes[0])) return;
    const double angle =
        atan2(point_cross(axis, vec_xy(own->axes[2])), point_cross(axis, vec_xy(own->axes[1])));
    for (int side = 0; side < 2; side++) {
        const double fold = within_turn(&own->band, angle + side * PI);
        if (fold < own->band.domain.y.high) PUSH(own->body.setting.task, &own->folds, fold);
    }
    if (own->folds.count == 2) numbers_sort(own->folds.items, 2);
}

static void add_samples(BandBody *own, double angle) {
    for (int end = 0; end < 2; end++) {
        const Sample sample =
            contact_at(own, (Point){range_at(own->band.domain.x, end), angle}).sample;
        PUSH(own->body.setting.task, &own->samples, sample);
    }
}

static double sag_of(const BandBody *own) {
    return chord_tolerance(own->body.setting.tolerance);
}

static void sample_around(BandBody *own) {
    const double step = clamp(sqrt(8 * sag_of(own) / (own->unit * own->band.reach)),
                              2 * PI / MOST_STEPS, 2 * PI / FEWEST_STEPS);
    const Range turn = own->band.domain.y;
    Range arc = {turn.low, turn.low};
    add_samples(own, turn.low);
    for (size_t k = 0; k <= own->folds.count; k++) {
        arc = (Range){arc.high, k < own->folds.count ? own->folds.items[k] : turn.high};
        const int steps = (int)ceil(range_width(arc) / step - 1e-6);
        for (int i = 1; i <= steps; i++) {
            add_samples(own, i < steps ? range_at(arc, (double)i / steps) : arc.high);
        }
    }
}

static void build(Body *body, Detail detail) {
    (void)detail;
    BandBody *own = (BandBody *)body;
    Task *task = body->setting.task;
    if (own->facets.count > 0) return;
    for (Index i = 0; i + 3 < own->samples.count; i += 2) {
        const Corner corners[] = {
            {i, SIDE_INNER}, {i + 1, SIDE_BREAK}, {i + 3, SIDE_INNER}, {i + 2, SIDE_BREAK}};
        PUSH(task, &own->facets,
             (Facet){(Index)own->corners.count, COUNT(corners), i / 2, (float)sag_of(own)});
        for (size_t k = 0; k < COUNT(corners); k++) {
            PUSH(task, &own->corners, corners[k]);
        }
    }
}

static void add_segment(const BandBody *own, double angle, StrandKind kind, Strands *strands) {
    Task *task = own->body.setting.task;
    Sample ends[2];
    for (int end = 0; end < 2; end++) {
        ends[end] = contact_at(own, (Point){range_at(own->band.domain.x, end), angle}).sample;
    }
    const Vec3 outward = combined(own->axes, (Vec3){0, cos(angle), sin(angle)});
    const bool reversed =
        kind == STRAND_SILHOUETTE && point_cross(vec_xy(own->axes[0]), vec_xy(outward)) > 0;
    const Strand strand = {.kind = kind, .first = strands->knots.count};
    PUSH(task, &strands->knots, knot_of(&ends[reversed ? 1 : 0]));
    PUSH(task, &strands->knots, knot_of(&ends[reversed ? 0 : 1]));
    strands_close(task, strands, strand);
}

static void add_circle(BandBody *own, size_t end) {
    Task *task = own->body.setting.task;
    Strands *outlines = &own->body.outlines;
    const Strand strand = {
        .kind = STRAND_BORDER, .first = outlines->knots.count, .shared = own->band.shared[end]};
    for (size_t i = end; i < own->samples.count; i += 2) {
        Knot knot = knot_of(&own->samples.items[i]);
        for (size_t k = 0; k < own->folds.count; k++) {
            knot.folds |= knot.uv.y == own->folds.items[k];
        }
        PUSH(task, &outlines->knots, knot);
    }
    strands_close(task, outlines, strand);
}

static void trace(Body *body) {
    BandBody *own = (BandBody *)body;
    const Band *band = &own->band;
    for (size_t end = 0; end < 2; end++) {
        const double radius = radius_at(band, range_at(band->domain.x, (double)end));
        if (radius * own->unit > sag_of(own)) add_circle(own, end);
        if (is_whole(band)) continue;
        add_segment(own, range_at(band->domain.y, (double)end), STRAND_BORDER, &body->outlines);
    }
    for (size_t i = 0; i < own->folds.count && !band->flat; i++) {
        add_segment(own, own->folds.items[i], STRAND_SILHOUETTE, &body->outlines);
    }
    for (size_t i = is_whole(band) ? 0 : 1; i < own->rulings.count; i++) {
        add_segment(own, own->rulings.items[i], STRAND_LINE, &body->lines);
    }
}

static Facets facets(Body *body) {
    const BandBody *own = (BandBody *)body;
    return (Facets){own->samples.items, own->corners.items, own->facets.items, own->facets.count};
}

static bool faces_away(const void *context, const Facet *facet) {
    const BandBody *own = context;
    const Sample *first = &own->samples.items[own->corners.items[facet->first].sample];
    const double angle = (first[0].uv.y + first[2].uv.y) / 2;
    const Vec3 normal = own->band.flat ? vec_axis(0) : (Vec3){0, cos(angle), sin(angle)};
    return own->band.outside * vec_dot(normal, own->eye) < 0;
}

/* The far side of an opaque solid shows only if the limits cut it open. */
static Slicer *slicer(Body *body, Shader shader) {
    const Facets all = facets(body);
    const bool closed =
        is_within(*((BandBody *)body)->band.solid, limits_with_margin(&body->setting));
    return facet_slicer(body->setting.task, &all, shader,
                        closed && !body->translucent ? faces_away : NULL, body);
}

static Vec3 local_point(const BandBody *own, Vec3 at) {
    const Vec3 world = camera_world(own->body.setting.camera, at);
    return in_frame(&own->band, vec_sub(world, own->band.through));
}

/* For a point of its plane or its endless cylinder, in its frame. */
static bool holds(const Band *band, Vec3 local) {
    const double u = band->flat ? sqrt(local.y * local.y + local.z * local.z) : local.x;
    return range_holds(band->domain.x, u) &&
           (is_whole(band) || within_turn(band, atan2(local.z, local.y)) <= band->domain.y.high);
}

static bool is_met_after(const BandBody *own, Vec3 from, double distance) {
    return distance > 0 && holds(&own->band, vec_add(from, vec_scale(own->eye, distance)));
}

/* A point that touches the band is not hidden by the sheet that it touches. */
static bool hides(Body *body, const SightPoint *point) {
    const BandBody *own = (BandBody *)body;
    const double level = own->band.level;
    const double touching = touching_distance(body->setting.tolerance);
    const Vec3 from = local_point(own, point->at);
    body->setting.budget->spent += WORK_PER_TEST;
    if (own->band.flat) {
        const double unit = vec_length(own->axes[0]);
        return fabs(own->eye.x) * unit > EDGE_ON && fabs(level - from.x) * unit > touching &&
               is_met_after(own, from, (level - from.x) / own->eye.x);
    }
    const Point start = {from.y, from.z};
    const Point way = {own->eye.y, own->eye.z};
    const double speed = point_length(way);
    if (speed * own->unit < EDGE_ON) return false;
    const double miss = point_cross(start, way) / speed;
    if (fabs(miss) >= level) return false;
    const double middle = -point_dot(start, way) / (speed * speed);
    const double half = sqrt((level - miss) * (level + miss)) / speed;
    if (fabs(point_length(start) - level) * own->unit <= touching) {
        return middle > 0 && is_met_after(own, from, middle + half);
    }
    return is_met_after(own, from, middle - half) || is_met_after(own, from, middle + half);
}

static void touch(void *surface, const Sample *guess, Contact *contact) {
    const BandBody *own = surface;
    const Band *band = &own->band;
    const Vec3 local = local_point(own, guess->at);
    const Point uv = {band->flat ? hypot(local.y, local.z) : local.x,
                      within_turn(band, atan2(local.z, local.y))};
    *contact = contact_at(own, uv);
    const double slack =
        root_tolerance(own->body.setting.tolerance) / vec_length(contact->along[0]);
    const bool inside = range_holds(range_padded(band->domain.x, slack), uv.x) &&
                        (is_whole(band) || uv.y <= band->domain.y.high);
    contact->sample.beyond = inside ? 0 : 1;
}

static bool approach(void *surface, Contact *contact, Vec3 goal) {
    const Vec3 normal = contact->sample.normal;
    const double height = vec_dot(vec_sub(goal, contact->sample.at), normal);
    const Sample guess = {.at = vec_sub(goal, vec_scale(normal, height))};
    touch(surface, &guess, contact);
    return true;
}

Body *band_new(TraceSetting setting, const Band *band, Numbers rulings) {
    static const BodyKind kind = {
        .build = build, .trace = trace, .facets = facets, .hides = hides, .slicer = slicer};
    static const SupportKind support = {.touch = touch, .approach = approach};
    const Box bounds = band_bounds(band);
    if (!band_is_within(band, limits_with_margin(&setting))) return NULL;
    BandBody *own = NEW(setting.task, BandBody, 1);
    *own =
        (BandBody){.body = {.kind = &kind,
                            .setting = setting,
                            .support = {&support, own},
                            .unresolved = rect_empty()},
                   .band = *band,
                   .rulings = rulings,
                   .eye = in_frame(band, camera_world_direction(setting.camera, (Vec3){0, 0, 1}))};
    Range *turn = &own->band.domain.y;
    turn->high = lesser(turn->high, turn->low + 2 * PI);
    for (int i = 0; i < 3; i++) {
        own->axes[i] = camera_direction(setting.camera, band->frame[i]);
    }
    own->unit = greater(vec_length(own->axes[1]), vec_length(own->axes[2]));
    find_folds(own);
    sample_around(own);
    own->body.heights = bounds.z;
    own->body.bounds = box_padded(bounds, camera_lengths(setting.camera, setting.tolerance));
    return &own->body;
}

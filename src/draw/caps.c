/* A cap is the part of a level plane where the distance to the rims, signed by the even-odd rule,
 * is negative. */
#include "draw/caps.h"

#include "scene/stitch.h"

enum { MOST_CHORDS = 4000 };

typedef struct {
    Point from, to;
} CapChord;

typedef struct {
    External external;
    Point units; /* chords are in pt, so that distances are */
    ARRAY(CapChord) chords;
} Rims;

static Jet signed_distance(const void *context, double x, double y) {
    const Rims *rims = context;
    const Point point = {x * rims->units.x, y * rims->units.y};
    Point nearest = {INFINITY, 0};
    double sign = 1;
    for (size_t i = 0; i < rims->chords.count; i++) {
        const Point along = point_sub(rims->chords.items[i].to, rims->chords.items[i].from);
        const Point offset = point_sub(point, rims->chords.items[i].from);
        const double share = clamp(point_dot(offset, along) / point_dot(along, along), 0, 1);
        const Point away = point_sub(offset, point_scale(along, share));
        if (point_dot(away, away) < point_dot(nearest, nearest)) nearest = away;
        const bool spans =
            (rims->chords.items[i].from.y > point.y) != (rims->chords.items[i].to.y > point.y);
        if (spans && (point_cross(along, offset) > 0) == (along.y > 0)) sign = -sign;
    }
    const Point slope = point_scale(point_unit(nearest), sign);
    return (Jet){sign * point_length(nearest), slope.x * rims->units.x, slope.y * rims->units.y};
}

static Range distance_bound(const void *context, Rect box, bool *sharp) {
    const Rims *rims = context;
    const double middle = signed_distance(rims, range_at(box.x, 0.5), range_at(box.y, 0.5)).value;
    const Point diagonal = {range_width(box.x) * rims->units.x, range_width(box.y) * rims->units.y};
    *sharp = false;
    return range_padded((Range){middle, middle}, point_length(diagonal) / 2);
}

/* In pt along each axis, from the box's centre. */
static Vec3 unturned(const Camera *camera, Vec3 at) {
    const Vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    double parts[3];
    for (int axis = 0; axis < 3; axis++) {
        parts[axis] = vec_dot(at, vec_unit(camera_direction(camera, axes[axis])));
    }
    return (Vec3){parts[0], parts[1], parts[2]};
}

static Strands rims_at(const Stage *stage, const StagedPart *staged, double height) {
    const Camera *camera = &stage->camera;
    const double level = (height - camera->centre.z) * camera_units(camera).z;
    Strands rims = {0};
    for (size_t k = 0; k < staged->body->outlines.list.count; k++) {
        const Strand *strand = &staged->body->outlines.list.items[k];
        const Knot *knots = &staged->body->outlines.knots.items[strand->first];
        bool is_rim = strand->kind == STRAND_OUTLINE;
        for (size_t i = 0; i < strand->count && is_rim; i++) {
            is_rim = fabs(unturned(camera, knots[i].at).z - level) < stage->setting.tolerance;
        }
        if (is_rim) strands_append(stage->task, &rims, &staged->body->outlines, strand);
    }
    TraceSetting lenient = stage->setting;
    lenient.tolerance *= 10;
    stitch_strands(&lenient, &rims, PI);
    return rims;
}

/* A rim that does not close is closed by a chord. */
static Rims *chords_of(const Stage *stage, const Strands *strands) {
    const Camera *camera = &stage->camera;
    Rims *rims = NEW(stage->task, Rims, 1);
    rims->external =
        (External){.context = rims, .evaluate = signed_distance, .bound = distance_bound};
    rims->units = vec_xy(camera_units(camera));
    const Point centre = {camera->centre.x * rims->units.x, camera->centre.y * rims->units.y};
    const size_t stride = 1 + strands->knots.count / MOST_CHORDS;
    for (size_t k = 0; k < strands->list.count; k++) {
        const Strand *strand = &strands->list.items[k];
        const Knot *knots = &strands->knots.items[strand->first];
        for (size_t i = 0; i < strand->count; i += stride) {
            const Knot *next = i + stride < strand->count ? &knots[i + stride] : knots;
            PUSH(stage->task, &rims->chords,
                 (CapChord){point_add(vec_xy(unturned(camera, knots[i].at)), centre),
                            point_add(vec_xy(unturned(camera, next->at)), centre)});
        }
    }
    return rims;
}

static void add_cap(Stage *stage, const StagedPart *staged, double height) {
    Strands strands = rims_at(stage, staged, height);
    if (strands.list.count == 0) return;
    const Rims *rims = chords_of(stage, &strands);
    strands_free(stage->task, &strands);
    Builder *builder = builder_new(stage->task, NULL);
    Node xyz[3] = {builder_input(builder, 0), builder_input(builder, 1)};
    builder_bind(builder, "t", builder_external(builder, &rims->external, xyz[0], xyz[1]));
    xyz[2] = builder_restrict(builder, builder_number(builder, height), "--cut", "t <= 0");
    const Box box = stage->camera.box;
    const Rect domain = {range_padded(box.x, range_width(box.x) / 20),
                         range_padded(box.y, range_width(box.y) / 20)};
    stage_add(stage, &(Part){.kind = PART_CAP,
                             .object = staged->part.object,
                             .shape = {.tape = builder_finish(builder, xyz, 3),
                                       .domain = domain,
                                       .approximate = true}});
}

void stage_add_caps(Stage *stage, const StagedPart *staged) {
    if (isinf(staged->part.cap.low)) add_cap(stage, staged, stage->camera.box.z.low);
    if (isinf(staged->part.cap.high)) add_cap(stage, staged, stage->camera.box.z.high);
}

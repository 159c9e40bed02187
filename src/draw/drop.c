#include "draw/drop.h"

#include "scene/model/assembly.h"
#include "scene/visibility/sight.h"

#include <stdlib.h>

enum { MOST_GUIDES = 12 };

#define GUIDE_WIDTH 0.4  /* pt */
#define SHADOW_WIDTH 0.6 /* pt */
#define SHADOW_INK ((Colour){0.4, 0.4, 0.4})
#define SHADOW_FILL ((Colour){0.8, 0.8, 0.8})
#define SHADOW_OPACITY 0.7
#define PROBE 0.15       /* pt to each side of an outline, where the shadow is looked for */
#define LONGEST_SIDE 2.0 /* pt; the border of a shadow is judged in stretches no longer */
#define CORNER_COSINE 0.95
#define NEAREST_GUIDES 4.0 /* pt */

/* A stretch of a shadow's border, by the points of the object that lie over its ends. */
typedef struct {
    Vec3 ends[2];
} BorderSide;

typedef ARRAY(BorderSide) Border;

typedef struct {
    Stage *stage;
    const Object *object;
    Object *outline, *guide;
    PointList guided; /* the feet of the guides so far */
} Drop;

static Vec3 foot_of(Vec3 point) {
    return (Vec3){point.x, point.y, 0};
}

static double length_of(const Stage *stage, Vec3 from, Vec3 to) {
    return vec_length(camera_direction(&stage->camera, vec_sub(to, from)));
}

static void add_guide(Drop *drop, Vec3 point) {
    Task *task = drop->stage->task;
    for (size_t i = 0; i < drop->guided.count; i++) {
        if (length_of(drop->stage, drop->guided.items[i], foot_of(point)) < NEAREST_GUIDES) return;
    }
    PUSH(task, &drop->guided, foot_of(point));
    if (length_of(drop->stage, point, foot_of(point)) < NEAREST_GUIDES / 4) return;
    Part guide = {.kind = PART_SEGMENTS, .object = drop->guide, .point = point};
    PUSH(task, &guide.chain, point);
    PUSH(task, &guide.chain, foot_of(point));
    stage_add(drop->stage, &guide);
}

/* Where the border is farthest to the left and to the right on the page. */
static void add_outer_guides(Drop *drop, const Border *border) {
    for (int sign = -1; sign <= 1 && border->count > 0; sign += 2) {
        Vec3 outer = border->items->ends[0];
        for (size_t i = 0; i < 2 * border->count; i++) {
            const Vec3 point = border->items[i / 2].ends[i % 2];
            const double gain =
                sign * camera_direction(&drop->stage->camera, foot_of(vec_sub(point, outer))).x;
            const bool same_foot = length_of(drop->stage, foot_of(point), foot_of(outer)) < PROBE;
            if (same_foot ? fabs(point.z) < fabs(outer.z) : gain > 0) outer = point;
        }
        add_guide(drop, outer);
    }
}

static bool is_joined(const Stage *stage, const BorderSide *side) {
    return length_of(stage, side[-1].ends[1], side->ends[0]) < PROBE / 10;
}

static Vec3 heading_of(const Stage *stage, const BorderSide *side) {
    return vec_unit(
        camera_direction(&stage->camera, foot_of(vec_sub(side->ends[1], side->ends[0]))));
}

/* The points of the border at which no other side runs on, with the lowest over each foot first. */
static PointList corners_of(const Stage *stage, const Border *border) {
    PointList corners = {0};
    for (size_t i = 0; i < 2 * border->count; i++) {
        const BorderSide *side = &border->items[i / 2];
        const bool inner = i % 2 == 0 ? i > 0 && is_joined(stage, side)
                                      : i / 2 + 1 < border->count && is_joined(stage, side + 1);
        const Vec3 point = side->ends[i % 2];
        const Vec3 onward = vec_scale(heading_of(stage, side), i % 2 == 0 ? -1 : 1);
        bool runs_on =
            inner && fabs(vec_dot(onward, heading_of(stage, i % 2 == 0 ? side - 1 : side + 1))) >
                         CORNER_COSINE;
        for (size_t k = 0; k < 2 * border->count && !runs_on; k++) {
            const BorderSide *other = &border->items[k / 2];
            runs_on =
                length_of(stage, foot_of(point), foot_of(other->ends[k % 2])) < LONGEST_SIDE &&
                vec_dot(onward, heading_of(stage, other)) * (k % 2 == 0 ? 1 : -1) > CORNER_COSINE &&
                vec_dot(onward, camera_direction(&stage->camera,
                                                 foot_of(vec_sub(other->ends[1 - k % 2], point)))) >
                    PROBE;
        }
        if (!runs_on) PUSH(stage->task, &corners, point);
    }
    return corners;
}

static int by_height(const void *a, const void *b) {
    const double difference = fabs(((const Vec3 *)a)->z) - fabs(((const Vec3 *)b)->z);
    return (difference > 0) - (difference < 0);
}

static void add_border(Drop *drop, const Border *border) {
    Stage *stage = drop->stage;
    StagedPart *staged = NEW(stage->task, StagedPart, 1);
    staged->part = (Part){.kind = PART_SEGMENTS, .object = drop->outline};
    PUSH(stage->task, &stage->parts, staged);
    Strand strand = {.kind = STRAND_OUTLINE};
    for (size_t i = 0; i < border->count; i++) {
        const BorderSide *side = &border->items[i];
        const bool starts = i == 0 || !is_joined(stage, side);
        if (starts) {
            strands_close(stage->task, &staged->curves, strand);
            strand.first = staged->curves.knots.count;
        }
        for (int end = starts ? 0 : 1; end < 2; end++) {
            PUSH(stage->task, &staged->curves.knots,
                 (Knot){.at = camera_view(&stage->camera, foot_of(side->ends[end]))});
        }
    }
    strands_close(stage->task, &staged->curves, strand);
    PointList corners = corners_of(stage, border);
    if (corners.count > 0) qsort(corners.items, corners.count, sizeof(Vec3), by_height);
    for (size_t i = 0; i < corners.count && drop->guided.count < MOST_GUIDES; i++) {
        add_guide(drop, corners.items[i]);
    }
    add_outer_guides(drop, border);
}

/* With a sight from above, only the stretches that have shadow on one side of them alone. */
static void add_sides(const Stage *stage, const Strands *strands, const Sight *above,
                      Border *border) {
    for (const Strand *strand = strands->list.items; strand < ARRAY_END(&strands->list); strand++) {
        for (const Knot *chord = &strands->knots.items[strand->first];
             chord + 1 < &strands->knots.items[strand->first + strand->count]; chord++) {
            const Point along = vec_xy(vec_sub(chord[1].at, chord[0].at));
            const Point aside = point_scale(point_unit((Point){-along.y, along.x}), PROBE);
            const int steps =
                above != NULL ? (int)lesser(ceil(point_length(along) / LONGEST_SIDE - 1e-4), 1e4)
                              : 1;
            for (int i = 0; i < steps; i++) {
                const Point middle = vec_xy(vec_mix(chord[0].at, chord[1].at, (i + 0.5) / steps));
                if (above != NULL && sight_covers(above, point_add(middle, aside)) ==
                                         sight_covers(above, point_sub(middle, aside))) {
                    continue;
                }
                const BorderSide side = {
                    {camera_world(&stage->camera,
                                  vec_mix(chord[0].at, chord[1].at, (double)i / steps)),
                     camera_world(&stage->camera,
                                  vec_mix(chord[0].at, chord[1].at, (i + 1.0) / steps))}};
                PUSH(stage->task, border, side);
            }
        }
    }
}

/* The shadow between two values of y, as trapezoids between the sides that pass from one to the
 * other. */
static void add_strip(const Drop *drop, const Object *filled, const Border *border,
                      const Sight *above, Range y) {
    Task *task = drop->stage->task;
    Numbers ends[2] = {{0}, {0}};
    const double middle = range_at(y, 0.5);
    for (int end = 0; end < 2; end++) {
        const double level = mix(range_at(y, end), middle, 1e-3);
        for (const BorderSide *side = border->items; side < ARRAY_END(border); side++) {
            const Vec3 *at = side->ends;
            if ((at[0].y > middle) == (at[1].y > middle)) continue;
            PUSH(task, &ends[end],
                 mix(at[0].x, at[1].x, clamp((level - at[0].y) / (at[1].y - at[0].y), 0, 1)));
        }
        numbers_sort(ends[end].items, ends[end].count);
    }
    for (size_t i = 0; i + 1 < ends[0].count; i++) {
        const Point corners[] = {{ends[0].items[i], y.low},
                                 {ends[0].items[i + 1], y.low},
                                 {ends[1].items[i + 1], y.high},
                                 {ends[1].items[i], y.high}};
        const Vec3 centre = {(corners[0].x + corners[1].x + corners[2].x + corners[3].x) / 4,
                             middle, 0};
        if (!sight_covers(above, camera_page(above->camera, centre))) continue;
        Polygon *piece = NEW(task, Polygon, 1);
        *piece = (Polygon){.along = {{1, 0, 0}, {0, 1, 0}}};
        for (size_t k = 0; k < COUNT(corners); k++) {
            PUSH(task, &piece->corners, (PolygonCorner){corners[k], POLYGON_SHARED});
        }
        stage_add(drop->stage, &(Part){.kind = PART_FLOOR, .object = filled, .polygon = piece});
    }
    ARRAY_FREE(task, &ends[0]);
    ARRAY_FREE(task, &ends[1]);
}

static void fill_shadow(const Drop *drop, const Border *border, const Sight *above) {
    Task *task = drop->stage->task;
    Object *filled = derived_object(task, drop->object);
    filled->style = (Style){.line = {.none = true},
                            .fill = FILL_PLAIN,
                            .colour = SHADOW_FILL,
                            .opacity = SHADOW_OPACITY};
    Numbers levels = {0};
    for (size_t i = 0; i < 2 * border->count; i++) {
        PUSH(task, &levels, border->items[i / 2].ends[i % 2].y);
    }
    numbers_sort(levels.items, levels.count);
    const double thinnest = camera_lengths(&drop->stage->camera, PROBE).y;
    for (size_t low = 0, high = 1; high < levels.count; high++) {
        if (levels.items[high] - levels.items[low] < thinnest) continue;
        add_strip(drop, filled, border, above, (Range){levels.items[low], levels.items[high]});
        low = high;
    }
}

/* The bodies are traced once more, as seen from straight above. */
static void drop_bodies(Drop *drop, size_t first, size_t end) {
    Stage *stage = drop->stage;
    const Vec3 units = camera_units(&stage->camera);
    const Camera camera = {
        stage->camera.box, stage->camera.centre, {units.x, 0, 0}, {0, units.y, 0}, {0, 0, units.z}};
    Stage *plan = stage_new(stage->task, stage->figure, camera, stage->setting.limits, &(Model){0});
    ARRAY(Body *) bodies = {0};
    for (size_t i = first; i < end; i++) {
        Part part = stage->parts.items[i]->part;
        if (part.kind != PART_SURFACE) continue;
        part.lines[0].count = part.lines[1].count = 0;
        Body *body = stage_add(plan, &part)->body;
        body->kind->build(body, (Detail){.flatness = SOUND_FLATNESS});
        if (body_is_absent(body)) continue;
        body->kind->trace(body);
        PUSH(stage->task, &bodies, body);
    }
    const Sight above = sight_new(stage->task, &plan->camera, bodies.items, bodies.count);
    Border border = {0};
    for (size_t i = 0; i < bodies.count; i++) {
        add_sides(plan, &bodies.items[i]->outlines, &above, &border);
    }
    if (border.count > 0) fill_shadow(drop, &border, &above);
    /* An upright surface has a line for its shadow. */
    const bool upright = border.count == 0;
    for (size_t i = 0; i < bodies.count && upright; i++) {
        add_sides(plan, &bodies.items[i]->outlines, NULL, &border);
    }
    add_border(drop, &border);
}

static void drop_parts(Stage *stage, size_t first, size_t end) {
    const Object *object = stage->parts.items[first]->part.object;
    Drop drop = {stage,
                 object,
                 derived_object(stage->task, object),
                 derived_object(stage->task, object),
                 {0}};
    drop.outline->kind = drop.guide->kind = OBJECT_FIELD;
    drop.outline->style = (Style){.line = {true, false, SHADOW_INK},
                                  .line_width = SHADOW_WIDTH,
                                  .hidden = object->style.hidden};
    drop.guide->style = drop.outline->style;
    drop.guide->style.line_width = GUIDE_WIDTH;
    drop.guide->style.dash = DASH_DASHED;
    if (part_is_surface(&stage->parts.items[first]->part)) drop_bodies(&drop, first, end);
    for (size_t i = first; i < end; i++) {
        const StagedPart *staged = stage->parts.items[i];
        Border border = {0};
        add_sides(stage, &staged->curves, NULL, &border);
        if (border.count > 0) add_border(&drop, &border);
        if (staged->part.kind != PART_POINT) continue;
        add_guide(&drop, staged->part.point);
        stage_add(stage, &(Part){.kind = PART_POINT,
                                 .object = drop.outline,
                                 .point = foot_of(staged->part.point)});
    }
}

void stage_add_drops(Stage *stage) {
    const size_t count = stage->parts.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        const Object *object = stage->parts.items[first]->part.object;
        while (end < count && stage->parts.items[end]->part.object == object) {
            end++;
        }
        if (!object->drop) continue;
        if (!range_holds(stage->setting.limits.z, 0)) {
            task_reject(stage->task, "%s: --drop needs z = 0 within -z", object->name);
        }
        drop_parts(stage, first, end);
    }
}

#include "scene/visibility/shadows.h"

#define WORK_PER_GROUP 30.0
#define WORK_PER_SHADOW 100.0

/* One chord, while shadows fall on it. Its spans are in the divider, as shares of it. */
typedef struct {
    Divider *divider;
    Vec3 ends[2], world[2];
    double speck; /* as a share of it */
} ShadedChord;

/* Narrows the shares of the chord to those that lie in a slab. */
static inline Range shares_in_slab(const ShadedChord *chord, Range shares, const HullSlab *slab,
                                   double low) {
    const double start = vec_dot(chord->ends[0], slab->normal);
    const double rate = vec_dot(chord->ends[1], slab->normal) - start;
    if (rate == 0) return start >= low && start <= slab->range.high ? shares : range_empty();
    return ray_in_range(shares, (Range){low, slab->range.high}, start, 1 / rate);
}

/* The shares of the chord that are in a hull or behind it. */
static Range shares_behind(const ShadedChord *chord, const BodyGroup *group) {
    Range shares = shares_in_slab(chord, (Range){0, 1}, &group->face, -INFINITY);
    for (int i = 0; i < group->side_count && shares.low < shares.high; i++) {
        shares = shares_in_slab(chord, shares, &group->sides[i], group->sides[i].range.low);
    }
    return shares;
}

/* How far the sight lines from some shares of the chord go before they reach a group. */
static double distance_from_part(const ShadedChord *chord, Range shares, Index node) {
    const Sight *sight = chord->divider->sight;
    const Vec3 middle = vec_mix(chord->world[0], chord->world[1], range_at(shares, 0.5));
    const Vec3 half = vec_sub(vec_mix(chord->world[0], chord->world[1], shares.high), middle);
    const Box grown = box_padded(sight->tree.boxes.items[node].box,
                                 (Vec3){fabs(half.x), fabs(half.y), fabs(half.z)});
    const Range within = ray_in_box(grown, middle, &sight->eye);
    if (!(within.low <= within.high)) return INFINITY;
    const HullSlab *face = &sight->tree.groups.items[node].face;
    const double height =
        vec_dot(vec_mix(chord->ends[0], chord->ends[1], range_at(shares, 0.5)), face->normal);
    return greater((face->range.low - height) / greater(face->normal.z, CREASE_ANGLE), within.low);
}

/* From the nearest part of the chord that the group could make more hidden. */
static double distance_from_open_parts(void *context, Index node) {
    const ShadedChord *chord = context;
    const BodyGroup *group = &chord->divider->sight->tree.groups.items[node];
    if ((group->kinds & ANY_FLAT) == 0) return INFINITY;
    const Visibility darkest = (group->kinds & FLAT_OPAQUE) != 0 ? HIDDEN : VEILED;
    const Range behind = shares_behind(chord, group);
    const Spans *spans = &chord->divider->chord_spans[0];
    double nearest = INFINITY;
    chord->divider->setting.budget->spent += WORK_PER_GROUP;
    for (const Span *span = spans->items; span < ARRAY_END(spans); span++) {
        const Range open = {greater(span->places.low, behind.low),
                            lesser(span->places.high, behind.high)};
        if (span->visibility >= darkest || !(open.low < open.high)) continue;
        nearest = lesser(distance_from_part(chord, open, node), nearest);
    }
    return nearest;
}

/* A gap of a speck between two shadows, as between the faces of a box, is closed. */
static void darken(const ShadedChord *chord, Range shadow, Visibility visibility) {
    Task *task = chord->divider->setting.task;
    const Spans before = chord->divider->chord_spans[0];
    Spans after = chord->divider->chord_spans[1];
    after.count = 0;
    for (const Span *span = before.items; span < ARRAY_END(&before); span++) {
        const Range whole = span->places;
        Range dark = {greater(shadow.low, whole.low), lesser(shadow.high, whole.high)};
        if (span->visibility < visibility && dark.low < dark.high) {
            if (dark.low - whole.low < chord->speck) dark.low = whole.low;
            if (whole.high - dark.high < chord->speck) dark.high = whole.high;
            spans_extend(task, &after, dark.low, span->visibility);
            spans_extend(task, &after, dark.high, visibility);
        }
        spans_extend(task, &after, whole.high, span->visibility);
    }
    chord->divider->chord_spans[0] = after;
    chord->divider->chord_spans[1] = before;
}

static bool add_shadow_of(void *context, Index item) {
    const ShadedChord *chord = context;
    Divider *divider = chord->divider;
    Body *body = divider->sight->bodies[item];
    divider->setting.budget->spent += WORK_PER_SHADOW;
    divider->shadows.count = 0;
    body->kind->shadow(body, chord->ends[0], chord->ends[1], &divider->shadows);
    for (size_t i = 0; i < divider->shadows.count; i++) {
        darken(chord, divider->shadows.items[i], body->translucent ? VEILED : HIDDEN);
    }
    const Spans *spans = &divider->chord_spans[0];
    return spans->count > 1 || spans->items->visibility != HIDDEN;
}

/* `places` lie on the chord from knot `index`. */
static void shade_chord(Divider *divider, const Knot *knots, size_t index, Span span,
                        Spans *spans) {
    Task *task = divider->setting.task;
    ShadedChord chord = {.divider = divider};
    for (int end = 0; end < 2; end++) {
        const double share = range_at(span.places, end) - (double)index;
        chord.ends[end] = vec_mix(knots[index].at, knots[index + 1].at, share);
        chord.world[end] = camera_world(divider->setting.camera, chord.ends[end]);
    }
    chord.speck = chord_tolerance(divider->setting.tolerance) /
                  point_distance(vec_xy(chord.ends[0]), vec_xy(chord.ends[1]));
    divider->chord_spans[0].count = 0;
    spans_extend(task, &divider->chord_spans[0], 1, span.visibility);
    box_tree_search(&divider->sight->tree.boxes,
                    &(BoxQuery){&chord, distance_from_open_parts, add_shadow_of});
    const Spans *shares = &divider->chord_spans[0];
    for (size_t i = 0; i < shares->count; i++) {
        const double end = shares->items[i].places.high;
        spans_extend(task, spans, end < 1 ? range_at(span.places, end) : span.places.high,
                     shares->items[i].visibility);
    }
}

void cast_shadows(Divider *divider, const Knot *knots, Spans *spans) {
    const Spans before = *spans;
    *spans = divider->spare_spans;
    spans->count = 0;
    for (const Span *span = before.items; span < ARRAY_END(&before); span++) {
        const Range places = span->places;
        for (size_t i = (size_t)places.low; (double)i < places.high && span->visibility != HIDDEN;
             i++) {
            const Range part = {greater(places.low, (double)i), lesser(places.high, (double)i + 1)};
            shade_chord(divider, knots, i, (Span){part, span->visibility}, spans);
        }
        spans_extend(divider->setting.task, spans, places.high, span->visibility);
    }
    divider->spare_spans = before;
}

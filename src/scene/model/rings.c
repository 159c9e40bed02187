#include "scene/model/rings.h"

#include "scene/model/extent.h"

enum { SURVEY_STEPS = 1024, BISECTIONS = 60, USUAL_LAYERS = 16, MOST_RINGS = 300 };

/* How the region is divided. */
typedef struct {
    const Profile *profile;
    const char *noun;
    int axis;      /* on which the layers follow each other */
    Range extent;  /* of the region on that axis */
    Range defined; /* of the graphs' variable */
} RingCutter;

static void require_sense(const Profile *profile, const char *noun) {
    const Object *object = profile->object;
    const Revolution *options = &object->revolution;
    if (layering_is_given(&options->slices) && layering_is_given(&options->shells)) {
        task_reject(profile->task, "%s: give --slices or --shells, but not both", object->name);
    }
    const char *unused = NULL;
    if (object->where != NULL) unused = "--where; -t and -v choose a part";
    if (object->walls) unused = "--walls, since they are closed already";
    if (object->cut_flat) unused = "--cut flat";
    if (object->levels.count > 0 || object->levels.values.count > 0) unused = "--levels";
    if (unused != NULL) {
        task_reject(profile->task, "%s: its %ss have no use for %s", object->name, noun, unused);
    }
    Jet jets[MOST_OUTPUTS];
    tape_jets(profile->tape, range_at(profile->range, 0.4371), 0.7319, jets);
    if (fabs(jets[0].dv) + fabs(jets[1].dv) > 0) {
        task_reject(profile->task, "%s: %ss are round, so its graphs cannot depend on theta",
                    object->name, noun);
    }
}

static Range extent_of_values(const RingCutter *cutter) {
    const Profile *profile = cutter->profile;
    Builder *builder = builder_new(profile->task, profile->object->definitions);
    const Node at = builder_input(builder, 0);
    const Node angle = builder_number(builder, 0);
    const Node outputs[] = {profile_graph(profile, builder, GRAPH_OUTER, at, angle),
                            profile_graph(profile, builder, GRAPH_INNER, at, angle), at};
    const Shape shape = {.tape = builder_finish(builder, outputs, 3),
                         .domain = {cutter->defined, {0, 0}}};
    Range values = range_empty();
    for (int graph = 0; graph < 2; graph++) {
        const Extent extent = shape_extent(profile->task, &shape, graph, box_all());
        if (extent.cut[0] || extent.cut[1]) {
            task_reject(profile->task,
                        "%s: its %ss have no end, since a graph has a pole; narrow -t",
                        profile->object->name, cutter->noun);
        }
        values = range_union(values, extent.range);
    }
    return values;
}

static bool is_between_graphs(const Profile *profile, double at, double value) {
    const Point values = profile_values(profile, at);
    return (values.x <= value && value <= values.y) || (values.y <= value && value <= values.x);
}

/* The stretches of the variable over which a value lies between the graphs. */
static void find_spans(const RingCutter *cutter, double value, RingLayer *layer) {
    const Profile *profile = cutter->profile;
    double before = cutter->defined.low;
    double start = before;
    bool inside = is_between_graphs(profile, before, value);
    for (int i = 1; i <= SURVEY_STEPS; i++) {
        const double at = i < SURVEY_STEPS ? range_at(cutter->defined, (double)i / SURVEY_STEPS)
                                           : cutter->defined.high;
        Range around = {before, at};
        before = at;
        if (is_between_graphs(profile, at, value) == inside) continue;
        for (int k = 0; k < BISECTIONS; k++) {
            const double middle = range_at(around, 0.5);
            *(is_between_graphs(profile, middle, value) == inside ? &around.low : &around.high) =
                middle;
        }
        if (inside && around.low - start > 1e-6 * range_width(cutter->defined)) {
            PUSH(profile->task, &layer->spans, (Range){start, around.low});
        }
        start = around.high;
        inside = !inside;
    }
    if (inside && before - start > 1e-6 * range_width(cutter->defined)) {
        PUSH(profile->task, &layer->spans, (Range){start, before});
    }
}

static RingLayer layer_at(const RingCutter *cutter, double place, Range thickness) {
    const Profile *profile = cutter->profile;
    RingLayer layer = {.thickness = thickness};
    if (cutter->axis != profile->variable) {
        find_spans(cutter, place, &layer);
        return layer;
    }
    const Point values = profile_values(profile, place);
    if (!point_is_finite(values)) {
        task_reject(profile->task, "%s: a graph has no value at %c = %s, the middle of a %s",
                    profile->object->name, 'x' + cutter->axis, number_text(place, 6).text,
                    cutter->noun);
    }
    Range span = {lesser(values.x, values.y), greater(values.x, values.y)};
    /* Whole slices from the two sides of the axis are alike, and must be known to touch. */
    const double centre = profile_centre(profile);
    if (profile_runs_along(profile) && profile_turns_fully(profile) &&
        range_at(span, 0.5) < centre) {
        span = (Range){2 * centre - span.high, 2 * centre - span.low};
    }
    if (range_width(span) > profile->speck) PUSH(profile->task, &layer.spans, span);
    return layer;
}

static void divide_evenly(const RingCutter *cutter, int count, Rings *rings) {
    double low = cutter->extent.low;
    for (int i = 1; i <= count; i++) {
        const double high =
            i < count ? range_at(cutter->extent, (double)i / count) : cutter->extent.high;
        const RingLayer layer = layer_at(cutter, (low + high) / 2, (Range){low, high});
        PUSH(cutter->profile->task, &rings->layers, layer);
        low = high;
    }
}

/* All are equally thick, and no thicker than lets them touch. A shell ends at the axis. */
static void divide_at(const RingCutter *cutter, Numbers places, Rings *rings) {
    const Profile *profile = cutter->profile;
    const Range extent = cutter->extent;
    const double slack = 1e-9 * range_width(extent);
    double thickness = range_width(extent) / USUAL_LAYERS;
    for (size_t i = 1; i < places.count; i++) {
        thickness = lesser(thickness, places.items[i] - places.items[i - 1]);
    }
    double end = -INFINITY;
    for (size_t i = 0; i < places.count; i++) {
        const double place = places.items[i];
        if (!range_holds(range_padded(extent, slack), place)) {
            task_reject(profile->task, "%s: there is no %s at %c = %s, since %c runs from %s to %s",
                        profile->object->name, cutter->noun, 'x' + cutter->axis,
                        number_text(place, 6).text, 'x' + cutter->axis,
                        number_text(extent.low, 6).text, number_text(extent.high, 6).text);
        }
        Range range = range_padded((Range){place, place}, thickness / 2);
        if (range.low < end + slack) range.low = end;
        const double centre = profile_centre(profile);
        if (rings->shells && range_holds(range, centre)) {
            *(range_at(extent, 0.5) > centre ? &range.low : &range.high) = centre;
        }
        end = range.high;
        const RingLayer layer = layer_at(cutter, place, range);
        if (layer.spans.count == 0) {
            task_warn(profile->task, "%s: the %s at %c = %s is left out, since it has no size",
                      profile->object->name, cutter->noun, 'x' + cutter->axis,
                      number_text(place, 6).text);
        }
        PUSH(profile->task, &rings->layers, layer);
    }
}

Rings rings_of(const Profile *profile) {
    const Revolution *options = &profile->object->revolution;
    Rings rings = {.shells = layering_is_given(&options->shells)};
    const Layering *layering = rings.shells ? &options->shells : &options->slices;
    RingCutter cutter = {profile, rings.shells ? "shell" : "slice",
                         rings.shells ? profile->axis.across : profile->axis.along, profile->range,
                         profile_defined_range(profile)};
    require_sense(profile, cutter.noun);
    if (cutter.axis != profile->variable) cutter.extent = extent_of_values(&cutter);
    /* Shells that are found from the values lie on one side, like those of a range. */
    const Range inside = range_padded(cutter.extent, -1e-6 * range_width(cutter.extent));
    if (rings.shells && range_holds(inside, profile_centre(profile))) {
        task_reject(profile->task,
                    "%s: its region lies on both sides of the axis, so its shells would overlap; "
                    "keep to one side with -t",
                    profile->object->name);
    }
    if (layering->count > 0) divide_evenly(&cutter, layering->count, &rings);
    divide_at(&cutter, layering->places, &rings);
    size_t count = 0;
    for (size_t i = 0; i < rings.layers.count; i++) {
        count += rings.layers.items[i].spans.count;
    }
    if (count == 0) {
        task_reject(profile->task, "%s: none of its %ss has any size; try other places",
                    profile->object->name, cutter.noun);
    }
    if (count > MOST_RINGS) {
        task_reject(profile->task, "%s: its %ss fall into %zu rings, and the limit is %d",
                    profile->object->name, cutter.noun, count, MOST_RINGS);
    }
    return rings;
}

#include "scene/visibility/spans.h"

#include "base/number.h"
#include "scene/visibility/shadows.h"

enum { BISECTIONS = 24 };

/* In pt between the tests along a span. One would do if no cut were missed, and the strand pierced
 * nothing. */
#define PIERCING_STEP 4.0
#define HASTY_STEP 12.0 /* among many bodies, and once the budget is spent */
#define CHECKING_STEP 80.0

/* Next to a cut a test may well go wrong, so the sparse ones keep this far from it. */
#define LONG_SPAN 20.0 /* pt; one that grazes an outline at both ends is told by its middle */
#define END_INSET (2.5 * OUTLINE_WIDTH)

#define CUSP_COSINE 0.7

/* A strand while it is divided. */
typedef struct {
    Divider *divider;
    const Knot *knots;
    size_t count;
    StrandKind kind;
    const Body *body;
    double chord;
    Spans *spans;
} StrandSplit;

Divider divider_new(TraceSetting setting, const Sight *sight) {
    Divider divider = {.setting = setting,
                       .sight = sight,
                       .hider = NO_INDEX,
                       .bars = bars_new(setting, sight->bodies, sight->count),
                       .own_bars = NEW(setting.task, const Bars *, sight->count)};
    for (size_t i = 0; i < sight->count; i++) {
        divider.flat_count += body_is_flat(sight->bodies[i]) ? 1 : 0;
    }
    divider.curved_count = sight->count - divider.flat_count;
    return divider;
}

static Visibility test_at(const StrandSplit *split, double place) {
    const Knot knot = knot_at(split->knots, split->count, place);
    const bool straight = split->kind == STRAND_LINE || split->kind == STRAND_BORDER;
    SightPoint target = {.at = knot.at,
                         .body = split->body,
                         .uv = knot.uv,
                         .piece = knot.piece,
                         .facing = knot.facing,
                         .doubled =
                             split->kind == STRAND_INTERSECTION || split->kind == STRAND_SILHOUETTE,
                         .uv_is_exact = straight && split->body != NULL};
    /* A silhouette is tested just outside itself, or its own fold might hide it, as on sin(x)cos(y)
     * from a low view. */
    if (split->kind == STRAND_SILHOUETTE) {
        const Knot *from = &split->knots[(size_t)lesser(place, (double)(split->count - 2))];
        const Point ahead = point_unit(vec_xy(vec_sub(from[1].at, from[0].at)));
        const double outside = 2 * split->chord;
        target.at = vec_add(target.at, (Vec3){ahead.y * outside, -ahead.x * outside, 0});
    }
    return sight_test_curved(split->divider->sight, &target, &split->divider->hider);
}

static void add_cut(const StrandSplit *split, double place) {
    PUSH(split->divider->setting.task, &split->divider->cuts, place);
}

/* Whether one body hides all of a chord, so that the outlines of the others do not matter. In a
 * stack of surfaces each line passes behind the borders of all those above it. */
static bool is_buried(const StrandSplit *split, size_t index) {
    Divider *divider = split->divider;
    if (divider->curved_count < MANY_CURVED) return false;
    const bool all_translucent = (divider->sight->tree.groups.items->kinds & CURVED_OPAQUE) == 0;
    if (test_at(split, (double)index + 0.5) != (all_translucent ? VEILED : HIDDEN)) return false;
    const Bars **own = &divider->own_bars[divider->hider];
    if (*own == NULL) *own = bars_new(divider->setting, &divider->sight->bodies[divider->hider], 1);
    const size_t before = divider->cuts.count;
    bars_cut_chord(*own, &split->knots[index], 0, &divider->cuts);
    const bool clear = divider->cuts.count == before;
    divider->cuts.count = before;
    return clear;
}

static bool is_cusp(const Knot *knot) {
    const Point before = vec_xy(vec_sub(knot[0].at, knot[-1].at));
    const Point after = vec_xy(vec_sub(knot[1].at, knot[0].at));
    return point_dot(before, after) <=
           CUSP_COSINE * sqrt(point_dot(before, before) * point_dot(after, after));
}

/* A curve on a surface only touches the silhouette as it passes over, so the page cannot tell
 * where. A mesh line knows its folds, as on a cone; a level of exp(-x^2-y^2) folds where its facing
 * changes sign; and a silhouette folds at its cusps, as beside the origin on x y/(x^2+y^2). */
static void cut_at_folds(const StrandSplit *split, size_t index) {
    const Knot *knot = &split->knots[index];
    if (index > 0 && (knot->folds || (split->kind == STRAND_SILHOUETTE && is_cusp(knot)))) {
        add_cut(split, (double)index);
    }
    const bool interpolated = split->kind == STRAND_LEVEL || split->kind == STRAND_INTERSECTION;
    if (interpolated && knot[0].facing * knot[1].facing < 0) {
        add_cut(split, (double)index + knot[0].facing / (knot[0].facing - knot[1].facing));
    }
}

/* Also measures the strand: lengths[i] is its length on the page up to knot i. */
static void find_cuts(const StrandSplit *split) {
    Divider *divider = split->divider;
    RESERVE(divider->setting.task, &divider->lengths, split->count);
    divider->lengths.items[0] = 0;
    divider->cuts.count = 0;
    add_cut(split, 0);
    for (size_t i = 0; i + 1 < split->count; i++) {
        const Knot *knot = &split->knots[i];
        divider->lengths.items[i + 1] =
            divider->lengths.items[i] + point_distance(vec_xy(knot[0].at), vec_xy(knot[1].at));
        const size_t first = divider->cuts.count;
        if (!budget_is_spent(divider->setting.budget) && !is_buried(split, i)) {
            bars_cut_chord(divider->bars, knot, (double)i, &divider->cuts);
        }
        cut_at_folds(split, i);
        const size_t added = divider->cuts.count - first;
        if (added > 1) numbers_sort(divider->cuts.items + first, added);
    }
    add_cut(split, (double)(split->count - 1));
}

static double length_at(const StrandSplit *split, double place) {
    const double *lengths = split->divider->lengths.items;
    const size_t index = place < (double)(split->count - 1) ? (size_t)place : split->count - 2;
    return mix(lengths[index], lengths[index + 1], place - (double)index);
}

static double place_at(const StrandSplit *split, Range places, double length) {
    const double *lengths = split->divider->lengths.items;
    size_t low = (size_t)places.low;
    size_t high = (size_t)ceil(places.high);
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(lengths[middle] <= length ? &low : &high) = middle;
    }
    const double share = (length - lengths[low]) / (lengths[high] - lengths[low]);
    return clamp((double)low + share, places.low, places.high);
}

void spans_extend(Task *task, Spans *spans, double place, Visibility visibility) {
    Span *last = spans->count > 0 ? &spans->items[spans->count - 1] : NULL;
    const double start = last != NULL ? last->places.high : 0;
    if (place <= start) return;
    if (last != NULL && last->visibility == visibility) {
        last->places.high = place;
    } else {
        PUSH(task, spans, (Span){{start, place}, visibility});
    }
}

static void extend(const StrandSplit *split, double place, Visibility visibility) {
    spans_extend(split->divider->setting.task, split->spans, place, visibility);
}

/* Where between two places the strand stops being as it is at the first. */
static double find_change(const StrandSplit *split, Range places, Visibility first) {
    for (int i = 0; i < BISECTIONS; i++) {
        if (length_at(split, places.high) - length_at(split, places.low) < split->chord) break;
        const double middle = range_at(places, 0.5);
        *(test_at(split, middle) == first ? &places.low : &places.high) = middle;
    }
    return range_at(places, 0.5);
}

/* How far apart to test a span, in pt. */
static double test_step(const StrandSplit *split) {
    const Divider *divider = split->divider;
    if (budget_is_spent(divider->setting.budget)) return HASTY_STEP;
    const Body *body = split->body;
    const bool pierces = body == NULL || split->kind == STRAND_UPRIGHT || body->crosses_itself ||
                         divider->curved_count > (body_is_flat(body) ? 0 : 1);
    if (body != NULL && divider->curved_count >= MANY_CURVED) return HASTY_STEP;
    return pierces ? PIERCING_STEP : CHECKING_STEP;
}

/* One test would do for a span whose cuts are complete. More find the places where it pierces
 * a surface, and any cut that was missed. */
static void test_span(const StrandSplit *split, Range places) {
    const Range lengths = {length_at(split, places.low), length_at(split, places.high)};
    const double length = range_width(lengths);
    const double step = test_step(split);
    const double inset = step < HASTY_STEP ? 4 * split->chord : END_INSET;
    int steps = (int)clamp(ceil(length / step), length > LONG_SPAN ? 2 : 1, 1e6);
    if (length < 4 * inset || budget_is_gone(split->divider->setting.budget)) steps = 0;
    double previous = places.low;
    Visibility state = SEEN;
    for (int i = 0; i <= steps; i++) {
        const double at = steps > 0 ? range_at(range_padded(lengths, -inset), (double)i / steps)
                                    : range_at(lengths, 0.5);
        const double place = length > 0 ? place_at(split, places, at) : range_at(places, 0.5);
        const Visibility here = test_at(split, place);
        if (i > 0 && here != state) {
            extend(split, find_change(split, (Range){previous, place}, state), state);
        }
        state = here;
        previous = place;
    }
    extend(split, places.high, state);
}

static void divide_by_tests(const StrandSplit *split) {
    find_cuts(split);
    const double *cuts = split->divider->cuts.items;
    const size_t last = split->divider->cuts.count - 1;
    size_t start = 0;
    for (size_t i = 1; i <= last; i++) {
        /* A span too short to see goes with its neighbour. */
        const double length = length_at(split, cuts[i]);
        const bool speck = length - length_at(split, cuts[start]) < 2 * split->chord ||
                           length_at(split, cuts[last]) - length < 2 * split->chord;
        if (speck && i < last) continue;
        test_span(split, (Range){cuts[start], cuts[i]});
        start = i;
    }
}

void divide_strand(Divider *divider, const Strands *strands, const Strand *strand, const Body *body,
                   Spans *spans) {
    const Knot *knots = &strands->knots.items[strand->first];
    const StrandSplit split = {divider,      knots, strand->count,
                               strand->kind, body,  chord_tolerance(divider->setting.tolerance),
                               spans};
    spans->count = 0;
    if (divider->curved_count > 0) divide_by_tests(&split);
    extend(&split, (double)(strand->count - 1), SEEN);
    if (divider->flat_count > 0) cast_shadows(divider, knots, spans);
}

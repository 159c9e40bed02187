#include "scene/fill/sweep.h"

enum { MOST_SWAPS = 16 };

#define CRACK 0.02      /* pt; narrower gaps and slivers are left by seams and junctions */
#define COINCIDENT 1e-7 /* pt of depth; of surfaces this close, the later one shows */
#define WORK_PER_SLICE 15.0
#define WORK_PER_RUN 150.0
#define WORK_PER_CHANGE 8000.0 /* for all the bands of a channel */
#define WORK_PER_EDGE 2000.0

static bool is_veil(const Paint *paint) {
    return paint->style.fill != FILL_NONE && paint->style.opacity < 1;
}

static FillVertex slice_at(const Slice *slice, double x) {
    const FillVertex *ends = slice->ends;
    return vertex_between(&ends[0], &ends[1], (x - ends[0].x) / (ends[1].x - ends[0].x));
}

static double depth_at(const Slice *slice, double x) {
    const FillVertex *ends = slice->ends;
    return mix(ends[0].depth, ends[1].depth, (x - ends[0].x) / (ends[1].x - ends[0].x));
}

static double work_to_paint(const FillLayer *layer, const Run *run) {
    const Run *before = layer->runs.count > 0 ? &layer->runs.items[layer->runs.count - 1] : run;
    double change = 0;
    double jump = fabsf(run->x[0] - before->x[1]);
    for (int channel = 0; channel < CHANNEL_COUNT; channel++) {
        change += lesser(fabsf(run->values[channel][1] - run->values[channel][0]), 1);
        jump += fabsf(run->values[channel][0] - before->values[channel][1]);
    }
    return WORK_PER_RUN + WORK_PER_CHANGE * change + (jump > CRACK ? WORK_PER_EDGE : 0);
}

static void add_run(Sweeper *sweeper, const Slice *slice, int depth, Range span) {
    const Paint *paint = &sweeper->paints[slice->paint];
    if (paint->style.fill == FILL_NONE) return;
    Index *slot = &sweeper->layer_of[(size_t)slice->paint * (MOST_VEILS + 1) + (size_t)depth];
    if (*slot == 0) {
        PUSH(sweeper->task, &sweeper->layers,
             (FillLayer){.paint = paint,
                         .depth = depth,
                         .first_y = sweeper->first_y,
                         .pitch = sweeper->pitch});
        *slot = (Index)sweeper->layers.count;
    }
    FillLayer *layer = &sweeper->layers.items[*slot - 1];
    const FillVertex from = slice_at(slice, span.low);
    const FillVertex to = slice_at(slice, span.high);
    const Run run = {{(float)span.low, (float)span.high},
                     {{(float)from.values[0], (float)to.values[0]},
                      {(float)from.values[1], (float)to.values[1]}},
                     sweeper->row};
    sweeper->work += work_to_paint(layer, &run);
    PUSH(sweeper->task, &layer->runs, run);
}

/* Whether `a` is in front of `b` from `x` on, over a span in which they do not cross. */
static bool is_in_front(const Slice *a, const Slice *b, Range span) {
    const double first = depth_at(a, span.low) - depth_at(b, span.low);
    const double last = depth_at(a, span.high) - depth_at(b, span.high);
    if (a->paint != b->paint && fabs(first) < COINCIDENT && fabs(last) < COINCIDENT) {
        return a->paint > b->paint;
    }
    return first + last > 0;
}

/* Sorts the open slices from front to back, and adds the runs of those that show. */
static void add_stack(Sweeper *sweeper, Range span) {
    const Slice **open = sweeper->open.items;
    sweeper->work += WORK_PER_SLICE * (double)sweeper->open.count;
    for (size_t i = 1; i < sweeper->open.count; i++) {
        const Slice *slice = open[i];
        size_t at = i;
        for (; at > 0 && is_in_front(slice, open[at - 1], span); at--) {
            open[at] = open[at - 1];
        }
        open[at] = slice;
    }
    size_t veils = 0;
    while (veils < sweeper->open.count && is_veil(&sweeper->paints[open[veils]->paint])) {
        veils++;
    }
    if (veils < sweeper->open.count) add_run(sweeper, open[veils], 0, span);
    if (veils > MOST_VEILS) veils = MOST_VEILS;
    for (size_t i = 0; i < veils; i++) {
        add_run(sweeper, open[i], (int)(veils - i), span);
    }
}

/* The first place in the span where two open slices pass through each other, or its end. */
static double next_swap(const Sweeper *sweeper, Range span) {
    enum { MOST_COMPARED = 12 }; /* the nearest ones, as they were last sorted */
    const size_t count = sweeper->open.count < MOST_COMPARED ? sweeper->open.count : MOST_COMPARED;
    double depths[MOST_COMPARED][2];
    double swap = span.high;
    for (size_t i = 0; i < count && count > 1; i++) {
        depths[i][0] = depth_at(sweeper->open.items[i], span.low);
        depths[i][1] = depth_at(sweeper->open.items[i], span.high);
        for (size_t k = 0; k < i; k++) {
            const double first = depths[i][0] - depths[k][0];
            const double last = depths[i][1] - depths[k][1];
            if (first * last >= 0 || fabs(first - last) < COINCIDENT / 2) continue;
            const double x = range_at(span, first / (first - last));
            if (x > span.low + CRACK / 4) swap = lesser(x, swap);
        }
    }
    return swap;
}

void sweep_row(Sweeper *sweeper) {
    const Slice *const *next = sweeper->slices.items;
    const Slice *const *end = next + sweeper->slices.count;
    sweeper->open.count = 0;
    for (double x = (*next)->ends[0].x; next < end || sweeper->open.count > 0;) {
        for (; next < end && (*next)->ends[0].x <= x + CRACK; next++) {
            PUSH(sweeper->task, &sweeper->open, *next);
        }
        Range span = {x, next < end ? (*next)->ends[0].x : INFINITY};
        size_t kept = 0;
        for (size_t i = 0; i < sweeper->open.count; i++) {
            const Slice *slice = sweeper->open.items[i];
            if (slice->ends[1].x <= x + CRACK) continue;
            span.high = lesser(slice->ends[1].x, span.high);
            sweeper->open.items[kept++] = slice;
        }
        sweeper->open.count = kept;
        for (int i = 0; kept > 0 && x < span.high; i++) {
            const double swap =
                i < MOST_SWAPS ? next_swap(sweeper, (Range){x, span.high}) : span.high;
            add_stack(sweeper, (Range){x, swap});
            x = swap;
        }
        x = span.high;
    }
}

#include "scene/fill/sweep.h"

#include "scene/fill/palette.h"
#include "scene/fill/precision.h"

#include <string.h>

#define WORK_PER_RUN 100.0
#define WORK_PER_CHANGE 2000.0 /* for the fewest bands that a channel is left with */
#define WORK_PER_EDGE 1000.0
#define LEAST_JUMP 0.02 /* of a channel, to count as an edge */

Sweeper sweeper_new(Task *task, const Paint *paints, size_t count) {
    PaintRoute *routes = NEW(task, PaintRoute, count);
    ARRAY(Index) looks = {0};
    for (Index i = 0; i < count; i++) {
        size_t look = 0;
        while (look < looks.count && !paints_look_alike(&paints[looks.items[look]], &paints[i])) {
            look++;
        }
        if (look == looks.count) PUSH(task, &looks, i);
        const bool filled = paints[i].style.fill != FILL_NONE;
        routes[i] =
            (PaintRoute){filled, filled && paints[i].style.opacity < 1, looks.items[look], {0}};
    }
    ARRAY_FREE(task, &looks);
    return (Sweeper){task, paints, routes, count, .envelope = {.task = task}};
}

static FillLayer *layer_for(Sweeper *sweeper, Index paint, int depth) {
    Index *slot = &sweeper->routes[paint].layers[depth];
    if (*slot == 0) {
        PUSH(sweeper->task, &sweeper->layers,
             (FillLayer){.paint = &sweeper->paints[paint], .depth = depth});
        *slot = (Index)sweeper->layers.count;
    }
    return &sweeper->layers.items[*slot - 1];
}

static Run run_of(const Slice *slice, Range x, uint32_t row) {
    const FillVertex *ends = slice->ends;
    const double scale = 1 / (ends[1].x - ends[0].x);
    const double shares[2] = {clamp((x.low - ends[0].x) * scale, 0, 1),
                              clamp((x.high - ends[0].x) * scale, 0, 1)};
    Run run = {{(float)x.low, (float)x.high}, .row = row};
    for (int channel = 0; channel < CHANNEL_COUNT; channel++) {
        for (int end = 0; end < 2; end++) {
            run.values[channel][end] =
                (float)mix(ends[0].values[channel], ends[1].values[channel], shares[end]);
        }
    }
    return run;
}

static void add_run(Sweeper *sweeper, FillLayer *layer, const Run *run) {
    double change = 0;
    double jump = 1;
    for (int channel = 0; channel < CHANNEL_COUNT; channel++) {
        change += lesser(fabsf(run->values[channel][1] - run->values[channel][0]), 1);
    }
    Run *before = layer->runs.count > 0 ? &layer->runs.items[layer->runs.count - 1] : NULL;
    if (before != NULL && before->row == run->row && before->x[1] == run->x[0]) {
        jump = fabsf(run->values[0][0] - before->values[0][1]) +
               fabsf(run->values[1][0] - before->values[1][1]);
        if (jump + change == 0 && before->values[0][0] == before->values[0][1] &&
            before->values[1][0] == before->values[1][1]) {
            before->x[1] = run->x[1];
            return;
        }
    }
    sweeper->change += change;
    sweeper->work +=
        WORK_PER_RUN + WORK_PER_CHANGE * change + (jump > LEAST_JUMP ? WORK_PER_EDGE : 0);
    PUSH(sweeper->task, &layer->runs, *run);
}

/* Adds the runs of the envelope: its opaque parts at depth 0, else its translucent ones. Cracks,
 * and what shows through them, go to the part that follows. Returns whether there were any. */
static bool add_nearest(Sweeper *sweeper, int depth) {
    const SliceParts *nearest = &sweeper->envelope.nearest;
    Range x = {-INFINITY, -INFINITY};
    bool any = false;
    for (const SlicePart *part = nearest->items; part < ARRAY_END(nearest); part++) {
        if (part->x.low > x.high + CRACK) x.low = part->x.low;
        x.high = part->x.high;
        if (range_width(x) <= CRACK) continue;
        const PaintRoute *route = &sweeper->routes[part->slice->paint];
        if (route->filled && route->translucent == (depth > 0)) {
            const Run run = run_of(part->slice, x, sweeper->row);
            add_run(sweeper, layer_for(sweeper, route->alike, depth), &run);
            any = true;
        }
        x.low = x.high;
    }
    return any;
}

/* Keeps the translucent parts, and puts the nearest opaque ones after them. */
static void set_before_solids(Sweeper *sweeper) {
    SliceParts *veils = &sweeper->veils;
    const SliceParts *solids = &sweeper->solids;
    size_t kept = 0;
    for (size_t i = 0; i < veils->count; i++) {
        if (sweeper->routes[veils->items[i].slice->paint].translucent) {
            veils->items[kept++] = veils->items[i];
        }
    }
    veils->count = kept;
    for (size_t i = 0; i < solids->count && kept > 0; i++) {
        PUSH(sweeper->task, veils, solids->items[i]);
    }
}

static void add_veils(Sweeper *sweeper) {
    for (int depth = MOST_VEILS; depth > 0; depth--) {
        set_before_solids(sweeper);
        if (sweeper->veils.count == 0) return;
        envelope_find(&sweeper->envelope, &sweeper->veils);
        if (!add_nearest(sweeper, depth)) return;
        envelope_peel(&sweeper->envelope, &sweeper->veils);
    }
}

void sweep_row(Sweeper *sweeper, uint32_t row, const Slices *slices) {
    Envelope *envelope = &sweeper->envelope;
    sweeper->row = row;
    sweeper->solids.count = sweeper->veils.count = 0;
    for (size_t i = 0; i < slices->count; i++) {
        const Slice *slice = &slices->items[i];
        SliceParts *parts =
            sweeper->routes[slice->paint].translucent ? &sweeper->veils : &sweeper->solids;
        PUSH(sweeper->task, parts, whole_slice(slice));
    }
    if (sweeper->solids.count > 0) {
        envelope_find(envelope, &sweeper->solids);
        add_nearest(sweeper, 0);
        const SliceParts all = sweeper->solids;
        sweeper->solids = envelope->nearest;
        envelope->nearest = all;
    }
    add_veils(sweeper);
    sweeper->work += envelope->work;
    envelope->work = 0;
}

void sweeper_clear(Sweeper *sweeper) {
    for (size_t i = 0; i < sweeper->layers.count; i++) {
        ARRAY_FREE(sweeper->task, &sweeper->layers.items[i].runs);
    }
    sweeper->layers.count = 0;
    sweeper->change = 0;
    for (size_t i = 0; i < sweeper->count; i++) {
        memset(sweeper->routes[i].layers, 0, sizeof sweeper->routes[i].layers);
    }
}

void sweeper_free(Sweeper *sweeper) {
    envelope_free(&sweeper->envelope);
    ARRAY_FREE(sweeper->task, &sweeper->solids);
    ARRAY_FREE(sweeper->task, &sweeper->veils);
}

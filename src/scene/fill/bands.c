#include "scene/fill/bands.h"

#include <stdlib.h>

enum { OUTSIDE = -1, TURNS = 8 };

#define JOINED 0.03 /* pt; runs this close are one stretch */
#define STEADY 0.25 /* of a band; a channel that changes less between two runs has not jumped */

/* The regions that hold a band: a run of them, and the first if the band is the last of a cycle. */
typedef struct {
    int first, last;
    bool wraps;
} Holders;

typedef struct {
    Task *task;
    Banding banding;
    Bands bands;
    double *widths;   /* of each band, summed over the rows */
    Holders *holders; /* of each band, and of OUTSIDE */
    int band;         /* at the place reached */
    uint16_t row;
} Bander;

/* The band of a value; for a cyclic channel, counted on through the turns. */
static int unreduced_band(const Banding *banding, double value) {
    const int band =
        (int)((clamp(value, -TURNS, TURNS) + TURNS) * banding->count) - TURNS * banding->count;
    if (banding->cyclic || (band >= 0 && band < banding->count)) return band;
    return band < 0 ? 0 : banding->count - 1;
}

static int reduced(const Banding *banding, int band) {
    if (band >= 0 && band < banding->count) return band;
    return (band + TURNS * banding->count) % banding->count;
}

static Holders *list_holders(Task *task, const Banding *banding) {
    Holders *holders = NEW(task, Holders, (size_t)banding->count + 1) + 1;
    holders[OUTSIDE] = (Holders){0, -1, false};
    for (int band = 1; band < banding->count; band++) {
        const int first = (band - 1) / banding->group * banding->group;
        holders[band] =
            (Holders){first, band, banding->cyclic && band == banding->count - 1 && first > 0};
    }
    return holders;
}

static void add_marks(Bander *bander, Holders these, Holders others, RowCrossing mark) {
    for (int region = these.first; region <= these.last; region++) {
        if (region >= others.first && region <= others.last) {
            region = others.last;
        } else if (region > 0 || !others.wraps) {
            PUSH(bander->task, &bander->bands.regions[region], mark);
        }
    }
    const bool held = others.wraps || (others.first == 0 && others.last >= 0);
    if (these.wraps && !held) PUSH(bander->task, &bander->bands.regions[0], mark);
}

static inline void change_band(Bander *bander, int to, float x, int tag) {
    const int from = bander->band;
    if (from == to) return;
    const RowCrossing mark = {x, bander->row, (int16_t)tag};
    const Holders before = bander->holders[from];
    const Holders after = bander->holders[to];
    bander->band = to;
    if (from == OUTSIDE || to == OUTSIDE) {
        PUSH(bander->task, &bander->bands.whole, mark);
    } else if (abs(to - from) == 1 && before.first == after.first && before.wraps == after.wraps) {
        PUSH(bander->task, &bander->bands.regions[to > from ? to : from], mark);
        return;
    }
    add_marks(bander, before, after, mark);
    add_marks(bander, after, before, mark);
}

static void follow_run(Bander *bander, const Run *run) {
    const Banding *banding = &bander->banding;
    const float *values = run->values[banding->channel];
    const int last = unreduced_band(banding, values[1]);
    int band = unreduced_band(banding, values[0]);
    const int step = last > band ? 1 : -1;
    const double start = (double)values[0] * banding->count;
    const double width = (run->x[1] - run->x[0]) / ((double)values[1] * banding->count - start);
    float x = run->x[0];
    while (band != last) {
        const int level = band + (step > 0 ? 1 : 0);
        const float next = (float)clamp(run->x[0] + (level - start) * width, x, run->x[1]);
        const int before = bander->band;
        bander->widths[before] += next - x;
        x = next;
        band += step;
        int after = before + step;
        if (after < 0 || after == banding->count) after -= step * banding->count;
        change_band(bander, after, x, step > 0 ? after : before);
    }
    bander->widths[bander->band] += run->x[1] - x;
}

/* Passes from the end of one run, or from nothing, to the start of the next. */
static void enter_run(Bander *bander, const Run *before, const Run *run) {
    const Banding *banding = &bander->banding;
    const double value = run->values[banding->channel][0];
    const int band = reduced(banding, unreduced_band(banding, value));
    const bool joined =
        before != NULL && before->row == run->row && run->x[0] - before->x[1] < JOINED;
    if (before != NULL && !joined) change_band(bander, OUTSIDE, before->x[1], TAG_EDGE);
    bander->row = (uint16_t)run->row;
    int tag = TAG_EDGE;
    if (joined && band != bander->band) {
        double change = value - before->values[banding->channel][1];
        if (banding->cyclic) change -= rint(change);
        if (fabs(change) * banding->count < STEADY) {
            tag = reduced(banding, change > 0 ? band : band + 1);
        }
    }
    change_band(bander, band, run->x[0], tag);
}

Bands bands_of(Task *task, const FillLayer *layer, Banding banding) {
    Bander bander = {.task = task,
                     .banding = banding,
                     .bands = {.regions = NEW(task, RowCrossings, (size_t)banding.count)},
                     .widths = NEW(task, double, (size_t)banding.count),
                     .holders = list_holders(task, &banding),
                     .band = OUTSIDE};
    const Run *before = NULL;
    for (const Run *run = layer->runs.items; run < layer->runs.items + layer->runs.count;
         before = run++) {
        enter_run(&bander, before, run);
        follow_run(&bander, run);
    }
    if (before != NULL) change_band(&bander, OUTSIDE, before->x[1], TAG_EDGE);
    for (int band = 0; band < banding.count; band++) {
        if (bander.widths[band] > bander.widths[bander.bands.commonest]) {
            bander.bands.commonest = band;
        }
        if (bander.widths[band] == 0) ARRAY_FREE(task, &bander.bands.regions[band]);
    }
    return bander.bands;
}

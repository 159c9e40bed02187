#include "fill/bands.h"

#include <limits.h>

#define OUTSIDE INT_MIN
#define JOINED 0.03 /* pt; runs this close are one stretch */
#define STEADY 0.25 /* of a band; a channel that changes less between two runs has not jumped */

typedef struct {
    Task *task;
    Banding banding;
    Bands bands;
    double *widths; /* of each band, summed over the rows */
    int band;       /* at the place reached, not reduced if the channel is cyclic */
    uint16_t row;
} Bander;

static int reduced(const Banding *banding, int band) {
    if (band == OUTSIDE || !banding->cyclic) return band;
    return (band % banding->count + banding->count) % banding->count;
}

static int band_of(const Banding *banding, double value) {
    const double band = floor(clamp(value, -8, 8) * banding->count);
    return (int)(banding->cyclic ? band : clamp(band, 0, banding->count - 1));
}

static int group_start(const Banding *banding, int band) {
    return band - band % banding->group;
}

/* The regions that hold a band: a run of them, and the first if the band is the last of a cycle. */
typedef struct {
    int first, last;
    bool wraps;
} Holders;

static Holders holders_of(const Banding *banding, int band) {
    if (band == OUTSIDE) return (Holders){0, -1, false};
    const int first = group_start(banding, band > 0 ? band - 1 : 0);
    return (Holders){first, band, banding->cyclic && band == banding->count - 1 && first > 0};
}

static void add_marks(Bander *bander, Holders these, Holders others, Mark mark) {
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

static void change_band(Bander *bander, int band, float x, int tag) {
    const Banding *banding = &bander->banding;
    const int from = reduced(banding, bander->band);
    const int to = reduced(banding, band);
    const Mark mark = {x, bander->row, (int16_t)tag};
    bander->band = band;
    if (from == to) return;
    if (from == OUTSIDE || to == OUTSIDE) PUSH(bander->task, &bander->bands.whole, mark);
    const Holders before = holders_of(banding, from);
    const Holders after = holders_of(banding, to);
    add_marks(bander, before, after, mark);
    add_marks(bander, after, before, mark);
}

static void follow_run(Bander *bander, const Run *run) {
    const Banding *banding = &bander->banding;
    const float *values = run->values[banding->channel];
    const int last = band_of(banding, values[1]);
    const int step = last > bander->band ? 1 : -1;
    float x = run->x[0];
    while (bander->band != last) {
        const int level = bander->band + (step > 0 ? 1 : 0);
        const double share = ((double)level / banding->count - values[0]) / (values[1] - values[0]);
        const float next = (float)clamp(mix(run->x[0], run->x[1], share), x, run->x[1]);
        bander->widths[reduced(banding, bander->band)] += next - x;
        x = next;
        change_band(bander, bander->band + step, x, reduced(banding, level));
    }
    bander->widths[reduced(banding, last)] += run->x[1] - x;
}

/* Passes from the end of one run, or from nothing, to the start of the next. */
static void enter_run(Bander *bander, const Run *before, const Run *run) {
    const Banding *banding = &bander->banding;
    const double value = run->values[banding->channel][0];
    const int band = band_of(banding, value);
    const bool joined =
        before != NULL && before->row == run->row && run->x[0] - before->x[1] < JOINED;
    if (before != NULL && !joined) change_band(bander, OUTSIDE, before->x[1], TAG_EDGE);
    bander->row = (uint16_t)run->row;
    int tag = TAG_EDGE;
    if (joined) {
        double change = value - before->values[banding->channel][1];
        if (banding->cyclic) change -= rint(change);
        if (fabs(change) * banding->count < STEADY)
            tag = reduced(banding, change > 0 ? band : band + 1);
    }
    change_band(bander, band, run->x[0], tag);
}

Bands bands_of(Task *task, const Coat *coat, Banding banding) {
    Bander bander = {.task = task,
                     .banding = banding,
                     .bands = {.regions = NEW(task, Marks, (size_t)banding.count)},
                     .widths = NEW(task, double, (size_t)banding.count),
                     .band = OUTSIDE};
    const Run *before = NULL;
    for (const Run *run = coat->runs.items; run < coat->runs.items + coat->runs.count;
         before = run++) {
        enter_run(&bander, before, run);
        follow_run(&bander, run);
    }
    if (before != NULL) change_band(&bander, OUTSIDE, before->x[1], TAG_EDGE);
    for (int band = 0; band < banding.count; band++) {
        if (bander.widths[band] > bander.widths[bander.bands.commonest])
            bander.bands.commonest = band;
        if (bander.widths[band] == 0) ARRAY_FREE(task, &bander.bands.regions[band]);
    }
    return bander.bands;
}

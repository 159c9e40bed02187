#include "scene/fill/bands.h"

#include "scene/fill/precision.h"

enum { OUTSIDE = -1, TURNS = 8 };

#define STEADY 0.25 /* of a band; a channel that changes less between two runs has not jumped */

/* The regions that begin or end between two bands. */
typedef struct {
    RowCrossings *regions[2 * MOST_TIERS];
    int count;
} BandBorder;

typedef struct {
    Task *task;
    Banding banding;
    Bands bands;
    ARRAY(BandBorder) levels; /* between each band and the one below it */
    int band;                 /* at the place reached */
    uint16_t row;
} Bander;

/* The band of a value; for a cyclic channel, counted on through the turns. */
static inline int unreduced_band(const Banding *banding, double value) {
    const int band =
        (int)((clamp(value, -TURNS, TURNS) + TURNS) * banding->count + banding->shift) -
        TURNS * banding->count;
    if (banding->cyclic || (band >= 0 && band < banding->count)) return band;
    return band < 0 ? 0 : banding->count - 1;
}

static inline int reduced(const Banding *banding, int band) {
    if (band >= 0 && band < banding->count) return band;
    return (band + (TURNS + 1) * banding->count) % banding->count;
}

/* Finds the bands that occur, and builds the ladder on the commonest. */
static void survey(Bander *bander, const FillLayer *layer) {
    const Banding *banding = &bander->banding;
    bool *occurs = NEW(bander->task, bool, (size_t)banding->count);
    float *widths = NEW(bander->task, float, (size_t)banding->count);
    for (const Run *run = layer->runs.items; run < ARRAY_END(&layer->runs); run++) {
        const int first = unreduced_band(banding, run->values[banding->channel][0]);
        const int last = unreduced_band(banding, run->values[banding->channel][1]);
        if (first == last) {
            widths[reduced(banding, first)] += run->x[1] - run->x[0];
            occurs[reduced(banding, first)] = true;
            continue;
        }
        const int low = first < last ? first : last;
        const int high = first < last ? last : first;
        const float width = (run->x[1] - run->x[0]) / (float)(high - low + 1);
        for (int band = low; band <= high; band++) {
            occurs[reduced(banding, band)] = true;
            widths[reduced(banding, band)] += width;
        }
    }
    int base = 0;
    for (int band = 1; band < banding->count; band++) {
        if (widths[band] > widths[base]) base = band;
    }
    bander->bands.base = base;
    bander->bands.ladder = ladder_new(bander->task, *banding, occurs, base);
}

static inline void find_border(const Bands *bands, int from, int to, BandBorder *border) {
    const Ladder *ladder = &bands->ladder;
    const int16_t *before = ladder->holders[from == OUTSIDE ? bands->base : from].rungs;
    const int16_t *after = ladder->holders[to == OUTSIDE ? bands->base : to].rungs;
    int count = 0;
    for (int tier = 0; tier < ladder->tiers; tier++) {
        if (before[tier] == after[tier]) continue;
        if (before[tier] != NO_RUNG) border->regions[count++] = &bands->regions[before[tier]];
        if (after[tier] != NO_RUNG) border->regions[count++] = &bands->regions[after[tier]];
    }
    border->count = count;
}

static inline void mark_border(const Bander *bander, const BandBorder *border, RowCrossing mark) {
    for (int i = 0; i < border->count; i++) {
        PUSH(bander->task, border->regions[i], mark);
    }
}

static void jump_to_band(Bander *bander, int to, float x, int tag) {
    const RowCrossing mark = {x, bander->row, (int16_t)tag};
    BandBorder border;
    find_border(&bander->bands, bander->band, to, &border);
    mark_border(bander, &border, mark);
    if (bander->band == OUTSIDE || to == OUTSIDE) PUSH(bander->task, &bander->bands.whole, mark);
    bander->band = to;
}

static void follow_run(Bander *bander, const Run *run, int band) {
    const Banding *banding = &bander->banding;
    const float *values = run->values[banding->channel];
    const int last = unreduced_band(banding, values[1]);
    if (last == band) return;
    const int step = last > band ? 1 : -1;
    const double start = (double)values[0] * banding->count + banding->shift;
    const double width =
        (run->x[1] - run->x[0]) / (((double)values[1] - values[0]) * banding->count);
    float x = run->x[0];
    for (; band != last; band += step) {
        const int level = band + (step > 0 ? 1 : 0);
        const int tag = reduced(banding, level);
        x = (float)clamp(run->x[0] + (level - start) * width, x, run->x[1]);
        mark_border(bander, &bander->levels.items[tag],
                    (RowCrossing){x, bander->row, (int16_t)tag});
    }
    bander->band = reduced(banding, last);
}

/* The level that lies between two runs that touch, or TAG_JUMP if the channel jumps there. */
static int tag_between(const Banding *banding, const Run *before, const Run *run, int band) {
    double change = run->values[banding->channel][0] - before->values[banding->channel][1];
    if (banding->cyclic) change -= rint(change);
    if (fabs(change) * banding->count >= STEADY + (banding->stepped ? 1 : 0)) return TAG_JUMP;
    return reduced(banding, change > 0 ? band : band + 1);
}

/* Passes from the end of one run, or from nothing, to the start of the next. */
static void enter_run(Bander *bander, const Run *before, const Run *run, int band) {
    const bool touch =
        before != NULL && before->row == run->row && run->x[0] - before->x[1] < CRACK;
    if (before != NULL && !touch) jump_to_band(bander, OUTSIDE, before->x[1], TAG_RIM);
    bander->row = (uint16_t)run->row;
    if (band == bander->band) return;
    jump_to_band(bander, band, run->x[0],
                 touch ? tag_between(&bander->banding, before, run, band) : TAG_RIM);
}

Bands bands_of(Task *task, const FillLayer *layer, Banding banding) {
    Bander bander = {.task = task, .banding = banding, .band = OUTSIDE};
    survey(&bander, layer);
    bander.bands.regions = NEW(task, RowCrossings, (size_t)bander.bands.ladder.count);
    RESERVE(task, &bander.levels, (size_t)banding.count);
    for (int band = 0; band < banding.count; band++) {
        find_border(&bander.bands, reduced(&banding, band - 1), band, &bander.levels.items[band]);
    }
    const Run *end = ARRAY_END(&layer->runs);
    const Run *before = NULL;
    for (const Run *run = layer->runs.items; run < end; before = run++) {
        const int band = unreduced_band(&banding, run->values[banding.channel][0]);
        enter_run(&bander, before, run, reduced(&banding, band));
        follow_run(&bander, run, band);
    }
    jump_to_band(&bander, OUTSIDE, end[-1].x[1], TAG_RIM);
    ARRAY_FREE(task, &bander.levels);
    return bander.bands;
}

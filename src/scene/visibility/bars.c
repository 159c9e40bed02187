#include "scene/visibility/bars.h"

#include "scene/hierarchy/body_tree.h"

#define WORK_PER_BAR 12.0

static void add_outlines(Bars *bars, const Strands *outlines) {
    for (size_t k = 0; k < outlines->list.count; k++) {
        const Strand *strand = &outlines->list.items[k];
        for (size_t i = 0; i + 1 < strand->count; i++) {
            const Knot *from = &outlines->knots.items[strand->first + i];
            const Rect area = rect_padded(chord_area(from), bars->setting.tolerance);
            PUSH(bars->setting.task, &bars->list, (Bar){area, from});
        }
    }
}

Bars *bars_new(TraceSetting setting, Body *const *bodies, size_t count) {
    Bars *bars = NEW(setting.task, Bars, 1);
    bars->setting = setting;
    for (size_t i = 0; i < count; i++) {
        if (!body_is_flat(bodies[i])) add_outlines(bars, &bodies[i]->outlines);
    }
    bars->buckets = buckets_new(setting.task, bars->list.items, bars->list.count, sizeof(Bar));
    return bars;
}

/* The share of a chord at which it passes behind a bar, or NaN. Bars reach a little past their
 * ends, over the gaps where outlines meet. */
static double passes_behind(const Knot *from, const Bar *bar, double reach) {
    if (bar->from - 1 <= from && from <= bar->from + 1) return NAN;
    const Point chord = vec_xy(vec_sub(from[1].at, from[0].at));
    const Point along = vec_xy(vec_sub(bar->from[1].at, bar->from[0].at));
    const Point apart = vec_xy(vec_sub(bar->from[0].at, from[0].at));
    const double cross = point_cross(chord, along);
    const double share = point_cross(apart, along) / cross;
    if (!(share >= 0 && share <= 1)) return NAN;
    const double bar_share = point_cross(apart, chord) / cross;
    const double past = greater(-bar_share, bar_share - 1);
    if (past > 0 && past * past * point_dot(along, along) > reach * reach) return NAN;
    const double nearest = greater(bar->from[0].at.z, bar->from[1].at.z);
    return nearest + reach >= lesser(from[0].at.z, from[1].at.z) ? share : NAN;
}

void bars_cut_chord(const Bars *bars, const Knot *from, double place, Numbers *cuts) {
    const Buckets *buckets = &bars->buckets;
    const Rect area = chord_area(from);
    const BucketBlock block = buckets_over(buckets, area);
    for (int row = block.first_row; row <= block.last_row; row++) {
        for (int column = block.first_column; column <= block.last_column; column++) {
            Bucket bucket = buckets_at(buckets, column, row);
            bars->setting.budget->spent += WORK_PER_BAR * (double)(bucket.end - bucket.next);
            for (; bucket.next != bucket.end; bucket.next++) {
                const Bar *bar = &bars->list.items[*bucket.next];
                if (!rect_meets(bar->area, area)) continue;
                const double share = passes_behind(from, bar, bars->setting.tolerance);
                if (!isnan(share) && buckets_first_shared(buckets, column, row, area, bar->area)) {
                    PUSH(bars->setting.task, cuts, place + share);
                }
            }
        }
    }
}

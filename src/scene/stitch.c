#include "scene/stitch.h"

#include "base/buckets.h"

enum { MOST_CANDIDATES = 300 }; /* in such a tangle nothing is gained by joining */

#define HEADING_LENGTH 4.0 /* tolerances; closer to an end, knots give no direction */

typedef struct {
    Rect start; /* on the page, with the tolerance around it */
    Index next;
    bool follows, copied;
} Splice;

static const Knot *end_knot(const Strands *strands, const Strand *strand, int end) {
    return &strands->knots.items[strand->first + (end == 0 ? 0 : strand->count - 1)];
}

/* The direction from an end into the strand. */
static Vec3 inward(const Strands *strands, const Strand *strand, int end, double tolerance) {
    const Knot *tip = end_knot(strands, strand, end);
    Vec3 step = {0, 0, 0};
    for (size_t i = 1; i < strand->count && vec_length(step) < HEADING_LENGTH * tolerance; i++) {
        step = vec_sub((end == 0 ? tip + i : tip - i)->at, tip->at);
    }
    return vec_unit(step);
}

static Index best_sequel(const TraceSetting *setting, const Strands *strands, const Splice *splices,
                         const Buckets *buckets, Index index, double angle) {
    const Strand *strand = &strands->list.items[index];
    const Vec3 end = end_knot(strands, strand, 1)->at;
    if (!rect_holds(buckets->area, vec_xy(end))) return NO_INDEX;
    const Vec3 back = inward(strands, strand, 1, setting->tolerance);
    Index best = NO_INDEX;
    double straightest = cos(angle);
    Bucket bucket =
        buckets_at(buckets, buckets_column(buckets, end.x), buckets_row(buckets, end.y));
    if (bucket.end - bucket.next > MOST_CANDIDATES) return NO_INDEX;
    for (; bucket.next != bucket.end; bucket.next++) {
        const Strand *other = &strands->list.items[*bucket.next];
        if (splices[*bucket.next].follows || other->kind != strand->kind ||
            (other->kind == STRAND_LEVEL && other->level != strand->level) ||
            vec_distance(end, end_knot(strands, other, 0)->at) > setting->tolerance) {
            continue;
        }
        const double straightness = -vec_dot(back, inward(strands, other, 0, setting->tolerance));
        if (straightness > straightest) {
            straightest = straightness;
            best = *bucket.next;
        }
    }
    return best;
}

static void copy_chain(Task *task, const Strands *strands, Splice *splices, Index index,
                       Strands *joined) {
    Strand whole = strands->list.items[index];
    whole.first = joined->knots.count;
    for (; index != NO_INDEX && !splices[index].copied; index = splices[index].next) {
        const Strand *strand = &strands->list.items[index];
        splices[index].copied = true;
        for (size_t i = 0; i < strand->count; i++) {
            Knot knot = strands->knots.items[strand->first + i];
            knot.folds |= i + 1 == strand->count;
            PUSH(task, &joined->knots, knot);
        }
    }
    strands_close(task, joined, whole);
}

void stitch_strands(const TraceSetting *setting, Strands *strands, double angle) {
    Task *task = setting->task;
    const size_t count = strands->list.count;
    if (count < 2) return;
    Splice *splices = NEW(task, Splice, count);
    for (size_t i = 0; i < count; i++) {
        const Point start = vec_xy(end_knot(strands, &strands->list.items[i], 0)->at);
        splices[i].start = rect_padded(rect_with(rect_empty(), start), setting->tolerance);
    }
    Buckets buckets = buckets_new(task, splices, count, sizeof(Splice));
    for (Index i = 0; i < count; i++) {
        splices[i].next = best_sequel(setting, strands, splices, &buckets, i, angle);
        if (splices[i].next != NO_INDEX) splices[splices[i].next].follows = true;
    }
    buckets_free(task, &buckets);
    Strands joined = {0};
    RESERVE(task, &joined.knots, strands->knots.count);
    for (int loops = 0; loops < 2; loops++) {
        for (Index i = 0; i < count; i++) {
            if (loops == 1 || !splices[i].follows) copy_chain(task, strands, splices, i, &joined);
        }
    }
    strands_free(task, strands);
    *strands = joined;
}

#include "scene/fill/envelope.h"

#include "scene/fill/precision.h"

#include <string.h>

enum { OPEN_CHAINS = 6 }; /* a part is tried on this many of the newest */

#define COINCIDENT 1e-7 /* pt of depth; well above its rounding errors */
#define WORK_PER_PART 20.0

static void swap_parts(SliceParts *a, SliceParts *b) {
    const SliceParts kept = *a;
    *a = *b;
    *b = kept;
}

/* Sets each part's chain in `links`, and each chain's length in `starts`. */
static void choose_chains(Envelope *envelope, const SliceParts *parts) {
    double ends[OPEN_CHAINS] = {0};
    RESERVE(envelope->task, &envelope->links, parts->count);
    RESERVE(envelope->task, &envelope->starts, parts->count + 1);
    Index *lengths = envelope->starts.items;
    Index chains = 0;
    for (size_t i = 0; i < parts->count; i++) {
        const Range x = parts->items[i].x;
        Index chain = chains > OPEN_CHAINS ? chains - OPEN_CHAINS : 0;
        while (chain < chains && ends[chain % OPEN_CHAINS] > x.low + CRACK / 4) {
            chain++;
        }
        if (chain == chains) lengths[chains++] = 0;
        ends[chain % OPEN_CHAINS] = x.high;
        lengths[chain]++;
        envelope->links.items[i] = chain;
    }
    envelope->starts.count = chains;
}

/* Chain k then lies in `nearest` from starts[k] to starts[k + 1]. */
static void deal_chains(Envelope *envelope, const SliceParts *parts) {
    choose_chains(envelope, parts);
    Index *starts = envelope->starts.items;
    for (size_t chain = 1; chain < envelope->starts.count; chain++) {
        starts[chain] += starts[chain - 1];
    }
    starts[envelope->starts.count] = (Index)parts->count;
    RESERVE(envelope->task, &envelope->nearest, parts->count);
    envelope->nearest.count = parts->count;
    for (Index i = (Index)parts->count; i-- > 0;) {
        SlicePart *dealt = &envelope->nearest.items[--starts[envelope->links.items[i]]];
        *dealt = parts->items[i];
        dealt->source = i;
    }
}

/* A chain while it is written. */
typedef struct {
    SlicePart *first, *end;
    double reached;
} ChainEnd;

static inline void extend_chain(ChainEnd *chain, const SlicePart *part, double from, double to) {
    if (chain->end == chain->first || chain->end[-1].source != part->source) {
        *chain->end = *part;
        (chain->end++)->x.low = from;
    }
    chain->end[-1].x.high = chain->reached = to;
}

static inline void extend_by_nearer(ChainEnd *chain, const SlicePart *a, const SlicePart *b,
                                    Range x) {
    const double first = a->depth - b->depth + (a->slope - b->slope) * x.low;
    const double last = a->depth - b->depth + (a->slope - b->slope) * x.high;
    if (fabs(first) < COINCIDENT && fabs(last) < COINCIDENT) {
        extend_chain(chain, a->rank >= b->rank ? a : b, x.low, x.high);
    } else if (first * last >= 0) {
        extend_chain(chain, first + last > 0 ? a : b, x.low, x.high);
    } else {
        const double crossing = range_at(x, first / (first - last));
        extend_chain(chain, first > 0 ? a : b, x.low, crossing);
        extend_chain(chain, first > 0 ? b : a, crossing, x.high);
    }
}

/* Merges the chains from `a` to `b` and from `b` to `end`, into at most four times their parts. */
static void merge_chains(const SlicePart *a, const SlicePart *b, const SlicePart *end,
                         ChainEnd *chain) {
    const SlicePart *const middle = b;
    while (a < middle && b < end) {
        const double a_low = greater(a->x.low, chain->reached);
        const double b_low = greater(b->x.low, chain->reached);
        if (a_low < b_low) {
            extend_chain(chain, a, a_low, greater(lesser(a->x.high, b_low), a_low));
        } else if (b_low < a_low) {
            extend_chain(chain, b, b_low, greater(lesser(b->x.high, a_low), b_low));
        } else {
            const double high = greater(lesser(a->x.high, b->x.high), a_low);
            extend_by_nearer(chain, a, b, (Range){a_low, high});
        }
        if (a->x.high <= chain->reached) a++;
        if (b->x.high <= chain->reached) b++;
    }
    const SlicePart *last = a < middle ? middle : end;
    for (const SlicePart *rest = a < middle ? a : b; rest < last; rest++) {
        const double low = greater(rest->x.low, chain->reached);
        if (low < rest->x.high) extend_chain(chain, rest, low, rest->x.high);
    }
}

static void merge_in_pairs(Envelope *envelope) {
    const SlicePart *parts = envelope->nearest.items;
    Index *starts = envelope->starts.items;
    const size_t chains = envelope->starts.count;
    RESERVE(envelope->task, &envelope->spare, 4 * envelope->nearest.count);
    SlicePart *out = envelope->spare.items;
    for (size_t k = 0; k < chains; k += 2) {
        ChainEnd chain = {out, out, -INFINITY};
        merge_chains(parts + starts[k], parts + starts[k + 1],
                     parts + starts[k + 2 < chains ? k + 2 : chains], &chain);
        starts[k / 2] = (Index)(out - envelope->spare.items);
        out = chain.end;
    }
    envelope->work += WORK_PER_PART * (double)envelope->nearest.count;
    envelope->spare.count = (size_t)(out - envelope->spare.items);
    envelope->starts.count = (chains + 1) / 2;
    starts[envelope->starts.count] = (Index)envelope->spare.count;
    swap_parts(&envelope->nearest, &envelope->spare);
}

void envelope_find(Envelope *envelope, const SliceParts *parts) {
    deal_chains(envelope, parts);
    envelope->work += WORK_PER_PART * (double)parts->count;
    while (envelope->starts.count > 1) {
        merge_in_pairs(envelope);
    }
}

void envelope_peel(Envelope *envelope, SliceParts *parts) {
    const SliceParts *nearest = &envelope->nearest;
    RESERVE(envelope->task, &envelope->starts, parts->count);
    RESERVE(envelope->task, &envelope->links, nearest->count);
    RESERVE(envelope->task, &envelope->spare, parts->count + nearest->count);
    Index *first_cut = envelope->starts.items;
    Index *next_cut = envelope->links.items;
    memset(first_cut, 0xFF, parts->count * sizeof(Index));
    for (Index i = (Index)nearest->count; i-- > 0;) {
        next_cut[i] = first_cut[nearest->items[i].source];
        first_cut[nearest->items[i].source] = i;
    }
    SlicePart *out = envelope->spare.items;
    for (size_t i = 0; i < parts->count; i++) {
        SlicePart rest = parts->items[i];
        for (Index cut = first_cut[i]; cut != NO_INDEX; cut = next_cut[cut]) {
            const Range x = nearest->items[cut].x;
            if (x.low - rest.x.low > CRACK) {
                *out = rest;
                (out++)->x.high = x.low;
            }
            rest.x.low = x.high;
        }
        if (first_cut[i] == NO_INDEX || range_width(rest.x) > CRACK) *out++ = rest;
    }
    envelope->spare.count = (size_t)(out - envelope->spare.items);
    swap_parts(parts, &envelope->spare);
}

void envelope_free(Envelope *envelope) {
    ARRAY_FREE(envelope->task, &envelope->nearest);
    ARRAY_FREE(envelope->task, &envelope->spare);
    ARRAY_FREE(envelope->task, &envelope->links);
    ARRAY_FREE(envelope->task, &envelope->starts);
}

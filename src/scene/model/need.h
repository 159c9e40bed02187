/* What the objects of a figure need along one axis. */
#ifndef RELIEF_SCENE_MODEL_NEED_H
#define RELIEF_SCENE_MODEL_NEED_H

#include "scene/model/extent.h"

/* Start with an empty range. */
typedef struct {
    Range range;
    bool cut[2];   /* the low or the high end is toward a pole */
    bool exact[2]; /* an object is cut off at that end, which is then neither rounded nor padded */
} Need;

static inline void need_widen(Need *need, Extent extent, bool exact_low, bool exact_high) {
    const Range before = need->range;
    if (extent.range.low <= before.low) {
        need->exact[0] = exact_low || (extent.range.low == before.low && need->exact[0]);
    }
    if (extent.range.high >= before.high) {
        need->exact[1] = exact_high || (extent.range.high == before.high && need->exact[1]);
    }
    need->range = range_union(extent.range, before);
    need->cut[0] |= extent.cut[0];
    need->cut[1] |= extent.cut[1];
}

static inline void need_range(Need *need, Range range, bool exact) {
    need_widen(need, (Extent){.range = range}, exact, exact);
}

#endif

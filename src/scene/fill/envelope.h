/* The nearest of many slices along one level line: the upper envelope of their depths.
 *
 * The slices are dealt into chains that do not overlap, and those are merged in pairs. So n slices
 * cost n log d, where d of them lie behind one another. */
#ifndef RELIEF_SCENE_FILL_ENVELOPE_H
#define RELIEF_SCENE_FILL_ENVELOPE_H

#include "scene/slicer.h"

typedef struct {
    Range x;
    double depth, slope; /* at x = 0 */
    const Slice *slice;
    Index rank;   /* of parts that coincide, that of the higher rank is in front */
    Index source; /* in an envelope: the place of the part that it was cut from */
} SlicePart;

typedef ARRAY(SlicePart) SliceParts;

/* All zero but for the task is new. */
typedef struct {
    Task *task;
    SliceParts nearest; /* from left to right */
    double work;        /* nominal nanoseconds so far */
    SliceParts spare;
    ARRAY(Index) links, starts;
} Envelope;

static inline SlicePart whole_slice(const Slice *slice) {
    const FillVertex *ends = slice->ends;
    const double slope = (ends[1].depth - ends[0].depth) / (ends[1].x - ends[0].x);
    return (SlicePart){
        {ends[0].x, ends[1].x}, ends[0].depth - slope * ends[0].x, slope, slice, slice->paint, 0};
}

/* Sets `nearest`. It is quickest for parts that come from left to right. */
void envelope_find(Envelope *envelope, const SliceParts *parts);

/* Leaves of the parts that were last given what lies behind `nearest`. */
void envelope_peel(Envelope *envelope, SliceParts *parts);

void envelope_free(Envelope *envelope);

#endif

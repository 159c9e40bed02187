/* Finds, along one level line, which of the facets over it can be seen. */
#ifndef RELIEF_SCENE_FILL_SWEEP_H
#define RELIEF_SCENE_FILL_SWEEP_H

#include "scene/fill/scan.h"

enum { MOST_VEILS = 6 };

typedef struct {
    double x, y, depth;
    double values[CHANNEL_COUNT];
} FillVertex;

/* The part of a line that one facet covers. */
typedef struct {
    FillVertex ends[2];
    Index paint;
} Slice;

typedef struct {
    Task *task;
    const Paint *paints;
    ARRAY(Slice) slices; /* of the current line, from left to right */
    ARRAY(const Slice *) open;
    Index *layer_of; /* for each paint and depth; 0 for none, else one more than its index */
    FillLayers layers;
    double first_y, pitch;
    uint32_t row;
    double work; /* nominal nanoseconds so far, with what the runs will cost to paint */
} Sweeper;

static inline FillVertex vertex_between(const FillVertex *a, const FillVertex *b, double share) {
    return (FillVertex){
        mix(a->x, b->x, share),
        0,
        mix(a->depth, b->depth, share),
        {mix(a->values[0], b->values[0], share), mix(a->values[1], b->values[1], share)}};
}

/* Adds the runs of the current line, which must have slices, to the layers. */
void sweep_row(Sweeper *sweeper);

#endif

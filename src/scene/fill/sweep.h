/* Finds, along one level line, which of the facets over it can be seen. */
#ifndef RELIEF_SCENE_FILL_SWEEP_H
#define RELIEF_SCENE_FILL_SWEEP_H

#include "scene/fill/scan.h"

enum { MOST_VEILS = 6 };

typedef struct {
    Task *task;
    const Paint *paints;
    ARRAY(const Slice *) slices; /* of the current line, from left to right */
    ARRAY(const Slice *) open;
    Index *layer_of; /* for each paint and depth; 0 for none, else one more than its index */
    FillLayers layers;
    double first_y, pitch;
    uint32_t row;
    double work; /* nominal nanoseconds so far, with what the runs will cost to paint */
} Sweeper;

/* Adds the runs of the current line, which must have slices, to the layers. */
void sweep_row(Sweeper *sweeper);

#endif

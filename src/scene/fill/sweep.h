/* Turns the slices of one level line into runs of the layers that can be seen. */
#ifndef RELIEF_SCENE_FILL_SWEEP_H
#define RELIEF_SCENE_FILL_SWEEP_H

#include "scene/fill/envelope.h"
#include "scene/fill/layer.h"

enum { MOST_VEILS = 6 }; /* translucent surfaces behind this many others are left out */

/* Where the runs of one paint go. */
typedef struct {
    bool filled, translucent;
    Index alike;                  /* the first paint that looks the same, whose layers it shares */
    Index layers[MOST_VEILS + 1]; /* at each depth: 0 for none, else one more than its index */
} PaintRoute;

typedef struct {
    Task *task;
    const Paint *paints;
    PaintRoute *routes;
    size_t count; /* of both */
    FillLayers layers;
    Envelope envelope;
    SliceParts solids, veils;
    uint32_t row;
    double change; /* of all channels, along all runs */
    double work;   /* nominal nanoseconds so far, with what the runs will cost to paint */
} Sweeper;

Sweeper sweeper_new(Task *task, const Paint *paints, size_t count);

/* Rows must rise. */
void sweep_row(Sweeper *sweeper, uint32_t row, const Slices *slices);

/* Drops the layers, to start again from any row. */
void sweeper_clear(Sweeper *sweeper);

/* Frees all but the layers. */
void sweeper_free(Sweeper *sweeper);

#endif

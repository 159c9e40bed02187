/* Divides a layer into bands of one channel, as the overlapping regions of a ladder. */
#ifndef RELIEF_SCENE_FILL_BANDS_H
#define RELIEF_SCENE_FILL_BANDS_H

#include "scene/fill/ladder.h"
#include "scene/fill/layer.h"
#include "scene/fill/region.h"

typedef struct {
    RowCrossings whole; /* of the layer */
    int base;           /* the band that covers most of it */
    Ladder ladder;
    RowCrossings *regions; /* one for each rung */
} Bands;

/* The layer must have runs. */
Bands bands_of(Task *task, const FillLayer *layer, Banding banding);

#endif

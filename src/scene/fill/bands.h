/* Divides a layer into bands of one channel, as regions that overlap so that no seam can show. */
#ifndef RELIEF_SCENE_FILL_BANDS_H
#define RELIEF_SCENE_FILL_BANDS_H

#include "scene/fill/region.h"
#include "scene/fill/scan.h"

/* Band k holds the channel's values from k / count to (k + 1) / count. */
typedef struct {
    int channel;
    int count;
    bool cyclic;
    /* Region k reaches from band k to the end of its group, and one band on. Painted in order,
     * each then shows as its own band. A group's regions share their far border, which
     * compression then stores once. */
    int group;
} Banding;

typedef struct {
    RowCrossings whole;    /* of the layer */
    RowCrossings *regions; /* one for each band; empty where the band itself is */
    int commonest;         /* band */
} Bands;

Bands bands_of(Task *task, const FillLayer *layer, Banding banding);

#endif

/* Which bands each region of a fill holds, so that no gap can open between them.
 *
 * A base band is painted over the whole layer. The other bands that occur are numbered outward from
 * it, as rungs 1, 2, 3, and painted in that order. The region of rung k reaches under the next
 * ones, up to rung k + 2s, where s is the greatest power of 2 that divides k.
 *
 * So each band lies on about one region of each size. Where bands are thinner than a pixel, or than
 * their borders are precise, what shows between them is the smallest region that is wide enough,
 * whose colour is found about as near. Yet a jump of colour is the border of only log n regions. */
#ifndef RELIEF_SCENE_FILL_LADDER_H
#define RELIEF_SCENE_FILL_LADDER_H

#include "base/task.h"

#include <stdint.h>

enum { MOST_TIERS = 15, NO_RUNG = -1 };

/* Band k holds the channel's values from (k - shift) / count to (k + 1 - shift) / count. */
typedef struct {
    int channel;
    int count; /* less than 2^15 */
    double shift;
    bool cyclic;
    bool stepped; /* the channel is constant in each band */
} Banding;

typedef struct {
    int band;
    int tier;  /* the logarithm of s */
    int under; /* the band that would show without its region */
    /* Rungs that share a level as their far and near border differ in this. */
    bool reversed;
} Rung;

/* The rungs, by their places in the ladder, whose regions hold one band: one or none of each size.
 */
typedef struct {
    int16_t rungs[MOST_TIERS];
} Holders;

typedef struct {
    Rung *rungs; /* in the order of painting, without the base */
    int count, tiers;
    Holders *holders; /* of each band that occurs */
} Ladder;

/* `occurs` has a flag for each band. */
Ladder ladder_new(Task *task, Banding banding, const bool *occurs, int base);

#endif

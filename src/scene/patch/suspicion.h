/* Decides from interval bounds where samples may have missed something. */
#ifndef RELIEF_SCENE_PATCH_SUSPICION_H
#define RELIEF_SCENE_PATCH_SUSPICION_H

#include "scene/patch/sampler.h"

typedef enum {
    REGION_TAME,    /* samples tell all about it, and about every part of it */
    REGION_EMPTY,   /* nothing in it is drawn */
    REGION_SEEN,    /* its samples show what the bounds warn of */
    REGION_SUSPECT, /* it may hide a break or a spike */
} Suspicion;

/* Judges a box of (u, v) from its bound, and the samples taken in it. */
Suspicion suspect(Sampler *sampler, Rect box, const Bound *bound, const Sample *const samples[],
                  size_t count);

#endif

/* Decides from interval bounds where samples may have missed something. */
#ifndef RELIEF_SCENE_PATCH_VERDICT_H
#define RELIEF_SCENE_PATCH_VERDICT_H

#include "scene/patch/sampler.h"

typedef enum {
    VERDICT_TAME,    /* samples tell all about it, and about every part of it */
    VERDICT_EMPTY,   /* nothing in it is drawn */
    VERDICT_SEEN,    /* its samples show what the bounds warn of */
    VERDICT_SUSPECT, /* it may hide a break or a spike */
} Verdict;

/* Judges a box of (u, v) from its bound, and the samples taken in it. */
Verdict judge_bound(Sampler *sampler, Rect box, const Bound *bound, const Sample *const samples[],
                    size_t count);

#endif

/* The outlines of curved bodies on the page, behind which a strand may pass. */
#ifndef RELIEF_SCENE_VISIBILITY_BARS_H
#define RELIEF_SCENE_VISIBILITY_BARS_H

#include "scene/body.h"

/* One chord of an outline. */
typedef struct {
    Rect area;
    const Knot *from; /* and the knot after it */
} Bar;

typedef struct {
    TraceSetting setting;
    ARRAY(Bar) list;
    Buckets buckets;
} Bars;

/* For traced bodies, whose outlines must stay in place from now on. Flat ones are left out. */
Bars *bars_new(TraceSetting setting, Body *const *bodies, size_t count);

/* For each bar that the chord from a knot passes behind, appends `place` plus that share of the
 * chord. */
void bars_cut_chord(const Bars *bars, const Knot *from, double place, Numbers *cuts);

#endif

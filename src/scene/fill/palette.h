/* How many bands a fill gets, and their colours. */
#ifndef RELIEF_SCENE_FILL_PALETTE_H
#define RELIEF_SCENE_FILL_PALETTE_H

#include "scene/fill/bands.h"

Banding banding_of(const FillLayer *layer, int channel);

/* For the light, the shade of a plain colour, or else a grey to multiply by. */
Colour band_colour(const Paint *paint, Banding banding, int band);

/* The colour between steps `band` and `band + 1` of a paint that has steps. */
Colour step_colour(const Paint *paint, size_t band);

/* Whether equal channels give equal colours. */
bool paints_look_alike(const Paint *a, const Paint *b);

#endif

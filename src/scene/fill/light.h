/* The channels of one point of a surface. */
#ifndef RELIEF_SCENE_FILL_LIGHT_H
#define RELIEF_SCENE_FILL_LIGHT_H

#include "scene/fill/scan.h"

double colour_channel(const Paint *paint, const Sample *sample);

/* A lamp above and to the left of the eye. The underside is darker throughout. */
double light_channel(const Paint *paint, const Sample *sample);

/* How much a channel rises and falls, in all, along the outlines of the surface. */
double change_along_outlines(const Paint *paint, int channel);

#endif

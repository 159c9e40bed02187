/* Walks along the curve in which two surfaces cross. */
#ifndef RELIEF_SCENE_INTERSECTION_MARCH_H
#define RELIEF_SCENE_INTERSECTION_MARCH_H

#include "scene/patch/strand.h"

/* A sample of each surface, with its derivatives in view space. */
typedef struct {
    Sample on[2];
    Vec3 along[2][2];
} Meeting;

/* Moves two points of (u, v) to a nearby place where the surfaces cross at a clear angle. */
bool meeting_near(Sampler *const samplers[2], Point first, Point second, Meeting *found);

/* Appends the curve through a meeting, as far as both surfaces are drawn and smooth. */
void march(Sampler *const samplers[2], const Meeting *start, Strands *strands);

#endif

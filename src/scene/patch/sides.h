/* What a shape does on the two sides of a break. */
#ifndef RELIEF_SCENE_PATCH_SIDES_H
#define RELIEF_SCENE_PATCH_SIDES_H

#include "scene/patch/sampler.h"

typedef enum { JOINT_SMOOTH, JOINT_CREASE, JOINT_JUMP } Joint;

/* The share of `step` that moves u or v by its part of `least`. */
double share_of_step(Point least, Point step);

/* The shape's limit at a break, from the side that `grain` points to. The tape is left at that
 * side's guards. */
Sample side_sample(Sampler *sampler, Point at, Point grain);

/* If the break at `at` is a removable 0/0, replaces the sides, which may be all noise, by
 * sound ones that meet. */
void bridge_removable(Sampler *sampler, Point at, Point grain, Sample sides[2]);

/* Whether a shape jumps or has a crease between two samples that are alike. If so,
 * `sides` gets the samples next to it. */
bool find_tear(Sampler *sampler, const Sample *from, const Sample *to, Sample sides[2]);

/* How two drawn sides meet. */
Joint joint_between(const Sampler *sampler, const Sample *a, const Sample *b);

#endif

/* Where to cut an unbounded locus, so that its shape shows and its rims are whole. */
#ifndef RELIEF_SCENE_IMPLICIT_CLOSING_H
#define RELIEF_SCENE_IMPLICIT_CLOSING_H

#include "formula/locus/locus.h"

bool locus_is_flat(const Locus *locus);

/* A box in which a locus shows its shape: some times its waist, or its distance from the origin. */
Box locus_showcase(Task *task, const Locus *locus);

/* The box of the origin and the three intercepts of a plane that has them; else empty. */
Box intercepts_box(const Locus *flat);

/* Widens a box to take in where a flat locus cuts a round one, or crosses its axis. */
Box with_axis_crossing(Box box, const Locus *round, const Locus *flat);

/* Cuts it at as few sides of `wanted` as make it bounded within the limits. With `snug` it may not
 * then reach past the other sides. */
void locus_close(Task *task, Locus *locus, Box limits, Box wanted, bool snug);

#endif

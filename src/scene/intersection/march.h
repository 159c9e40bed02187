/* Walks along the curve in which two surfaces cross. */
#ifndef RELIEF_SCENE_INTERSECTION_MARCH_H
#define RELIEF_SCENE_INTERSECTION_MARCH_H

#include "scene/strand.h"
#include "scene/support.h"

/* The two supports may be the same. */
typedef struct {
    TraceSetting setting;
    Support supports[2];
} Marcher;

typedef struct {
    Contact on[2];
} ContactPair;

/* Finds, from a guess on each surface, a place near `anchor` where they cross at a clear angle.
 * Without an anchor it is near the guesses. */
bool find_seed(const Marcher *marcher, const Sample *const guesses[2], const Vec3 *anchor,
               ContactPair *seed);

/* Whether both surfaces pass through the point of the first that is near its guess. */
bool coincide_at(const Marcher *marcher, const Sample *const guesses[2]);

/* Appends the curve through a seed, as far as both surfaces are drawn and smooth. Its knots are
 * samples of the first, with the product of both facings. */
void march(const Marcher *marcher, const ContactPair *seed, Strands *strands);

#endif

/* The curves of planes and quadrics that have closed forms: lines and conics. */
#ifndef RELIEF_SCENE_IMPLICIT_CONICS_H
#define RELIEF_SCENE_IMPLICIT_CONICS_H

#include "scene/implicit/scalar.h"
#include "scene/strand.h"

/* Appends the curves in the domain along which two quadrics cross, in box space. Returns false, and
 * appends nothing, unless they lie in planes and rounding does not swamp their formulas. */
bool trace_conics(const BoxSpace *space, const Quadric *first, const Quadric *second,
                  Strands *strands);

#endif

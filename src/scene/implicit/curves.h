/* Every line of an implicit body lies where two functions vanish together. This finds all of such a
 * curve: bounds rule out the cells that it cannot pass, and it is marched from the rest. */
#ifndef RELIEF_SCENE_IMPLICIT_CURVES_H
#define RELIEF_SCENE_IMPLICIT_CURVES_H

#include "scene/implicit/shell.h"
#include "scene/strand.h"

typedef struct CurveSystem CurveSystem;

/* The common zeros of two functions, as far as they lie in the live cells of a face. */
struct CurveSystem {
    Shell *shell;
    Face *face;
    Scalar *scalars[2]; /* the first is mostly the face's own */
    /* NULL, or for a line on which the face's gradient vanishes, a test of each seed. */
    bool (*singular)(const CurveSystem *system, Vec3 point);
};

/* Appends strands in box space, which may run on past the locus and its limits. Returns whether it
 * came upon cells that no halving could settle, as along a curve where the two touch. */
bool find_curves(const CurveSystem *system, Strands *strands);

/* The nearby point of the curve; or the point itself, if there is none. */
Vec3 settle_on_curve(const CurveSystem *system, Vec3 point);

#endif

/* How a surface is joined to itself, and which of its sides is which. */
#ifndef RELIEF_SCENE_PATCH_BORDERS_H
#define RELIEF_SCENE_PATCH_BORDERS_H

#include "scene/patch/mesh.h"

/* How a border of the domain lies on the surface. */
typedef enum {
    BORDER_FREE,
    BORDER_SEAM,   /* the surface runs smoothly on into the opposite border */
    BORDER_CREASE, /* it meets the opposite border at an angle */
} BorderKind;

/* Of the two borders on which coordinate `axis` is constant. They may meet with a twist. */
BorderKind border_kind(Sampler *sampler, int axis);

/* The sign of a parametric surface's facing where it shows its top, if its normals point up or
 * down on the whole, or else its outside. Zero if it has only one side, like a Möbius strip. */
int upper_side_of(const Mesh *mesh);

#endif

/* Points scattered over a face, one from each cell of its tree that has any. */
#ifndef RELIEF_SCENE_IMPLICIT_SCATTER_H
#define RELIEF_SCENE_IMPLICIT_SCATTER_H

#include "scene/implicit/shell.h"

typedef struct {
    Vec3 at, normal; /* in box space; the normal is the unit gradient */
    double size;     /* the longest side of its cell */
    bool real;       /* it belongs to the locus, and not only to the face */
} FacePoint;

typedef ARRAY(FacePoint) FacePoints;

/* Cells are halved to `sizes.high`, and on to `sizes.low` where the face bends or ends. */
FacePoints scatter_over(const Shell *shell, Face *face, Range sizes);

/* Sets `outward` for an equation's face: up if the normals point up or down on the whole, or else
 * away from the middle. */
void orient_face(Face *face, const FacePoints *points);

/* Squares in the tangent planes that overlap to hold all drawn faces; their piece is the face's
 * number. */
Facets shell_facets(Shell *shell);

#endif

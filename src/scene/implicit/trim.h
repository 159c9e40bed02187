/* Keeps the parts of a curve that belong to a locus. They can end only where the curve passes
 * through another face, so it is cut there, and each span is tested on its own. */
#ifndef RELIEF_SCENE_IMPLICIT_TRIM_H
#define RELIEF_SCENE_IMPLICIT_TRIM_H

#include "scene/implicit/chord_set.h"
#include "scene/implicit/curves.h"

typedef struct Trim Trim;

struct Trim {
    CurveSystem system;
    /* For a point of the curve: 0 to drop it, else the sign of the face's gradient toward the
     * outside. */
    int (*test)(const Trim *trim, Vec3 point);
    const Face *second_face;   /* whose zeros the second function has, or NULL */
    const Shell *second_shell; /* to which that belongs, if it is another; its faces cut too */
    Strand kind;               /* what the strands are to be like */
    ChordSet *drawn; /* outlines that are not to be drawn again, and gets new ones; or NULL */
};

/* Finds the system's curves, and appends what is kept of them, in view space. The knots' piece is
 * the number of the face. Returns as find_curves does. */
bool trace_trimmed(const Trim *trim, Strands *strands);

/* A test: whether the face belongs to the locus there. */
int is_on_face(const Trim *trim, Vec3 point);

/* As shell_side_near, for the point `reach` along the face from a point of the curve, across it. */
int side_across(const Trim *trim, const Shell *shell, const Face *face, Vec3 *point, Vec3 *normal,
                double reach);

#endif

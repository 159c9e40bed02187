/* An equation or inequalities in the plane: the section at z = 0 of a locus that ignores z. */
#ifndef RELIEF_SCENE_IMPLICIT_PLANAR_H
#define RELIEF_SCENE_IMPLICIT_PLANAR_H

#include "formula/locus/locus.h"
#include "scene/body.h"

typedef struct {
    Strands curves;      /* the equation's, or the borders that belong to the region */
    Strands open_curves; /* the borders that do not, by < or > */
    Body *region;        /* can only be filled; NULL for an equation, or if it is empty */
    bool unresolved;
} PlanarLocus;

/* For a camera that looks straight down. Where the limits cut a region it has no border. */
PlanarLocus trace_planar_locus(TraceSetting setting, const Locus *locus);

#endif

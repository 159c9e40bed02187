/* A body given by an equation or by inequalities. */
#ifndef RELIEF_SCENE_IMPLICIT_IMPLICIT_H
#define RELIEF_SCENE_IMPLICIT_IMPLICIT_H

#include "formula/locus/locus.h"
#include "scene/body.h"

/* `cells` divide the box along x, y and z for the mesh; with NULL the mesh suits the shape. */
Body *implicit_new(TraceSetting setting, const Locus *locus, const int *cells);

/* Appends the curves on a locus's boundary where an equation holds. */
void trace_on_locus(TraceSetting setting, const Locus *locus, const Locus *equation,
                    Strands *strands);

#endif

/* What is wrong with a view of a sketch. Each cost is 0 at best, and about 1 for a fault that
 * spoils the figure. Only the directions of the eye's rows count, which must be of length 1. */
#ifndef RELIEF_DRAW_VIEW_FAULTS_H
#define RELIEF_DRAW_VIEW_FAULTS_H

#include "draw/view/sketch.h"

/* Planes edge-on, cones down their axes, saddles that show no dip, solids that show one face, and
 * lines end-on. It is much the quickest of the three. */
double cost_of_forms(const Sketch *sketch, const Camera *eye);

/* Lines that lie over one another on the page, but not in space. */
double cost_of_overlaps(Task *task, const Sketch *sketch, const Camera *eye);

/* What lies behind opaque surfaces. */
double cost_of_hiding(const Sketch *sketch, const Camera *eye);

#endif

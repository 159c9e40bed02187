/* How heavy and how dark each kind of line is. */
#ifndef RELIEF_DRAW_PENS_H
#define RELIEF_DRAW_PENS_H

#include "figure/figure.h"
#include "page/page.h"

#define DOT_RADIUS 1.9 /* pt, for the default pen */

typedef enum { ROLE_MESH, ROLE_LEVEL, ROLE_OUTLINE, ROLE_CURVE } LineRole;

Pen pen_for(const Style *style, LineRole role);

Pen pen_patterned(Pen pen, Dash dash);

/* That of an object's curves, which is lighter for the lines of a construction. */
Pen pen_of_curves(const Object *object);

/* The pen for a part of a line that is hidden, but is to be dashed. */
Pen pen_dashed(Pen pen);

/* For the border that a strict inequality leaves out of its region. */
Pen pen_of_open_border(Pen pen);

/* A plot's figure, with the ink of each object filled in where that was left open: several curves
 * take colours in turn, and a region is a tint of its own. */
const Figure *with_plot_styles(Task *task, const Figure *figure);

#endif

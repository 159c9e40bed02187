/* How heavy and how dark each kind of line is. */
#ifndef RELIEF_DRAW_PENS_H
#define RELIEF_DRAW_PENS_H

#include "figure/figure.h"
#include "page/page.h"

typedef enum { ROLE_MESH, ROLE_LEVEL, ROLE_OUTLINE, ROLE_CURVE } LineRole;

Pen pen_for(const Style *style, LineRole role);

/* The pen for a part of a line that is hidden, but is to be dashed. */
Pen pen_dashed(Pen pen);

#endif

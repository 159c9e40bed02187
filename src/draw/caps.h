/* Flat caps where the heights shown cut a parametric surface. A graph needs none: it is clamped. */
#ifndef RELIEF_DRAW_CAPS_H
#define RELIEF_DRAW_CAPS_H

#include "draw/stage.h"

/* Adds a cap inside the rims of a traced body, at the top and at the bottom. */
void stage_add_caps(Stage *stage, const Body *body);

#endif

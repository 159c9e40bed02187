/* The lines of the frame among those of the objects. */
#ifndef RELIEF_DRAW_AXIS_INK_H
#define RELIEF_DRAW_AXIS_INK_H

#include "draw/ink.h"
#include "draw/stage.h"

/* Inks a straight line of the frame, but leaves out its dashes where they would lie on dashes that
 * are already there, since two rows out of step look like one solid line. */
void ink_axis(Stage *stage, Inkwell *inkwell, Vec3 from, Vec3 to, Pen pen, HiddenLines hidden);

#endif

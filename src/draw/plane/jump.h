/* The dots that say which side of a jump the function's value belongs to. */
#ifndef RELIEF_DRAW_PLANE_JUMP_H
#define RELIEF_DRAW_PLANE_JUMP_H

#include "draw/plane/ink.h"
#include "scene/strand.h"

/* A filled dot at the value, and a hollow one at each limit that differs from it. There are none
 * where they would crowd each other. */
Dots jump_dots(const Easel *easel, const Shape *shape, const Strands *strands);

#endif

/* The walls and floor that close the solid under a surface. */
#ifndef RELIEF_DRAW_WALLS_H
#define RELIEF_DRAW_WALLS_H

#include "draw/stage.h"

/* Adds a floor, and a wall under each smooth stretch of the surface's edge. A surface of
 * revolution has been closed by the model. */
void stage_add_walls(Stage *stage, const Part *part);

#endif

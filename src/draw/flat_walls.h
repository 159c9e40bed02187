/* The walls and floor under a flat surface, which are polygons themselves. */
#ifndef RELIEF_DRAW_FLAT_WALLS_H
#define RELIEF_DRAW_FLAT_WALLS_H

#include "draw/stage.h"

/* Adds them down to the height `ground`. Returns false, and adds nothing, if the part is no polygon
 * or the limits cut it. */
bool stage_add_flat_walls(Stage *stage, const Part *part, double ground);

#endif

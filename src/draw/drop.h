/* The shadow of an object on the plane z = 0, with dashed guides down to it. */
#ifndef RELIEF_DRAW_DROP_H
#define RELIEF_DRAW_DROP_H

#include "draw/stage.h"

/* Adds them for the parts so far that ask for it, before any body is built. */
void stage_add_drops(Stage *stage);

#endif

/* Flat caps where the heights shown cut a surface, unless it is a graph that is held flat there. */
#ifndef RELIEF_DRAW_CAPS_H
#define RELIEF_DRAW_CAPS_H

#include "draw/stage.h"

/* Adds a cap inside the rims of a traced part, at the top and at the bottom. */
void stage_add_caps(Stage *stage, const StagedPart *staged);

#endif

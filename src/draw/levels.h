/* MapLevel curves and lines of constant phase. */
#ifndef RELIEF_DRAW_LEVELS_H
#define RELIEF_DRAW_LEVELS_H

#include "draw/stage.h"

/* The heights asked for; or about `count` round ones inside `heights`, if none were. */
Numbers level_values(Task *task, const Levels *levels, Range heights, int count);

/* Traces body->level_values into body->levels. Returns the mesh, cut into their bands. */
Mesh *trace_height_levels(Stage *stage, Body *body);

/* Adds to body->levels, each with -1 as its level. */
void trace_phase_lines(Stage *stage, Body *body);

/* Traces all that a surface of a 3D figure asks for, on itself and on the floor. */
void trace_surface_levels(Stage *stage, Body *body);

#endif

/* Level curves and lines of constant phase. */
#ifndef RELIEF_DRAW_LEVELS_H
#define RELIEF_DRAW_LEVELS_H

#include "draw/stage.h"

/* The heights asked for; or about `count` round ones inside `heights`, if none were. */
Numbers level_values(Task *task, const Levels *levels, Range heights, int count);

/* The part's level values, raised by so little that only a plateau at one of them can tell. */
Numbers raised_levels(const Stage *stage, const StagedPart *staged);

/* Adds to staged->levels, each with -1 as its level. */
void trace_phase_lines(Stage *stage, StagedPart *staged);

/* Traces all that a surface of a 3D figure asks for, on itself and on the floor. */
void trace_surface_levels(Stage *stage, StagedPart *staged);

#endif

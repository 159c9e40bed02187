/* A curve that lies on a line of a body takes its place, or its dashes would be filled in. */
#ifndef RELIEF_DRAW_OVERDRAWN_H
#define RELIEF_DRAW_OVERDRAWN_H

#include "draw/stage.h"

/* Sets the stage's `broken_curves`, once all curves have been traced. */
void stage_find_broken_curves(Stage *stage);

/* Takes from the spans of a strand the stretches that run along those. */
void leave_out_overdrawn(const Stage *stage, const Knot *knots, size_t count, Spans *spans);

#endif

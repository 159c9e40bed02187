/* Which values an axis marks, and how they are written. */
#ifndef RELIEF_FRAME_TICKS_H
#define RELIEF_FRAME_TICKS_H

#include "figure/figure.h"

typedef struct {
    double value;
    const char *text; /* for text_typeset */
} Tick;

typedef struct {
    ARRAY(Tick) list;
    /* What the texts leave out, as in "(×10⁻¹²)" or "(+10⁹)", or NULL. */
    const char *note;
} Ticks;

/* The steps between ticks form a ladder: 1, 2, 5, 10 or π/4, π/2, π, 2π. This is the lowest rung
 * that cuts the range into at most `parts`. */
int ticks_rung(Range range, bool in_pi, double parts);

Ticks ticks_on_rung(Task *task, Range range, bool in_pi, int rung);

/* Those of the user's ticks that lie in the range. */
Ticks ticks_as_typed(Task *task, const Definitions *definitions, const Axis *axis, Range range);

/* A value as a short decimal, a simple fraction, a root or a part of π. The text is NULL if it is
 * none of these, or lies outside the range. */
Tick tick_at_landmark(Task *task, double value, Range range);

/* A number as TeX mathematics, without dollars. */
const char *number_to_tex(Task *task, double value, int digits);

#endif

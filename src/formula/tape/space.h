/* A tape as a function of three inputs, x, y and z. Derivatives are outputs of their own. */
#ifndef RELIEF_FORMULA_TAPE_SPACE_H
#define RELIEF_FORMULA_TAPE_SPACE_H

#include "formula/tape/tape.h"

void tape_values_at(Tape *tape, Vec3 point, double outputs[]);

/* Ranges that hold all defined values; empty where there are none. Returns whether no operation
 * can jump, or blow up, or end within the box. */
bool tape_ranges_on(Tape *tape, Box box, Range outputs[]);

#endif

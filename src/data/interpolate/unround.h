/* Takes the steps of rounding out of a fine grid, where they would be drawn as relief. */
#ifndef RELIEF_DATA_INTERPOLATE_UNROUND_H
#define RELIEF_DATA_INTERPOLATE_UNROUND_H

#include "data/interpolate/digits.h"
#include "data/read/grid.h"

/* Moves no height by more than ROUNDING_LEEWAY of its last digit, or by that digit at the rim of a
 * plateau, which stays flat. With `floored`, none falls below 0 that was not. Coordinates that are
 * even but for their own rounding become even. */
void grid_unround(Task *task, Grid *grid, bool floored);

#endif

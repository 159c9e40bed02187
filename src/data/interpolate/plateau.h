/* Tells the true plateaus of a grid, such as lakes, from the terraces that rounding makes. */
#ifndef RELIEF_DATA_INTERPOLATE_PLATEAU_H
#define RELIEF_DATA_INTERPOLATE_PLATEAU_H

#include "data/interpolate/digits.h"
#include "data/read/grid.h"

/* Gives them back their height in a smoothed copy, and eases the slopes around them into it. No
 * other summit or hollow passes its height in the data. */
void plateaus_restore(Task *task, const Grid *grid, const Rounding *rounding, double *smooth);

#endif

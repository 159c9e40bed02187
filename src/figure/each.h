/* --each: an object's settings, once for each value of its names. */
#ifndef RELIEF_FIGURE_EACH_H
#define RELIEF_FIGURE_EACH_H

#include "figure/settings.h"

/* What one copy knows beyond the figure. */
typedef struct Repetition {
    Definitions definitions;
    const char *values; /* as in "k = 2, j = 1" */
    bool first;
} Repetition;

/* The same settings, with each repeated object written out. `*fault` is as for figure_read. */
const Settings *settings_repeated(Task *task, const Settings *settings,
                                  const Definitions *definitions, const Setting **fault);

#endif

/* --style: defaults for what the options left open. */
#ifndef RELIEF_FIGURE_LOOK_H
#define RELIEF_FIGURE_LOOK_H

#include "figure/settings.h"

/* After all settings have been read. */
void figure_apply_look(Figure *figure, const Settings *settings);

#endif

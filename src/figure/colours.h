/* Colours and colormaps, by name or by number. */
#ifndef RELIEF_FIGURE_COLOURS_H
#define RELIEF_FIGURE_COLOURS_H

#include "figure/value.h"

/* Reads a name of CSS, #rrggbb, #rgb, rgb() or hsl(). The message lists `other_words`, such as
 * "none|height", as what else the option takes; they may be NULL. */
Colour value_colour(Value value, const char *other_words);

/* Reads a colormap's name, or a list of colours. */
Colormap value_colormap(Value value);

Colormap colormap_default(void);

#endif

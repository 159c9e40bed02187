/* The colours of heights and phases. */
#ifndef RELIEF_FIGURE_COLORMAP_H
#define RELIEF_FIGURE_COLORMAP_H

#include "figure/figure.h"

/* The colour at a share from 0 to 1 of a colormap, and at a phase in radians. */
Colour colormap_at(Colormap map, double share);
Colour phase_colour(FillKind kind, double phase);

/* The largest difference in red, green or blue. */
static inline double colour_contrast(Colour a, Colour b) {
    return greater(greater(fabs(a.red - b.red), fabs(a.green - b.green)), fabs(a.blue - b.blue));
}

#endif

/* The distances, in pt, that fills work to. A fill ends under the stroke of its outline, so they
 * follow from that stroke's width, and not from the tolerance of lines. */
#ifndef RELIEF_SCENE_FILL_PRECISION_H
#define RELIEF_SCENE_FILL_PRECISION_H

#include "base/tolerance.h"

/* How far a fill's edge may lie from the true one: less than half an outline's width. */
#define FILL_TOLERANCE (OUTLINE_WIDTH / 2.4)

/* Between the level lines of the scan. A corner or a level edge may be cut short by this much. */
#define ROW_PITCH (0.64 * FILL_TOLERANCE)

/* Facets leave gaps and overlaps this narrow along seams, and where cells of two sizes meet. */
#define CRACK (0.08 * FILL_TOLERANCE)

/* How closely borders are fitted: that of a whole layer, a jump of colour inside it, and a level of
 * a smooth colour or of the light, whose place the eye can hardly tell. */
#define OUTLINE_TOLERANCE (0.28 * FILL_TOLERANCE)
#define JUMP_TOLERANCE (0.52 * FILL_TOLERANCE)
#define COLOUR_TOLERANCE (1.8 * FILL_TOLERANCE)
#define LIGHT_TOLERANCE (2.8 * FILL_TOLERANCE)

#endif

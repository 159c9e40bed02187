/* Finds what can be seen of each filled surface, on level lines a fraction of a point apart.
 *
 * Along a line all is exact for the facets: where one ends, and where it passes behind another.
 * The lines only serve to find the borders of regions, which are then fitted like any curve. */
#ifndef RELIEF_SCENE_FILL_SCAN_H
#define RELIEF_SCENE_FILL_SCAN_H

#include "scene/fill/layer.h"

/* There must be at least one paint, and the paints must outlive the layers. */
FillLayers scan_fill_layers(Task *task, const Paint *paints, size_t count);

#endif

/* Paints layers as bands of flat colour, fine enough to look smooth. */
#ifndef RELIEF_SCENE_FILL_PAINT_H
#define RELIEF_SCENE_FILL_PAINT_H

#include "page/page.h"
#include "scene/fill/layer.h"

/* Paints the opaque layers, or the translucent ones. */
void paint_fill_layers(Task *task, Page *page, const FillLayers *layers, bool translucent);

#endif

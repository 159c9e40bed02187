/* The fills of a stage's bodies. */
#ifndef RELIEF_DRAW_FILLS_H
#define RELIEF_DRAW_FILLS_H

#include "draw/stage.h"
#include "frame/frame.h"
#include "scene/fill/paint.h"

/* The heights that a style's colormap spans. */
Range colour_range(const Stage *stage, const Style *style);

/* How a part is to be painted; its fill is FILL_NONE if not at all. */
Paint paint_of(const Stage *stage, const StagedPart *staged);

/* What can be seen of each filled body. */
FillLayers find_fill_layers(const Stage *stage);

void request_colorbars(const Stage *stage, Frame *frame);

#endif

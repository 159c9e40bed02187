/* The fills of a stage's bodies. */
#ifndef RELIEF_DRAW_FILLS_H
#define RELIEF_DRAW_FILLS_H

#include "draw/stage.h"
#include "frame/frame.h"
#include "scene/fill/paint.h"

/* What can be seen of each filled body. */
FillLayers find_fill_layers(const Stage *stage);

void request_colorbars(const Stage *stage, Frame *frame);

/* How a surface of a map is painted, once its levels are known. The body may be NULL. */
Paint map_paint_of(const Stage *stage, const StagedPart *staged, Body *body);

/* Paints it at once, if it has a fill, and asks for its colour bar. */
void paint_map(Task *task, Page *page, Frame *frame, const Paint *paint);

/* Paints a chart's blur, which may be NULL, in the mean of all hues. */
void paint_blur(Task *task, Page *page, Body *blur, double opacity);

/* The ink for the value of the level under a band of a map: white where that is dark. */
Colour legible_ink(const Paint *paint, size_t band);

#endif

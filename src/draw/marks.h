/* Dots and arrowheads. */
#ifndef RELIEF_DRAW_MARKS_H
#define RELIEF_DRAW_MARKS_H

#include "draw/ink.h"
#include "draw/stage.h"
#include "frame/frame.h"

/* Ends an arrow's shaft inside its head. Before the part is inked. */
void shorten_shaft(const Stage *stage, StagedPart *staged);

/* Whether a point of view space is hidden, as far as this part is concerned. */
bool mark_is_hidden(const Stage *stage, const StagedPart *staged, Vec3 at);

/* Whether the part's point, or its arrow's tip, leaves a mark. */
bool shows_point(const Stage *stage, const StagedPart *staged);

/* From its tail to its tip on the page; zero for what is no arrow. */
Point arrow_heading(const StagedPart *staged);

/* Those that are seen through a translucent fill belong to LAYER_VEILED. */
void paint_marks(const Stage *stage, Page *page, InkLayer layer);

#endif

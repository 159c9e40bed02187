/* Dots, arrowheads and the labels of objects. */
#ifndef RELIEF_DRAW_MARKS_H
#define RELIEF_DRAW_MARKS_H

#include "draw/ink.h"
#include "draw/stage.h"
#include "frame/frame.h"

/* Ends an arrow's shaft inside its head. Before the part is inked. */
void shorten_shaft(const Stage *stage, StagedPart *staged);

/* Tells the frame of all lines and dots so far. */
void announce_ink(const Stage *stage, const Inkwell *inkwell, Frame *frame);

/* Places the labels of the objects and of the frame, and has the lines leave them free. */
void place_labels(const Stage *stage, Inkwell *inkwell, Frame *frame);

void paint_marks(const Stage *stage, Page *page);

#endif

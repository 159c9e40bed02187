/* The labels of objects. */
#ifndef RELIEF_DRAW_LABELS_H
#define RELIEF_DRAW_LABELS_H

#include "draw/ink.h"
#include "draw/stage.h"
#include "frame/frame.h"

/* Tells the frame of all lines and dots so far. */
void announce_ink(const Stage *stage, const Inkwell *inkwell, Frame *frame);

/* Places the labels of the objects and of the frame, and has the lines leave them free. */
void place_labels(const Stage *stage, Inkwell *inkwell, Frame *frame);

#endif

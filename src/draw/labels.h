/* The labels of objects. */
#ifndef RELIEF_DRAW_LABELS_H
#define RELIEF_DRAW_LABELS_H

#include "draw/ink.h"
#include "draw/stage.h"
#include "frame/frame.h"

/* Whether the object's label would be an entry of the legend, and not stand beside it. */
bool labels_in_legend(const Figure *figure, const Object *object);

/* Tells the frame of all lines and dots so far. */
void announce_ink(const Stage *stage, const Inkwell *inkwell, Frame *frame);

/* Places the labels of the objects and of the frame, and has the lines leave them free. */
void place_labels(const Stage *stage, Inkwell *inkwell, Frame *frame);

#endif

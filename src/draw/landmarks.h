/* The places on axes through the origin that a reader wants numbered. */
#ifndef RELIEF_DRAW_LANDMARKS_H
#define RELIEF_DRAW_LANDMARKS_H

#include "draw/stage.h"
#include "frame/frame.h"

/* Where the objects meet an axis, and how far each reaches along it. Values may repeat. Only the
 * first few objects are asked, and none that has many parts. */
Landmarks landmarks_of(const Stage *stage, int axis);

#endif

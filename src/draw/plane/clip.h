/* Cuts lines and cubics at a rectangle. */
#ifndef RELIEF_DRAW_PLANE_CLIP_H
#define RELIEF_DRAW_PLANE_CLIP_H

#include "bezier/fit.h"

/* Moves the ends of a line to where it enters and leaves. Returns false if it misses. */
bool clip_line(Rect window, Point *from, Point *to);

/* The parts of a path of cubics that lie within, rounded to the quantum. */
Path clip_cubics(Task *task, Rect window, const Path *path, double quantum);

#endif

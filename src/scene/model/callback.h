/* Functions from C as operations on a tape. Their derivatives are differences. */
#ifndef RELIEF_SCENE_MODEL_CALLBACK_H
#define RELIEF_SCENE_MODEL_CALLBACK_H

#include "figure/figure.h"

/* z of (x, y). The callback is only ever called within `domain`. */
const External *callback_height(Task *task, const Callback *callback, Rect domain);

/* Coordinate `axis` of the point at t, which is the first argument. */
const External *callback_curve(Task *task, const Callback *callback, Range t, int axis);

#endif

/* The box that a figure shows, and its proportions, where the user left them open. */
#ifndef RELIEF_SCENE_MODEL_WINDOW_H
#define RELIEF_SCENE_MODEL_WINDOW_H

#include "scene/model/axes.h"
#include "scene/model/extent.h"
#include "scene/model/model.h"

typedef struct {
    Box box;
    Box limits; /* where objects are cut: the box, but well outside an end that holds them all */
    Vec3 ratio;
} Window;

/* Only points whose other two coordinates lie in `given` count. Not for a section. */
Extent part_extent(Task *task, const Part *part, int axis, Box given);

/* What some parts take up within the limits. */
Box parts_box(Task *task, const Part *parts, size_t count, Box limits);

/* Rejects an object that has no value anywhere. */
Window window_of(Task *task, const Figure *figure, const Model *model);

/* If what was traced reaches out of an end that was chosen, moves that end to hold it, and has
 * every end cut what is still more. Returns whether it did. `unit` is a length too small to matter.
 */
bool window_hold(Window *window, const Figure *figure, const Model *model, Box reach, Vec3 unit);

/* Rejects a part that has no value anywhere; otherwise warns that none of it is in the box. */
void explain_absence(Task *task, const Part *part, Box box);

#endif

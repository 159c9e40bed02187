/* The box that a figure shows, and its proportions, where the user left them open. */
#ifndef RELIEF_SCENE_MODEL_WINDOW_H
#define RELIEF_SCENE_MODEL_WINDOW_H

#include "scene/model/model.h"

typedef struct {
    Box box;
    Box limits; /* where objects are cut: the box, but well outside an end that holds them all */
    Vec3 ratio;
} Window;

/* Rejects an object that has no value anywhere. */
Window window_of(Task *task, const Figure *figure, const Model *model);

/* Rejects a part that has no value anywhere; otherwise warns that none of it is in the box. */
void explain_absence(Task *task, const Part *part, Box box);

#endif

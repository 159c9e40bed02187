/* From where a 3D figure is seen. */
#ifndef RELIEF_DRAW_VIEW_H
#define RELIEF_DRAW_VIEW_H

#include "scene/model/window.h"

/* The view that was given, the usual one, or for --view auto one from which the parts read well. */
View view_of(Task *task, const Figure *figure, const Model *model, const Window *window);

/* Fits the box into the figure's size, along with the origin if the axes run there. */
Camera view_camera(const Figure *figure, const Window *window, View view);

#endif

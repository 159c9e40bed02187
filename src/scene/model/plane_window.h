/* The ranges and the proportions of a plot. */
#ifndef RELIEF_SCENE_MODEL_PLANE_WINDOW_H
#define RELIEF_SCENE_MODEL_PLANE_WINDOW_H

#include "base/camera.h"
#include "scene/model/model.h"

/* Chooses the ranges that the user left open, and lets the graphs span the window. */
Camera plot_camera(Task *task, const Figure *figure, Model *model, AxisScale scale);

#endif

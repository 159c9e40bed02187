/* The ranges and the proportions of a plane figure. */
#ifndef RELIEF_PLOT_WINDOW_H
#define RELIEF_PLOT_WINDOW_H

#include "base/camera.h"
#include "plot/item.h"

/* Chooses the ranges that the user left open, and lets the graphs span the window. */
Camera plot_camera(Task *task, const Figure *figure, Item *items, size_t count, AxisScale scale);

#endif

/* From a figure to its page. */
#ifndef RELIEF_DRAW_DRAW_H
#define RELIEF_DRAW_DRAW_H

#include "base/camera.h"
#include "figure/figure.h"
#include "page/page.h"

typedef struct {
    Page *page;
    Camera camera; /* to the page's own coordinates, before it is cropped to page_paper */
    size_t evaluations;
    View view; /* of a 3D figure */
} Drawing;

/* For FIGURE_3D, FIGURE_CONTOUR and FIGURE_PLOT. */
Drawing draw_scene(Task *task, const Figure *figure);
Drawing draw_contour(Task *task, const Figure *figure);
Drawing draw_plot(Task *task, const Figure *figure);

/* Hears of the end of each stage, by name; the benchmark times them so. */
typedef struct {
    void *context;
    void (*finished)(void *context, const char *stage);
} Watcher;

Drawing draw_scene_watched(Task *task, const Figure *figure, const Watcher *watcher);

#endif

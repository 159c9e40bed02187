/* What one item of a plot puts on the page, in pt. */
#ifndef RELIEF_PLOT_INK_H
#define RELIEF_PLOT_INK_H

#include "plot/item.h"
#include "scene/patch/sampler.h"

#define DOT_RADIUS 1.9

typedef struct {
    Point centre;
    bool hollow;
} Dot;

typedef ARRAY(Dot) Dots;

typedef struct {
    const Point *points;
    size_t count;
} Polyline;

typedef struct {
    Path path;
    Dots dots;
    ARRAY(Polyline) polylines; /* follow the path, for labels to keep off */
} PlotInk;

/* What all items of a plot are drawn with. */
typedef struct {
    TraceSetting setting;
    Rect window; /* on the page */
    Method method;
    Precision precision;
    bool dots; /* at jumps, and at the points of data that has few */
} Easel;

/* Both cut at the window. A formula that is nowhere defined is rejected. */
PlotInk ink_of_shape(const Easel *easel, const Item *item);
PlotInk ink_of_data(const Easel *easel, const Item *item);

static inline Point easel_page(const Easel *easel, Point point) {
    return camera_page(easel->setting.camera, (Vec3){point.x, point.y, 0});
}

static inline double easel_diameter(const Easel *easel) {
    return hypot(range_width(easel->window.x), range_width(easel->window.y));
}

#endif

/* What one curve of a plot puts on the page, in pt. */
#ifndef RELIEF_DRAW_PLANE_INK_H
#define RELIEF_DRAW_PLANE_INK_H

#include "draw/pens.h"
#include "scene/model/model.h"
#include "scene/patch/sampler.h"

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

/* What all curves of a plot are drawn with. */
typedef struct {
    TraceSetting setting;
    Rect window; /* on the page */
    Method method;
    Precision precision;
    bool dots; /* at jumps, and at the points of data that has few */
} Easel;

/* Both cut at the window. A formula that is nowhere defined is rejected. */
PlotInk ink_of_shape(const Easel *easel, const Part *part);
PlotInk ink_of_data(const Easel *easel, const Part *part);

static inline Point easel_page(const Easel *easel, Point point) {
    return camera_page(easel->setting.camera, (Vec3){point.x, point.y, 0});
}

static inline double easel_diameter(const Easel *easel) {
    return hypot(range_width(easel->window.x), range_width(easel->window.y));
}

#endif

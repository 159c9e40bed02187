/* A convex polygon in space, as corners in the coordinates (u, v) of its plane. */
#ifndef RELIEF_SCENE_POLYGON_POLYGON_H
#define RELIEF_SCENE_POLYGON_POLYGON_H

#include "formula/tape/tape.h"
#include "scene/sample.h"

typedef enum {
    POLYGON_BORDER,
    POLYGON_CUT,    /* made by a limit or a condition, and true only to the limit's margin */
    POLYGON_SHARED, /* another body draws it */
} PolygonSide;

typedef struct {
    Point uv;
    PolygonSide side; /* from here to the next corner */
} PolygonCorner;

/* The corners may run either way round. With fewer than three it is empty. */
typedef struct {
    Point base;            /* in (u, v) */
    Vec3 origin, along[2]; /* in the figure's space: the point at the base, and its derivatives */
    ARRAY(PolygonCorner) corners;
} Polygon;

typedef ARRAY(Polygon) Polygons;

static inline Vec3 polygon_point(const Polygon *polygon, Point uv) {
    const Point step = point_sub(uv, polygon->base);
    return vec_add(polygon->origin, vec_add(vec_scale(polygon->along[0], step.x),
                                            vec_scale(polygon->along[1], step.y)));
}

/* A linear function of (u, v) is given by its jet at the base. */
static inline double polygon_linear(const Polygon *polygon, Jet linear, Point uv) {
    return linear.value + linear.du * (uv.x - polygon->base.x) +
           linear.dv * (uv.y - polygon->base.y);
}

/* One coordinate of space, less `value`, as such a function. */
Jet polygon_coordinate(const Polygon *polygon, int axis, double value);

/* The part where a linear function is not negative. */
Polygon polygon_cut(Task *task, const Polygon *polygon, Jet linear);

/* The part in a box, whose ends may be infinite. */
Polygon polygon_within(Task *task, const Polygon *polygon, Box limits);

Box polygon_bounds(const Polygon *polygon);

/* Where the zero line of a linear function enters and leaves. False if it misses, or if the corners
 * on one side of it have values no larger than `margin`. */
bool polygon_section(const Polygon *polygon, Jet linear, double margin, Point ends[2]);

/* The polygon that a tape draws on a domain. NULL if that is curved, has a phase, or is not one
 * convex piece. */
const Polygon *polygon_of_tape(Task *task, Tape *tape, Rect domain);

#endif

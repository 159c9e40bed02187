/* The objects of a plane figure, read and ready to be drawn. */
#ifndef RELIEF_PLOT_ITEM_H
#define RELIEF_PLOT_ITEM_H

#include "data/interpolate/curve.h"
#include "figure/figure.h"
#include "scene/model/shape.h"

typedef enum {
    ITEM_GRAPH,    /* y = f(x) */
    ITEM_SIDEWAYS, /* x = f(y) */
    ITEM_PARAMETRIC,
    ITEM_POLAR,
    ITEM_DATA,
    ITEM_POINT,
    ITEM_ARROW,
} ItemKind;

typedef struct {
    ItemKind kind;
    const Object *object;
    Shape shape;           /* of the first four kinds */
    bool follows_window;   /* a graph that runs across the window, whatever that will be */
    const DataCurve *data; /* of ITEM_DATA */
    Point ends[2];         /* of an arrow; both are a point's place */
} Item;

/* The range of a graph's variable when nothing says otherwise. */
#define USUAL_RANGE ((Range){-2, 2})

Item item_read(Task *task, const Figure *figure, const Object *object);

static inline bool item_is_mark(const Item *item) {
    return item->kind == ITEM_POINT || item->kind == ITEM_ARROW;
}

#endif

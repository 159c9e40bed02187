/* The inside of a page, for the writers. Its coordinates are whole numbers of the quantum. */
#ifndef RELIEF_PAGE_ITEMS_H
#define RELIEF_PAGE_ITEMS_H

#include "page/page.h"

#include <stdint.h>

typedef struct {
    int32_t x, y;
} GridPoint;

/* Each subpath starts with a move and draws something. A close ends where its subpath began. */
typedef struct {
    PathVerb verb;
    GridPoint control[2], end;
} Step;

typedef enum {
    ITEM_STROKE,
    ITEM_FILL,
    ITEM_TEXT,
    ITEM_BEGIN_GROUP,
    ITEM_END_GROUP,
    ITEM_BEGIN_CLIP,
    ITEM_END_CLIP,
} ItemKind;

typedef struct {
    ItemKind kind;
    size_t first, count; /* the steps of a stroke, a fill or a clip */
    Pen pen;             /* fills and text use only its colour */
    const Text *text;
    GridPoint origin;
    double angle;
    double opacity;
    Blend blend;
} Item;

/* A group or a clip that has not ended yet. */
typedef struct {
    size_t item;
    Rect window; /* ink outside it is clipped away */
} OpenGroup;

struct Page {
    Task *task;
    double quantum;
    ARRAY(Item) items; /* no group and no clip is empty */
    ARRAY(Step) steps;
    ARRAY(OpenGroup) scopes;
    Rect ink;
};

/* page_paper, in quanta. */
typedef struct {
    GridPoint corner, size;
} GridRect;

GridRect page_paper_in_quanta(const Page *page);

static inline bool spot_equal(GridPoint a, GridPoint b) {
    return a.x == b.x && a.y == b.y;
}

static inline GridPoint spot_sub(GridPoint a, GridPoint b) {
    return (GridPoint){a.x - b.x, a.y - b.y};
}

static inline Point spot_point(GridPoint spot) {
    return (Point){spot.x, spot.y};
}

/* As 0xRRGGBB: every writer rounds colours to eight bits. */
uint32_t colour_code(Colour colour);

#endif

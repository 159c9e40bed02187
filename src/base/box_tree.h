/* Finds, among many boxes in space, those that something meets: a hierarchy of bounding boxes. */
#ifndef RELIEF_BASE_BOX_TREE_H
#define RELIEF_BASE_BOX_TREE_H

#include "base/geometry.h"
#include "base/table.h"

/* An inner node's first child follows it. */
typedef struct {
    Box box;
    Index second; /* child; 0 in a leaf */
    Index item;
} BoxNode;

typedef ARRAY(BoxNode) BoxTree;

typedef struct {
    void *context;
    /* How far off a node is, or infinity to leave out all that is in it. */
    double (*distance)(void *context, Index node);
    /* Returns false to end the search. */
    bool (*visit)(void *context, Index item);
} BoxQuery;

/* Empty boxes are left out; the others must be finite. */
BoxTree box_tree_new(Task *task, const Box *boxes, size_t count);

/* Visits the items, roughly the nearest first. A visit may put other boxes out of reach. */
void box_tree_search(const BoxTree *tree, const BoxQuery *query);

/* A direction, by the reciprocals of its parts. */
typedef struct {
    Vec3 inverse;
} RayDirection;

RayDirection ray_direction(Vec3 direction);

static inline Range ray_in_range(Range within, Range range, double start, double inverse) {
    const double a = (range.low - start) * inverse;
    const double b = (range.high - start) * inverse;
    return (Range){greater(lesser(a, b), within.low), lesser(greater(a, b), within.high)};
}

/* The multiples of a direction, from 0 on, that take `from` into the box; empty if none do. */
static inline Range ray_in_box(Box box, Vec3 from, const RayDirection *direction) {
    Range within = ray_in_range((Range){0, INFINITY}, box.x, from.x, direction->inverse.x);
    within = ray_in_range(within, box.y, from.y, direction->inverse.y);
    return ray_in_range(within, box.z, from.z, direction->inverse.z);
}

#endif

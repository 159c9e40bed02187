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
    /* How far off a box is, or infinity to leave out all that is in it. */
    double (*distance)(void *context, Box box);
    /* Returns false to end the search. */
    bool (*visit)(void *context, Index item);
} BoxQuery;

/* Empty boxes are left out; the others must be finite. */
BoxTree box_tree_new(Task *task, const Box *boxes, size_t count);

/* Visits the items, roughly the nearest first. A visit may put other boxes out of reach. */
void box_tree_search(const BoxTree *tree, const BoxQuery *query);

/* The multiples of `direction`, from 0 on, that take `from` into the box; empty if none do. */
Range ray_in_box(Box box, Vec3 from, Vec3 direction);

#endif

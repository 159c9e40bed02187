#include "base/box_tree.h"

#include <float.h>
#include <stdlib.h>

typedef struct {
    double key;
    Index item;
} KeyedItem;

static int compare_keys(const void *a, const void *b) {
    const KeyedItem *first = a;
    const KeyedItem *second = b;
    if (first->key != second->key) return first->key < second->key ? -1 : 1;
    return first->item < second->item ? -1 : 1;
}

/* The axis along which the centres spread over most of the whole, whatever its unit. */
static int widest_axis(const Box *boxes, const KeyedItem *items, size_t count, Box whole) {
    Box centres = box_empty();
    for (size_t i = 0; i < count; i++) {
        centres = box_with(centres, box_centre(boxes[items[i].item]));
    }
    int widest = 0;
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double spread =
            range_width(box_range(centres, axis)) / range_width(box_range(whole, axis));
        if (spread > most) widest = axis;
        most = greater(spread, most);
    }
    return widest;
}

static void add_nodes(Task *task, BoxTree *tree, const Box *boxes, KeyedItem *items, size_t count) {
    const size_t node = tree->count;
    Box whole = box_empty();
    for (size_t i = 0; i < count; i++) {
        whole = box_union(whole, boxes[items[i].item]);
    }
    PUSH(task, tree, (BoxNode){.box = whole, .item = items->item});
    if (count == 1) return;
    const int axis = widest_axis(boxes, items, count, whole);
    for (size_t i = 0; i < count; i++) {
        items[i].key = vec_part(box_centre(boxes[items[i].item]), axis);
    }
    qsort(items, count, sizeof(KeyedItem), compare_keys);
    add_nodes(task, tree, boxes, items, count / 2);
    tree->items[node].second = (Index)tree->count;
    add_nodes(task, tree, boxes, items + count / 2, count - count / 2);
}

BoxTree box_tree_new(Task *task, const Box *boxes, size_t count) {
    ARRAY(KeyedItem) items = {0};
    for (Index i = 0; i < count; i++) {
        if (boxes[i].x.low <= boxes[i].x.high) PUSH(task, &items, (KeyedItem){0, i});
    }
    BoxTree tree = {0};
    if (items.count > 0) add_nodes(task, &tree, boxes, items.items, items.count);
    ARRAY_FREE(task, &items);
    return tree;
}

static bool search_from(const BoxTree *tree, Index node, const BoxQuery *query) {
    const BoxNode *own = &tree->items[node];
    if (own->second == 0) return query->visit(query->context, own->item);
    const Index children[2] = {node + 1, own->second};
    const double distances[2] = {query->distance(query->context, children[0]),
                                 query->distance(query->context, children[1])};
    const int near = distances[1] < distances[0] ? 1 : 0;
    if (distances[near] == INFINITY) return true;
    if (!search_from(tree, children[near], query)) return false;
    return distances[1 - near] == INFINITY ||
           query->distance(query->context, children[1 - near]) == INFINITY ||
           search_from(tree, children[1 - near], query);
}

void box_tree_search(const BoxTree *tree, const BoxQuery *query) {
    if (tree->count > 0 && query->distance(query->context, 0) < INFINITY) {
        search_from(tree, 0, query);
    }
}

/* Finite, so that a ray along a face of a box gives no NaN. */
static double reciprocal(double part) {
    return clamp(1 / part, -DBL_MAX, DBL_MAX);
}

RayDirection ray_direction(Vec3 direction) {
    return (RayDirection){
        {reciprocal(direction.x), reciprocal(direction.y), reciprocal(direction.z)}};
}

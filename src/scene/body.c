#include "scene/body.h"

BoxTree bounds_tree(Task *task, Body *const *bodies, size_t count) {
    ARRAY(Box) bounds = {0};
    for (size_t i = 0; i < count; i++) {
        PUSH(task, &bounds, bodies[i]->bounds);
    }
    const BoxTree tree = box_tree_new(task, bounds.items, count);
    ARRAY_FREE(task, &bounds);
    return tree;
}

#include "scene/intersection/intersect.h"

#include "scene/hierarchy/body_tree.h"
#include "scene/intersection/seeds.h"

#include <stdlib.h>

#define WORK_PER_PAIR 40.0

typedef struct {
    Task *task;
    Body *const *bodies;
    BodyTree tree;
    size_t later;         /* the body whose neighbours are sought */
    ARRAY(Index) earlier; /* those neighbours */
    SlabIndex **slabs;    /* of each body, once it has been needed */
} PairSearch;

static double distance_from_later(void *context, Index node) {
    const PairSearch *search = context;
    Body *body = search->bodies[search->later];
    const BodyGroup *group = &search->tree.groups.items[node];
    if (!box_meets(search->tree.boxes.items[node].box, body->bounds)) return INFINITY;
    if (search->tree.datum != NULL &&
        !range_meets(search->tree.heights[search->later], group->heights)) {
        return INFINITY;
    }
    if (!body_is_flat(body) || (group->kinds & ANY_CURVED) != 0) return 0;
    const Facets facets = body->kind->facets(body);
    return range_meets(facets_range(&facets, group->face.normal), group->face.range) ? 0 : INFINITY;
}

static bool note_earlier(void *context, Index item) {
    PairSearch *search = context;
    if (item <= search->later) PUSH(search->task, &search->earlier, item);
    return true;
}

static int compare_indices(const void *a, const void *b) {
    return *(const Index *)a < *(const Index *)b ? -1 : 1;
}

static const SlabIndex *slabs_of(PairSearch *search, size_t body) {
    if (search->slabs[body] == NULL) search->slabs[body] = slab_index_new(search->bodies[body]);
    return search->slabs[body];
}

static void trace_pair(PairSearch *search, size_t earlier) {
    Body *body = search->bodies[search->later];
    Body *other = search->bodies[earlier];
    const size_t before = body->outlines.list.count;
    body->setting.budget->spent += WORK_PER_PAIR;
    if (other == body && body->support.kind->is_one_point == NULL) return;
    if (body->kind == other->kind && body->kind->intersect != NULL) {
        body->kind->intersect(body, other, &body->outlines);
    } else {
        const SlabIndex *first = slabs_of(search, search->later);
        march_from_slabs(first, slabs_of(search, earlier), &body->outlines);
    }
    body->crosses_itself |= other == body && body->outlines.list.count > before;
}

void trace_intersections(Body *const *bodies, size_t count, PairFilter filter) {
    if (count == 0) return;
    Task *task = bodies[0]->setting.task;
    PairSearch search = {.task = task,
                         .bodies = bodies,
                         .tree = body_tree_new(task, bodies, count),
                         .slabs = NEW(task, SlabIndex *, count)};
    for (; search.later < count; search.later++) {
        search.earlier.count = 0;
        box_tree_search(&search.tree.boxes,
                        &(BoxQuery){&search, distance_from_later, note_earlier});
        if (search.earlier.count > 1) {
            qsort(search.earlier.items, search.earlier.count, sizeof(Index), compare_indices);
        }
        for (size_t i = 0; i < search.earlier.count; i++) {
            if (budget_is_spent(bodies[0]->setting.budget)) break;
            const Index earlier = search.earlier.items[i];
            if (filter.may_meet(filter.context, search.later, earlier)) {
                trace_pair(&search, earlier);
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (search.slabs[i] != NULL) slab_index_free(search.slabs[i]);
    }
    ARRAY_FREE(task, &search.earlier);
    body_tree_free(task, &search.tree);
}

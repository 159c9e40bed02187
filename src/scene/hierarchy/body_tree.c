#include "scene/hierarchy/body_tree.h"

/* The corners of flat bodies, in the order of the tree's leaves. */
typedef struct {
    Task *task;
    Body *const *bodies;
    BodyTree *tree;
    ARRAY(Vec3) corners;
} Grouping;

Range facets_range(const Facets *facets, Vec3 normal) {
    Range range = range_empty();
    for (const Facet *facet = facets->list; facet < facets->list + facets->count; facet++) {
        for (Index i = 0; i < facet->count; i++) {
            range = range_with(range, vec_dot(facet_corner(facets, facet, i)->at, normal));
        }
    }
    return range;
}

static void add_side(BodyGroup *group, Vec3 along) {
    const Vec3 normal = vec_unit((Vec3){-along.y, along.x, 0});
    for (int i = 0; i < group->side_count; i++) {
        if (fabs(vec_cross(normal, group->sides[i].normal).z) < CREASE_ANGLE) return;
    }
    if (group->side_count < HULL_SIDES) group->sides[group->side_count++].normal = normal;
}

/* Leaves the hull's ranges unset. */
static BodyGroup group_of_one(Grouping *grouping, Body *body) {
    BodyGroup group = {.kinds = body_kind_bit(body)};
    if (!body_is_flat(body)) return group;
    const Facets facets = body->kind->facets(body);
    for (const Facet *facet = facets.list; facets.count > 0 && facet < facets.list + facets.count;
         facet++) {
        for (Index i = 0; i < facet->count; i++) {
            const Sample *corner = facet_corner(&facets, facet, i);
            const Sample *next = facet_corner(&facets, facet, (i + 1) % facet->count);
            PUSH(grouping->task, &grouping->corners, corner->at);
            add_side(&group, vec_sub(next->at, corner->at));
            group.face.normal = vec_scale(corner->normal, corner->normal.z < 0 ? -1 : 1);
        }
    }
    return group;
}

static void fit_slab(const Grouping *grouping, size_t first_corner, HullSlab *slab) {
    Range range = range_empty();
    for (size_t i = first_corner; i < grouping->corners.count; i++) {
        range = range_with(range, vec_dot(grouping->corners.items[i], slab->normal));
    }
    slab->range = range;
}

static BodyGroup add_groups(Grouping *grouping, Index node) {
    const BoxNode *own = &grouping->tree->boxes.items[node];
    const size_t first_corner = grouping->corners.count;
    BodyGroup group;
    if (own->second == 0) {
        group = group_of_one(grouping, grouping->bodies[own->item]);
        group.heights =
            grouping->tree->datum != NULL ? grouping->tree->heights[own->item] : box_all().z;
    } else {
        const BodyGroup first = add_groups(grouping, node + 1);
        const BodyGroup second = add_groups(grouping, own->second);
        group = (second.kinds & ANY_FLAT) != 0 ? second : first;
        group.kinds = first.kinds | second.kinds;
        group.heights = range_union(first.heights, second.heights);
    }
    fit_slab(grouping, first_corner, &group.face);
    for (int i = 0; i < group.side_count; i++) {
        fit_slab(grouping, first_corner, &group.sides[i]);
    }
    grouping->tree->groups.items[node] = group;
    return group;
}

/* The datum follows the middle one of the curved bodies. */
static void measure_heights(Task *task, BodyTree *tree, Body *const *bodies, size_t count) {
    ARRAY(Body *) curved = {0};
    for (size_t i = 0; i < count; i++) {
        if (!body_is_flat(bodies[i]) && !body_is_absent(bodies[i])) PUSH(task, &curved, bodies[i]);
    }
    if (curved.count >= MANY_CURVED) {
        tree->datum = datum_new(curved.items[curved.count / 2]);
        tree->heights = NEW(task, Range, count);
        for (size_t i = 0; i < count; i++) {
            tree->heights[i] = heights_over_datum(tree->datum, bodies[i]);
        }
    }
    ARRAY_FREE(task, &curved);
}

BodyTree body_tree_new(Task *task, Body *const *bodies, size_t count) {
    BodyTree tree = {.boxes = bounds_tree(task, bodies, count)};
    if (tree.boxes.count == 0) return tree;
    RESERVE(task, &tree.groups, tree.boxes.count);
    tree.groups.count = tree.boxes.count;
    measure_heights(task, &tree, bodies, count);
    Grouping grouping = {.task = task, .bodies = bodies, .tree = &tree};
    add_groups(&grouping, 0);
    ARRAY_FREE(task, &grouping.corners);
    return tree;
}

void body_tree_free(Task *task, BodyTree *tree) {
    ARRAY_FREE(task, &tree->boxes);
    ARRAY_FREE(task, &tree->groups);
}

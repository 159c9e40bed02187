/* The tree of boxes against trying them all. */
#include "base/box_tree.h"
#include "support/random.h"
#include "support/suite.h"

enum { BOXES = 500 };

typedef struct {
    const BoxTree *tree;
    Box wanted;
    int visits[BOXES];
    int measured, most_visits;
} Probe;

static Box random_box(Random *random, double size) {
    const Vec3 corner = {random_between(random, 0, 1), random_between(random, 0, 1e6),
                         random_between(random, 0, 1e-6)};
    return box_padded(box_with(box_empty(), corner), (Vec3){size, size * 1e6, size * 1e-6});
}

static double distance_if_met(void *context, Index node) {
    Probe *probe = context;
    probe->measured++;
    return box_meets(probe->tree->items[node].box, probe->wanted) ? 0 : INFINITY;
}

static bool count_visit(void *context, Index item) {
    Probe *probe = context;
    probe->visits[item]++;
    return --probe->most_visits != 0;
}

static void a_search_visits_just_the_boxes_that_are_met_whatever_the_units(Task *task) {
    Random random = {1};
    Box boxes[BOXES];
    for (int i = 0; i < BOXES; i++) {
        boxes[i] = i % 10 == 0 ? box_empty() : random_box(&random, 0.02);
    }
    const BoxTree tree = box_tree_new(task, boxes, BOXES);
    int met = 0;
    for (int trial = 0; trial < 50; trial++) {
        Probe probe = {.tree = &tree, .wanted = random_box(&random, 0.07)};
        box_tree_search(&tree, &(BoxQuery){&probe, distance_if_met, count_visit});
        for (int i = 0; i < BOXES; i++) {
            CU_ASSERT_EQUAL(probe.visits[i], box_meets(boxes[i], probe.wanted) ? 1 : 0);
            met += probe.visits[i];
        }
        CU_ASSERT(probe.measured < BOXES / 3);
    }
    CU_ASSERT(met > 50);
}

static double distance_in_x(void *context, Index node) {
    return -((Probe *)context)->tree->items[node].box.x.high;
}

static void a_search_starts_with_the_nearest_and_may_stop(Task *task) {
    Box boxes[BOXES];
    for (int i = 0; i < BOXES; i++) {
        boxes[i] = (Box){{i * 7 % BOXES, i * 7 % BOXES + 0.5}, {0, 1}, {0, 1}};
    }
    const BoxTree tree = box_tree_new(task, boxes, BOXES);
    Probe probe = {.tree = &tree, .most_visits = 3};
    box_tree_search(&tree, &(BoxQuery){&probe, distance_in_x, count_visit});
    for (int i = 0; i < BOXES; i++) {
        CU_ASSERT_EQUAL(probe.visits[i], boxes[i].x.low >= BOXES - 3 ? 1 : 0);
    }
}

static void a_ray_enters_and_leaves_a_box(Task *task) {
    (void)task;
    const Box box = {{1, 3}, {-1, 1}, {0, 0}};
    const RayDirection level = ray_direction((Vec3){2, 0, 0});
    const Range through = ray_in_box(box_padded(box, (Vec3){0, 0, 1}), (Vec3){0, 0, 0}, &level);
    CU_ASSERT(through.low == 0.5 && through.high == 1.5);
    CU_ASSERT(range_width(ray_in_box(box, (Vec3){0, 2, 0}, &level)) < 0);
    CU_ASSERT(range_width(ray_in_box(box, (Vec3){4, 0, 0}, &level)) < 0);
    const RayDirection falling = ray_direction((Vec3){1, 0, -1});
    const Range pierced = ray_in_box(box, (Vec3){0, 0, 2}, &falling);
    CU_ASSERT(pierced.low == 2 && pierced.high == 2);
}

int main(void) {
    const Test tests[] = {TEST(a_search_visits_just_the_boxes_that_are_met_whatever_the_units),
                          TEST(a_search_starts_with_the_nearest_and_may_stop),
                          TEST(a_ray_enters_and_leaves_a_box)};
    return suite_run("box_tree", tests, COUNT(tests));
}

/* Lines among many flat bodies, against sight lines that try every one. */
#include "scene/intersection/intersect.h"
#include "scene/polygon/plate.h"
#include "scene/visibility/spans.h"
#include "support/random.h"
#include "support/suite.h"

/* A parallelogram: the points origin + u along[0] + v along[1] for u and v from 0 to 1. */
typedef struct {
    Vec3 origin, along[2];
    bool translucent;
} Pane;

typedef struct {
    Camera camera;
    Budget budget;
    TraceSetting setting;
    ARRAY(Pane) panes;
    ARRAY(Body *) bodies;
} Glasshouse;

static Glasshouse *glasshouse_new(Task *task) {
    Glasshouse *house = NEW(task, Glasshouse, 1);
    house->camera =
        camera_3d((Box){{-2, 2}, {-2, 2}, {-2, 2}}, (Vec3){1, 1, 1}, 50, 25, (Point){200, 200});
    house->budget = budget_new();
    house->setting = (TraceSetting){task, &house->camera, box_all(), 0.05, &house->budget};
    return house;
}

static void add_pane(Glasshouse *house, Pane pane) {
    Task *task = house->setting.task;
    Polygon polygon = {.origin = pane.origin, .along = {pane.along[0], pane.along[1]}};
    for (int i = 0; i < 4; i++) {
        PUSH(task, &polygon.corners, (PolygonCorner){{i == 1 || i == 2, i >= 2}, POLYGON_BORDER});
    }
    const Numbers lines = {&(double){0.4}, 1, 1};
    Body *body = plate_new(house->setting, &polygon, (Numbers[]){lines, lines}, false);
    body->translucent = pane.translucent;
    body->kind->build(body, (Detail){0});
    body->kind->trace(body);
    PUSH(task, &house->panes, pane);
    PUSH(task, &house->bodies, body);
}

static Visibility seen_past_all(const Glasshouse *house, Vec3 at) {
    Visibility visibility = SEEN;
    for (const Pane *pane = house->panes.items; pane < house->panes.items + house->panes.count;
         pane++) {
        const Vec3 offset = vec_sub(at, camera_view(&house->camera, pane->origin));
        const Vec3 a = camera_direction(&house->camera, pane->along[0]);
        const Vec3 b = camera_direction(&house->camera, pane->along[1]);
        const double u = vec_cross(offset, b).z / vec_cross(a, b).z;
        const double v = vec_cross(a, offset).z / vec_cross(a, b).z;
        if (u < 0 || u > 1 || v < 0 || v > 1 || u * a.z + v * b.z < offset.z) continue;
        if (!pane->translucent) return HIDDEN;
        visibility = VEILED;
    }
    return visibility;
}

static Vec3 random_vector(Random *random) {
    const double x = random_between(random, -1.5, 1.5);
    const double y = random_between(random, -1.5, 1.5);
    return (Vec3){x, y, random_between(random, -1.5, 1.5)};
}

static void check_segment(const Glasshouse *house, Divider *divider, Knot knots[2], int counts[]) {
    Strand strand = {.kind = STRAND_LINE, .count = 2};
    Spans spans = {0};
    divide_strand(divider, &(Strands){{knots, 2, 2}, {&strand, 1, 1}}, &strand, NULL, &spans);
    for (const Span *span = spans.items; span < spans.items + spans.count; span++) {
        for (int i = 0; i < 3 && range_width(span->places) > 0.02; i++) {
            const Vec3 at = knot_at(knots, 2, range_at(span->places, 0.1 + 0.4 * i)).at;
            CU_ASSERT_EQUAL(span->visibility, seen_past_all(house, at));
            CU_ASSERT_EQUAL(span->visibility, sight_test(divider->sight, &(SightPoint){.at = at}));
            counts[span->visibility]++;
        }
    }
}

static void segments_are_divided_as_sight_lines_find_them(Task *task) {
    Random random = {3};
    Glasshouse *house = glasshouse_new(task);
    for (int i = 0; i < 30; i++) {
        Pane pane = {random_vector(&random), .translucent = i % 2 == 0};
        pane.along[0] = random_vector(&random);
        pane.along[1] = random_vector(&random);
        add_pane(house, pane);
    }
    const Sight sight = sight_new(task, &house->camera, house->bodies.items, house->bodies.count);
    Divider divider = divider_new(house->setting, &sight);
    int counts[HIDDEN + 1] = {0};
    for (int i = 0; i < 100; i++) {
        Knot knots[2] = {{.at = camera_view(&house->camera, random_vector(&random))}};
        knots[1].at = camera_view(&house->camera, random_vector(&random));
        check_segment(house, &divider, knots, counts);
    }
    CU_ASSERT(counts[SEEN] > 50 && counts[VEILED] > 50 && counts[HIDDEN] > 50);
}

static bool any_pair(const void *context, size_t first, size_t second) {
    (void)context;
    return first != second;
}

static double work_for_stack(Task *task, int count, bool translucent) {
    Glasshouse *house = glasshouse_new(task);
    for (int i = 0; i < count; i++) {
        add_pane(house,
                 (Pane){{0, -2, (double)i / count}, {{2, 2, 0.9}, {-2, 2, -0.7}}, translucent});
    }
    trace_intersections(house->bodies.items, house->bodies.count, (PairFilter){NULL, any_pair});
    const Sight sight = sight_new(task, &house->camera, house->bodies.items, house->bodies.count);
    Divider divider = divider_new(house->setting, &sight);
    Spans spans = {0};
    for (int i = 0; i < count; i++) {
        const Body *body = house->bodies.items[i];
        CU_ASSERT_EQUAL(body->outlines.list.count, 4);
        for (size_t k = 0; k < 4; k++) {
            divide_strand(&divider, &body->outlines, &body->outlines.list.items[k], body, &spans);
        }
        divide_strand(&divider, &body->lines, body->lines.list.items, body, &spans);
    }
    return house->budget.spent;
}

static void ten_times_the_tilted_planes_are_at_most_fifteen_times_the_work(Task *task) {
    CU_ASSERT(work_for_stack(task, 1000, false) < 15 * work_for_stack(task, 100, false));
    CU_ASSERT(work_for_stack(task, 1000, true) < 15 * work_for_stack(task, 100, true));
}

int main(void) {
    const Test tests[] = {TEST(segments_are_divided_as_sight_lines_find_them),
                          TEST(ten_times_the_tilted_planes_are_at_most_fifteen_times_the_work)};
    return suite_run("shadows", tests, COUNT(tests));
}

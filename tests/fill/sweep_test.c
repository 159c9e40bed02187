/* The layers that one line of slices gives. */
#include "scene/fill/sweep.h"
#include "support/suite.h"

enum { RED, RED_AGAIN, BLUE_VEIL, UNFILLED, PAINTS };

static Sweeper swept(Task *task, const Slices *slices) {
    static const Paint paints[PAINTS] = {
        [RED] = {.style = {.fill = FILL_PLAIN, .colour = {1, 0, 0}, .opacity = 1}},
        [RED_AGAIN] = {.style = {.fill = FILL_PLAIN, .colour = {1, 0, 0}, .opacity = 1}},
        [BLUE_VEIL] = {.style = {.fill = FILL_PLAIN, .colour = {0, 0, 1}, .opacity = 0.5}},
        [UNFILLED] = {.style = {.fill = FILL_NONE, .opacity = 1}}};
    Sweeper sweeper = sweeper_new(task, paints, PAINTS);
    sweep_row(&sweeper, 0, slices);
    return sweeper;
}

static void add_slice(Task *task, Slices *slices, Range x, double depth, Index paint) {
    PUSH(task, slices,
         (Slice){{{.x = x.low, .depth = depth}, {.x = x.high, .depth = depth}}, paint});
}

static bool is_one_run(const FillLayer *layer, float from, float to) {
    return layer->runs.count == 1 && layer->runs.items->x[0] == from &&
           layer->runs.items->x[1] == to;
}

static void faces_of_one_colour_share_a_run_and_nothing_shows_through_a_crack(Task *task) {
    Slices slices = {0};
    add_slice(task, &slices, (Range){0, 5}, 1, RED);
    add_slice(task, &slices, (Range){5.01, 9}, 2, RED_AGAIN);
    add_slice(task, &slices, (Range){1, 8}, 0, BLUE_VEIL);
    add_slice(task, &slices, (Range){7, 12}, 3, UNFILLED);
    const FillLayers layers = swept(task, &slices).layers;
    CU_ASSERT_EQUAL_FATAL(layers.count, 1);
    CU_ASSERT(is_one_run(layers.items, 0, 7));
}

static void the_nearest_veils_are_kept_and_the_solid_behind_them_all(Task *task) {
    Slices slices = {0};
    add_slice(task, &slices, (Range){0, 50}, 0, RED);
    for (int i = 1; i <= 10; i++) {
        add_slice(task, &slices, (Range){10, 20 + i}, -i + 20, BLUE_VEIL);
    }
    const FillLayers layers = swept(task, &slices).layers;
    CU_ASSERT_EQUAL_FATAL(layers.count, 1 + MOST_VEILS);
    CU_ASSERT(layers.items->depth == 0 && is_one_run(layers.items, 0, 50));
    for (int i = 1; i <= MOST_VEILS; i++) {
        CU_ASSERT_EQUAL(layers.items[i].depth, MOST_VEILS + 1 - i);
        CU_ASSERT(is_one_run(&layers.items[i], 10, (float)(31 - i)));
    }
}

int main(void) {
    const Test tests[] = {TEST(faces_of_one_colour_share_a_run_and_nothing_shows_through_a_crack),
                          TEST(the_nearest_veils_are_kept_and_the_solid_behind_them_all)};
    return suite_run("sweep", tests, COUNT(tests));
}

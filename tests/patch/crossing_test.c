/* Where one straight step crosses breaks and limits. */
#include "patch/graphs.h"
#include "scene/patch/crossing.h"
#include "scene/patch/sides.h"
#include "support/suite.h"

/* Along y = 0.3. */
static Stops crossings_of(Task *task, const char *formula, Range heights, Range x) {
    Sampler *sampler = sampler_for(task, formula, heights, FIELD_NONE);
    const Sample from = sampler_take(sampler, (Point){x.low, 0.3});
    const Sample to = sampler_take(sampler, (Point){x.high, 0.3});
    Stops stops = {0};
    find_crossings(sampler, &from, &to, &stops);
    return stops;
}

static void steps_come_in_order_with_both_sides(Task *task) {
    const Stops stops = crossings_of(task, "floor(x^2)", (Range){-1, 5}, (Range){0.1, 1.9});
    CU_ASSERT_EQUAL_FATAL(stops.count, 6);
    for (size_t k = 1; k <= 3; k++) {
        const Stop *stop = &stops.items[2 * k - 2];
        CU_ASSERT_DOUBLE_EQUAL(stop->sample.uv.x, sqrt((double)k), 1e-11);
        CU_ASSERT(stop[0].sample.world.z == (double)k - 1 && stop[1].sample.world.z == (double)k);
    }
}

static void a_pole_is_two_rims(Task *task) {
    const Stops stops = crossings_of(task, "0.5/(x-0.7)", (Range){-1, 1}, (Range){0, 1.9});
    CU_ASSERT_EQUAL_FATAL(stops.count, 4);
    CU_ASSERT_DOUBLE_EQUAL(stops.items[0].sample.uv.x, 0.2, 1e-4);
    CU_ASSERT_DOUBLE_EQUAL(stops.items[3].sample.uv.x, 1.2, 1e-4);
}

static void a_wall_a_few_grains_wide_reaches_both_limits(Task *task) {
    const Stops stops = crossings_of(task, "2tanh(1e12(x-0.7))", (Range){-1, 1}, (Range){0, 1.9});
    CU_ASSERT_EQUAL_FATAL(stops.count, 4);
    CU_ASSERT_DOUBLE_EQUAL(stops.items[1].sample.world.z, -1, 1e-3);
    CU_ASSERT_DOUBLE_EQUAL(stops.items[2].sample.world.z, 1, 1e-3);
}

static void endless_steps_beyond_a_limit_cost_nothing(Task *task) {
    Sampler *sampler = sampler_for(task, "floor(1/x)", (Range){-3.5, 3.5}, FIELD_NONE);
    const Sample from = sampler_take(sampler, (Point){-1.5, 0});
    const Sample to = sampler_take(sampler, (Point){1.5, 0});
    Stops stops = {0};
    find_crossings(sampler, &from, &to, &stops);
    /* 1/x passes -1, -2, -3, and then 4, 3, 2, 1. */
    CU_ASSERT_EQUAL(stops.count, 2 * 7);
    CU_ASSERT(sampler->setting.budget->evaluations < 2000);
}

static void a_high_root_reaches_its_limit(Task *task) {
    const Stops stops = crossings_of(task, "(x-0.7)^0.14", (Range){-1, 2}, (Range){0, 1});
    CU_ASSERT_EQUAL_FATAL(stops.count, 2);
    CU_ASSERT_DOUBLE_EQUAL(stops.items[1].sample.world.z, 0, 1e-3);
}

static void joints_are_told_apart(Task *task) {
    static const struct {
        const char *formula;
        Joint joint;
    } rows[] = {{"sign(x)", JOINT_JUMP},
                {"abs(x)", JOINT_CREASE},
                {"x abs(x)", JOINT_SMOOTH},
                {"sin(x)/x", JOINT_SMOOTH}};
    const Range heights = {-2, 2};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Stops stops = crossings_of(task, rows[i].formula, heights, (Range){-0.3, 0.5});
        CU_ASSERT_EQUAL_FATAL(stops.count, 2);
        const Sampler *sampler = sampler_for(task, rows[i].formula, heights, FIELD_NONE);
        CU_ASSERT_EQUAL(joint_between(sampler, &stops.items[0].sample, &stops.items[1].sample),
                        rows[i].joint);
    }
}

int main(void) {
    const Test tests[] = {TEST(steps_come_in_order_with_both_sides),
                          TEST(a_pole_is_two_rims),
                          TEST(a_wall_a_few_grains_wide_reaches_both_limits),
                          TEST(endless_steps_beyond_a_limit_cost_nothing),
                          TEST(a_high_root_reaches_its_limit),
                          TEST(joints_are_told_apart)};
    return suite_run("crossing", tests, COUNT(tests));
}

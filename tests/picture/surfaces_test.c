/* Single graphs, each with a kind of break that the program must find for itself. */
#include "picture/judge.h"
#include "picture/shapes.h"
#include "support/suite.h"

#include <complex.h>

GRAPH(monkey_saddle, (x * x * x - 3 * x * y * y), 0)
GRAPH(two_poles, 1 / cabs((x + I * y) * (x + I * y) + 1), 0)
GRAPH(wall_of_poles, 1 / (y - x * x + 0.4), y - x * x + 0.4 > 0)
GRAPH(well, log(hypot(x - 0.21, y + 0.1)), 0)
GRAPH(stairs, floor(x + y / 2) / 2, floor(x + y / 2))
GRAPH(root_part, cimag(csqrt(x + I * y)), y >= 0)
GRAPH(ramp, atan2(y - 0.2, x + 0.3), y >= 0.2)
GRAPH(roof, 1 - fmax(fabs(x - 0.1), fabs(y)), 2 * (x - 0.1 > y) + (x - 0.1 > -y))
GRAPH(folded_wave, fabs(sin(x + y * y / 3)), floor((x + y * y / 3) / PI))
GRAPH(cone, hypot(x - 0.1, y - 0.2), 0)
GRAPH(dome, sqrt(2 - x * x - 2 * y * y), 0)
GRAPH(two_corners, asin(x *y), 0)
GRAPH(ripple, sin(x *x + y * y) / (x * x + y * y), 0)
GRAPH(quotient, x + y, 0)
GRAPH(spike, x / 10 + exp(-3000 * (pow(x - 0.13, 2) + pow(y - 0.37, 2))), 0)
GRAPH(far_bump, 1e-9 * exp(-pow(x - 1000, 2) - y * y), 0)

static void check_graph(Task *task, const char *formula, Sheet sheet, double half_width, Range z,
                        Point view) {
    const Range side = {-half_width, half_width};
    const Scene scene = {.arguments = {formula},
                         .sheets = {sheet},
                         .box = {side, side, z},
                         .view = view,
                         .ratio = {1, 1, 1.5 * half_width / range_width(z)},
                         .mesh = 8};
    CU_ASSERT(scene_is_true(task, &scene));
}

static void smooth_surfaces_hide_themselves(Task *task) {
    check_graph(task, "x^3 - 3x y^2", (Sheet){.height = monkey_saddle}, 1, (Range){-2.1, 2.1},
                (Point){35, 18});
    check_graph(task, "sin x cos y", (Sheet){.height = waves}, 4, (Range){-1.5, 1.5},
                (Point){-63, 27});
}

static void any_view_is_true(Task *task) {
    static const Point views[] = {{215, -25}, {0, 15}, {30, 0}, {20, 90}, {410, 160}};
    for (size_t i = 0; i < COUNT(views); i++) {
        check_graph(task, "sin x cos y", (Sheet){.height = waves}, 2.5, (Range){-1.2, 1.2},
                    views[i]);
    }
}

static void the_z_range_cuts_along_a_rim(Task *task) {
    check_graph(task, "x^2 + y^2", (Sheet){.height = bowl}, 2, (Range){0.5, 3}, (Point){50, 20});
}

static void poles_get_no_wall(Task *task) {
    check_graph(task, "1/(z^2 + 1)", (Sheet){.height = two_poles}, 1.9, (Range){0, 3},
                (Point){20, 24});
    check_graph(task, "1/(y - x^2 + 0.4)", (Sheet){.height = wall_of_poles}, 1.5, (Range){-4, 4},
                (Point){70, 22});
    check_graph(task, "ln(hypot(x - 0.21, y + 0.1))", (Sheet){.height = well}, 1, (Range){-3, 0.6},
                (Point){130, 15});
}

static void jumps_and_cuts_are_open(Task *task) {
    check_graph(task, CLIFF, (Sheet){.height = cliff}, 1, (Range){-0.1, 1.4}, (Point){155, 20});
    check_graph(task, "floor(x + y/2)/2", (Sheet){.height = stairs}, 1.7, (Range){-1.6, 1.1},
                (Point){200, 25});
    check_graph(task, "im(sqrt(z))", (Sheet){.height = root_part}, 2, (Range){-1.7, 1.7},
                (Point){-130, 20});
}

static void a_branch_point_has_an_upright_edge(Task *task) {
    check_graph(task, "atan2(y - 0.2, x + 0.3)", (Sheet){.height = ramp}, 2, (Range){-3.2, 3.2},
                (Point){165, 40});
}

static void creases_are_drawn(Task *task) {
    check_graph(task, "1 - max(abs(x - 0.1), abs(y))", (Sheet){.height = roof}, 1,
                (Range){-0.2, 1.1}, (Point){28, 20});
    check_graph(task, "abs(sin(x + y^2/3))", (Sheet){.height = folded_wave}, 3, (Range){-1, 2},
                (Point){65, 30});
    check_graph(task, "sqrt((x - 0.1)^2 + (y - 0.2)^2)", (Sheet){.height = cone}, 1,
                (Range){-0.1, 1.7}, (Point){40, 10});
}

static void undefined_regions_have_a_smooth_edge(Task *task) {
    check_graph(task, "sqrt(2 - x^2 - 2y^2)", (Sheet){.height = dome}, 1.5, (Range){-0.1, 1.5},
                (Point){55, 25});
    check_graph(task, "asin(x y)", (Sheet){.height = two_corners}, 1.8, (Range){-1.7, 1.7},
                (Point){15, 30});
}

static void removable_singularities_leave_no_mark(Task *task) {
    check_graph(task, "sin(x^2 + y^2)/(x^2 + y^2)", (Sheet){.height = ripple}, 2.5,
                (Range){-0.4, 1.1}, (Point){50, 25});
    check_graph(task, "(x^2 - y^2)/(x - y)", (Sheet){.height = quotient}, 1, (Range){-2.1, 2.1},
                (Point){170, 20});
}

static void a_spike_between_mesh_lines_is_found(Task *task) {
    check_graph(task, "x/10 + exp(-3000((x - 0.13)^2 + (y - 0.37)^2))", (Sheet){.height = spike}, 1,
                (Range){-0.2, 1.1}, (Point){50, 20});
}

static void scale_does_not_matter(Task *task) {
    const Scene scene = {.arguments = {"1e-9 exp(-(x - 1000)^2 - y^2)"},
                         .sheets = {{.height = far_bump}},
                         .box = {{998, 1002}, {-2, 2}, {-1e-10, 1.1e-9}},
                         .view = {50, 20},
                         .ratio = {1, 1, 3e9},
                         .mesh = 8};
    CU_ASSERT(scene_is_true(task, &scene));
}

static void without_a_mesh_the_outlines_remain(Task *task) {
    const Scene scene = {.arguments = {"sin x cos y"},
                         .sheets = {{.height = waves}},
                         .box = {{-5, 5}, {-5, 5}, {-1.1, 1.1}},
                         .view = {33, 21},
                         .ratio = {1, 1, 1.6}};
    CU_ASSERT(scene_is_true(task, &scene));
}

int main(void) {
    const Test tests[] = {TEST(smooth_surfaces_hide_themselves),
                          TEST(any_view_is_true),
                          TEST(the_z_range_cuts_along_a_rim),
                          TEST(poles_get_no_wall),
                          TEST(jumps_and_cuts_are_open),
                          TEST(a_branch_point_has_an_upright_edge),
                          TEST(creases_are_drawn),
                          TEST(undefined_regions_have_a_smooth_edge),
                          TEST(removable_singularities_leave_no_mark),
                          TEST(a_spike_between_mesh_lines_is_found),
                          TEST(scale_does_not_matter),
                          TEST(without_a_mesh_the_outlines_remain)};
    return suite_run("surfaces", tests, COUNT(tests));
}

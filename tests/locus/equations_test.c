/* The lines of implicit surfaces. */
#include "locus/judge.h"
#include "support/says.h"
#include "support/suite.h"

FIELD(ring, pow(hypot(x, y) - 3, 2) + z * z - 1.44)

static void a_torus(Task *task) {
    Example example = {"'(x^2+y^2+z^2+7.56)^2 = 36(x^2+y^2)' --mesh 5,0,4",
                       .things = {{.walls = {ring}, .mesh = {5, 0, 4}}}, .whole = true};
    CU_ASSERT(is_true_from(task, &example, "50,20 200,-37 0,0 0,90"));
    example.arguments = "'(r-3)^2 + z^2 = 1.44' --mesh 5,0,4";
    CU_ASSERT(is_true_from(task, &example, "10,24 90,0"));
}

FIELD(tilted, pow(x - 100 + z / 2, 2) + 2 * pow(y + 40 - z / 3, 2) - z * z / 2 - 9)

static void a_tilted_hyperboloid_far_from_the_origin(Task *task) {
    const Example example = {"'(x-100+z/2)^2 + 2(y+40-z/3)^2 - z^2/2 = 9' --mesh 3,4,7 "
                             "-x 92:109 -y -47:-32 -z -8:9",
                             .things = {{.walls = {tilted}, .mesh = {3, 4, 7}}}};
    CU_ASSERT(is_true_from(task, &example, "50,20 130,55 90,0 0,90"));
}

FIELD(cone, 4 * x * x + y * y - z * z)
FIELD(slanted_cone, x *y + y * z + z * x)

static void cones_with_sections_through_their_tips(Task *task) {
    const Example upright = {"'4x^2 + y^2 = z^2' --mesh 4,4,6" CUBE(0.003),
                             .things = {{.walls = {cone}, .mesh = {4, 4, 6}}}};
    CU_ASSERT(is_true_from(task, &upright, "50,20 20,70 0,0 0,90 90,45"));
    const Example slanted = {"'x y + y z + z x = 0' --mesh 2,3,4" CUBE(50),
                             .things = {{.walls = {slanted_cone}, .mesh = {2, 3, 4}}}};
    CU_ASSERT(is_true_from(task, &slanted, "50,20 140,10"));
}

FIELD(cayley, x *x + y * y + z * z + 2 * x * y * z - 1)

static void cayleys_cubic(Task *task) {
    const Example example = {"'x^2+y^2+z^2+2x y z = 1' --mesh 0,3,7" CUBE(2.2),
                             .things = {{.walls = {cayley}, .mesh = {0, 3, 7}}}};
    CU_ASSERT(is_true_from(task, &example, "50,20 17,33 290,-12"));
}

FIELD(umbrella, x *x - y * y * z)

static Vec3 upright_axis(double t) {
    return (Vec3){0, 0, t};
}

static void whitneys_umbrella_with_its_handle(Task *task) {
    const Example example = {"'x^2 = y^2 z' --mesh 0,5,5 -x -2:2 -y -1.5:1.5 -z -1:2",
                             .things = {{.walls = {umbrella}, .mesh = {0, 5, 5}}},
                             .wires = {{upright_axis, {-1, 2}}}};
    CU_ASSERT(is_true_from(task, &example, "50,20 160,40 75,-25 40,25"));
}

FIELD(roman, x *x *y *y + y * y * z * z + z * z * x * x - x * y * z)

static Vec3 x_axis(double t) {
    return (Vec3){t, 0, 0};
}

static Vec3 y_axis(double t) {
    return (Vec3){0, t, 0};
}

static void the_roman_surface_with_its_three_double_lines(Task *task) {
    const Example example = {
        "'x^2 y^2 + y^2 z^2 + z^2 x^2 = x y z' --mesh 0,0,5" CUBE(0.6),
        .things = {{.walls = {roman}, .mesh = {0, 0, 5}}},
        .wires = {{x_axis, {-1, 1}}, {y_axis, {-1, 1}}, {upright_axis, {-1, 1}}}};
    CU_ASSERT(is_true_from(task, &example, "50,20 115,35 33,60"));
}

FIELD(cusp, x *x *x - y * y)

static void a_cuspidal_edge(Task *task) {
    const Example example = {"'x^3 = y^2' --mesh 5,0,3" CUBE(1.2),
                             .things = {{.walls = {cusp}, .mesh = {5, 0, 3}}},
                             .wires = {{upright_axis, {-2, 2}}}};
    CU_ASSERT(is_true_from(task, &example, "50,20 160,40"));
}

FIELD(lobes, pow(x *x + y * y, 2) - x * x + y * y + z * z)

static void a_figure_of_eight_is_drawn_once(Task *task) {
    const Example example = {"'(x^2+y^2)^2 = x^2-y^2-z^2' --mesh 0,2,4",
                             .things = {{.walls = {lobes}, .mesh = {0, 2, 4}}}, .whole = true};
    CU_ASSERT(is_true_from(task, &example, "50,20 100,50"));
    CU_ASSERT(draw(task, "(x^2+y^2)^2=x^2-y^2-z^2 --axes none").strokes.segments < 300);
}

FIELD(heart, x *x + 2.25 * y * y + z * z - 1 - z * cbrt(x * x + 9 * y * y / 80))

static void the_heart(Task *task) {
    const Example example = {"'(x^2+9/4 y^2+z^2-1)^3 = x^2 z^3 + 9/80 y^2 z^3' --mesh 0,0,7",
                             .things = {{.walls = {heart}, .mesh = {0, 0, 7}}}, .whole = true};
    CU_ASSERT(is_true_from(task, &example, "50,20 100,35"));
}

FIELD(tangle, x *x *(x *x - 5) + y * y * (y * y - 5) + z * z * (z * z - 5) + 11.8)
FIELD(gyroid, sin(x) * cos(y) + sin(y) * cos(z) + sin(z) * cos(x))

static void surfaces_with_many_handles(Task *task) {
    const Example closed = {"'x^4-5x^2+y^4-5y^2+z^4-5z^2+11.8 = 0' --mesh 0,0,5",
                            .things = {{.walls = {tangle}, .mesh = {0, 0, 5}}}, .whole = true};
    CU_ASSERT(is_true_from(task, &closed, "33,24 0,0"));
    const Example endless = {"'sin x cos y + sin y cos z + sin z cos x = 0' --mesh 0" CUBE(4),
                             .things = {{.walls = {gyroid}}}};
    CU_ASSERT(is_true_from(task, &endless, "33,24"));
}

FIELD(sphere, x *x + y * y + z * z - 1)
FIELD(moon, pow(x - 0.4, 2) + pow(y - 1.5, 2) + pow(z - 0.7, 2) - 1e-4)
FIELD(sphere_and_moon, sphere(point, NULL) * moon(point, NULL) + 1e-5)

static void a_small_component_beside_a_large_one(Task *task) {
    const Example factors = {"'(x^2+y^2+z^2-1)((x-0.4)^2+(y-1.5)^2+(z-0.7)^2-0.0001) = 0' --mesh 0",
                             .things = {{.walls = {sphere}}, {.walls = {moon}}}, .whole = true};
    CU_ASSERT(is_true_from(task, &factors, "20,20"));
    const Example quartic = {
        "'(x^2+y^2+z^2-1)((x-0.4)^2+(y-1.5)^2+(z-0.7)^2-0.0001) = -0.00001' --mesh 0",
        .things = {{.walls = {sphere_and_moon}}}, .whole = true};
    CU_ASSERT(is_true_from(task, &quartic, "20,20"));
}

FIELD(without_pole, 1 - (z + y * y) * (x - 0.3))

static void a_pole_is_no_surface(Task *task) {
    const Example example = {"'1/(x-0.3) - z = y^2' --mesh 3,3,3" CUBE(2),
                             .things = {{.walls = {without_pole}, .mesh = {3, 3, 3}}}};
    CU_ASSERT(is_true_from(task, &example, "50,20 110,30"));
}

static void a_square_has_the_zeros_of_its_root(Task *task) {
    const Example example = {"'(x^2+y^2+z^2-1)^2 = 0' --mesh 3,0,5",
                             .things = {{.walls = {sphere}, .mesh = {3, 0, 5}}}, .whole = true};
    CU_ASSERT(is_true_from(task, &example, "50,20"));
}

FIELD(tube, x *x + y * y - 1)

static void a_tube_seen_along_its_axis_and_across(Task *task) {
    const Example example = {"'r = 1' --mesh 4,0,3" CUBE(1.5),
                             .things = {{.walls = {tube}, .mesh = {4, 0, 3}}}};
    CU_ASSERT(is_true_from(task, &example, "0,90 0,0 45,0 30,89.9"));
}

FIELD(window, x *x - x + y * y)
FIELD(low_level, z + 0.5)
FIELD(high_level, z - 0.25)
FIELD(twisted, x *y - z / 2)

static void conditions_levels_and_traces(Task *task) {
    const Example example = {
        "'rho = 1' --where 'x^2 + y^2 > x' --mesh 0 --levels -0.5,0.25 --trace 'x y = z/2'",
        .things = {{.walls = {sphere, window},
                    .region = "B",
                    .marks = {low_level, high_level, twisted}}},
        .whole = true};
    CU_ASSERT(is_true_from(task, &example, "50,20 5,-10 0,90"));
}

static void endless_detail_ends_with_a_warning(Task *task) {
    CU_ASSERT(
        says(draw(task, "sin(1/x)+sin(1/y)<=z --effort 0.1" CUBE(2)).messages, "more detail"));
}

int main(void) {
    const Test tests[] = {TEST(a_torus),
                          TEST(a_tilted_hyperboloid_far_from_the_origin),
                          TEST(cones_with_sections_through_their_tips),
                          TEST(cayleys_cubic),
                          TEST(whitneys_umbrella_with_its_handle),
                          TEST(the_roman_surface_with_its_three_double_lines),
                          TEST(a_cuspidal_edge),
                          TEST(a_figure_of_eight_is_drawn_once),
                          TEST(the_heart),
                          TEST(surfaces_with_many_handles),
                          TEST(a_small_component_beside_a_large_one),
                          TEST(a_pole_is_no_surface),
                          TEST(a_square_has_the_zeros_of_its_root),
                          TEST(a_tube_seen_along_its_axis_and_across),
                          TEST(conditions_levels_and_traces),
                          TEST(endless_detail_ends_with_a_warning)};
    return suite_run("equations", tests, COUNT(tests));
}

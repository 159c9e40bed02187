/* Colour covers just what the mathematics says, without streaks or holes. */
#include "locus/paint.h"
#include "support/suite.h"

static const Colour BLUE = {0, 0, 1};
static const Colour RED = {1, 0, 0};

/* Opaque, translucent and lit. */
static bool is_filled_truly(Task *task, Example example, const char *view) {
    example.arguments = task_format(task, "%s --color '#0000ff'", example.arguments);
    example.things[0].colour = BLUE;
    const bool opaque = is_painted_truly(task, &example, view, PAINT_FLAT);
    const bool lit = is_painted_truly(task, &example, view, PAINT_LIT);
    example.arguments = task_format(task, "%s --opacity 0.3", example.arguments);
    example.things[0].clearness = 0.7;
    return is_painted_truly(task, &example, view, PAINT_FLAT) && opaque && lit;
}

FIELD(ring, pow(hypot(x, y) - 2, 2) + z * z - 0.64)
FIELD(cayley, x *x + y * y + z * z + 2 * x * y * z - 1)
FIELD(cone, x *x + y * y - z * z)

static void surfaces(Task *task) {
    CU_ASSERT(is_filled_truly(
        task, (Example){"'(r-2)^2 + z^2 = 0.64'", .things = {{.walls = {ring}}}, .whole = true},
        "50,25"));
    CU_ASSERT(is_filled_truly(
        task, (Example){"'x^2+y^2+z^2+2x y z = 1'" CUBE(2), .things = {{.walls = {cayley}}}},
        "30,15"));
    CU_ASSERT(is_filled_truly(
        task, (Example){"'x^2+y^2 = z^2'" CUBE(1), .things = {{.walls = {cone}}}}, "0,0"));
}

FIELD(umbrella, x *x - y * y * z)

static Vec3 upright_axis(double t) {
    return (Vec3){0, 0, t};
}

static void a_surface_that_crosses_itself(Task *task) {
    const Example example = {"'x^2 = y^2 z'" CUBE(1.5), .things = {{.walls = {umbrella}}},
                             .wires = {{upright_axis, {0, 1.5}}}};
    CU_ASSERT(is_filled_truly(task, example, "50,20"));
}

FIELD(ball, x *x + y * y + z * z - 4)
FIELD(bore, x *x + y * y - 2 * x)
FIELD(pipe_x, y *y + z * z - 1)
FIELD(pipe_y, x *x + z * z - 1)

static void solids(Task *task) {
    CU_ASSERT(
        is_filled_truly(task,
                        (Example){"'rho <= 2 and x^2+y^2 >= 2x'",
                                  .things = {{{ball, bore}, "aB", .solid = true}}, .whole = true},
                        "25,30"));
    const Example pipes = {"'y^2+z^2 <= 1 or x^2+z^2 <= 1'" CUBE(2),
                           .things = {{{pipe_x, pipe_y}, "a|b", .solid = true}}};
    CU_ASSERT(is_filled_truly(task, pipes, "35,30"));
    CU_ASSERT(is_filled_truly(task, pipes, "0,0"));
}

FIELD(saddle, z - x * y / 3)

static void a_ball_through_a_graph(Task *task) {
    Example example = {"'x y/3' --color '#ff0000' 'rho = 2'" CUBE(2.5),
                       .things = {{.walls = {ball}}, {.walls = {saddle}, .colour = RED}}};
    CU_ASSERT(is_filled_truly(task, example, "50,20"));
    example.arguments = "'x y/3' --color '#ff0000' --opacity 0.5 'rho = 2'" CUBE(2.5);
    example.things[1].clearness = 0.5;
    CU_ASSERT(is_filled_truly(task, example, "110,35"));
}

int main(void) {
    const Test tests[] = {TEST(surfaces), TEST(a_surface_that_crosses_itself), TEST(solids),
                          TEST(a_ball_through_a_graph)};
    return suite_run("fills", tests, COUNT(tests));
}

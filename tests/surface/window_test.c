/* The ranges and proportions that a figure gets when none are given. */
#include "support/drawn.h"
#include "support/says.h"
#include "support/suite.h"

static bool holds_snugly(Range shown, Range needed) {
    return shown.low <= needed.low + 1e-6 && shown.high >= needed.high - 1e-6 &&
           range_width(shown) <= 1.2 * range_width(needed);
}

static void a_bounded_surface_is_shown_whole(Task *task) {
    const struct {
        const char *options;
        Range heights;
    } rows[] = {{"x^2-y^2", {-4, 4}},
                {"sin(3x)cos(2y)", {-1, 1}},
                {"sin(r)/r -x -pi:pi -y -pi:pi", {-0.217, 1}},
                {"(1-cos(r))/r^2 -x -9:9 -y -9:9", {0, 0.5}},
                {"exp(-1e6((x-0.31)^2+(y+0.77)^2))", {0, 1}},
                {"exp(-x^2-y^2) -x 0:10 -y 0:10", {0, 1}},
                {"x*y^2/(x^2+y^4)", {-0.5, 0.5}},
                {"1e-9x", {-2e-9, 2e-9}}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Range shown = draw(task, rows[i].options).box.z;
        const double scale = range_width(rows[i].heights);
        CU_ASSERT(holds_snugly((Range){shown.low / scale, shown.high / scale},
                               (Range){rows[i].heights.low / scale, rows[i].heights.high / scale}));
    }
}

static void poles_are_cut_a_little_above_the_rest(Task *task) {
    const Range bowl = draw(task, "1/(x^2+y^2)").box.z;
    CU_ASSERT(bowl.low <= 0.125 && bowl.high >= 2 && bowl.high <= 10);
    const Range gamma = draw(task, "gamma(z)").box.z;
    CU_ASSERT(gamma.low >= 0 && gamma.high >= 2 && gamma.high <= 10);
    const Range line = draw(task, "1/(x-y)").box.z;
    CU_ASSERT(line.low <= -2 && line.low >= -12 && line.high == -line.low);
    const Range sheets = draw(task, "1/(r^2-1) -x -6:6 -y -6:6").box.z;
    CU_ASSERT(sheets.low < -1.1 && sheets.low > -4);
    const Range valley = draw(task, "log10((1-x)^2+100(y-x^2)^2) -y -1:3").box.z;
    CU_ASSERT(valley.low <= -1 && valley.low >= -5 && valley.high >= log10(2509));
    const Range branches = draw(task, "plot 1/(x^2-4) -x -20:20").box.y;
    CU_ASSERT(branches.low < -0.3 && branches.low > -2);
    const Range funnel = draw(task, "ln(r)").box.z;
    CU_ASSERT(funnel.low <= -1 && funnel.low >= -5 && funnel.high >= log(sqrt(8)));
}

static void a_constant_lies_inside_its_box(Task *task) {
    const Range three = draw(task, "3").box.z;
    CU_ASSERT(three.low < 3 && three.high > 3 && range_width(three) <= 6);
    const Range one = draw(task, "sin(x)^2+cos(x)^2").box.z;
    CU_ASSERT(one.low < 0.9 && one.high > 1.1);
}

static void the_box_holds_every_object(Task *task) {
    const Box box = draw(task, "x*y --polar 0:1 --point (3,0,0) --arrow (0,0,0),(0,-4,2) "
                               "--curve (0,t,-t) -t 0:5")
                        .box;
    CU_ASSERT(holds_snugly(box.x, (Range){-1, 3}));
    CU_ASSERT(holds_snugly(box.y, (Range){-4, 5}));
    CU_ASSERT(holds_snugly(box.z, (Range){-5, 2}));
}

static void a_sphere_is_round(Task *task) {
    const Drawn sphere = draw(task, "--parametric (sin(v)cos(u),sin(v)sin(u),cos(v)) -u 0:2pi "
                                    "-v 0:pi --mesh 0 --axes none");
    const Point centre = drawn_page(&sphere, (Vec3){0, 0, 0});
    Range radii = range_empty();
    for (size_t i = 0; i < sphere.strokes.chords.count; i++) {
        radii = range_with(radii, point_distance(sphere.strokes.chords.items[i].to, centre));
    }
    CU_ASSERT(radii.low > 50 && range_width(radii) < 0.1);
}

static void what_is_nowhere_is_refused_and_what_is_elsewhere_is_explained(Task *task) {
    CU_ASSERT(refuses(task, "sqrt(-1-x^2)", "not defined anywhere"));
    CU_ASSERT(refuses(task, "ln(x) -x -2:-1 -z 0:1", "not defined anywhere"));
    CU_ASSERT(refuses(task, "x --where x>5", "--where"));
    CU_ASSERT(says(draw(task, "x+10 -z 0:1").messages, "from 8 to 12, is outside -z"));
}

int main(void) {
    const Test tests[] = {TEST(a_bounded_surface_is_shown_whole),
                          TEST(poles_are_cut_a_little_above_the_rest),
                          TEST(a_constant_lies_inside_its_box),
                          TEST(the_box_holds_every_object),
                          TEST(a_sphere_is_round),
                          TEST(what_is_nowhere_is_refused_and_what_is_elsewhere_is_explained)};
    return suite_run("window", tests, COUNT(tests));
}

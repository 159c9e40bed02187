/* Regions, parametric surfaces, and objects that hide one another. */
#include "picture/judge.h"
#include "picture/shapes.h"
#include "support/drawn.h"
#include "support/suite.h"

GRAPH(saddle_on_a_lens, y > x * x - 1 && y < 0.8 - x / 4 ? x * y : NAN, 0)
GRAPH(cap_on_a_disc, hypot(x, y) <= 1.2 ? 1 - x * x - y * y / 2 : NAN, 0)
GRAPH(trough, x *x / 2 - 0.6, 0)

static Point disc_parameters(Vec3 point) {
    return (Point){hypot(point.x, point.y) / 1.2, turn_of(point.x, point.y)};
}

static double torus(Vec3 point) {
    return hypot(hypot(point.x, point.y) - 1, point.z) - 0.45;
}

static Point torus_parameters(Vec3 point) {
    return (Point){turn_of(point.x, point.y), turn_of(hypot(point.x, point.y) - 1, point.z)};
}

static double double_cone(Vec3 point) {
    return fabs(point.z) <= 1 ? hypot(point.x, point.y) - fabs(point.z) : NAN;
}

static Point cone_parameters(Vec3 point) {
    return (Point){turn_of(point.x * point.z, point.y * point.z), (point.z + 1) / 2};
}

static double cylinder(Vec3 point) {
    return fabs(point.z) <= 1 ? hypot(point.x, point.y) - 1 : NAN;
}

static Point cylinder_parameters(Vec3 point) {
    return (Point){turn_of(point.x, point.y), (point.z + 1) / 2};
}

/* The two halves, u < 0 and u > 0, of a wall that crosses itself: (u² - 1, u³ - u, v). */
static double loop_half(Vec3 point, double sign) {
    const double u = sign * sqrt(point.x + 1);
    return fabs(point.z) <= 1 && fabs(u) <= 1.4 ? point.y - u * point.x : NAN;
}

static double loop_start(Vec3 point) {
    return loop_half(point, -1);
}

static double loop_end(Vec3 point) {
    return loop_half(point, 1);
}

/* The mesh is the same on both halves. */
static Point loop_parameters(Vec3 point) {
    return (Point){0.5 + sqrt(point.x + 1) / 2.8, (point.z + 1) / 2};
}

/* A point's place along the strip's ruling at its angle, and off it. */
static Point across_moebius(Vec3 point) {
    const double half_angle = PI * turn_of(point.x, point.y);
    const Point ruling = {cos(half_angle), sin(half_angle)};
    const Point offset = {hypot(point.x, point.y) - 1, point.z};
    return (Point){point_dot(ruling, offset), point_cross(ruling, offset)};
}

/* The strip has one side, so it takes two sheets. */
static double moebius_half(Vec3 point, double sign) {
    const Point place = across_moebius(point);
    return sign * point.y >= 0 && point_length(place) <= 0.4 ? place.y : NAN;
}

static double moebius_start(Vec3 point) {
    return moebius_half(point, 1);
}

static double moebius_end(Vec3 point) {
    return moebius_half(point, -1);
}

static Point moebius_parameters(Vec3 point) {
    return (Point){turn_of(point.x, point.y), 0.5 + across_moebius(point).x / 0.8};
}

static Vec3 helix(double t) {
    return (Vec3){cos(t), sin(t), t / 7};
}

static Vec3 skewer(double t) {
    return (Vec3){t, 0.3 + t / 5, t / 2};
}

static Vec3 path_on_waves(double t) {
    return (Vec3){t, t / 2 + 0.3, sin(t) * cos(t / 2 + 0.3)};
}

static const Box CUBE = {{-1.5, 1.5}, {-1.5, 1.5}, {-1.5, 1.5}};

static void check(Task *task, Scene scene, Point view) {
    if (range_width(scene.box.x) == 0) scene.box = CUBE;
    scene.view = view;
    scene.ratio = (Vec3){1, 1, 1};
    scene.mesh = 8;
    CU_ASSERT(scene_is_true(task, &scene));
}

static void regions_have_smooth_edges(Task *task) {
    check(task,
          (Scene){.arguments = {"x y", "--where", "x^2 - 1 < y < 0.8 - x/4"},
                  .sheets = {{.height = saddle_on_a_lens}}},
          (Point){25, 25});
    check(task,
          (Scene){.arguments = {"1 - x^2 - y^2/2", "--polar", "0:1.2"},
                  .sheets = {{.height = cap_on_a_disc, .parameters = disc_parameters}}},
          (Point){50, 20});
}

static void graphs_hide_and_meet_one_another(Task *task) {
    check(task,
          (Scene){.arguments = {"x^2 + y^2", "--surface", "x/2 + 0.25"},
                  .sheets = {{.height = bowl}, {.height = slope}}},
          (Point){150, 12});
    check(
        task,
        (Scene){.arguments = {"sin x cos y", "--surface", "x/2 + 0.25", "--surface", "x^2/2 - 0.6"},
                .sheets = {{.height = waves}, {.height = slope}, {.height = trough}}},
        (Point){-70, 28});
}

static void closed_and_pointed_surfaces_are_true(Task *task) {
    check(task,
          (Scene){.arguments = {SPHERE},
                  .sheets = {{.equation = sphere, .parameters = sphere_parameters}}},
          (Point){50, 35});
    check(task,
          (Scene){.arguments = {"--parametric",
                                "((1 + 0.45cos v)cos u, (1 + 0.45cos v)sin u, 0.45sin v)", "-u",
                                "0:2pi", "-v", "0:2pi"},
                  .sheets = {{.equation = torus, .parameters = torus_parameters}}},
          (Point){20, 33});
    check(
        task,
        (Scene){.arguments = {"--parametric", "(v cos u, v sin u, v)", "-u", "0:2pi", "-v", "-1:1"},
                .sheets = {{.equation = double_cone, .parameters = cone_parameters}}},
        (Point){50, 20});
}

static void a_surface_may_cross_itself_or_have_one_side(Task *task) {
    check(task,
          (Scene){.arguments = {"--parametric", "(u^2 - 1, u^3 - u, v)", "-u", "-1.4:1.4", "-v",
                                "-1:1"},
                  .sheets = {{.equation = loop_start, .parameters = loop_parameters},
                             {.equation = loop_end, .parameters = loop_parameters}}},
          (Point){70, 30});
    check(task,
          (Scene){.arguments = {"--parametric",
                                "((1 + v cos(u/2))cos u, (1 + v cos(u/2))sin u, v sin(u/2))", "-u",
                                "0:2pi", "-v", "-0.4:0.4"},
                  .sheets = {{.equation = moebius_start, .parameters = moebius_parameters},
                             {.equation = moebius_end, .parameters = moebius_parameters}}},
          (Point){110, 25});
}

static void a_plane_cuts_a_sphere(Task *task) {
    check(task,
          (Scene){
              .arguments = {"x/2 + 0.25", SPHERE},
              .sheets = {{.height = slope}, {.equation = sphere, .parameters = sphere_parameters}}},
          (Point){160, 10});
}

static void a_curve_on_a_surface_shows_where_the_surface_does(Task *task) {
    check(task,
          (Scene){.arguments = {"--parametric", "(cos u, sin u, v)", "-u", "0:2pi", "-v", "-1:1",
                                "--curve", "(cos t, sin t, t/7)", "-t", "-6.5:6.5"},
                  .sheets = {{.equation = cylinder, .parameters = cylinder_parameters}},
                  .curves = {{helix, {-6.5, 6.5}}}},
          (Point){50, 25});
    check(task,
          (Scene){.arguments = {"sin x cos y", "--trace", "(t, t/2 + 0.3)", "-t", "-4:4"},
                  .sheets = {{.height = waves}},
                  .curves = {{path_on_waves, {-4, 4}}},
                  .box = {{-4, 4}, {-4, 4}, {-1.1, 1.1}}},
          (Point){35, 15});
}

static void a_line_is_cut_where_it_pierces(Task *task) {
    check(task,
          (Scene){.arguments = {SPHERE, "--curve", "(t, 0.3 + t/5, t/2)", "-t", "-1.5:1.5"},
                  .sheets = {{.equation = sphere, .parameters = sphere_parameters}},
                  .curves = {{skewer, {-1.5, 1.5}}}},
          (Point){65, 20});
}

/* Enough of them that lines are first tested against the surface that last hid one. */
static void each_of_a_stack_of_surfaces_hides_those_below(Task *task) {
    enum { SURFACES = 13 };
    const char *options = "--view 0,40";
    for (int i = 0; i < SURFACES; i++) {
        options = task_format(task, "%s --surface %d+y^2/2 --mesh 4,0", options, i);
    }
    const Drawn drawn = draw(task, options);
    for (int i = 0; i < SURFACES; i++) {
        /* Seen along x, a line at x shows unless the next surface's front edge is lower on the
         * page. */
        const double rise =
            drawn_page(&drawn, (Vec3){2, 0, 1}).y - drawn_page(&drawn, (Vec3){2, 0, 0}).y;
        for (int x = -1; x <= 2; x++) {
            const Vec3 point = {x, 0.3, i + 0.045};
            const double behind =
                drawn_page(&drawn, point).y - drawn_page(&drawn, (Vec3){2, 0.3, i + 0.045}).y;
            CU_ASSERT_EQUAL(ink_distance(&drawn, point) < 0.1, i == SURFACES - 1 || behind < rise);
        }
    }
}

static void a_surface_meets_each_of_a_stack(Task *task) {
    enum { SURFACES = 13 };
    const char *options = "--axes none";
    for (int i = 0; i < SURFACES; i++) {
        options = task_format(task, "%s --surface %d+y^2/2", options, i);
    }
    const Drawn drawn =
        draw(task, task_format(task, "%s --surface 6+4x+y^2/4 --hidden show", options));
    for (int i = 0; i < SURFACES; i++) {
        for (int y = -1; y <= 1; y++) {
            const Vec3 point = {(i - 6 + y * y / 4.0) / 4, y, i + y * y / 2.0};
            CU_ASSERT(ink_distance(&drawn, point) < 0.06);
        }
    }
}

int main(void) {
    const Test tests[] = {TEST(regions_have_smooth_edges),
                          TEST(graphs_hide_and_meet_one_another),
                          TEST(closed_and_pointed_surfaces_are_true),
                          TEST(a_surface_may_cross_itself_or_have_one_side),
                          TEST(a_plane_cuts_a_sphere),
                          TEST(a_curve_on_a_surface_shows_where_the_surface_does),
                          TEST(a_line_is_cut_where_it_pierces),

                          TEST(each_of_a_stack_of_surfaces_hides_those_below),
                          TEST(a_surface_meets_each_of_a_stack)};
    return suite_run("scenes", tests, COUNT(tests));
}

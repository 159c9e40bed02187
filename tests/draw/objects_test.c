/* Traces, tangent planes, walls, caps, levels and dashes, held against points that the mathematics
 * puts on a stroke or clear of all. */
#include "support/drawn.h"
#include "support/says.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { POINTS = 60 };

static const double ON = 0.055; /* pt */
static const double CLEAR = 0.5;

/* The least and the largest distance to the ink along a curve. */
static Range distances(const Drawn *drawn, Vec3 (*curve)(double t), double from, double to) {
    Range range = range_empty();
    for (int i = 0; i <= POINTS; i++) {
        range = range_with(range, ink_distance(drawn, curve(mix(from, to, (double)i / POINTS))));
    }
    return range;
}

static Vec3 dome_at_x_1(double t) {
    return (Vec3){1, t, 3 - t * t};
}

static Vec3 dome_at_z_3(double t) {
    return (Vec3){cos(t), sin(t), 3};
}

static Vec3 floor_under_z_3(double t) {
    return (Vec3){cos(t), sin(t), -9};
}

static void a_trace_is_the_same_however_it_is_given(Task *task) {
    const char *const forms[] = {"--trace x=1", "--trace (1,t) -t -3:3", "--trace 2x-1=1",
                                 "--polar 0:2 --trace x=1", "--polar 0:2 --trace (1,t) -t -3:3"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        const Drawn drawn = draw(
            task, task_format(task, "--mesh 0 --axes none --view 10,60 4-x^2-y^2 %s", forms[i]));
        CU_ASSERT(distances(&drawn, dome_at_x_1, -1.5, 1.5).high < ON);
        CU_ASSERT(ink_distance(&drawn, dome_at_x_1(2.5)) > CLEAR);
    }
}

static void levels_lie_on_the_surface_or_on_the_floor(Task *task) {
    const char *dome =
        "4-x^2-y^2 --polar 0:1.5 -z -9:4 --mesh 0 --axes none --view 0,50 --levels 3,";
    const Drawn on_surface = draw(task, dome);
    CU_ASSERT(distances(&on_surface, dome_at_z_3, -1.5, 1.5).high < ON);
    CU_ASSERT(distances(&on_surface, floor_under_z_3, -1.5, 1.5).low > CLEAR);
    const Drawn on_floor = draw(task, task_format(task, "%s --levels-on floor", dome));
    CU_ASSERT(distances(&on_floor, dome_at_z_3, -1, 1).low > CLEAR);
    CU_ASSERT(distances(&on_floor, floor_under_z_3, -1.5, 1.5).high < ON);
}

static Vec3 phase_of_a_quarter_turn(double t) {
    return (Vec3){t, t, 2 * t * t};
}

static void lines_of_constant_phase_run_into_the_zero(Task *task) {
    const char *square = "z^2 --mesh 0 --axes none --view 0,80 --phase-lines";
    const Drawn four = draw(task, task_format(task, "%s 4", square));
    CU_ASSERT(distances(&four, phase_of_a_quarter_turn, -1.9, 1.9).high < ON);
    const Drawn two = draw(task, task_format(task, "%s 2", square));
    CU_ASSERT(distances(&two, phase_of_a_quarter_turn, 0.2, 1.5).low > CLEAR);
    CU_ASSERT(ink_distance(&two, (Vec3){0, 1, 1}) < ON);
}

static Vec3 tangent_along_x(double t) {
    return (Vec3){1 + t, 0.5, 2.75 - 2 * t};
}

static Vec3 tangent_along_y(double t) {
    return (Vec3){1, 0.5 + t, 2.75 - t};
}

static void a_tangent_plane_shows_whole_where_it_touches(Task *task) {
    const Drawn drawn = draw(task, "4-x^2-y^2 --mesh 0 --tangent-plane 1,0.5 --axes none");
    CU_ASSERT(distances(&drawn, tangent_along_x, -0.4, 0.4).high < ON);
    CU_ASSERT(distances(&drawn, tangent_along_y, -0.4, 0.4).high < ON);
}

static void there_is_no_tangent_plane_where_the_surface_is_not_differentiable(Task *task) {
    const char *const formulas[] = {"r",        "abs(x)+y",       "cbrt(x)",
                                    "floor(y)", "sqrt(abs(x*y))", "if(r>0,x^2*y/(x^2+y^2),0)"};
    for (size_t i = 0; i < COUNT(formulas); i++) {
        CU_ASSERT(refuses(task, task_format(task, "%s --tangent-plane 0,0", formulas[i]),
                          "no tangent plane at (0, 0)"));
    }
    CU_ASSERT(refuses(task, "ln(x) --tangent-plane -1,0", "has no point at (-1, 0)"));
    CU_ASSERT_STRING_EQUAL(draw(task, "abs(x*y) --tangent-plane 0,0").messages, "");
    CU_ASSERT_STRING_EQUAL(draw(task, "r^3 --tangent-plane 0,0").messages, "");
}

static Vec3 foot_of_the_wall(double t) {
    return (Vec3){cos(t), sin(t), 0};
}

static Vec3 side_of_the_wall(double t) {
    return (Vec3){0, 1, t};
}

static void walls_stand_on_the_region_s_edge_and_hide_what_is_behind(Task *task) {
    const Drawn drawn = draw(task, "3+x --where r<1 --walls --mesh 0 --axes none --view 0,15");
    CU_ASSERT(distances(&drawn, foot_of_the_wall, -PI / 2, PI / 2).high < ON);
    CU_ASSERT(distances(&drawn, foot_of_the_wall, 2, 4.2).low > CLEAR);
    CU_ASSERT(distances(&drawn, side_of_the_wall, 0, 3).high < ON);
}

static Vec3 inside_the_tube(double t) {
    return (Vec3){0.3, 0.1, t};
}

static void a_flat_cut_hides_what_an_open_one_shows(Task *task) {
    const char *const tubes[] = {"1/r^2", "r^2", "--parametric (cos(u),sin(u),v) -u 0:2pi -v 0:2"};
    for (size_t i = 0; i < COUNT(tubes); i++) {
        const char *options = task_format(
            task, "-z 0:1 --view 0,45 --mesh 0 --axes none %s --curve (0.3,0.1,t) -t 0.6:0.9",
            tubes[i]);
        const Drawn open = draw(task, options);
        CU_ASSERT(distances(&open, inside_the_tube, 0.6, 0.9).high < ON);
        const Drawn flat = draw(task, task_format(task, "--cut flat %s", options));
        CU_ASSERT(distances(&flat, inside_the_tube, 0.6, 0.9).low > CLEAR);
    }
}

static void a_hidden_line_starts_and_ends_with_a_whole_dash(Task *task) {
    const Drawn drawn = draw(task, "0 --line none -z -1:1 --view 0,60 --axes none "
                                   "--curve (0,t,-0.2) -t -1:0.77 --hidden dashed");
    const char *text = run_succeeded(task, RUN(task, "qpdf", "--qdf", drawn.pdf, "-")).out;
    const char *pattern = strstr(strstr(text, " cm"), "[");
    char *end = NULL;
    const double dash = strtod(pattern + 1, &end);
    const double gap = strtod(end, NULL);
    const double length = 1.77 * drawn.projection[1] / 0.02; /* in the stream's units */
    CU_ASSERT(dash > 0 && gap > 0);
    CU_ASSERT_DOUBLE_EQUAL(remainder((length + gap) / (dash + gap), 1), 0, 0.1);
}

static void surfaces_that_coincide_or_touch_do_not_flicker(Task *task) {
    const Drawn one = draw(task, "--axes none sin(x)cos(y)");
    const Drawn two = draw(task, "--axes none sin(x)cos(y) --surface cos(y)sin(x)");
    CU_ASSERT(look_alike(&one, &two));
    CU_ASSERT(two.strokes.segments < 2 * one.strokes.segments + 20);
    const Drawn trough =
        draw(task, "-z 0:1 --view 0,90 --axes none --mesh 0 x^4/20 --surface 0 --mesh 0,5");
    CU_ASSERT(ink_distance(&trough, (Vec3){0.05, 0.4, 0}) > CLEAR);
}

static void a_double_cone_has_only_its_silhouettes_at_the_tip(Task *task) {
    const Drawn drawn = draw(task, "--revolve z --about z -t -2:2 --mesh 0 --axes none");
    const Point tip = drawn_page(&drawn, (Vec3){0, 0, 0});
    /* From 20 degrees above, a right-angled cone's sides have this sine to the upright. */
    const double sine = sqrt(0.5) / cos(20 * PI / 180);
    for (size_t i = 0; i < drawn.strokes.chords.count; i++) {
        const Point from_tip = point_sub(drawn.strokes.chords.items[i].to, tip);
        if (point_length(from_tip) > 40) continue;
        CU_ASSERT_DOUBLE_EQUAL(fabs(from_tip.x), sine * point_length(from_tip), ON);
    }
    CU_ASSERT(strokes_distance(&drawn.strokes, tip) < ON);
}

static Vec3 cylinder_on_the_slope(double t) {
    return (Vec3){cos(t), sin(t), sin(t)};
}

static void a_crossing_goes_on_over_a_seam(Task *task) {
    const Drawn drawn = draw(task, "-z -0.012:2 --mesh 0 --axes none --view 0,10 y --parametric "
                                   "(cos(u),sin(u),v) -u 0:2pi -v -2:2");
    CU_ASSERT(distances(&drawn, cylinder_on_the_slope, -0.012, 0.5).high < ON);
}

static void walls_close_the_ends_of_a_revolution(Task *task) {
    const char *options =
        "--view 0,5 --mesh 0 --axes none --curve (0.5,t,0) -t -0.3:0.3 --revolve 1 -x 0:1";
    const Drawn open = draw(task, options);
    CU_ASSERT(ink_distance(&open, (Vec3){0.5, 0, 0}) < ON);
    const Drawn closed = draw(task, task_format(task, "%s --walls", options));
    CU_ASSERT(ink_distance(&closed, (Vec3){0.5, 0, 0}) > CLEAR);
    const Drawn half = draw(task, "--revolve 1 -t 0:1 -v 0:pi --axes none");
    CU_ASSERT_DOUBLE_EQUAL(half.box.z.low, 0, 1e-9);
}

static void a_map_takes_plane_and_complex_curves(Task *task) {
    const char *const forms[] = {"--curve (cos(t),sin(t))", "--curve exp(i*t)", "--trace exp(i*t)",
                                 "--method orthogonal --trace exp(i*t)"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        const Drawn drawn = draw(
            task, task_format(task, "contour z --levels 2, --axes none %s -t 0:2pi", forms[i]));
        CU_ASSERT(distances(&drawn, foot_of_the_wall, 0, 2 * PI).high < ON);
    }
}

static void a_wrong_object_is_named(Task *task) {
    CU_ASSERT(refuses(task, "--curve (t,t) -t 0:1", "--curve '(t,t)': expected (X,Y,Z)"));
    CU_ASSERT(refuses(task, "x --curve (t,t,t)", "--curve '(t,t,t)': the range of t is missing"));
    CU_ASSERT(refuses(task, "--parametric (u,v,u) -u 0:1", "the range of v is missing"));
    CU_ASSERT(refuses(task, "--trace x=1", "give a surface before it"));
    CU_ASSERT(refuses(task, "x --trace x=7", "x runs only from -2 to 2"));
    CU_ASSERT(refuses(task, "--arrow (0,0),(1,1)", "expected a point (X,Y,Z)"));
    CU_ASSERT(refuses(task, "x^2 --color phase", "needs a complex formula"));
    CU_ASSERT(says(draw(task, "x^2+y^2+z^2").messages, "not a third variable"));
    CU_ASSERT_STRING_EQUAL(draw(task, "x+y --where x+y+z<1 --trace x+y+z=0").messages, "");
}

static Vec3 rising_diagonal(double t) {
    return (Vec3){t, t, 0};
}

static Vec3 falling_diagonal(double t) {
    return (Vec3){t, -t, 0};
}

static Vec3 negative_axis(double t) {
    return (Vec3){-t, 0, 0};
}

static void levels_of_a_map_cross_at_a_saddle_and_keep_off_jumps(Task *task) {
    const Drawn saddle = draw(task, "contour x^2-y^2 --levels 0 --font-size 400pt --axes none");
    CU_ASSERT(distances(&saddle, rising_diagonal, -0.01, 0.01).high < ON);
    CU_ASSERT(distances(&saddle, falling_diagonal, -1.9, 1.9).high < ON);
    const Drawn cut = draw(task, "contour arg(z) --levels -2,-1,1,2 --axes none");
    CU_ASSERT(distances(&cut, negative_axis, 0.1, 1.9).low > CLEAR);
    const Drawn steps = draw(task, "contour floor(x) --levels -0.5,0.5 --axes none");
    CU_ASSERT_EQUAL(steps.strokes.segments, 0);
    CU_ASSERT(says(steps.messages, "crosses none of the levels"));
}

int main(void) {
    const Test tests[] = {TEST(a_trace_is_the_same_however_it_is_given),
                          TEST(levels_lie_on_the_surface_or_on_the_floor),
                          TEST(lines_of_constant_phase_run_into_the_zero),
                          TEST(a_tangent_plane_shows_whole_where_it_touches),
                          TEST(there_is_no_tangent_plane_where_the_surface_is_not_differentiable),
                          TEST(walls_stand_on_the_region_s_edge_and_hide_what_is_behind),
                          TEST(a_flat_cut_hides_what_an_open_one_shows),
                          TEST(a_hidden_line_starts_and_ends_with_a_whole_dash),
                          TEST(surfaces_that_coincide_or_touch_do_not_flicker),
                          TEST(a_double_cone_has_only_its_silhouettes_at_the_tip),
                          TEST(a_crossing_goes_on_over_a_seam),
                          TEST(walls_close_the_ends_of_a_revolution),
                          TEST(a_map_takes_plane_and_complex_curves),
                          TEST(a_wrong_object_is_named),
                          TEST(levels_of_a_map_cross_at_a_saddle_and_keep_off_jumps)};
    return suite_run("objects", tests, COUNT(tests));
}

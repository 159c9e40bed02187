/* Revolutions, dependent limits and the lines of walls, held against the mathematics. */
#include "support/drawn.h"
#include "support/says.h"
#include "support/suite.h"

enum { WASHERS = 6, ARC_STEPS = 480, RAY_STEPS = 2000 };

static const double ON = 0.06; /* pt */
static const double CLEAR = 0.5;

static double ink_length(const Drawn *drawn) {
    double length = 0;
    for (size_t i = 0; i < drawn->strokes.chords.count; i++) {
        const Chord chord = drawn->strokes.chords.items[i];
        length += point_distance(chord.from, chord.to);
    }
    return length;
}

static double page_length(const Drawn *drawn, Vec3 from, Vec3 to) {
    return point_distance(drawn_page(drawn, from), drawn_page(drawn, to));
}

static Vec3 toward_eye(const Drawn *drawn) {
    const double *p = drawn->projection;
    return vec_unit(vec_cross((Vec3){p[0], p[1], p[2]}, (Vec3){p[4], p[5], p[6]}));
}

/* The washers between x/4 and sqrt x, for x from 0 to 3. */
static Range radii_of(int washer) {
    const double middle = (washer + 0.5) / 2;
    return (Range){middle / 4, sqrt(middle)};
}

static Vec3 about_x(double x, double radius, double angle) {
    return (Vec3){x, radius * cos(angle), radius * sin(angle)};
}

static bool washers_hide(Vec3 point, Vec3 eye) {
    for (int i = 1; i <= RAY_STEPS; i++) {
        const double share = (double)i / RAY_STEPS;
        const Vec3 at = vec_add(point, vec_scale(eye, 1e-4 + 5 * share * share));
        if (fabs(at.x - 1.5) > 1.51 || at.y * at.y + at.z * at.z > 3) return false;
        if (at.x > 0 && at.x < 3 &&
            range_holds(radii_of((int)(2 * at.x)), sqrt(at.y * at.y + at.z * at.z))) {
            return true;
        }
    }
    return false;
}

/* Returns the length that can be seen of a short piece of a line, and checks that it has ink. */
static double seen_length(const Drawn *drawn, Vec3 from, Vec3 middle, Vec3 to) {
    const Vec3 eye = toward_eye(drawn);
    if (washers_hide(middle, eye)) return 0;
    if (!washers_hide(from, eye) && !washers_hide(to, eye)) {
        CU_ASSERT(ink_distance(drawn, middle) < ON);
    }
    return page_length(drawn, from, to);
}

static double seen_of_cylinder(const Drawn *drawn, Range along, double radius, bool outer) {
    const double step = 2 * PI / ARC_STEPS;
    const Vec3 eye = toward_eye(drawn);
    double length = 0;
    for (int end = 0; end < 2; end++) {
        const double x = range_at(along, end);
        for (int i = 0; i < ARC_STEPS; i++) {
            length += seen_length(drawn, about_x(x, radius, i * step),
                                  about_x(x, radius, (i + 0.5) * step),
                                  about_x(x, radius, (i + 1) * step));
        }
        const double fold = atan2(eye.z, eye.y) + (end - 0.5) * PI;
        const double outside = radius + 1e-6;
        for (int i = 0; i < 50 && outer; i++) {
            length += seen_length(drawn, about_x(range_at(along, i / 50.0), outside, fold),
                                  about_x(range_at(along, (i + 0.5) / 50), outside, fold),
                                  about_x(range_at(along, (i + 1) / 50.0), outside, fold));
        }
    }
    return length;
}

static void washers_show_what_sight_lines_reach_and_no_more(Task *task) {
    const char *const views[] = {"50,20", "10,12", "160,-25", "80,60"};
    for (size_t i = 0; i < COUNT(views); i++) {
        const Drawn drawn =
            draw(task, task_format(task,
                                   "--revolve sqrt(x) --inner x/4 -t 0:3 --slices 6 --axes none "
                                   "--view %s",
                                   views[i]));
        double length = 0;
        for (int k = 0; k < WASHERS; k++) {
            const Range along = {k / 2.0, (k + 1) / 2.0};
            length += seen_of_cylinder(&drawn, along, radii_of(k).high, true) +
                      seen_of_cylinder(&drawn, along, radii_of(k).low, false);
        }
        CU_ASSERT_DOUBLE_EQUAL(ink_length(&drawn), length, 0.003 * length);
        CU_ASSERT_STRING_EQUAL(drawn.messages, "");
    }
}

/* From the side, three unit discs are 4 circles of page length 4 and 6 silhouettes of length 1. */
static void neighbours_draw_their_common_edge_once(Task *task) {
    const Drawn whole =
        draw(task, "--revolve 1 -t 0:3 --slices 3 --view 90,0 --hidden show --axes none");
    const double unit = page_length(&whole, (Vec3){0, 0, 0}, (Vec3){1, 0, 0});
    CU_ASSERT_DOUBLE_EQUAL(ink_length(&whole) / unit, 22, 0.02);
    const Drawn both_sides =
        draw(task, "--revolve sign(x-1) -t 0:3 --slices 3 --view 90,0 --hidden show --axes none");
    CU_ASSERT_DOUBLE_EQUAL(ink_length(&both_sides) / unit, 22, 0.02);
    /* A quarter has 4 arcs and 4 upright radii, and 3 lines along it. */
    const Drawn quarter =
        draw(task, "--revolve 1 -t 0:3 --slices 3 -v 0:1.5 --view 90,0 --hidden show --axes none");
    const double its_unit = page_length(&quarter, (Vec3){0, 0, 0}, (Vec3){1, 0, 0});
    CU_ASSERT_DOUBLE_EQUAL(ink_length(&quarter) / its_unit, 8 * sin(1.5) + 9, 0.02);
}

static void a_region_turns_about_a_parallel_line(Task *task) {
    const Drawn drawn = draw(
        task, "--revolve sqrt(x) -t 0:1 --about y=2 --walls --mesh 0 --view 10,10 --axes none");
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, 2, 1}) < ON);
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, 2, 2}) < ON);
    CU_ASSERT(ink_distance(&drawn, (Vec3){0, 2, 2}) < ON);
    CU_ASSERT(ink_distance(&drawn, (Vec3){0, 2, -2}) > CLEAR);
    CU_ASSERT(drawn.box.y.low == 0 && drawn.box.y.high == 4);
}

static void shells_are_as_tall_as_the_region_at_their_middles(Task *task) {
    const Drawn drawn = draw(
        task, "--revolve x^2 --inner x -t 0:1 --about x=-1 --shells 2 --hidden show --axes none");
    const Vec3 corners[] = {{-1, 0.0625, 1}, {-1, 0.25, 1.5}, {-1, 0.5625, 1.5}, {-1, 0.75, -2}};
    for (size_t i = 0; i < COUNT(corners); i++) {
        CU_ASSERT(ink_distance(&drawn, corners[i]) < ON);
    }
}

static void either_coordinate_may_describe_a_region(Task *task) {
    const char *const ways[] = {"--slices 4", "--shells 4", "--shells 0.3,0.7"};
    for (size_t i = 0; i < COUNT(ways); i++) {
        const char *rest = task_format(task, "-t 0:1 --about y --axes none %s", ways[i]);
        const Drawn of_x = draw(task, task_format(task, "--revolve x^2 --inner x %s", rest));
        const Drawn of_y = draw(task, task_format(task, "--revolve x=sqrt(y) --inner y %s", rest));
        CU_ASSERT(look_alike(&of_x, &of_y));
    }
}

static void a_pole_at_the_end_gets_no_wall(Task *task) {
    CU_ASSERT(draw(task, "--revolve 1/x -t 0:1 --walls").box.z.high < 100);
}

static void a_wall_leaves_the_rim_of_a_removable_gap(Task *task) {
    const Drawn drawn = draw(task, "--revolve sin(x)/x -t 0:3 --walls --view 140,20 --axes none");
    for (int i = 0; i < 20; i++) {
        CU_ASSERT(ink_distance(&drawn, about_x(0, 1, 0.31 * i)) < ON);
    }
}

static void graphs_that_cross_meet_in_a_circle(Task *task) {
    const Drawn drawn =
        draw(task, "--revolve x --inner 2-x -t 0:1.7 --mesh 0 --view 80,5 --axes none");
    CU_ASSERT(ink_distance(&drawn, about_x(1, 1, 0.2)) < ON);
}

static void a_domain_has_its_borders_and_a_snug_box(Task *task) {
    const Drawn drawn = draw(task, "x*y --domain 0:2,x^2:2x --mesh 0 --hidden show --axes none");
    for (int i = 1; i < 10; i++) {
        const double x = i / 5.0;
        CU_ASSERT(ink_distance(&drawn, (Vec3){x, x * x, x * x * x}) < ON);
        CU_ASSERT(ink_distance(&drawn, (Vec3){x, 2 * x, 2 * x * x}) < ON);
    }
    CU_ASSERT(drawn.box.x.high == 2 && drawn.box.y.low == 0 && drawn.box.y.high == 4);
    const Drawn traced = draw(task, "x*y --domain 0:1,x^2:x --trace (t,t^2) -t 0:1");
    CU_ASSERT_STRING_EQUAL(traced.messages, "");
    const Drawn with_curve = draw(task, "0 --domain 0:1,0:1 --curve (t,0,1) -t 0:3 --axes none");
    CU_ASSERT(ink_distance(&with_curve, (Vec3){3, 0, 1}) < ON);
}

static void polar_and_parametric_limits_may_depend(Task *task) {
    const Drawn cardioid = draw(task, "x --polar 0:1+cos(theta) --mesh 0 --view 10,60 --axes none");
    const Drawn triangle = draw(task, "(u,v,u*v) -u 0:1 -v 0:u --mesh 0 --hidden show --axes none");
    for (int i = 1; i < 10; i++) {
        const double angle = 0.6 * i;
        const double x = (1 + cos(angle)) * cos(angle);
        CU_ASSERT(ink_distance(&cardioid, (Vec3){x, (1 + cos(angle)) * sin(angle), x}) < ON);
        CU_ASSERT(ink_distance(&triangle, (Vec3){i / 10.0, i / 10.0, i * i / 100.0}) < ON);
    }
    CU_ASSERT(ink_distance(&triangle, (Vec3){0, 1, 0}) > CLEAR);
}

/* Half way up the front of the wall, the ink is at even angles. */
static void a_round_wall_has_even_lines(Task *task) {
    const Drawn drawn = draw(task, "4-r^2 --where r^2<2 --walls --view 0,10 --axes none");
    Range gaps = range_empty();
    double last = NAN;
    for (int i = -1000; i <= 1000; i++) {
        const double angle = i / 1000.0;
        const Vec3 point = {sqrt(2) * cos(angle), sqrt(2) * sin(angle), 1};
        if (ink_distance(&drawn, point) > ON || angle - last < 0.01) continue;
        if (!isnan(last)) gaps = range_with(gaps, angle - last);
        last = angle;
    }
    CU_ASSERT(gaps.low <= gaps.high && gaps.high < 1.05 * gaps.low);
}

static void wrong_uses_are_named(Task *task) {
    const char *const cases[][2] = {
        {"--revolve x -t 0:1 --about y=x", "a line parallel"},
        {"--revolve x*y -t 0:1 --about y", "of y alone, or of x alone"},
        {"--revolve x -t 0:1 --slices 3,", "no slice at x = 3"},
        {"--revolve x -t 0:1 --slices 2 --shells 2", "not both"},
        {"--revolve x -t 0:1 --slices 2 --levels 3", "no use for --levels"},
        {"--revolve x -t 0:1 --inner x", "no region"},
        {"--revolve 1-x^2 -t -1:1 --about y --shells 4", "one side of x = 0"},
        {"--revolve 2+sin(theta) -t 0:1 --slices 2", "cannot depend on theta"},
        {"x --domain 0:y,0:x", "depend on each other"},
        {"x --domain 0:1,x:x^2", "lower end first"},
        {"x --domain 0:1,0:1/x", "no bound"},
        {"x --domain 0:1,0:1 --polar 0:1", "not both"},
        {"x --domain 0:1,0:x --point 0.2,0.8", "no point at"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        CU_ASSERT(refuses(task, cases[i][0], cases[i][1]));
    }
    CU_ASSERT(says(draw(task, "x --domain 0:2,x^2:x").messages, "cross, between x = 1 and 2"));
}

int main(void) {
    const Test tests[] = {TEST(washers_show_what_sight_lines_reach_and_no_more),
                          TEST(neighbours_draw_their_common_edge_once),
                          TEST(a_region_turns_about_a_parallel_line),
                          TEST(shells_are_as_tall_as_the_region_at_their_middles),
                          TEST(either_coordinate_may_describe_a_region),
                          TEST(a_pole_at_the_end_gets_no_wall),
                          TEST(a_wall_leaves_the_rim_of_a_removable_gap),
                          TEST(graphs_that_cross_meet_in_a_circle),
                          TEST(a_domain_has_its_borders_and_a_snug_box),
                          TEST(polar_and_parametric_limits_may_depend),
                          TEST(a_round_wall_has_even_lines),
                          TEST(wrong_uses_are_named)};
    return suite_run("revolution", tests, COUNT(tests));
}

/* Strands against curved bodies: a made-up one whose outline has faults, and true ones. */
#include "scene/visibility/spans.h"
#include "support/drawn.h"
#include "support/suite.h"

/* A strip across the page, at depth 0. */
typedef struct {
    Body body;
    Range x;
} Screen;

static bool screen_hides(Body *body, const SightPoint *point) {
    return range_holds(((Screen *)body)->x, point->at.x) && point->at.z < 0;
}

static void add_upright(Task *task, Strands *outlines, double x, Range y) {
    const Strand strand = {.kind = STRAND_BORDER, .first = outlines->knots.count};
    PUSH(task, &outlines->knots, (Knot){.at = {x, y.low, 0}});
    PUSH(task, &outlines->knots, (Knot){.at = {x, y.high, 0}});
    strands_close(task, outlines, strand);
}

/* The screen's outlines leave out a gap around the strand, which is the screen's own. */
static Spans divide_behind(Task *task, Range x, double gap, StrandKind kind, Knot knots[3]) {
    static const BodyKind screen_kind = {.hides = screen_hides};
    const Box box = {{-100, 100}, {-100, 100}, {-100, 100}};
    const Camera camera = camera_2d(box, (Point){200, 200});
    Budget budget = budget_new();
    const TraceSetting setting = {task, &camera, box, 0.05, &budget};
    Screen screen = {{.kind = &screen_kind, .setting = setting, .bounds = box}, x};
    for (int side = 0; side < 2; side++) {
        add_upright(task, &screen.body.outlines, range_at(x, side), (Range){-90, -gap / 2});
        add_upright(task, &screen.body.outlines, range_at(x, side), (Range){gap / 2, 90});
    }
    Body *const body = &screen.body;
    const Sight sight = sight_new(task, &camera, &body, 1);
    Divider divider = divider_new(setting, &sight);
    Strand strand = {.kind = kind, .count = 3};
    Spans spans = {0};
    divide_strand(&divider, &(Strands){{knots, 3, 3}, {&strand, 1, 1}}, &strand, body, &spans);
    return spans;
}

/* Along the x axis from 0 to 50, so that a place is x/25. */
static Spans divide_axis(Task *task, Range x, double gap) {
    Knot knots[] = {{.at = {0, 0, -1}}, {.at = {25, 0, -1}}, {.at = {50, 0, -1}}};
    return divide_behind(task, x, gap, STRAND_LINE, knots);
}

static void a_line_is_cut_even_in_the_gap_where_two_outlines_meet(Task *task) {
    const Spans spans = divide_axis(task, (Range){10, 15}, 0.04);
    CU_ASSERT_EQUAL_FATAL(spans.count, 3);
    CU_ASSERT_EQUAL(spans.items[1].visibility, HIDDEN);
    CU_ASSERT_DOUBLE_EQUAL(spans.items[1].places.low, 0.4, 1e-9);
    CU_ASSERT_DOUBLE_EQUAL(spans.items[1].places.high, 0.6, 1e-9);
}

static void a_cut_that_was_missed_is_found_by_tests(Task *task) {
    const Spans spans = divide_axis(task, (Range){40, 99}, 20);
    CU_ASSERT_EQUAL_FATAL(spans.count, 2);
    CU_ASSERT_DOUBLE_EQUAL(25 * spans.items[1].places.low, 40, 0.01);
}

static void a_line_is_not_broken_by_what_is_too_thin_to_see(Task *task) {
    CU_ASSERT_EQUAL(divide_axis(task, (Range){10, 10.005}, 0).count, 1);
}

static void a_silhouette_is_cut_at_a_cusp_near_its_end(Task *task) {
    Knot knots[] = {{.at = {0, 0, 40}}, {.at = {40, 0, 0}}, {.at = {39, 0.1, -1}}};
    const Spans spans = divide_behind(task, (Range){-50, 99}, 0, STRAND_SILHOUETTE, knots);
    CU_ASSERT_EQUAL_FATAL(spans.count, 2);
    CU_ASSERT(spans.items[1].visibility == HIDDEN && spans.items[1].places.low == 1);
}

static Vec3 eye_of(const Drawn *drawn) {
    const double *rows = drawn->projection;
    return vec_unit(
        vec_cross((Vec3){rows[0], rows[1], rows[2]}, (Vec3){rows[4], rows[5], rows[6]}));
}

static double bump(Vec3 point) {
    return exp(-point.x * point.x - point.y * point.y);
}

static void a_level_ends_where_it_passes_over_the_silhouette(Task *task) {
    const Drawn drawn = draw(task, "exp(-x^2-y^2) --levels 8 --mesh 0 --view 20,33 --axes none");
    const Vec3 eye = eye_of(&drawn);
    int seen = 0;
    for (int level = 1; level < 10; level++) {
        for (int degrees = 0; degrees < 360; degrees += 5) {
            const double radius = sqrt(-log(level / 10.0));
            const Vec3 point = {radius * cos(degrees * PI / 180), radius * sin(degrees * PI / 180),
                                level / 10.0};
            bool hidden = false;
            for (int step = 1; step < 400; step++) {
                const Vec3 ahead = vec_add(point, vec_scale(eye, step * 0.005));
                hidden = hidden || ahead.z < bump(ahead);
            }
            seen += !hidden;
            CU_ASSERT(hidden || ink_distance(&drawn, point) < 0.1);
            CU_ASSERT(!hidden || degrees != 200 || ink_distance(&drawn, point) > 0.2);
        }
    }
    CU_ASSERT(seen > 300 && seen < 600);
}

static void a_silhouette_is_not_hidden_by_its_own_fold(Task *task) {
    Knot knots[] = {{.at = {10, 20, -1}}, {.at = {10, 0, -1}}, {.at = {10, -20, -1}}};
    const Spans spans = divide_behind(task, (Range){10, 99}, 0, STRAND_SILHOUETTE, knots);
    CU_ASSERT(spans.count == 1 && spans.items->visibility == SEEN);
}

/* On y = 0 the slope along y is 1/x, so the eye grazes the surface at one x. */
static void a_silhouette_reaches_its_cusp(Task *task) {
    const Drawn drawn = draw(task, "x*y/(x^2+y^2) --view 270,60 --axes none");
    const Vec3 eye = eye_of(&drawn);
    for (int i = -8; i <= 8; i++) {
        CU_ASSERT(ink_distance(&drawn, (Vec3){eye.y / eye.z + 0.003 * i, 0, 0}) < 0.15);
    }
}

static void no_line_shows_through_the_seam_of_a_sphere(Task *task) {
    const Drawn drawn =
        draw(task, "--parametric (cos(u)sin(v),sin(u)sin(v),cos(v)) -u 0:2pi -v 0:pi --mesh 0 "
                   "--arrow (-2,0,0),(2,0,0) --view 0,25 --axes none");
    CU_ASSERT(ink_distance(&drawn, (Vec3){1.2, 0, 0}) < 0.1);
    CU_ASSERT(ink_distance(&drawn, (Vec3){0, 0, 0}) > 3);
}

int main(void) {
    const Test tests[] = {TEST(a_line_is_cut_even_in_the_gap_where_two_outlines_meet),
                          TEST(a_cut_that_was_missed_is_found_by_tests),
                          TEST(a_line_is_not_broken_by_what_is_too_thin_to_see),
                          TEST(a_silhouette_is_cut_at_a_cusp_near_its_end),
                          TEST(a_level_ends_where_it_passes_over_the_silhouette),
                          TEST(a_silhouette_is_not_hidden_by_its_own_fold),
                          TEST(a_silhouette_reaches_its_cusp),
                          TEST(no_line_shows_through_the_seam_of_a_sphere)};
    return suite_run("spans", tests, COUNT(tests));
}

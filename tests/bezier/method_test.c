#include "bezier/chebyshev.h"
#include "bezier/distance.h"
#include "bezier/gauge.h"
#include "bezier/oshima.h"
#include "support/suite.h"

static const Precision USUAL = {0.05, 0.01};
static const Point PARABOLA[] = {{-2, 4}, {-1, 1}, {0, 0}, {0.2, 0.04}, {1, 1}, {2, 4}};

typedef struct {
    double (*height)(double x);
    Point scale;
    size_t calls;
} Graph;

static Point graph_at(void *context, double x) {
    Graph *graph = context;
    graph->calls++;
    return (Point){graph->scale.x * x, graph->scale.y * graph->height(x)};
}

static double sawtooth(double x) {
    return fabs(2 * sin(x)) - floor(fabs(2 * sin(x)));
}

static double bell(double x) {
    return exp(-x * x);
}

static double damped(double x) {
    return exp(-x) * cos(2 * PI * x);
}

static double dome(double x) {
    return sqrt(1 - x * x);
}

static double arches(double x) {
    return fabs(sin(x));
}

static double sinc(double x) {
    return sin(x) / x;
}

static Point circle(void *context, double t) {
    (void)context;
    return (Point){cos(t), sin(t)};
}

static Point lissajous(void *context, double t) {
    (void)context;
    return (Point){100 * sin(2 * t), 100 * sin(3 * t)};
}

static Point hypotrochoid(void *context, double t) {
    (void)context;
    return (Point){(2 * cos(t) + 5 * cos(2 * t / 3)) * 2.5 / 12.755,
                   (2 * sin(t) - 5 * sin(2 * t / 3)) * 2.5 / 13.358};
}

static Path drawn(Task *task, PlaneCurve curve, Range t, Method method, Precision precision,
                  double window) {
    Path path = {0};
    CU_ASSERT(method_curve(task, &path, curve, t, method, precision, window));
    return path;
}

static Path through(Task *task, const Point *points, size_t count, bool closed, MethodKind kind) {
    Path path = {0};
    method_through(task, &path, points, count, closed, kind);
    return path;
}

static double radial_error(Task *task, const Path *path) {
    const Polygon polygon = flatten(task, path, 2000);
    double error = 0;
    for (size_t i = 0; i < polygon.count; i++) {
        error = greater(fabs(point_length(polygon.items[i]) - 1), error);
    }
    return error;
}

static void circles_have_the_published_errors(Task *task) {
    const struct {
        int count;
        double reciprocal;
    } rows[] = {{3, 648}, {4, 3669}, {6, 41903}, {8, 235542}, {12, 2683397}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        Point points[12];
        for (int k = 0; k < rows[i].count; k++) {
            points[k] = circle(NULL, 2 * PI * k / rows[i].count);
        }
        const size_t count = (size_t)rows[i].count;
        const Path paths[] = {through(task, points, count, true, METHOD_OSHIMA),
                              through(task, points, count, false, METHOD_OSHIMA),
                              drawn(task, (PlaneCurve){NULL, circle}, (Range){0, 2 * PI},
                                    (Method){METHOD_OSHIMA, rows[i].count, 0}, (Precision){1, 0},
                                    0)};
        for (size_t k = 0; k < COUNT(paths); k++) {
            CU_ASSERT_EQUAL(count_segments(&paths[k]), k == 1 ? count - 1 : count);
            CU_ASSERT_DOUBLE_EQUAL(1 / radial_error(task, &paths[k]), rows[i].reciprocal,
                                   1 + 1e-5 * rows[i].reciprocal);
        }
    }
}

static Point similar(Point point) {
    return (Point){3 * point.x + 4 * point.y + 7, 4 * point.x - 3 * point.y - 1};
}

static void the_curve_is_invariant_under_similarities(Task *task) {
    Point moved[COUNT(PARABOLA)];
    for (size_t i = 0; i < COUNT(moved); i++) {
        moved[i] = similar(PARABOLA[i]);
    }
    const Path before = through(task, PARABOLA, COUNT(moved), false, METHOD_OSHIMA);
    const Path after = through(task, moved, COUNT(moved), false, METHOD_OSHIMA);
    for (size_t i = 1; i < before.count; i++) {
        for (int k = 0; k < 2; k++) {
            const Point expected = similar(before.items[i].control[k]);
            CU_ASSERT(point_distance(expected, after.items[i].control[k]) < 1e-12);
        }
    }
}

/* On the short step from 0 to 0.2, the uniform spline's controls pass each other. */
static void catmull_rom_goes_astray_on_uneven_points(Task *task) {
    const PathStep uniform = through(task, PARABOLA, 6, false, METHOD_CATMULL_ROM).items[3];
    CU_ASSERT(point_distance(uniform.control[0], (Point){1.2 / 6, -0.96 / 6}) < 1e-15);
    CU_ASSERT(point_distance(uniform.control[1], (Point){0.2 - 1.0 / 6, 0.04 - 1.0 / 6}) < 1e-15);
    const PathStep oshima = through(task, PARABOLA, 6, false, METHOD_OSHIMA).items[3];
    CU_ASSERT(oshima.control[0].x < oshima.control[1].x);
}

/* The pyramid of linear interpolations that defines a Catmull-Rom spline on any knots. */
static Point pyramid(const Point *points, double power, double share) {
    double knots[4] = {0};
    for (int i = 1; i < 4; i++) {
        knots[i] = knots[i - 1] + pow(point_distance(points[i - 1], points[i]), power);
    }
    const double t = mix(knots[1], knots[2], share);
    Point row[4] = {points[0], points[1], points[2], points[3]};
    for (int level = 1; level < 3; level++) {
        for (int i = 0; i + level < 4; i++) {
            row[i] = point_mix(row[i], row[i + 1], (t - knots[i]) / (knots[i + level] - knots[i]));
        }
    }
    return point_mix(row[0], row[1], share);
}

static void catmull_rom_splines_meet_their_definition(Task *task) {
    const MethodKind kinds[] = {METHOD_CATMULL_ROM, METHOD_CENTRIPETAL, METHOD_CHORDAL};
    for (int k = 0; k < 3; k++) {
        const Path path = through(task, PARABOLA, 6, false, kinds[k]);
        for (size_t i = 1; i < 4; i++) {
            const Point point = step_at(PARABOLA[i], path.items[i + 1], 0.3);
            CU_ASSERT(point_distance(point, pyramid(&PARABOLA[i - 1], k / 2.0, 0.3)) < 1e-14);
        }
    }
}

static void the_area_of_a_cubic_is_exact(Task *task) {
    (void)task;
    /* (t², t³) from 0 to 1, and the same backward. */
    CU_ASSERT_DOUBLE_EQUAL(cubic_area((Cubic){{0, 0}, {{0, 0}, {1.0 / 3, 0}}, {1, 1}}), 0.4, 1e-15);
    CU_ASSERT_DOUBLE_EQUAL(cubic_area((Cubic){{1, 1}, {{1.0 / 3, 0}, {0, 0}}, {0, 0}}), -0.4,
                           1e-15);
}

/* The published window is not stated, so the count of 70 can be met only roughly. */
static void the_sawtooth_is_cut_at_its_three_jumps(Task *task) {
    Graph graph = {sawtooth, {1, 1}, 0};
    const PlaneCurve curve = {&graph, graph_at};
    const Path path =
        drawn(task, curve, (Range){0, 5}, (Method){METHOD_OSHIMA, 32, 4}, (Precision){1, 0}, 0);
    CU_ASSERT_EQUAL(count_steps(&path, PATH_MOVE), 4);
    CU_ASSERT_DOUBLE_EQUAL((double)count_segments(&path), 70, 14);
    graph.scale = (Point){68, 200};
    for (int orthogonal = 0; orthogonal < 2; orthogonal++) {
        const Method method = {orthogonal ? METHOD_ORTHOGONAL : METHOD_FIT, 0, 0};
        const Path exact = drawn(task, curve, (Range){0, 5}, method, USUAL, 0);
        CU_ASSERT_EQUAL(count_steps(&exact, PATH_MOVE), 4);
        CU_ASSERT(count_segments(&exact) <= 10);
    }
}

static void a_lone_undefined_sample_leaves_no_gap(Task *task) {
    Graph graph = {sinc, {10, 50}, 0};
    const Path path = drawn(task, (PlaneCurve){&graph, graph_at}, (Range){-8, 8},
                            (Method){METHOD_OSHIMA, 32, 4}, USUAL, 0);
    CU_ASSERT_EQUAL(count_steps(&path, PATH_MOVE), 1);
}

static void orthogonal_fits_meet_the_published_counts(Task *task) {
    Graph graphs[] = {{bell, {9.5 / 4, 2 / 0.9817}, 0},
                      {damped, {9.5 / 5, 2.5 / 1.6143}, 0},
                      {dome, {3, 3}, 0},
                      {arches, {1, 2}, 0}};
    const struct {
        PlaneCurve curve;
        Range t;
        size_t most;
    } rows[] = {{{&graphs[0], graph_at}, {-2, 2}, 2},
                {{&graphs[1], graph_at}, {0, 5}, 7},
                {{NULL, hypotrochoid}, {0, 6 * PI}, 8},
                {{&graphs[2], graph_at}, {-1, 1}, 2},
                {{&graphs[3], graph_at}, {-3, 6}, 6}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Path path = drawn(task, rows[i].curve, rows[i].t, (Method){METHOD_ORTHOGONAL, 0, 0},
                                (Precision){0.01, 0}, 0);
        CU_ASSERT(count_segments(&path) <= rows[i].most);
        CU_ASSERT(path_error(task, &path, rows[i].curve, rows[i].t, 1e-4) <= 0.0101);
    }
}

static void the_stand_in_reaches_rounding_level_with_few_calls(Task *task) {
    Graph graph = {bell, {1, 1}, 0};
    const Point ends[] = {graph_at(&graph, -2), graph_at(&graph, 2)};
    const double t[] = {-2, 2};
    const Stretch stretch = {{&graph, graph_at}, {-2, 2}, 1, ends, 2, t};
    const StandIn stand_in = stand_in_new(task, &stretch, 0, 1, 1e-6);
    CU_ASSERT(graph.calls <= 65);
    for (int i = -20; i <= 20; i++) {
        CU_ASSERT_DOUBLE_EQUAL(stand_in_at(&stand_in, i / 10.0).y, bell(i / 10.0), 1e-13);
    }
    GaussRule rule;
    clenshaw_curtis(QUADRATURE_ORDER, rule.nodes, rule.weights);
    double integral = 0;
    for (int i = 0; i <= QUADRATURE_ORDER; i++) {
        integral += rule.weights[i] * exp(rule.nodes[i]);
    }
    CU_ASSERT_DOUBLE_EQUAL(integral, exp(1) - 1, 1e-14);
}

static double rising_waves(double x) {
    return exp(x / 10) * sin(x);
}

/* The highest of three crests is where tan x = -10. */
static void the_greatest_distance_is_the_global_one(Task *task) {
    (void)task;
    Graph graph = {rising_waves, {1, 1}, 0};
    const double found = greatest_distance((PlaneCurve){&graph, graph_at}, (Range){0, 3 * PI},
                                           cubic_chord((Point){0, 0}, (Point){3 * PI, 0}), 20, 9);
    CU_ASSERT_DOUBLE_EQUAL(found, rising_waves(3 * PI - atan(10)), 1e-4);
}

static void every_method_draws_a_stretch_from_end_to_end(Task *task) {
    const PlaneCurve curve = {NULL, lissajous};
    const Range t = {0.2, 5};
    const Polygon dense = sample_curve(task, curve, t, CHORD_SHARE * USUAL.tolerance);
    const Stretch stretch = {curve, t, 0.75, dense.items, dense.count, NULL};
    for (int kind = METHOD_FIT; kind <= METHOD_ORTHOGONAL; kind++) {
        Path path = {0};
        path_move(task, &path, dense.items[0]);
        method_draw(task, &path, &stretch, (Method){(MethodKind)kind, 128, 4}, USUAL, 300);
        CU_ASSERT_EQUAL(count_steps(&path, PATH_MOVE), 1);
        CU_ASSERT_EQUAL(count_segments(&path) >= 96, method_takes_samples((MethodKind)kind));
        CU_ASSERT(path_error(task, &path, curve, t, 0.001) <= 0.051);
    }
}

int main(void) {
    const Test tests[] = {TEST(circles_have_the_published_errors),
                          TEST(the_curve_is_invariant_under_similarities),
                          TEST(catmull_rom_goes_astray_on_uneven_points),
                          TEST(catmull_rom_splines_meet_their_definition),
                          TEST(the_area_of_a_cubic_is_exact),
                          TEST(the_sawtooth_is_cut_at_its_three_jumps),
                          TEST(a_lone_undefined_sample_leaves_no_gap),
                          TEST(orthogonal_fits_meet_the_published_counts),
                          TEST(the_stand_in_reaches_rounding_level_with_few_calls),
                          TEST(the_greatest_distance_is_the_global_one),
                          TEST(every_method_draws_a_stretch_from_end_to_end)};
    return suite_run("method", tests, COUNT(tests));
}

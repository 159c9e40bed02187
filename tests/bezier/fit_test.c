#include "bezier/gauge.h"
#include "support/random.h"
#include "support/suite.h"

static const Precision USUAL = {0.05, 0.01};
static const Range UNIT = {0, 1};

static Path fitted(Task *task, const Polygon *polygon, Precision precision) {
    Path path = {0};
    path_move(task, &path, point_rounded(polygon->items[0], precision.quantum));
    fit_points(task, &path, polygon->items, polygon->count, precision);
    return path;
}

/* Fits the curve over 0 to 1, and checks the error. */
static Path checked_fit(Task *task, PlaneCurve curve, Precision precision) {
    const Polygon polygon = sample_curve(task, curve, UNIT, CHORD_SHARE * precision.tolerance);
    const Path path = fitted(task, &polygon, precision);
    const double accuracy = precision.tolerance / 50;
    CU_ASSERT(path_error(task, &path, curve, UNIT, accuracy) <= precision.tolerance + accuracy);
    return path;
}

static size_t count_kinks(const Path *path, double degrees) {
    size_t kinks = 0;
    for (size_t i = 2; i < path->count; i++) {
        const PathStep *in = &path->items[i - 1];
        const PathStep *out = &path->items[i];
        const Point a = point_sub(in->end, in->verb == PATH_CUBIC ? in->control[1] : in[-1].end);
        const Point b = point_sub(out->verb == PATH_CUBIC ? out->control[0] : out->end, in->end);
        kinks += fabs(atan2(point_cross(a, b), point_dot(a, b))) > degrees * PI / 180;
    }
    return kinks;
}

static Point parabola(void *context, double t) {
    const double *width = context;
    const double u = 2.3 * t - 1;
    return (Point){*width * u + 10 * u * u, 120 * u * u};
}

static Point semicircle(void *context, double t) {
    (void)context;
    return (Point){170 * cos(PI * t), 170 * sin(PI * t)};
}

static Point arches(void *context, double t) {
    (void)context;
    return (Point){300 * t, 80 * fabs(sin(10 * t + 0.3))};
}

static Point astroid(void *context, double t) {
    (void)context;
    return (Point){100 * pow(cos(2 * PI * t + 0.4), 3), 100 * pow(sin(2 * PI * t + 0.4), 3)};
}

static Point shallow_vee(void *context, double t) {
    (void)context;
    return (Point){300 * t, 9 * fabs(t - 0.37)};
}

enum { HARMONICS = 12 };

static Point wiggle(void *context, double t) {
    const double *numbers = context;
    Point sum = {0, 0};
    for (int k = 0; k < HARMONICS; k += 4) {
        sum.x += 150 * numbers[k] * sin((3 + k) * t + 6 * numbers[k + 1]) / (1 + k);
        sum.y += 150 * numbers[k + 2] * sin((4 + 2 * k) * t + 6 * numbers[k + 3]) / (1 + k);
    }
    return sum;
}

static void a_parabola_is_one_cubic(Task *task) {
    double widths[] = {200, 60, 20, 8, 4};
    for (size_t i = 0; i < COUNT(widths); i++) {
        const Path path = checked_fit(task, (PlaneCurve){&widths[i], parabola}, USUAL);
        CU_ASSERT_EQUAL(count_segments(&path), 1);
    }
}

static void a_large_semicircle_is_two_cubics(Task *task) {
    const Path path = checked_fit(task, (PlaneCurve){NULL, semicircle}, USUAL);
    CU_ASSERT_EQUAL(count_segments(&path), 2);
    CU_ASSERT_EQUAL(count_kinks(&path, 0.1), 0);
}

static void corners_and_cusps_are_the_only_kinks(Task *task) {
    const Path cornered = checked_fit(task, (PlaneCurve){NULL, arches}, USUAL);
    CU_ASSERT_EQUAL(count_kinks(&cornered, 0.5), 3);
    CU_ASSERT(count_segments(&cornered) <= 8);
    const Path cusped = checked_fit(task, (PlaneCurve){NULL, astroid}, USUAL);
    CU_ASSERT_EQUAL(count_kinks(&cusped, 0.5), 4);
    const Path vee = checked_fit(task, (PlaneCurve){NULL, shallow_vee}, USUAL);
    CU_ASSERT_EQUAL(count_steps(&vee, PATH_LINE), 2);
    CU_ASSERT_EQUAL(count_steps(&vee, PATH_CUBIC), 0);
}

static void straight_and_repeated_points_make_one_line(Task *task) {
    Point points[] = {{0, 0}, {0, 0}, {1e-9, -1e-9}, {3, 1}, {3, 1}, {90, 30.01}, {300, 100}};
    const Path path = fitted(task, &(Polygon){points, COUNT(points), 0}, USUAL);
    CU_ASSERT_EQUAL_FATAL(path.count, 2);
    CU_ASSERT_EQUAL(path.items[1].verb, PATH_LINE);
    CU_ASSERT(point_distance(path.items[1].end, (Point){300, 100}) < 1e-9);
}

static void a_polygon_keeps_its_sides(Task *task) {
    Point points[] = {{0, 0}, {50, 0}, {100, 5}, {140, 30}, {100, 5}, {100, 60}, {0, 0}};
    const Path path = fitted(task, &(Polygon){points, COUNT(points), 0}, USUAL);
    CU_ASSERT_EQUAL(count_steps(&path, PATH_LINE), 6);
    CU_ASSERT_EQUAL(count_steps(&path, PATH_CUBIC), 0);
}

static void random_curves_are_within_any_tolerance(Task *task) {
    const Precision precisions[] = {USUAL, {0.4, 0.1}, {0.01, 0.002}};
    Random random = {1};
    for (size_t trial = 0; trial < 60; trial++) {
        double numbers[HARMONICS];
        for (int k = 0; k < HARMONICS; k++) {
            numbers[k] = pow(random_between(&random, 0, 1), 2);
        }
        const Precision precision = precisions[trial % COUNT(precisions)];
        const Path path = checked_fit(task, (PlaneCurve){numbers, wiggle}, precision);
        CU_ASSERT(count_segments(&path) <= 30);
        const double steps = path.items[path.count - 1].end.x / precision.quantum;
        CU_ASSERT_DOUBLE_EQUAL(steps, round(steps), 1e-6);
    }
}

/* Points that break every promise of smoothness: steps from far below the tolerance to far above,
 * in any direction. */
static void a_random_walk_is_followed(Task *task) {
    Random random = {2};
    for (int trial = 0; trial < 300; trial++) {
        Polygon walk = {0};
        Point at = {0, 0};
        double heading = 0;
        for (int i = 0; i < 40; i++) {
            heading += pow(random_between(&random, -1, 1), 1 + 2 * (trial % 8)) * PI;
            const double step = pow(10, random_between(&random, -4, trial % 3));
            at = point_add(at, (Point){step * cos(heading), step * sin(heading)});
            PUSH(task, &walk, at);
        }
        const Path path = fitted(task, &walk, USUAL);
        const Polygon drawn = flatten(task, &path, 50);
        /* Between its points the polygon is not the curve, which may lie beside it. */
        CU_ASSERT(farthest(&walk, &drawn) <= USUAL.tolerance);
        CU_ASSERT(farthest(&drawn, &walk) <= (1 + CHORD_SHARE) * USUAL.tolerance);
    }
}

int main(void) {
    const Test tests[] = {TEST(a_parabola_is_one_cubic),
                          TEST(a_large_semicircle_is_two_cubics),
                          TEST(corners_and_cusps_are_the_only_kinks),
                          TEST(straight_and_repeated_points_make_one_line),
                          TEST(a_polygon_keeps_its_sides),
                          TEST(a_random_walk_is_followed),
                          TEST(random_curves_are_within_any_tolerance)};
    return suite_run("fit", tests, COUNT(tests));
}

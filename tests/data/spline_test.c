#include "data/load.h"

enum { PROBES = 600 };

static const char POSITIVE[] = "1 14\n2 8\n3 2\n8 .8\n10 .5\n11 .25\n12 .4\n14 .37";
static const char ABOVE[] = "2 12\n3 4.5\n7 6.5\n8 10\n10 6.3\n13 12\n14 18";
static const char MONOTONE[] = "8.7 .1691\n9.2 .4694\n10 .9437\n12 .9986\n15 .9999";
static const char CONVEX[] = "2 -2.5\n2.5 -4.5\n3.5 -5\n5.5 -4.5\n6 -1.5";

static const DataCurve *joined(Task *task, const char *text, const char *spline) {
    return curve_of(task, text, (Joining){.spline = spline});
}

/* The least value over the curve of y - slope x - intercept, or of its first or second
 * difference, times `sign`. */
static double least(const DataCurve *curve, int order, double sign, Point line) {
    const Range x = {data_curve_point(curve, 0).x, data_curve_point(curve, curve->count - 1).x};
    double values[PROBES + 1];
    for (int i = 0; i <= PROBES; i++) {
        const double at = lesser(range_at(x, (double)i / PROBES), x.high);
        values[i] = sign * (data_curve_at(curve, at).value - line.x * at - line.y);
        if (isnan(values[i])) return NAN;
    }
    double lowest = INFINITY;
    for (int i = 0; i + order <= PROBES; i++) {
        const double *v = &values[i];
        lowest = lesser(lowest,
                        order == 0 ? v[0] : v[order] - order * v[order - 1] + (order - 1) * v[0]);
    }
    return lowest;
}

static void slopes_and_bounds_are_the_published_ones(Task *task) {
    const struct {
        const char *text, *spline;
        int order;
        Point line;
        double slopes[8], bounds[7];
    } rows[] = {
        {POSITIVE,
         "positive",
         0,
         {0, 0},
         {-6, -6, -3.12, -.195, -.2, -.05, .0675, -.125},
         {.4286, .75, 7.8, .4875, .4, .2, 0}},
        {ABOVE,
         "above:0.5,1",
         0,
         {0.5, 1},
         {-9.1, -3.5, 2, .825, .025, 3.95, 7.025},
         {0, 7, 0, 0, 3.75, 0}},
        {MONOTONE,
         "monotone",
         1,
         {0, 0},
         {.6036, .5967, .3102, .0139, 0},
         {1.9985, 1.5297, 11.8071, 32.1731}},
        {CONVEX,
         "convex",
         2,
         {0, 0},
         {-5.1667, -2.25, -.125, 3.125, 7.15},
         {1.5, 4.6667, 7.6667, 2.5}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const DataCurve *curve = joined(task, rows[i].text, rows[i].spline);
        for (size_t k = 0; k < curve->count; k++) {
            const Jet jet = data_curve_at(curve, data_curve_point(curve, k).x);
            CU_ASSERT_EQUAL(jet.value, data_curve_point(curve, k).y);
            CU_ASSERT_DOUBLE_EQUAL(jet.du, rows[i].slopes[k], 6e-5);
            if (k + 1 == curve->count) break;
            CU_ASSERT_DOUBLE_EQUAL(curve->steps[k].rho, rows[i].bounds[k], 6e-5);
        }
        CU_ASSERT(least(curve, rows[i].order, 1, rows[i].line) >= 0);
        CU_ASSERT(least(joined(task, rows[i].text, "hermite"), rows[i].order, 1, rows[i].line) < 0);
    }
}

static void a_step_follows_the_published_formula(Task *task) {
    const DataCurve *curve = curve_of(task, "1 2 -1\n3 5 4", (Joining){"hermite", NULL, 7});
    const double s = 0.3;
    const double top = 2 * pow(1 - s, 3) + (10 * 2 + 2 * -1) * pow(1 - s, 2) * s +
                       (10 * 5 - 2 * 4) * (1 - s) * s * s + 5 * pow(s, 3);
    CU_ASSERT_DOUBLE_EQUAL(data_curve_at(curve, 1.6).value, top / (1 + 7 * s * (1 - s)), 1e-14);
    const double rise = data_curve_at(curve, 1.60001).value - data_curve_at(curve, 1.59999).value;
    CU_ASSERT_DOUBLE_EQUAL(data_curve_at(curve, 1.6).du, rise / 2e-5, 1e-8);
}

static void auto_reproduces_a_parabola_on_uneven_steps(Task *task) {
    const DataCurve *curve = joined(task, "-2 4\n-1 1\n0 0\n0.2 0.04\n1 1\n2 4", NULL);
    for (int i = -20; i <= 20; i++) {
        CU_ASSERT_DOUBLE_EQUAL(data_curve_at(curve, i / 10.0).value, i * i / 100.0, 1e-14);
    }
}

/* Sums numbers that are not negative `order` times, a fifth of them zeros: flat steps, zeros and
 * points in line. */
static const char *random_data(Task *task, Random *random, int order, double sign) {
    const char *text = "";
    double x = 0;
    double y = 0;
    double slope = -5 * random_between(random, 0, 1);
    for (int count = 2 + (int)(12 * random_between(random, 0, 1)); count > 0; count--) {
        const double width = 0.05 + 3 * pow(random_between(random, 0, 1), 2);
        const double amount =
            random_between(random, 0, 1) < 0.2 ? 0 : 10 * pow(random_between(random, 0, 1), 4);
        x += width;
        slope += amount;
        y = order == 0 ? amount : y + (order == 1 ? amount : slope * width);
        text = task_format(task, "%s%.17g %.17g\n", text, x, sign * y);
    }
    return text;
}

static void random_data_keeps_its_shape(Task *task) {
    const char *const names[] = {"positive", "monotone", "convex"};
    Random random = {5};
    for (int trial = 0; trial < 900; trial++) {
        const int order = trial % 3;
        const double sign = order > 0 && trial % 2 == 0 ? -1 : 1;
        const char *text = random_data(task, &random, order, sign);
        const DataCurve *curves[] = {joined(task, text, names[order]), joined(task, text, "auto"),
                                     curve_of(task, text, (Joining){names[order], NULL, 2})};
        for (size_t k = 0; k < COUNT(curves); k++) {
            CU_ASSERT(least(curves[k], order, sign, (Point){0, 0}) >= -1e-11);
            for (size_t i = 1; i + 1 < curves[k]->count && order < 2 && k != 1; i++) {
                CU_ASSERT_EQUAL(curves[k]->steps[i - 1].slopes[1], curves[k]->steps[i].slopes[0]);
            }
        }
    }
}

static void data_without_the_shape_is_refused_with_its_line(Task *task) {
    const Refusal rows[] = {
        {"0 1\n1 -1\n2 1", "positive", "t:2: the data is not positive"},
        {"0 1\n1 2\n2 1", "above:1,0", "t:3: the data is not above"},
        {"0 1\n1 2\n2 2\n3 1", "monotone", "t:4: the data is not monotone"},
        {"0 0\n1 1\n2 4\n3 5", "convex", "t:3: the data is neither"},
        {"0 0 1\n1 1 1\n2 4 -1", "monotone", "t:2: the given slopes"},
        {"0 0 -1\n1 1 1", "positive", "t:1: the given slopes"},
        {"0 0\n1 1", "cubic", "--spline: 'cubic' is not known"},
        {"0 0\n1 1", "above:1", "--spline above needs"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        check_refusal(task, load_curve, rows[i]);
    }
}

static void tangent_splines_have_the_published_knots(Task *task) {
    const struct {
        const char *text, *touch;
        double values[11];
    } rows[] = {
        {"1 1\n2 3\n3 3\n4 1\n5 2\n6 7\n7 1.5\n8 1\n9 10\n10 2\n11 1.5",
         NULL,
         {1, 2.781, 2.8095, 1.3144, 2.3347, 6.0322, 1.9875, 1.8431, 8.4438, 2.5944, 1.5}},
        {"-3 0\n-2 0\n-1 0\n0 1.7\n1 0\n2 0\n3 0",
         ".714,.714,1/2,.5,.286,.286",
         {0, .0022, .1597, 1.3919, .1597, .0022, 0}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const DataCurve *curve =
            curve_of(task, rows[i].text, (Joining){"tangent", rows[i].touch, 0});
        for (size_t k = 0; k < curve->count; k++) {
            CU_ASSERT_DOUBLE_EQUAL(data_curve_at(curve, data_curve_point(curve, k).x).value,
                                   rows[i].values[k], 6e-5);
        }
    }
    const DataCurve *arch = joined(
        task, "0 0\n.1 .3\n.2 .4\n.3 .458\n.4 .49\n.5 .5\n.6 .49\n.7 .458\n.8 .4\n.9 .3\n1 0",
        "tangent");
    const double radii[] = {.4879, .4947, .4965, .4973, .4974};
    for (size_t k = 1; k < 10; k++) {
        const double x = data_curve_point(arch, k).x;
        CU_ASSERT_DOUBLE_EQUAL(hypot(x - 0.5, data_curve_at(arch, x).value),
                               radii[k <= 5 ? k - 1 : 9 - k], 6e-5);
    }
}

static void the_tangent_spline_touches_each_chord(Task *task) {
    const DataCurve *curve = curve_of(task, POSITIVE, (Joining){"tangent", "0.4", 0});
    for (size_t k = 1; k < curve->count; k++) {
        const Point chord = point_sub(data_curve_point(curve, k), data_curve_point(curve, k - 1));
        const Point touch = point_sub(data_curve_point(curve, k), point_scale(chord, 0.4));
        const Jet jet = data_curve_at(curve, touch.x);
        CU_ASSERT_DOUBLE_EQUAL(jet.value, touch.y, 1e-12);
        CU_ASSERT_DOUBLE_EQUAL(jet.du, chord.y / chord.x, 1e-12);
        if (k + 1 == curve->count) break;
        CU_ASSERT_DOUBLE_EQUAL(curve->steps[k - 1].slopes[1], curve->steps[k].slopes[0], 1e-12);
    }
}

static void a_method_joins_points_in_their_order(Task *task) {
    const DataCurve *ring = joined(task, "1 0\n0 1\n-1 0\n0 -1\n1 0", "oshima");
    CU_ASSERT_EQUAL_FATAL(ring->chain.count, 6);
    CU_ASSERT_EQUAL(ring->chain.items[5].verb, PATH_CLOSE);
    CU_ASSERT_DOUBLE_EQUAL(ring->chain.items[1].control[0].y, 4 * (sqrt(2) - 1) / 3, 1e-15);
    CU_ASSERT_DOUBLE_EQUAL(data_curve_at(joined(task, "1 0\n0 1\n-1 0", "oshima"), 0.6).value, 0.8,
                           4e-4);
}

int main(void) {
    const Test tests[] = {TEST(slopes_and_bounds_are_the_published_ones),
                          TEST(a_step_follows_the_published_formula),
                          TEST(auto_reproduces_a_parabola_on_uneven_steps),
                          TEST(random_data_keeps_its_shape),
                          TEST(data_without_the_shape_is_refused_with_its_line),
                          TEST(tangent_splines_have_the_published_knots),
                          TEST(the_tangent_spline_touches_each_chord),
                          TEST(a_method_joins_points_in_their_order)};
    return suite_run("spline", tests, COUNT(tests));
}

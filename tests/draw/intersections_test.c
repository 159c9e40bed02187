/* Curves in which two graphs meet, held against roots of their difference. */
#include "support/drawn.h"
#include "support/random.h"
#include "support/suite.h"

#include <stdio.h>

enum { LINES = 90, STEPS = 900, BISECTIONS = 50, SEEDS = 12, KINDS = 4 };

static const double ON = 0.1; /* pt */
static const Range HEIGHTS = {-2.03, 2.07};

/* Steps, a logarithm's cliff, a ripple with a tip, or a root's steep edge. */
typedef struct {
    int kind;
    double a, b, c, d;
} Hill;

static double hill_height(const Hill *h, Point p) {
    switch (h->kind) {
    case 0: return 0.4 * floor(h->a * p.x + sin(h->b * p.y) + h->c) + 0.2 * cos(h->d * p.x * p.y);
    case 1: return 0.6 * log(h->c * p.x * p.x - h->b * p.y + h->a);
    case 2: return cos(3 * h->a * hypot(p.x - h->c, p.y - h->d)) / (1 + point_dot(p, p));
    default: return sqrt(sin(h->a * p.x) + cos(h->b * p.y) + h->c);
    }
}

static const char *hill_text(Task *task, const Hill *h) {
    switch (h->kind) {
    case 0:
        return task_format(task, "0.4floor(%g*x+sin(%g*y)+%g)+0.2cos(%g*x*y)", h->a, h->b, h->c,
                           h->d);
    case 1: return task_format(task, "0.6ln(%g*x^2-%g*y+%g)", h->c, h->b, h->a);
    case 2: return task_format(task, "cos(3*%g*hypot(x-%g,y-%g))/(1+x^2+y^2)", h->a, h->c, h->d);
    default: return task_format(task, "sqrt(sin(%g*x)+cos(%g*y)+%g)", h->a, h->b, h->c);
    }
}

static double gap_at(const Hill hills[2], Point p) {
    return hill_height(&hills[0], p) - hill_height(&hills[1], p);
}

/* How far from the ink the graphs meet between two points; 0 if they do not. */
static double miss_between(const Drawn *drawn, const Hill hills[2], Point from, Point to) {
    const double first = gap_at(hills, from);
    if (!(first * gap_at(hills, to) < 0)) return 0;
    for (int i = 0; i < BISECTIONS; i++) {
        const Point middle = point_mix(from, to, 0.5);
        *(gap_at(hills, middle) * first > 0 ? &from : &to) = middle;
    }
    const Vec3 point = {from.x, from.y, hill_height(&hills[0], from)};
    const bool met = fabs(gap_at(hills, from)) < 1e-6 && fabs(gap_at(hills, to)) < 1e-6;
    return met && range_holds(HEIGHTS, point.z) ? ink_distance(drawn, point) : 0;
}

static bool meet_in_ink(Task *task, const Hill hills[2], Rect domain, const char *view) {
    const char *options =
        task_format(task, "%s --surface %s -x %g:%g -y %g:%g -z %g:%g --view %s --ratio 1:1:0.8",
                    hill_text(task, &hills[0]), hill_text(task, &hills[1]), domain.x.low,
                    domain.x.high, domain.y.low, domain.y.high, HEIGHTS.low, HEIGHTS.high, view);
    const Drawn drawn =
        draw(task, task_format(task, "--mesh 0 --axes none --hidden show %s", options));
    double worst = 0;
    for (int k = 0; k < 2 * LINES * STEPS; k++) {
        const int axis = k % 2;
        const int line = k / 2 % LINES;
        const int step = k / 2 / LINES;
        const double across = range_at(rect_range(domain, 1 - axis), line / (LINES - 1.0));
        const Range along = rect_range(domain, axis);
        const Point from = point_on_axis(axis, range_at(along, (double)step / STEPS), across);
        const Point to = point_on_axis(axis, range_at(along, (step + 1.0) / STEPS), across);
        worst = greater(worst, miss_between(&drawn, hills, from, to));
    }
    if (worst > ON) (void)fprintf(stderr, "  %.2f pt from the ink: %s\n", worst, options);
    return worst <= ON && drawn.strokes.segments > 0;
}

static void a_curve_between_a_jump_and_a_border_is_found(Task *task) {
    const Hill hills[] = {{0, 0.95, 0.81, 0.13, 1.17}, {1, 1.22, 0.84, 0.49, 0}};
    CU_ASSERT(meet_in_ink(task, hills, (Rect){{-2.11, 2.41}, {-1.79, 1.86}}, "-24,43"));
}

static void a_curve_along_a_steep_edge_is_whole(Task *task) {
    const Hill hills[] = {{2, 1.52, 0, 0.21, 0.76}, {3, 1.53, 1.58, 0.11, 0}};
    CU_ASSERT(meet_in_ink(task, hills, (Rect){{-2.28, 2.41}, {-1.54, 1.58}}, "-168,-13"));
}

static double hundredths(Random *random, double low, double high) {
    return round(100 * random_between(random, low, high)) / 100;
}

static void random_pairs_meet_in_ink(Task *task) {
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Random random = {seed};
        Hill hills[2];
        int kind = random_below(&random, KINDS);
        for (int i = 0; i < 2; i++) {
            hills[i].kind = kind;
            hills[i].a = hundredths(&random, 0.5, 1.6);
            hills[i].b = hundredths(&random, 0.5, 1.6);
            hills[i].c = hundredths(&random, 0.05, 0.6);
            hills[i].d = hundredths(&random, 0.6, 1.3);
            kind = (kind + 1 + random_below(&random, KINDS - 1)) % KINDS;
        }
        const int azimuth = random_below(&random, 360);
        const char *view = task_format(task, "%d,%d", azimuth, 12 + random_below(&random, 40));
        CU_ASSERT(meet_in_ink(task, hills, (Rect){{-2.2, 2.3}, {-1.7, 1.9}}, view));
    }
}

/* The two sheets of the real part of a square root cross over the negative x axis. */
static void a_polar_graph_of_two_turns_crosses_itself(Task *task) {
    const Drawn drawn = draw(task, "--mesh 0 --axes none --hidden show --view -150,25 "
                                   "sqrt(r)cos(theta/2) --polar 0:1,0:4pi");
    for (int i = 1; i <= 20; i++) {
        CU_ASSERT(ink_distance(&drawn, (Vec3){-i / 20.0, 0, 0}) < ON);
    }
}

int main(void) {
    const Test tests[] = {TEST(a_curve_between_a_jump_and_a_border_is_found),
                          TEST(a_curve_along_a_steep_edge_is_whole), TEST(random_pairs_meet_in_ink),
                          TEST(a_polar_graph_of_two_turns_crosses_itself)};
    return suite_run("intersections", tests, COUNT(tests));
}

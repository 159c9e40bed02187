/* Scattered points, plateaus and rounded heights. */
#include "data/load.h"
#include "support/says.h"

static const Joining USUAL = {0};

typedef ARRAY(char) FileText;

static void add_text(Task *task, FileText *text, const char *part) {
    RESERVE(task, text, text->count + strlen(part) + 1);
    memcpy(text->items + text->count, part, strlen(part) + 1);
    text->count += strlen(part);
}

static Jet wave(double x, double y) {
    return (Jet){sin(2 * x) * cos(y), 2 * cos(2 * x) * cos(y), -sin(2 * x) * sin(y)};
}

static double slope_error(Jet found, Jet truth) {
    return hypot(found.du - truth.du, found.dv - truth.dv);
}

/* The corners of a diamond, and points inside it. */
static Point *diamond_points(Task *task, size_t count) {
    Random random = {5};
    Point *points = NEW(task, Point, count);
    for (size_t i = 0; i < count; i++) {
        Point p = {random_between(&random, -1, 1), random_between(&random, -1, 1)};
        if (i < 4) p = (Point){i & 1U ? 1 : -1, i & 2U ? 1 : -1};
        points[i] = (Point){p.x + p.y, p.x - p.y};
    }
    return points;
}

static const char *wave_rows(Task *task, const Point *points, size_t count, int decimals) {
    FileText text = {0};
    add_text(task, &text, "x,y,z\n");
    for (const Point *p = points; p < points + count; p++) {
        add_text(
            task, &text,
            task_format(task, "%.17g,%.17g,%.*f\n", p->x, p->y, decimals, wave(p->x, p->y).value));
    }
    return text.items;
}

static void check_near_point(const DataSurface *surface, Point p) {
    const Jet jet = height_at(surface, p.x, p.y);
    CU_ASSERT_DOUBLE_EQUAL(jet.value, wave(p.x, p.y).value, 2e-3);
    CU_ASSERT(slope_error(jet, wave(p.x, p.y)) < 0.03);
    const double rise =
        height_at(surface, p.x, p.y + 1e-6).value - height_at(surface, p.x, p.y - 1e-6).value;
    CU_ASSERT_DOUBLE_EQUAL(jet.dv, rise / 2e-6, 1e-6);
    bool sharp = true;
    const Rect box = {{p.x, p.x + 0.01}, {p.y - 0.01, p.y}};
    CU_ASSERT(range_holds(surface->height.bound(surface->height.context, box, &sharp), jet.value));
    CU_ASSERT_FALSE(sharp);
}

static void scattered_points_get_a_smooth_surface_over_their_hull(Task *task) {
    enum { POINTS = 2000 };
    const Point *points = diamond_points(task, POINTS);
    const DataSurface *surface = surface_of(task, wave_rows(task, points, POINTS, 17), USUAL);
    CU_ASSERT_EQUAL(task->warnings.count, 0);
    for (size_t i = 0; i < POINTS; i += 7) {
        const Point p = points[i];
        CU_ASSERT_DOUBLE_EQUAL(height_at(surface, p.x * (1 - 1e-12), p.y * (1 - 1e-12)).value,
                               wave(p.x, p.y).value, 1e-9);
        check_near_point(surface, point_scale(p, 0.9));
    }
    CU_ASSERT(!isnan(height_at(surface, 0.75, 1.25).value));
    CU_ASSERT(isnan(height_at(surface, 0.75, 1.25001).value));
    const External f = surface->height;
    bool sharp = false;
    CU_ASSERT(range_width(f.bound(f.context, (Rect){{1.1, 2}, {1, 2}}, &sharp)) < 0 && !sharp);
    CU_ASSERT(range_width(f.bound(f.context, (Rect){{0.999, 1}, {1, 1.001}}, &sharp)) > 0 && sharp);
}

static void tracks_twins_and_gaps_do_not_throw_the_surface_off(Task *task) {
    FileText text = {0};
    for (int i = 0; i < 600; i++) {
        const Point p = {(i % 200) / 199.0, floor(i / 200.0) / 2};
        add_text(task, &text,
                 task_format(task, "%.17g %.17g %.17g\n", p.x, p.y + 0.01 * p.x, 3 * p.y));
    }
    CU_ASSERT_DOUBLE_EQUAL(height_at(surface_of(task, text.items, USUAL), 0.5, 0.205).value, 0.6,
                           1e-9);
    const DataSurface *twins =
        surface_of(task, "x y z\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n.5 .4 1\n.5 .400001 -1\n", USUAL);
    CU_ASSERT(height_at(twins, 0.5, 0.4).value == 1 &&
              fabs(height_at(twins, 0.5, 0.6).value) < 0.1);
    CU_ASSERT_EQUAL(task->warnings.count, 0);
    const DataSurface *mean = surface_of(task, "x y z\n0 0 0\n1 0 0\n0 1 1\n0 1 3\n", USUAL);
    CU_ASSERT(height_at(mean, 0, 1).value == 2 && says(task->warnings.items[0], "mean"));
    const char *holed = "0 0 0\n1 0 1\n2 0 2\n0 1 0\n1 1 1\n2 1 2\n0 2 0\n1 2 1\n";
    CU_ASSERT(isnan(height_at(surface_of(task, holed, USUAL), 1.25, 1.25).value));
    const DataSurface *filled = surface_of(task, holed, (Joining){.spline = "scattered"});
    CU_ASSERT_DOUBLE_EQUAL(height_at(filled, 1.25, 1.25).value, 1.25, 1e-9);
    check_refusal(
        task, load_surface,
        (Refusal){"x y z\n0 0 0\n1 0 0\n0 1 1\n", "monotone", "t: the points are scattered"});
}

static void check_cell_within_corners(const DataSurface *surface, int i, int j) {
    Range corners = range_empty();
    for (int k = 0; k < 4; k++) {
        corners = range_with(corners, height_at(surface, i + (k & 1), j + (k >> 1)).value);
    }
    if (range_width(corners) > 0 &&
        height_at(surface, i, j).value != height_at(surface, i + 1, j).value) {
        return;
    }
    for (int k = 0; k < 16; k++) {
        const double z =
            height_at(surface, i + 0.1 + 0.26 * (k & 3), j + 0.1 + 0.26 * (k >> 2)).value;
        CU_ASSERT(range_holds(range_padded(corners, 1e-12 * range_width(corners)), z));
    }
}

static void flat_stays_flat(Task *task) {
    const DataSurface *surface =
        surface_of(task, "y\\x,0,1,2\n0,99,100,100\n1,100,100,100\n2,100,100,101\n", USUAL);
    CU_ASSERT(height_at(surface, 1.3, 0.7).value == 100 &&
              height_at(surface, 0.6, 1.2).value == 100);
    Random random = {3};
    for (int trial = 0; trial < 50; trial++) {
        const char *text = "y\\x,0,1,2,3,4";
        for (int i = 0; i < 25; i++) {
            if (i % 5 == 0) text = task_format(task, "%s\n%d", text, i / 5);
            text = task_format(task, "%s,%.0f", text,
                               100 + 3 * pow(random_between(&random, -1, 1), 3));
        }
        surface = surface_of(task, text, (Joining){.tension = trial % 2});
        for (int cell = 0; cell < 16; cell++) {
            check_cell_within_corners(surface, cell % 4, cell / 4);
        }
    }
}

static void a_plateau_among_scattered_points_is_flat(Task *task) {
    enum { POINTS = 800 };
    const Point *points = diamond_points(task, POINTS);
    FileText text = {0};
    for (const Point *p = points; p < points + POINTS; p++) {
        const double z = p->x - clamp(p->x, -0.6, 0.6);
        add_text(task, &text, task_format(task, "%.17g %.17g %.17g\n", p->x, p->y, z));
    }
    const DataSurface *surface = surface_of(task, text.items, USUAL);
    for (const Point *p = points; p < points + POINTS; p += 5) {
        CU_ASSERT_EQUAL(height_at(surface, 0.2 * p->x, 0.6 * p->y).value, 0);
        const Point edge = {0.6 + 0.1 * p->x, 0.5 * p->y};
        const double rise = height_at(surface, edge.x + 1e-8, edge.y).value -
                            height_at(surface, edge.x - 1e-8, edge.y).value;
        CU_ASSERT_DOUBLE_EQUAL(height_at(surface, edge.x, edge.y).du, rise / 2e-8, 1e-4);
    }
}

static void a_ring_of_one_height_is_no_plateau(Task *task) {
    FileText text = {0};
    for (int ring = 1; ring <= 5; ring++) {
        for (int k = 0; k < 12 * ring; k++) {
            const double angle = 2 * PI * k / (12 * ring);
            add_text(task, &text,
                     task_format(task, "%.17g %.17g %d\n", ring * cos(angle), ring * sin(angle),
                                 -ring * ring));
        }
    }
    const DataSurface *surface = surface_of(task, text.items, USUAL);
    CU_ASSERT_DOUBLE_EQUAL(height_at(surface, 0, 0).value, 0, 0.01);
    CU_ASSERT_DOUBLE_EQUAL(height_at(surface, 1.5, 0).value, -2.25, 0.01);
}

enum { SIDE = 300 };

static double node_place(int index) {
    return 3.0 * index / (SIDE - 1);
}

static const char *matrix_of(Task *task, const char *format, double (*height)(int, int)) {
    FileText text = {0};
    add_text(task, &text, "y\\x");
    for (int j = -1; j < SIDE; j++) {
        if (j >= 0) add_text(task, &text, task_format(task, "\n%.2f", node_place(j)));
        for (int i = 0; i < SIDE; i++) {
            add_text(task, &text,
                     j < 0 ? task_format(task, ",%.2f", node_place(i))
                           : task_format(task, *format == 'f' ? ",%.2f" : ",%.2e", height(i, j)));
        }
    }
    return text.items;
}

static double wave_at_node(int i, int j) {
    return 2 * wave(node_place(i), node_place(j)).value;
}

static double lake_and_spike(int i, int j) {
    return i == 40 && j == 40 ? 3 : greater(wave_at_node(i, j), -0.5);
}

static void rounding_is_not_relief(Task *task) {
    static const char *const FORMATS[] = {"fixed", "exponent"};
    for (size_t k = 0; k < COUNT(FORMATS); k++) {
        const DataSurface *surface =
            surface_of(task, matrix_of(task, FORMATS[k], wave_at_node), USUAL);
        CU_ASSERT(task->warnings.count == 1 && says(task->warnings.items[0], "rounded to 0.01"));
        Random random = {4};
        double errors = 0;
        for (int i = 0; i < 1000; i++) {
            const Point p = {random_between(&random, 0, 3), random_between(&random, 0, 3)};
            const Jet truth = wave(p.x, p.y);
            const Jet jet = height_at(surface, p.x, p.y);
            CU_ASSERT_DOUBLE_EQUAL(jet.value, 2 * truth.value, 0.0075);
            errors += slope_error(jet, (Jet){0, 2 * truth.du, 2 * truth.dv});
        }
        /* One step over one cell is a slope of 1. */
        CU_ASSERT(errors / 1000 < 0.02);
    }
    enum { POINTS = 3000 };
    const Point *points = diamond_points(task, POINTS);
    const DataSurface *surface = surface_of(task, wave_rows(task, points, POINTS, 2), USUAL);
    for (size_t i = 0; i < POINTS; i += 7) {
        const Point p = point_scale(points[i], 0.9);
        CU_ASSERT(slope_error(height_at(surface, p.x, p.y), wave(p.x, p.y)) < 0.15);
    }
}

static void smoothing_keeps_lakes_and_spikes_and_can_be_refused(Task *task) {
    const char *text = matrix_of(task, "fixed", lake_and_spike);
    const DataSurface *exact = surface_of(task, text, (Joining){.spline = "exact"});
    CU_ASSERT_EQUAL(task->warnings.count, 0);
    CU_ASSERT_EQUAL(height_at(exact, 0.1, 0).value, 0.4);
    const DataSurface *surface = surface_of(task, text, USUAL);
    double worst = 0;
    bool flat = true;
    for (int j = 0; j < SIDE; j++) {
        for (int i = 0; i < SIDE; i++) {
            const double z = height_at(surface, node_place(i), node_place(j)).value;
            worst = greater(worst, fabs(z - rint(100 * lake_and_spike(i, j)) / 100));
            flat = flat && (lake_and_spike(i, j) > -0.5 || fabs(z + 0.5) < 1e-12);
        }
    }
    CU_ASSERT(flat && worst > 0.002 && worst < 0.010001);
}

/* Above 0 on one half and below it on the other, but it rounds to 0 in a wide band between. */
static double hill_and_hollow(int i, int j) {
    const Point p = {1.7 * (node_place(i) - 1.5), 1.7 * (node_place(j) - 1.5)};
    return 10 * pow(p.y, 5) * exp(-point_dot(p, p));
}

/* How many connected regions of nodes lie above a level, or else below it. */
static int count_regions(Task *task, const DataSurface *surface, double level) {
    enum { NODES = SIDE * SIDE };
    int *sides = NEW(task, int, NODES); /* 0 once it is counted */
    for (int i = 0; i < NODES; i++) {
        sides[i] =
            height_at(surface, node_place(i % SIDE), node_place(i / SIDE)).value > level ? 1 : -1;
    }
    int regions = 0;
    for (int seed = 0; seed < NODES; seed++) {
        const int side = sides[seed];
        ARRAY(int) stack = {0};
        if (side != 0) PUSH(task, &stack, seed);
        regions += side != 0;
        while (stack.count > 0) {
            const int node = stack.items[--stack.count];
            if (node < 0 || node >= NODES || sides[node] != side) continue;
            sides[node] = 0;
            if (node % SIDE > 0) PUSH(task, &stack, node - 1);
            if (node % SIDE < SIDE - 1) PUSH(task, &stack, node + 1);
            PUSH(task, &stack, node - SIDE);
            PUSH(task, &stack, node + SIDE);
        }
    }
    return regions;
}

static void smoothing_grows_no_islands(Task *task) {
    const DataSurface *surface = surface_of(task, matrix_of(task, "fixed", hill_and_hollow), USUAL);
    CU_ASSERT_EQUAL(count_regions(task, surface, 1e-9), 2);
}

int main(void) {
    const Test tests[] = {TEST(scattered_points_get_a_smooth_surface_over_their_hull),
                          TEST(tracks_twins_and_gaps_do_not_throw_the_surface_off),
                          TEST(flat_stays_flat),
                          TEST(a_ring_of_one_height_is_no_plateau),
                          TEST(a_plateau_among_scattered_points_is_flat),
                          TEST(rounding_is_not_relief),
                          TEST(smoothing_grows_no_islands),
                          TEST(smoothing_keeps_lakes_and_spikes_and_can_be_refused)};
    return suite_run("surface", tests, COUNT(tests));
}

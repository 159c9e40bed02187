#include "data/load.h"

static const Joining USUAL = {0};

/* Each holds z = xy + 2x + 10y, which the patches reproduce. */
static void every_layout_gives_the_same_surface(Task *task) {
    const char *const files[] = {
        "0,1,10\n1,1,13\n3,1,19\n0,2,20\n1,2,24\n3,2,32\n",
        "Z;Y;X\n32;2;3\n10;1;0\n24;2;1\n13;1;1\n20;2,0000000000000004;0\n19;1;3\n",
        ",0,1,3\n1,10,13,19\n2,20,24,32\n",
        "Heights, in m\ny\\x,3,1,0\n2,32,24,20\n1,19,13,10\n",
        "x/y\t1\t2\n0\t10\t20\n1\t13\t24\n3\t19\t32\n",
        "   0  1  3\n1 10 13 19\n2 20 24 32\n",
        "3 0 1 3\n1 10 13 19\n2 20 24 32\n",
        ",0,1,3,\n1,10,13,19,\n2,20,24,32,\n,,,,\n",
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        const DataSurface *surface = surface_of(task, files[i], USUAL);
        const Jet jet = height_at(surface, 2.5, 1.25);
        CU_ASSERT_DOUBLE_EQUAL(jet.value, 20.625, 1e-12);
        CU_ASSERT_DOUBLE_EQUAL(jet.du, 3.25, 1e-12);
        CU_ASSERT_DOUBLE_EQUAL(jet.dv, 12.5, 1e-12);
        CU_ASSERT(surface->box.x.high == 3 && surface->box.z.low == 10 && !surface->has_holes);
        CU_ASSERT(isnan(height_at(surface, 3.001, 1.5).value));
    }
}

static void an_empty_cell_is_a_hole_with_closed_edges(Task *task) {
    const DataSurface *surface =
        surface_of(task, ",0,1,2,3\n0,1,1,1,1\n1,1,1,,1\n2,1,1,1,1\n3,1,1,1,1\n", USUAL);
    CU_ASSERT(surface->has_holes);
    CU_ASSERT(isnan(height_at(surface, 1.01, 0.5).value));
    CU_ASSERT_EQUAL(height_at(surface, 1, 0.5).value, 1);
    CU_ASSERT_EQUAL(height_at(surface, 2.5, 2).value, 1);
    const External f = surface->height;
    bool sharp = true;
    CU_ASSERT(range_width(f.bound(f.context, (Rect){{1.5, 2.5}, {0.5, 1.5}}, &sharp)) < 0 &&
              !sharp);
    CU_ASSERT(f.bound(f.context, (Rect){{0.9, 1.1}, {0.5, 0.6}}, &sharp).low == 1 && sharp);
    CU_ASSERT(f.bound(f.context, (Rect){{0.1, 1.9}, {2.1, 2.9}}, &sharp).low == 1 && !sharp);
}

enum { SIDE = 6 };

typedef struct {
    double x[SIDE], y[SIDE], z[SIDE][SIDE];
} Heights;

static const char *random_rows(Task *task, Random *random, Heights *heights) {
    const char *text = "";
    for (int i = 0; i < SIDE; i++) {
        heights->x[i] = i + 0.9 * random_between(random, 0, 1);
        heights->y[i] = 100 * (i + 0.9 * random_between(random, 0, 1));
    }
    for (int i = 0; i < SIDE * SIDE; i++) {
        const double z = heights->z[i / SIDE][i % SIDE] = pow(random_between(random, 0, 1), 3);
        text = task_format(task, "%s%.17g %.17g %.17g\n", text, heights->x[i / SIDE],
                           heights->y[i % SIDE], z);
    }
    return text;
}

static void check_cell(const DataSurface *surface, const Heights *heights, int i, int j,
                       double share) {
    const double x = mix(heights->x[i], heights->x[i + 1], share);
    const double y = mix(heights->y[j], heights->y[j + 1], share);
    const double corner = heights->z[i][j];
    CU_ASSERT_EQUAL(height_at(surface, heights->x[i], heights->y[j]).value, corner);
    const double along_x = height_at(surface, x, heights->y[j]).value;
    const double along_y = height_at(surface, heights->x[i], y).value;
    CU_ASSERT((along_x - corner) * (along_x - heights->z[i + 1][j]) <= 1e-15);
    CU_ASSERT((along_y - corner) * (along_y - heights->z[i][j + 1]) <= 1e-15);
    if (i == 0 || j == 0) return;
    CU_ASSERT_DOUBLE_EQUAL(height_at(surface, heights->x[i] - 1e-10, y).du,
                           height_at(surface, heights->x[i] + 1e-10, y).du, 1e-5);
    CU_ASSERT_DOUBLE_EQUAL(height_at(surface, x, heights->y[j] - 1e-8).dv,
                           height_at(surface, x, heights->y[j] + 1e-8).dv, 1e-7);
    const double rise =
        height_at(surface, x + 1e-6, y).value - height_at(surface, x - 1e-6, y).value;
    CU_ASSERT_DOUBLE_EQUAL(height_at(surface, x, y).du, rise / 2e-6, 1e-5);
    bool sharp = false;
    const Rect box = {{x, x + 0.02}, {y - 2, y}};
    const Range bound = surface->height.bound(surface->height.context, box, &sharp);
    const double value = height_at(surface, x + 0.02, y - 2).value;
    CU_ASSERT(isnan(value) || range_holds(range_padded(bound, 1e-14), value));
}

static void random_grids_are_smooth_and_do_not_overshoot(Task *task) {
    Random random = {9};
    for (int trial = 0; trial < 100; trial++) {
        Heights heights;
        const char *text = random_rows(task, &random, &heights);
        const DataSurface *surface = surface_of(task, text, (Joining){.tension = trial % 3});
        for (int cell = 0; cell < (SIDE - 1) * (SIDE - 1); cell++) {
            check_cell(surface, &heights, cell / (SIDE - 1), cell % (SIDE - 1),
                       0.01 + 0.98 * random_between(&random, 0, 1));
        }
    }
}

static void what_is_no_grid_is_refused(Task *task) {
    const Refusal rows[] = {
        {"0 0\n1 1\n2 4\n", NULL, "t:1: a surface needs"},
        {"x y z\n0 0 1\n1 0 1\n2 0 1\n", NULL, "t:2: the points lie along one line"},
        {"0 0 1\n1 0 1\n0 1 1\n1 1 1\n1 0 2\n", NULL, "t:5: x = 1, y = 0 is repeated from line 2"},
        {",0,1\n0,1,1\n1,1,\n", NULL, "t: no cell"},
        {"0 1 2\n0 1 1 1\n1 1 1\n2 1 1 1\n", NULL, "t:3: this row has 2 heights"},
        {",0,1\n0,1,1\n1,1,oops\n", NULL, "t:3: 'oops'"},
        {",0,1\n0,1,1\n1,1,-1\n", "positive", "t:3: the data is not positive"},
        {",0,1,2\n0,1,2,3\n1,1,2,1\n", "monotone", "t:3: the data is not monotone"},
        {",0,1\n0,1,1\n1,1,1\n", "tangent", "t: a surface takes"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        check_refusal(task, load_surface, rows[i]);
    }
}

int main(void) {
    const Test tests[] = {
        TEST(every_layout_gives_the_same_surface), TEST(an_empty_cell_is_a_hole_with_closed_edges),
        TEST(random_grids_are_smooth_and_do_not_overshoot), TEST(what_is_no_grid_is_refused)};
    return suite_run("grid", tests, COUNT(tests));
}

#include "expect.h"
#include "formula/locus/locus.h"
#include "formula/tape/space.h"
#include "support/says.h"

/* A text, the same condition in full, and words of the note that it gets, or NULL. */
typedef struct {
    const char *text, *meaning, *note;
} Reading;

static Definitions set_definitions(Task *task) {
    static const char *const texts[] = {"D={(x,y) | x^2+y^2<=1}", "K=x,y,z>=0"};
    return definitions_of(task, texts, COUNT(texts));
}

/* On a grid that has points on the boundaries, so that open and closed ends differ. */
static bool hold_alike(const Locus *a, const Locus *b) {
    enum { SIDE = 9 };
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
        const int steps[] = {i % SIDE, i / SIDE % SIDE, i / SIDE / SIDE};
        const Vec3 point = {steps[0] / 2.0 - 2, steps[1] / 2.0 - 2, steps[2] / 2.0 - 2};
        double first[MOST_OUTPUTS];
        double second[MOST_OUTPUTS];
        tape_values_at(a->statement, point, first);
        tape_values_at(b->statement, point, second);
        if (first[STATEMENT_HOLDS] != second[STATEMENT_HOLDS]) return false;
    }
    return true;
}

static void expect_note(Task *task, Reading row) {
    CU_ASSERT(task->warnings.count == (row.note != NULL ? 1U : 0U));
    if (row.note != NULL && task->warnings.count > 0) {
        CU_ASSERT(says(task->warnings.items[0], row.note));
    }
    task->warnings.count = 0;
}

static void expect_solids(Task *task, const Reading rows[], size_t count, bool plane) {
    const Definitions definitions = set_definitions(task);
    for (size_t i = 0; i < count; i++) {
        const Locus *read =
            locus_read(task, &definitions, (LocusText){"--solid", rows[i].text, NULL, true, plane});
        expect_note(task, rows[i]);
        const Locus *meant =
            locus_read(task, NULL, (LocusText){"--solid", rows[i].meaning, NULL, true, plane});
        const TextKind kind = text_kind(task, &definitions, rows[i].text, plane);
        const bool alike = hold_alike(read, meant) && kind == TEXT_INEQUALITY;
        if (!alike) printf("%s is not read as %s\n", rows[i].text, rows[i].meaning);
        CU_ASSERT(alike);
    }
}

static void sets_are_their_conditions(Task *task) {
    const Reading rows[] = {
        {"{(x,y,z) | x^2+y^2<=z<=1}", "x^2+y^2<=z<=1", NULL},
        {"E = \\{(x,y,z) \\in \\mathbb{R}^3 \\mid x<z,\\ |y|<1\\}", "x<z and |y|<1", NULL},
        {"\\left\\{(x,y,z) \\,\\middle|\\, z<1\\right\\}", "z<1", NULL},
        {"{(x,y,z) ∈ ℝ³ : |x|+|y|<z}", "|x|+|y|<z", NULL},
        {"{(x,y) | x>0}", "x>0", NULL},
        {"{(x,y,z) | (x,y) ∈ D, 0<=z<=x}", "x^2+y^2<=1 and 0<=z<=x", NULL},
        {"{(x,y,z) | x<z} or y>1", "x<z or y>1", NULL},
        {"x in [0,1], y \\in (0,1], z ∈ [-1,1)", "0<=x<=1 and 0<y<=1 and -1<=z<1", NULL},
        {"x+y in (0,1) and z in [0, inf)", "0<x+y<1 and z>=0", NULL},
        {"(x,y,z) in [0,1]^2 × (-1,2)", "0<=x<=1 and 0<=y<=1 and -1<z<2", NULL},
    };
    expect_solids(task, rows, COUNT(rows), false);
}

static void listed_variables_share_their_bounds(Task *task) {
    const Reading solids[] = {
        {"x,y,z>=0", "x>=0 and y>=0 and z>=0", NULL},
        {"K", "x>=0 and y>=0 and z>=0", NULL},
        {"x+y+z<=1 and x,y,z>0 and x<1", "x+y+z<=1 and x>0 and y>0 and z>0 and x<1", NULL},
        {"0<=x,y,z<1", "0<=x<1 and 0<=y<1 and 0<=z<1", NULL},
        {"1>x,y,z>=0", "0<=x<1 and 0<=y<1 and 0<=z<1", NULL},
        {"0<=x,y", "x>=0 and y>=0", NULL},
        {"1<=x, y,z>=0", "x>=1 and y>=0 and z>=0", NULL},
        {"x,y in [0,1), z>0", "0<=x<1 and 0<=y<1 and z>0", NULL},
        {"{(x,y,z) : 0<=x,y<=1, z<x}", "0<=x<=1 and 0<=y<=1 and z<x", "both bounds"},
        {"0<=z, z<=1", "0<=z<=1", NULL},
        {"0<=x<=1, y<=z", "0<=x<=1 and y<=z", NULL},
        {"0<=x,y<=z", "x>=0 and y<=z", "is read as `0<=x and y<=z`"},
    };
    const Reading regions[] = {{"0<=x,y<=1", "0<=x<=1 and 0<=y<=1", "both bounds"},
                               {"x,y>0, x+y<1", "x>0 and y>0 and x+y<1", NULL}};
    expect_solids(task, solids, COUNT(solids), false);
    expect_solids(task, regions, COUNT(regions), true);
}

static void a_graphs_region_keeps_its_reading(Task *task) {
    const Definitions definitions = set_definitions(task);
    const struct {
        Reading reading;
        bool holds; /* at (X, Y) */
    } rows[] = {
        {{"0<=x,y<=1", NULL, "is read as `0<=x and y<=1`"}, true},
        {{"{(x,y) | 0<=x,y<=1}", NULL, "both bounds"}, false},
        {{"x,y>=0", NULL, NULL}, false},
        {{"x,y<=1", NULL, NULL}, true},
        {{"(x,y) in D", NULL, NULL}, false},
        {{"{z : |z|<2}", NULL, NULL}, true},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        Builder *builder = plane_builder(task, &definitions);
        const Node value =
            builder_restrict(builder, builder_number(builder, 1), "--where", rows[i].reading.text);
        double height = 0;
        tape_values(builder_finish(builder, &value, 1), X, Y, &height);
        CU_ASSERT((height == 1) == rows[i].holds);
        expect_note(task, rows[i].reading);
    }
}

static void wrong_sets_are_refused(Task *task) {
    const char *const rows[][2] = {
        {"(x,y) in [0,1]", "needs as many intervals"},
        {"(x,y) in [0,1]^3", "has 2 coordinates"},
        {"(y,x) in D", "is a set of (x,y)"},
        {"(2x,y) in D", "its own variables"},
        {"x in 3", "expected an interval"},
        {"{(x,y) | x+y}", "expected a condition"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        expect_rejection(task,
                         (Exercise){.formula = rows[i][0], .definitions = set_definitions(task)},
                         rows[i][1]);
    }
}

static void sets_are_typeset_as_written(Task *task) {
    CU_ASSERT(says(statement_to_tex(task, NULL, "{(x,y) : x in [0,1), y>0}"),
                   "\\{(x, y)\\mid x\\in[0, 1),\\ y>0\\}"));
    CU_ASSERT(says(statement_to_tex(task, NULL, "0<=x,y,z<=1"), "0\\le x, y, z\\le1"));
}

int main(void) {
    const Test tests[] = {TEST(sets_are_their_conditions),
                          TEST(listed_variables_share_their_bounds),
                          TEST(a_graphs_region_keeps_its_reading), TEST(wrong_sets_are_refused),
                          TEST(sets_are_typeset_as_written)};
    return suite_run("sets", tests, COUNT(tests));
}

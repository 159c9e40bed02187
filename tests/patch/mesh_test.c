/* The facets of a mesh, the curves that they yield, and both when work runs out. */
#include "patch/graphs.h"
#include "scene/patch/field.h"
#include "scene/patch/outline.h"
#include "support/suite.h"

static const Detail FOR_LINES = {.flatness = SOUND_FLATNESS};

static Mesh *mesh_of(Task *task, const char *formula, Range heights, double effort) {
    Sampler *sampler = sampler_for(task, formula, heights, FIELD_FOLD);
    sampler->setting.budget->effort = effort;
    return mesh_build(sampler, FOR_LINES);
}

static bool is_resolved(const Mesh *mesh) {
    return !(mesh->unresolved.x.low <= mesh->unresolved.x.high);
}

static double floor_area(const Mesh *mesh) {
    double area = 0;
    for (size_t k = 0; k < mesh->facets.count; k++) {
        const Facet *facet = &mesh->facets.items[k];
        for (Index i = 0; i < facet->count; i++) {
            area += point_cross(facet_sample(mesh, facet, i)->uv,
                                facet_sample(mesh, facet, (i + 1) % facet->count)->uv) /
                    2;
        }
    }
    return area;
}

static double floor_length(const Strands *strands, StrandKind kind) {
    double length = 0;
    for (size_t k = 0; k < strands->list.count; k++) {
        const Strand strand = strands->list.items[k];
        const Knot *knots = &strands->knots.items[strand.first];
        for (size_t i = 1; i < strand.count && strand.kind == kind; i++) {
            length += point_distance(knots[i - 1].uv, knots[i].uv);
        }
    }
    return length;
}

static double outline_length(const Mesh *mesh, StrandKind kind) {
    Strands strands = {0};
    trace_outlines(mesh, 0, &strands);
    return floor_length(&strands, kind);
}

static void facets_cover_just_what_is_drawn(Task *task) {
    static const struct {
        const char *formula;
        double area;
    } rows[] = {{"sin(2x)cos(y)", 16},
                {"sqrt(2-r^2)", 2 * PI},
                {"r^2", 3 * PI},
                {"1/r", 16 - PI / 9},
                {"atan2(floor(y),x)/2", 16},
                {"sqrt(1e-6-(x-0.3)^2-(y-0.4)^2)", 1e-6 * PI}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Mesh *mesh = mesh_of(task, rows[i].formula, (Range){-3, 3}, 1);
        CU_ASSERT(is_resolved(mesh));
        CU_ASSERT_DOUBLE_EQUAL(floor_area(mesh), rows[i].area, lesser(0.2 * rows[i].area, 5e-3));
    }
}

static void a_hidden_crease_is_found_beside_a_branch_point(Task *task) {
    const Mesh *mesh = mesh_of(task, "atan2(y-0.2,x+0.3)+sqrt(x^2-2x*y+y^2)", (Range){-4, 8}, 1);
    CU_ASSERT(is_resolved(mesh));
    /* The crease, and both edges of the cut. */
    CU_ASSERT_DOUBLE_EQUAL(outline_length(mesh, STRAND_OUTLINE), 4 * sqrt(2) + 2 * 1.7, 0.05);
}

static void terms_that_cancel_raise_no_doubt(Task *task) {
    const Mesh *mesh = mesh_of(task, "besselj(0,z/2+2+2i)+i bessely(0,z/2+2+2i)", (Range){0, 1}, 1);
    CU_ASSERT(is_resolved(mesh) && mesh->cells.count < 1000);
}

static void a_coarse_mesh_still_covers_the_surface_and_has_its_border(Task *task) {
    static const double efforts[] = {0.002, 0.01, 0.04};
    for (size_t i = 0; i < COUNT(efforts); i++) {
        Sampler *sampler = sampler_for(task, "sin(11x+y^2)cos(13y)", (Range){-2, 2}, FIELD_FOLD);
        sampler->setting.budget->effort = efforts[i];
        sampler->shape.as_given = true;
        const Mesh *mesh = mesh_build(sampler, FOR_LINES);
        CU_ASSERT(!is_resolved(mesh));
        CU_ASSERT_DOUBLE_EQUAL(floor_area(mesh), 16, 0.01);
        CU_ASSERT_DOUBLE_EQUAL(outline_length(mesh, STRAND_BORDER), 16, 0.01);
    }
}

static void fine_waves_are_left_out_and_the_rest_is_exact(Task *task) {
    const Mesh *mesh = mesh_of(task, "sin(1/r)+x/4", (Range){-2, 2}, 0.3);
    const double radius = mesh->unresolved.x.high;
    CU_ASSERT(radius > 0.03 && radius < 0.25);
    CU_ASSERT_DOUBLE_EQUAL(floor_area(mesh), 16, 1e-3);
    size_t wrong = 0;
    for (size_t i = 0; i < mesh->samples.count; i++) {
        const Vec3 at = mesh->samples.items[i].world;
        const bool named = rect_holds(mesh->unresolved, vec_xy(at));
        const double wave = at.z - at.x / 4;
        const bool exact = fabs(wave - sin(1 / hypot(at.x, at.y))) < 1e-6;
        wrong += exact || (named && fabs(wave) < 1e-9) ? 0 : 1;
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

static void the_mean_of_a_wave_is_not_taken_if_it_is_a_pole(Task *task) {
    const Mesh *mesh = mesh_of(task, "1/sin(900x+700y)", (Range){-2, 2}, 0.05);
    CU_ASSERT_DOUBLE_EQUAL(floor_area(mesh), 16, 1e-3);
    CU_ASSERT(range_width(mesh->unresolved.x) > 3.99);
}

static void a_cliff_has_its_two_silhouettes(Task *task) {
    /* The eye is at x, y > 0, and the face looks away from it. */
    const Mesh *mesh = mesh_of(task, "tanh(1e6(x+y/2))", (Range){-2, 2}, 0.05);
    CU_ASSERT(!is_resolved(mesh));
    CU_ASSERT_DOUBLE_EQUAL(outline_length(mesh, STRAND_SILHOUETTE), 2 * hypot(2, 4), 0.05);
}

static void levels_keep_their_numbers_across_batches(Task *task) {
    enum { LEVELS = 600 };
    double heights[LEVELS];
    for (int i = 0; i < LEVELS; i++) {
        heights[i] = -1.8 + 3.6 * (i + 0.5) / LEVELS;
    }
    const TraceSetting setting = setting_for(task, (Range){-2, 2});
    Strands strands = {0};
    trace_field_curves(setting, graph_of(task, "x"),
                       (Field){FIELD_LEVELS, OUTPUT_Z, heights, LEVELS}, &strands);
    CU_ASSERT_EQUAL(strands.list.count, LEVELS);
    CU_ASSERT_DOUBLE_EQUAL(floor_length(&strands, STRAND_LEVEL), 4 * LEVELS, 0.01);
    for (size_t k = 0; k < strands.list.count; k++) {
        const Strand strand = strands.list.items[k];
        CU_ASSERT_DOUBLE_EQUAL(strands.knots.items[strand.first].uv.x, heights[strand.level - 1],
                               1e-4);
    }
    /* A root takes a few evaluations, and each level has some fifty points. */
    CU_ASSERT(setting.budget->evaluations < 400 * LEVELS);
}

static void a_section_may_cross_or_touch_or_run_along_an_edge(Task *task) {
    static const struct {
        const char *formula;
        double length;
    } rows[] = {{"1-r^2", 2 * PI},
                {"(4-x^2)(4-y^2)/8", 16},
                {"(1-r^2)^2/20", 2 * PI},
                {"(x*y)^2/8", 8},
                {"abs(x-0.3)", 4},
                {"sqrt(2-r^2)", 2 * PI * 1.41421356},
                {"sin(pi x/2)sin(pi y/2)", 24},
                {"exp(-2r^2)", 0},
                {"(x-y)^2/8+0.001", 0},
                {"sin(x)^2+cos(x)^2-1", 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        Strands strands = {0};
        trace_section(setting_for(task, (Range){-8, 3}), graph_of(task, rows[i].formula), &strands);
        const double length = floor_length(&strands, STRAND_LEVEL);
        if (fabs(length - rows[i].length) > 0.06) {
            task_fail(task, "%s: %g", rows[i].formula, length);
        }
    }
}

int main(void) {
    const Test tests[] = {TEST(facets_cover_just_what_is_drawn),
                          TEST(a_hidden_crease_is_found_beside_a_branch_point),
                          TEST(terms_that_cancel_raise_no_doubt),
                          TEST(a_coarse_mesh_still_covers_the_surface_and_has_its_border),
                          TEST(fine_waves_are_left_out_and_the_rest_is_exact),
                          TEST(the_mean_of_a_wave_is_not_taken_if_it_is_a_pole),
                          TEST(a_cliff_has_its_two_silhouettes),
                          TEST(levels_keep_their_numbers_across_batches),
                          TEST(a_section_may_cross_or_touch_or_run_along_an_edge)};
    return suite_run("mesh", tests, COUNT(tests));
}

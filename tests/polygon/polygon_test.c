/* Polygons from formulas, and their cuts, against areas that are known. */
#include "formula/builder.h"
#include "scene/polygon/polygon.h"
#include "support/drawn.h"
#include "support/suite.h"

static const Polygon *polygon_of(Task *task, const char *height, const char *where, bool phase) {
    Builder *builder = builder_new(task, NEW(task, Definitions, 1));
    const Node x = builder_input(builder, 0);
    const Node y = builder_input(builder, 1);
    builder_bind_plane(builder, x, y);
    Node outputs[] = {x, y, builder_parse(builder, "height", height).parts[0], x, y};
    if (where != NULL) outputs[2] = builder_restrict(builder, outputs[2], "where", where);
    return polygon_of_tape(task, builder_finish(builder, outputs, phase ? 5 : 3),
                           (Rect){{0, 2}, {0, 2}});
}

static double area_of(const Polygon *polygon) {
    const PolygonCorner *corners = polygon->corners.items;
    double area = 0;
    for (size_t i = 0; i < polygon->corners.count; i++) {
        area += point_cross(corners[i].uv, corners[(i + 1) % polygon->corners.count].uv) / 2;
    }
    return area;
}

static void only_one_flat_convex_piece_without_a_phase_is_a_polygon(Task *task) {
    CU_ASSERT_PTR_NULL(polygon_of(task, "x y", NULL, false));
    CU_ASSERT_PTR_NULL(polygon_of(task, "abs(x - 1)", NULL, false));
    CU_ASSERT_PTR_NULL(polygon_of(task, "x", "x < 1 or y < 1", false));
    CU_ASSERT_PTR_NULL(polygon_of(task, "x", "x^2 + y^2 < 1", false));
    CU_ASSERT_PTR_NULL(polygon_of(task, "x", NULL, true));
    const Polygon *triangle = polygon_of(task, "3 + x - 2y", "x + y < 1", false);
    if (triangle == NULL) task_fail(task, "a triangle is no polygon");
    CU_ASSERT_DOUBLE_EQUAL(area_of(triangle), 0.5, 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(polygon_point(triangle, (Point){0.5, 0.25}).z, 3, 1e-12);
}

static void limits_cut_corners_off(Task *task) {
    Box limits = box_all();
    limits.z = (Range){1, 3};
    const Polygon hexagon = polygon_within(task, polygon_of(task, "x + y", NULL, false), limits);
    CU_ASSERT_EQUAL(hexagon.corners.count, 6);
    CU_ASSERT_DOUBLE_EQUAL(area_of(&hexagon), 3, 1e-12);
    int cuts = 0;
    for (size_t i = 0; i < hexagon.corners.count; i++) {
        cuts += hexagon.corners.items[i].side == POLYGON_CUT;
    }
    CU_ASSERT_EQUAL(cuts, 2);
    limits.z = (Range){5, 6};
    CU_ASSERT(polygon_within(task, &hexagon, limits).corners.count < 3);
}

static void a_section_runs_from_side_to_side_but_not_along_one(Task *task) {
    const Polygon *square = polygon_of(task, "x", NULL, false);
    Point ends[2];
    CU_ASSERT_FATAL(polygon_section(square, polygon_coordinate(square, 2, 0.5), 0, ends));
    CU_ASSERT(fabs(ends[0].x - 0.5) + fabs(ends[1].x - 0.5) < 1e-12);
    CU_ASSERT_DOUBLE_EQUAL(point_distance(ends[0], ends[1]), 2, 1e-12);
    CU_ASSERT_FALSE(polygon_section(square, polygon_coordinate(square, 2, 1.999), 0.01, ends));
}

static void a_rim_along_another_solids_floor_is_drawn(Task *task) {
    const Drawn drawn = draw(task, "x/2 --where y>0 --walls --mesh 0 --surface -y/2 --mesh 0 "
                                   "--view 0,35 -z 0:2 --axes none");
    CU_ASSERT(ink_distance(&drawn, (Vec3){-1, 0, 0}) < 0.1);
}

static void a_flat_solid_hides_its_far_edges(Task *task) {
    const Drawn drawn =
        draw(task, "--parametric (u,v,1) -u 0:1 -v 0:1 --walls --mesh 0 --view 30,20 --axes none");
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, 1, 0.5}) < 0.1);
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, 0.5, 0}) < 0.1);
    CU_ASSERT(ink_distance(&drawn, (Vec3){0, 0.5, 1}) < 0.1);
    CU_ASSERT(ink_distance(&drawn, (Vec3){0, 0, 0.3}) > 3);
    CU_ASSERT(ink_distance(&drawn, (Vec3){0.5, 0, 0}) > 3);
}

int main(void) {
    const Test tests[] = {
        TEST(only_one_flat_convex_piece_without_a_phase_is_a_polygon), TEST(limits_cut_corners_off),
        TEST(a_section_runs_from_side_to_side_but_not_along_one),
        TEST(a_rim_along_another_solids_floor_is_drawn), TEST(a_flat_solid_hides_its_far_edges)};
    return suite_run("polygon", tests, COUNT(tests));
}

/* Borders from the marks of discs and rings. */
#include "scene/fill/region.h"
#include "support/suite.h"

#define PITCH 0.1
#define TOLERANCE 0.1

static RowCrossings ring_marks(Task *task, Range radii) {
    RowCrossings marks = {0};
    for (uint16_t row = 0; row < 400; row++) {
        const double y = row * PITCH - 20.03;
        const double outer = sqrt(radii.high * radii.high - y * y);
        const double inner = sqrt(radii.low * radii.low - y * y);
        const double places[] = {-outer, -inner, inner, outer};
        for (size_t i = 0; i < COUNT(places); i++) {
            if (isnan(places[i])) continue;
            PUSH(task, &marks, (RowCrossing){(float)places[i], row, i % 3 == 0 ? 1 : 2});
        }
    }
    return marks;
}

static Path ring_path(Task *task, Range radii, double least_spot, bool reversed) {
    const Precision precision = {TOLERANCE, 0.02};
    const RegionStyle style = {-20.03,    PITCH,      precision, precision,
                               precision, least_spot, 0.04,      reversed};
    const RowCrossings marks = ring_marks(task, radii);
    Path path = {0};
    region_path(task, &marks, style, &(LevelCache){0}, &path);
    return path;
}

/* Returns the area, positive if the path runs anticlockwise. */
static double check_on_ring(const Path *path, Range radii) {
    double area = 0;
    Point start = {0, 0};
    Point last = start;
    for (const PathStep *step = path->items; step < path->items + path->count; step++) {
        if (step->verb == PATH_MOVE) start = last = step->end;
        for (int i = 1; i <= 32 && step->verb != PATH_MOVE; i++) {
            Point at = step->verb == PATH_CLOSE ? start : step->end;
            if (step->verb == PATH_CUBIC) {
                const CubicPowers powers = cubic_powers(step_cubic(step));
                at = cubic_at(&powers, i / 32.0);
            }
            const double radius = point_length(at);
            CU_ASSERT(lesser(fabs(radius - radii.low), fabs(radius - radii.high)) <
                      TOLERANCE + PITCH);
            area += point_cross(last, at) / 2;
            last = at;
        }
    }
    return area;
}

static void a_ring_is_two_circles_that_run_opposite_ways(Task *task) {
    const Range radii = {10, 15};
    const double area = PI * (15 * 15 - 10 * 10);
    const Path path = ring_path(task, radii, 1, false);
    const Path reversed = ring_path(task, radii, 1, true);
    CU_ASSERT_DOUBLE_EQUAL(check_on_ring(&path, radii), -area, 0.02 * area);
    CU_ASSERT_DOUBLE_EQUAL(check_on_ring(&reversed, radii), area, 0.02 * area);
    CU_ASSERT(path.count < 20);
}

static void a_faint_spot_goes_with_its_hole(Task *task) {
    CU_ASSERT_EQUAL(ring_path(task, (Range){0.5, 0.7}, 2, false).count, 0);
    const Path kept = ring_path(task, (Range){0.5, 1}, 2, false);
    int loops = 0;
    for (size_t i = 0; i < kept.count; i++) {
        loops += kept.items[i].verb == PATH_CLOSE;
    }
    CU_ASSERT_EQUAL(loops, 2);
}

int main(void) {
    const Test tests[] = {TEST(a_ring_is_two_circles_that_run_opposite_ways),
                          TEST(a_faint_spot_goes_with_its_hole)};
    return suite_run("region", tests, COUNT(tests));
}

/* Of surfaces that coincide, the later one's fill is seen, however differently they are meshed. */
#include "support/drawn.h"
#include "support/raster.h"
#include "support/suite.h"

enum { DOTS_PER_INCH = 200, POINTS = 4000 };

static const Colour RED = {1, 0, 0};

static double bowl(double x, double y) {
    return (x * x + y * y) / 4;
}

static double waves(double x, double y) {
    return sin(2 * x) * cos(2 * y) / 2;
}

static double dome(double x, double y) {
    return sqrt(4 - x * x - y * y);
}

/* Of points spread over the graph on the disc of radius 1.4. */
static int count_not_red(Task *task, const char *objects, double (*height)(double, double)) {
    const Drawn drawn =
        draw(task, task_format(task, "--mesh 0 --light off --axes none --view 20,65 %s", objects));
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, drawn.pdf, DOTS_PER_INCH);
    int wrong = 0;
    for (int i = 0; i < POINTS; i++) {
        const Point at =
            point_scale((Point){cos(2.4 * i), sin(2.4 * i)}, 1.4 * sqrt((double)i / POINTS));
        const Point pixel = point_scale(drawn_page(&drawn, (Vec3){at.x, at.y, height(at.x, at.y)}),
                                        DOTS_PER_INCH / 72.0);
        const Colour colour = raster_pixel(&raster, (int)pixel.x, raster.height - 1 - (int)pixel.y);
        wrong += colour_gap(colour, RED) > 0.1 ? 1 : 0;
    }
    return wrong;
}

static void the_later_surface_is_on_top(Task *task) {
    CU_ASSERT_EQUAL(count_not_red(task, "r^2/4 --color blue r^2/4 --polar 0:1.5 --color red", bowl),
                    0);
    CU_ASSERT_EQUAL(
        count_not_red(task,
                      "sin(2x)cos(2y)/2 --color blue sin(2x)cos(2y)/2 --polar 0:1.5 --color red",
                      waves),
        0);
    CU_ASSERT_EQUAL(
        count_not_red(task, "rho=2 --color blue sqrt(4-r^2) --where r<1.5 --color red", dome), 0);
    CU_ASSERT_EQUAL(
        count_not_red(task, "sqrt(4-r^2) --polar 0:2 --color blue rho=2 --where z>1.3 --color red",
                      dome),
        0);
    CU_ASSERT_EQUAL(count_not_red(task, "r^2/4 --polar 0:1.5 --color red r^2/4 --color blue", bowl),
                    POINTS);
}

int main(void) {
    const Test tests[] = {TEST(the_later_surface_is_on_top)};
    return suite_run("overlay", tests, COUNT(tests));
}

/* Equations and regions in a plot, held against curves whose parametric forms are known. */
#include "support/drawn.h"
#include "support/raster.h"
#include "support/suite.h"

enum { DOTS_PER_INCH = 600 };

static const double ON = 0.055; /* pt */

static Drawn plot(Task *task, const char *objects) {
    return draw(task,
                task_format(task, "plot -x -2:2 -y -2:2 --axes none --size 8cm,8cm %s", objects));
}

static void curves_agree_with_their_parametric_forms(Task *task) {
    const char *const forms[][2] = {
        {"x^2/3+y^2=1", "(sqrt(3)cos(t),sin(t)) -t 0:2pi"},
        {"x^3+y^3=3x*y", "r=3sin(theta)cos(theta)/(sin(theta)^3+cos(theta)^3) -t 0:pi"},
        {"y^2=x^3", "(t^2,t^3) -t -2:2"},
        {"y^2=x^2(x+1)", "(t^2-1,t^3-t) -t -2:2"},
        {"(x^2+y^2)^2=2(x^2-y^2)",
         "(sqrt(2)cos(t)/(1+sin(t)^2),sqrt(2)sin(t)cos(t)/(1+sin(t)^2)) -t 0:2pi"},
        {"abs(x)^(2/3)+abs(y)^(2/3)=1", "(cos(t)^3,sin(t)^3) -t 0:2pi"},
        {"(x^2+y^2)^3=4x^2y^2", "r=sin(2theta) -t 0:2pi"},
        {"x*y=1", "1/x"},
        {"r=cos(2theta),0<=theta<=2pi", "(x^2+y^2)^3=(x^2-y^2)^2"},
        {"r=0.1θ,0≤θ≤4π", "(t*cos(t)/10,t*sin(t)/10) -t 0:4pi"},
        {"(y-x^2)(y+x^2)=0", "x^2 0-x^2"},
        {"x=sin(3y)", "(sin(3t),t) -t -2:2"},
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        const Drawn implicit = plot(task, forms[i][0]);
        const Drawn parametric = plot(task, forms[i][1]);
        if (!look_alike(&implicit, &parametric)) {
            task_fail(task, "%s is another curve", forms[i][0]);
        }
        CU_ASSERT_STRING_EQUAL(implicit.messages, "");
    }
}

static void a_small_oval_is_not_missed(Task *task) {
    const Drawn drawn = plot(task, "(x^2+y^2-3)((x-0.37)^2+(y+0.61)^2-0.0001)=0");
    CU_ASSERT(ink_distance(&drawn, (Vec3){0.38, -0.61, 0}) < ON);
    CU_ASSERT(ink_distance(&drawn, (Vec3){sqrt(3), 0, 0}) < ON);
}

static double darkness_at(const Drawn *drawn, const Raster *raster, Vec3 point) {
    const Point pixel = point_scale(drawn_page(drawn, point), DOTS_PER_INCH / 72.0);
    return colour_gap(raster_pixel(raster, (int)pixel.x, raster->height - 1 - (int)pixel.y),
                      (Colour){1, 1, 1});
}

static void a_region_is_shaded_where_it_holds(Task *task) {
    const Drawn drawn = plot(task, "1<=r<=1.8,y>=x");
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, drawn.pdf, DOTS_PER_INCH);
    for (int i = 0; i < 400; i++) {
        const int row = i / 20;
        const Vec3 at = {-1.9 + 0.2 * (i % 20), -1.93 + 0.2 * row, 0};
        const double radius = vec_length(at);
        const double depth = lesser(lesser(radius - 1, 1.8 - radius), (at.y - at.x) / sqrt(2));
        if (fabs(depth) > 0.05) CU_ASSERT((darkness_at(&drawn, &raster, at) > 0.02) == (depth > 0));
    }
}

static int dark_of_a_hundred(const Drawn *drawn, const Raster *raster, double y) {
    int dark = 0;
    for (int i = 0; i < 100; i++) {
        dark += darkness_at(drawn, raster, (Vec3){-0.99 + 0.02 * i, y, 0}) > 0.6 ? 1 : 0;
    }
    return dark;
}

static void only_a_strict_border_is_dashed(Task *task) {
    const Drawn drawn = plot(task, "--solid -1<=x<=1,-1<=y<1");
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, drawn.pdf, DOTS_PER_INCH);
    const int top = dark_of_a_hundred(&drawn, &raster, 1);
    CU_ASSERT(top > 30 && top < 80);
    CU_ASSERT_EQUAL(dark_of_a_hundred(&drawn, &raster, -1), 100);
}

int main(void) {
    const Test tests[] = {TEST(curves_agree_with_their_parametric_forms),
                          TEST(a_small_oval_is_not_missed), TEST(a_region_is_shaded_where_it_holds),
                          TEST(only_a_strict_border_is_dashed)};
    return suite_run("plane", tests, COUNT(tests));
}

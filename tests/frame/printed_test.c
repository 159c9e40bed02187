/* Axes and labels as Poppler and MuPDF find them on the page. */
#include "support/drawn.h"
#include "support/raster.h"
#include "support/says.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { DPI = 576 };

static const double EM = 9;

static double attribute(const char *element, const char *name) {
    return strtod(strstr(element, name) + strlen(name) + 2, NULL);
}

/* From a point of the figure to the middle of the nearest such word; infinite if there is none. */
static Point way_to_word(Task *task, const Drawn *drawn, Vec3 point, const char *word) {
    const char *list = run_succeeded(task, RUN(task, "pdftotext", "-bbox", drawn->pdf, "-")).out;
    const char *ending = task_format(task, ">%s</word>", word);
    Point nearest = {INFINITY, INFINITY};
    for (const char *at = strstr(list, "<word"); at != NULL; at = strstr(at + 1, "<word")) {
        if (strncmp(strchr(at, '>'), ending, strlen(ending)) != 0) continue;
        const Point middle = {(attribute(at, "xMin") + attribute(at, "xMax")) / 2,
                              drawn->strokes.page_size.y -
                                  (attribute(at, "yMin") + attribute(at, "yMax")) / 2};
        const Point way = point_sub(middle, drawn_page(drawn, point));
        if (point_length(way) < point_length(nearest)) nearest = way;
    }
    return nearest;
}

static bool stands_by(Task *task, const Drawn *drawn, Vec3 point, const char *word) {
    return point_length(way_to_word(task, drawn, point, word)) < 1.8 * EM;
}

static double darkness_at(const Raster *raster, const Drawn *drawn, Vec3 point) {
    const Point page = drawn_page(drawn, point);
    const Colour colour = raster_pixel(raster, (int)(page.x * DPI / 72),
                                       (int)((drawn->strokes.page_size.y - page.y) * DPI / 72));
    return 1 - greater(colour.blue, colour.green);
}

/* The share of a stretch that is nearly black. */
static double inked_share(Task *task, const Drawn *drawn, Vec3 from, Vec3 to) {
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, drawn->pdf, DPI);
    double inked = 0;
    for (int i = 0; i < 400; i++) {
        inked += darkness_at(&raster, drawn, vec_mix(from, to, i / 400.0)) > 0.65;
    }
    return inked / 400;
}

static void a_translucent_plane_dims_the_axis_behind_it(Task *task) {
    const Drawn drawn =
        draw(task, "0 --color skyblue --opacity 0.9 --mesh 0 --axes origin -z -1:1");
    CU_ASSERT(inked_share(task, &drawn, (Vec3){0, 0, 0.1}, (Vec3){0, 0, 0.6}) > 0.95);
    CU_ASSERT(inked_share(task, &drawn, (Vec3){0, 0, -0.1}, (Vec3){0, 0, -0.6}) == 0);
}

static void dashes_do_not_double_on_a_hidden_edge(Task *task) {
    const char *solid = "x>=0,y>=0,z>=0,x+2y+z<=2 --hidden dashed --view 30,20";
    const Drawn drawn = draw(task, task_format(task, "%s --axes origin", solid));
    const Drawn alone = draw(task, task_format(task, "%s --axes none", solid));
    const Vec3 ends[] = {{1.7, 0, 0}, {0, 0.8, 0}, {0, 0, 1.7}};
    for (size_t i = 0; i < COUNT(ends); i++) {
        const Vec3 start = vec_scale(ends[i], 0.1);
        CU_ASSERT_DOUBLE_EQUAL(inked_share(task, &drawn, start, ends[i]),
                               inked_share(task, &alone, start, ends[i]), 0.06);
    }
}

static void axes_cross_at_the_true_origin(Task *task) {
    const Drawn drawn = draw(task, "(3-x)/2 -x 1:3 -y 0:2 --walls --axes origin");
    CU_ASSERT(ink_distance(&drawn, (Vec3){0, 0, 1}) < 0.1);
    CU_ASSERT(ink_distance(&drawn, (Vec3){0, 1.9, 0}) < 0.1);
    CU_ASSERT(drawn.box.x.low == 1);
}

static void an_axis_far_from_the_origin_is_broken(Task *task) {
    const Drawn drawn = draw(task, "plot x-150 -x 100:200 -y -60:60 --axes origin");
    const double unit = drawn.projection[0];
    double widest = 0;
    for (int i = 0; i < 150; i++) {
        widest = greater(widest, ink_distance(&drawn, (Vec3){100 - 0.1 * i / unit, 0, 0}));
    }
    CU_ASSERT(widest > 0.8 && widest < 2);
    CU_ASSERT(ink_distance(&drawn, (Vec3){100, 50, 0}) > EM);
}

static void intercepts_and_summits_are_numbered(Task *task) {
    const char *const domes[] = {"0<=z<=1-x^2-y^2", "1-x^2-y^2 --polar 0:1",
                                 "(sin(v)cos(u),sin(v)sin(u),cos(v)) -u 0:2pi -v 0:pi/2"};
    for (size_t i = 0; i < COUNT(domes); i++) {
        const Drawn drawn = draw(task, task_format(task, "%s --axes origin", domes[i]));
        for (int axis = 0; axis < 3; axis++) {
            CU_ASSERT(stands_by(task, &drawn, vec_axis(axis), "1"));
        }
    }
    const Drawn egg = draw(task, "x^2/1.3^2+y^2/2.7^2+z^2/1.9^2=1 --axes origin");
    CU_ASSERT(stands_by(task, &egg, (Vec3){1.3, 0, 0}, "1.3"));
    CU_ASSERT(stands_by(task, &egg, (Vec3){0, 2.7, 0}, "2.7"));
    CU_ASSERT(stands_by(task, &egg, (Vec3){0, 0, 1.9}, "1.9"));
    const Drawn wedge = draw(task, "x>=0,y>=0,z>=0,3x+y+z<=2 --axes origin");
    CU_ASSERT(stands_by(task, &wedge, (Vec3){2.0 / 3, 0, 0}, "2/3"));
    const Drawn bowl = draw(task, "(u*cos(v),u*sin(v),5.4u^2/9) -u 0:3 -v 0:2pi --axes origin");
    CU_ASSERT(stands_by(task, &bowl, (Vec3){0, 0, 5.4}, "5.4"));
}

static void a_label_stays_by_its_arrow_in_a_plane(Task *task) {
    const Drawn drawn =
        draw(task, "0 -z -1:1 --color skyblue --arrow (0,0,0),(0.5,1.2,0) --label V --axes origin");
    CU_ASSERT(point_length(way_to_word(task, &drawn, (Vec3){0.5, 1.2, 0}, "V")) < 1.3 * EM);
}

static void constructions_are_labelled_in_place(Task *task) {
    const Drawn drawn = draw(
        task, "plot --polygon (0,0),(4,0),(4,2),(0,2) --label A --segment (0,3),(4,3) --label S "
              "--text (1,4),T --angle (8,0),(5,0),(5,3) --label W --arrow (5,4),(7,4) --label V "
              "--axes none --ratio 1:1");
    CU_ASSERT(point_length(way_to_word(task, &drawn, (Vec3){2, 1, 0}, "A")) < 0.3 * EM);
    CU_ASSERT(point_length(way_to_word(task, &drawn, (Vec3){1, 4, 0}, "T")) < 0.3 * EM);
    const Point segment = way_to_word(task, &drawn, (Vec3){2, 3, 0}, "S");
    CU_ASSERT(fabs(segment.x) < 1 && fabs(segment.y) > 0.4 * EM && fabs(segment.y) < EM);
    const Point angle = way_to_word(task, &drawn, (Vec3){5, 0, 0}, "W");
    CU_ASSERT(point_dot(point_unit(angle), point_unit((Point){1, 1})) > 0.97);
    const Point tip = way_to_word(task, &drawn, (Vec3){7, 4, 0}, "V");
    CU_ASSERT(tip.x > 0.4 * EM && point_length(tip) < EM);
}

static void a_label_takes_the_side_that_it_is_given(Task *task) {
    const char *const sides[] = {"right", "above", "left", "below", "225"};
    const double degrees[] = {0, 90, 180, 270, 225};
    for (size_t i = 0; i < COUNT(sides); i++) {
        const Point side = {cos(degrees[i] * PI / 180), sin(degrees[i] * PI / 180)};
        const char *figure =
            task_format(task, "plot x --point (1,1) --label H --label-side %s", sides[i]);
        const Drawn near = draw(task, figure);
        CU_ASSERT(point_dot(point_unit(way_to_word(task, &near, (Vec3){1, 1, 0}, "H")), side) >
                  0.95);
        const Drawn far = draw(task, task_format(task, "%s --leader", figure));
        CU_ASSERT(point_dot(way_to_word(task, &far, (Vec3){1, 1, 0}, "H"), side) > 2 * EM);
        const Point halfway = point_add(drawn_page(&far, (Vec3){1, 1, 0}), point_scale(side, EM));
        CU_ASSERT(strokes_distance(&far.strokes, halfway) < 0.5);
    }
}

static void an_idle_option_says_so(Task *task) {
    CU_ASSERT(says(draw(task, "--point (1,1,1) --label-side left").messages, "no --label"));
    CU_ASSERT(says(draw(task, "plot x --label f --leader").messages, "legend"));
    CU_ASSERT_STRING_EQUAL(draw(task, "--leader x*y --point (1,1) --label P").messages, "");
}

static void a_steep_six_stays_level(Task *task) {
    const Drawn drawn = draw(task, "contour x+y/9 -x 5:7 -y -1:1 --levels 6,9 --axes none");
    const char *text =
        run_succeeded(task, RUN(task, "mutool", "draw", "-F", "stext", "-o", "-", drawn.pdf)).out;
    CU_ASSERT(says(text, "c=\"6\"") && says(text, "dir=\"1 0\""));
}

int main(void) {
    const Test tests[] = {TEST(a_translucent_plane_dims_the_axis_behind_it),
                          TEST(dashes_do_not_double_on_a_hidden_edge),
                          TEST(axes_cross_at_the_true_origin),
                          TEST(an_axis_far_from_the_origin_is_broken),
                          TEST(intercepts_and_summits_are_numbered),
                          TEST(a_label_stays_by_its_arrow_in_a_plane),
                          TEST(a_label_takes_the_side_that_it_is_given),
                          TEST(constructions_are_labelled_in_place),
                          TEST(an_idle_option_says_so),
                          TEST(a_steep_six_stays_level)};
    return suite_run("printed", tests, COUNT(tests));
}

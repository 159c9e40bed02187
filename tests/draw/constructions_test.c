/* Segments, polygons, angles, fields, boxes, normals and shadows, held against the mathematics. */
#include "support/drawn.h"
#include "support/raster.h"
#include "support/says.h"
#include "support/suite.h"

enum { DOTS_PER_INCH = 600 };

static const double ON = 0.055; /* pt */
static const double CLEAR = 0.5;

static Drawn draw_bare(Task *task, const char *objects) {
    return draw(task, task_format(task, "--axes none --ratio 1:1:1 --view 30,25 %s", objects));
}

static bool is_inked(const Drawn *drawn, double x, double y, double z) {
    return ink_distance(drawn, (Vec3){x, y, z}) < ON;
}

static bool is_clear(const Drawn *drawn, double x, double y, double z) {
    return ink_distance(drawn, (Vec3){x, y, z}) > CLEAR;
}

static double darkness(const Drawn *drawn, const Raster *raster, Vec3 point) {
    const Point pixel = point_scale(drawn_page(drawn, point), DOTS_PER_INCH / 72.0);
    return colour_gap(raster_pixel(raster, (int)pixel.x, raster->height - 1 - (int)pixel.y),
                      (Colour){1, 1, 1});
}

static Raster raster_of(Task *task, const Drawn *drawn) {
    return raster_of_pdf(task, VIEWER_MUPDF, drawn->pdf, DOTS_PER_INCH);
}

static void a_segment_is_cut_where_it_pierces_a_sphere(Task *task) {
    const Drawn drawn = draw_bare(task, "--mesh 0 rho=1 --segment (0,0,0),(2,0,0),(2,1,1)");
    CU_ASSERT(is_inked(&drawn, 1.001, 0, 0) && is_inked(&drawn, 2, 0.5, 0.5));
    CU_ASSERT(is_clear(&drawn, 0.97, 0, 0) && is_clear(&drawn, 0.3, 0, 0));
}

/* An L in the plane z = 1, over a line that it hides except in its notch. */
static void a_polygon_need_not_be_convex(Task *task) {
    const Drawn drawn = draw(
        task, "--axes none --view 0,90 --polygon (0,0,1),(2,0,1),(2,1,1),(1,1,1),(1,2,1),(0,2,1) "
              "--segment (-1,-1,0),(3,3,0)");
    CU_ASSERT(is_inked(&drawn, -0.01, -0.01, 0) && is_inked(&drawn, 1.01, 1.01, 0) &&
              is_inked(&drawn, 1.5, 1, 1));
    for (int i = 0; i < 81; i++) {
        const int row = i / 9;
        CU_ASSERT(is_clear(&drawn, 0.1 + 0.22 * (i % 9), 0.1 + 0.1 * row, 1));
        CU_ASSERT(is_clear(&drawn, 0.1 + 0.1 * row, 0.1 + 0.22 * (i % 9), 1));
    }
}

/* Arms this short hold the mark to 0.4 of their length. */
static void an_angle_is_an_arc_or_a_square(Task *task) {
    const char *box = "-x -9:9 -y -9:9 -z -9:9";
    const Drawn arc =
        draw_bare(task, task_format(task, "%s --angle (1,0,0),(0,0,0),(1,0,sqrt(3))", box));
    for (int i = 0; i <= 10; i++) {
        CU_ASSERT(is_inked(&arc, 0.4 * cos(PI / 30 * i), 0, 0.4 * sin(PI / 30 * i)));
    }
    CU_ASSERT(is_clear(&arc, 0, 0, 0.4));
    const Drawn square =
        draw_bare(task, task_format(task, "%s --angle (0,1,0),(0,0,0),(0,0,1)", box));
    CU_ASSERT(is_inked(&square, 0, 0.4, 0.4) && is_inked(&square, 0, 0.2, 0.4) &&
              is_inked(&square, 0, 0.4, 0.1));
}

static void the_arrows_of_a_field_are_true_to_one_scale(Task *task) {
    const Drawn drawn =
        draw(task, "plot --axes none --size 9cm,9cm -x -2:2 -y -2:2 --field (-y,x) --mesh 4");
    const double scale = 0.85 / hypot(1.5, 1.5);
    for (int i = 0; i < 16; i++) {
        const int row = i / 4;
        const Point at = {i % 4 - 1.5, row - 1.5};
        CU_ASSERT(is_inked(&drawn, at.x, at.y, 0));
        CU_ASSERT(is_inked(&drawn, at.x + scale / 2 * at.y, at.y - scale / 2 * at.x, 0));
        CU_ASSERT(is_clear(&drawn, at.x + scale * 0.55 * at.y, at.y - scale * 0.55 * at.x, 0));
    }
    CU_ASSERT(says(draw(task, "plot --field (x,y)/r^4 --mesh 20").messages, "too short"));
}

static void boxes_rise_to_the_values_at_their_midpoints(Task *task) {
    const Drawn drawn = draw_bare(task, "3-x^2/2-y/2 -x 0:2 -y 0:2 --boxes 2");
    const double front = 3 - 1.5 * 1.5 / 2 - 0.75;
    CU_ASSERT(is_inked(&drawn, 2, 1.3, front) && is_inked(&drawn, 2, 2, front / 2));
    CU_ASSERT(is_inked(&drawn, 1, 0.4, 3 - 0.125 - 0.25));
    CU_ASSERT(is_clear(&drawn, 1, 1, 0.3));
    const Drawn plot = draw(task, "plot x^2 -x 0:2 --boxes 4 --axes none");
    CU_ASSERT(is_inked(&plot, 1.55, 1.75 * 1.75, 0) && is_inked(&plot, 1, 0.5, 0) &&
              is_clear(&plot, 1.25, 0.8, 0));
}

static void normals_are_upright_and_point_out(Task *task) {
    const Drawn graph = draw_bare(task, "x/2 --mesh 0 --normals 1");
    CU_ASSERT(is_inked(&graph, -0.4, 0, 0.8) && is_clear(&graph, -0.5, 0, 1));
    const Drawn ball = draw_bare(task, "--solid rho<=2 --mesh 0 --normals 4 --hidden show");
    const Point centre = drawn_page(&ball, (Vec3){0, 0, 0});
    const double radius = 2 * point_length(point_sub(drawn_page(&ball, (Vec3){0, 0, 1}), centre)) /
                          cos(25 * PI / 180);
    int radial = 0;
    for (size_t i = 0; i < ball.strokes.chords.count; i++) {
        const Point from = point_sub(ball.strokes.chords.items[i].from, centre);
        const Point to = point_sub(ball.strokes.chords.items[i].to, centre);
        if (fabs(point_length(from) - radius) < ON && fabs(point_length(to) - radius) < ON) {
            continue;
        }
        CU_ASSERT(fabs(point_cross(point_unit(to), from)) < ON &&
                  point_length(to) > point_length(from));
        radial++;
    }
    CU_ASSERT(radial >= 14);
}

static void a_shadow_is_the_projection(Task *task) {
    const Drawn solid = draw_bare(task, "--mesh 0 x^2+y^2+(z-3)^2<=1 --drop");
    const Raster raster = raster_of(task, &solid);
    for (int i = 0; i < 12; i++) {
        CU_ASSERT(is_inked(&solid, cos(i), sin(i), 0));
        CU_ASSERT(darkness(&solid, &raster, (Vec3){0.9 * cos(i), 0.9 * sin(i), 0}) > 0.05);
    }
    CU_ASSERT(is_inked(&solid, -0.5, sqrt(0.75), 1.5) && is_inked(&solid, 0.5, -sqrt(0.75), 1.5));
    const Drawn ring = draw_bare(task, "--mesh 0 3 --polar 0.5:1 --drop");
    const Raster holed = raster_of(task, &ring);
    CU_ASSERT(is_inked(&ring, 0.3, 0.4, 0) && darkness(&ring, &holed, (Vec3){0, 0, 0}) == 0);
    const Drawn curve = draw_bare(task, "(t,t^2,1+t) -t 0:1 --drop --point (2,0,1) --drop");
    CU_ASSERT(is_inked(&curve, 0.5, 0.25, 0) && is_inked(&curve, 1, 1, 1) &&
              is_inked(&curve, 2, 0, 0.5));
}

static void a_curtain_hangs_from_its_curve(Task *task) {
    const Drawn drawn = draw_bare(task, "(cos(t),sin(t),1+t) -t 0:1 --walls");
    CU_ASSERT(is_inked(&drawn, cos(0.3), sin(0.3), 0) && is_inked(&drawn, cos(1), sin(1), 1.3));
    const Drawn for_all = draw_bare(task, "--walls -1 --mesh 0 --curve (t,0,3) -t 0:1");
    CU_ASSERT(is_clear(&for_all, 1, 0, 2));
}

static void where_cuts_curves_and_traces(Task *task) {
    const Drawn curve = draw_bare(task, "(t,t,t) -t -1:1 --where abs(z)>0.5");
    CU_ASSERT(is_inked(&curve, 0.5, 0.5, 0.5) && is_clear(&curve, 0.45, 0.45, 0.45));
    const char *const traces[] = {"0 --trace x=1", "0 --trace x+y^3/1e9=1",
                                  "0 --trace (1,t) -t -2:2", "0*z+z=0 --trace x=1"};
    for (size_t i = 0; i < COUNT(traces); i++) {
        const Drawn trace =
            draw_bare(task, task_format(task, "--mesh 0 %s --where y>0.3", traces[i]));
        CU_ASSERT(is_inked(&trace, 1, 0.3, 0) && is_inked(&trace, 1, 1.5, 0) &&
                  is_clear(&trace, 1, 0.25, 0));
    }
}

static void a_dashed_curve_takes_the_place_of_an_outline(Task *task) {
    const Drawn drawn = draw_bare(task, "--mesh 0 0 --segment (2,-1,0),(2,1,0) --dash dashed");
    const Raster raster = raster_of(task, &drawn);
    int dark[2] = {0, 0};
    for (int i = 0; i < 100; i++) {
        dark[0] += darkness(&drawn, &raster, (Vec3){2, -0.99 + 0.02 * i, 0}) > 0.5 ? 1 : 0;
        dark[1] += darkness(&drawn, &raster, (Vec3){2, 1.02 + 0.009 * i, 0}) > 0.5 ? 1 : 0;
    }
    CU_ASSERT(dark[0] > 30 && dark[0] < 80 && dark[1] == 100);
}

static void each_gives_every_copy_its_own_values(Task *task) {
    const char *pdf = scratch_path(task, "each.pdf");
    const Run run =
        run_succeeded(task, RUN_RELIEF(task, "--axes", "none", "--curve", "(t,k,j)", "-t", "0:k",
                                       "--each", "k in 1:3", "--each", "j in 0, 2", "--label",
                                       "c{k}{j}", "-o", pdf, "--report", "-"));
    const Drawn repeated = drawn_from(task, pdf, run.out);
    CU_ASSERT(is_inked(&repeated, 0.2, 1, 0) && is_inked(&repeated, 2.5, 3, 2) &&
              is_clear(&repeated, 2.5, 2, 0));
    const char *text = run_succeeded(task, RUN(task, "pdftotext", repeated.pdf, "-")).out;
    CU_ASSERT(says(text, "c10") && says(text, "c32"));
    const Run wrong = RUN_RELIEF(task, "--point", "(1/k,0,0)", "--each", "k in -1:1", "-o",
                                 scratch_path(task, "no.pdf"));
    CU_ASSERT(says(wrong.err, "with k = 0"));
}

static void wrong_uses_name_their_object(Task *task) {
    const char *const rows[][2] = {
        {"--polygon (0,0,0),(1,0,0),(1,1,0.1),(0,1,0)", "(0,1,0)': it is not flat"},
        {"--polygon (0,0,0),(1,1,0),(1,0,0),(0,1,0)", "sides cross"},
        {"--polygon (0,0,0),(1,1,1),(2,2,2)", "on one line"},
        {"--polygon (0,0,0),(1,1,1)", "from 3 to"},
        {"--segment (0,0,0),(1,1)", "--segment '(0,0,0),(1,1)': expected a point (X,Y,Z)"},
        {"--segment (0,0,0)", "two points"},
        {"--segment (1,2,3),(1,2,3)", "ends where it starts"},
        {"--angle (0,0,0),(0,0,0),(1,0,0)", "(1,0,0)': an arm has no length"},
        {"--angle (1,0,0),(0,0,0),(-1,0,0)", "on one line"},
        {"--text (1,2,3)", "and the text"},
        {"--field (0,0,0)", "zero or undefined"},
        {"--field (x,y,z) --mesh 30", "limit is 10000"},
        {"x --polar 0:1 --boxes 3", "over a rectangle"},
        {"plot (t,t) -t 0:1 --boxes 3", "needs a graph"},
        {"x -z 1:2 --drop", "z = 0"},
        {"x --trace y=x --arrows 2", "runs no way"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        CU_ASSERT(refuses(task, rows[i][0], rows[i][1]));
    }
    CU_ASSERT(says(draw(task, "0 -x -1:1 -y -1:1 --arrow (0,0,0),(1.5,0,1)").messages, "--domain"));
}

int main(void) {
    const Test tests[] = {TEST(a_segment_is_cut_where_it_pierces_a_sphere),
                          TEST(a_polygon_need_not_be_convex),
                          TEST(an_angle_is_an_arc_or_a_square),
                          TEST(the_arrows_of_a_field_are_true_to_one_scale),
                          TEST(boxes_rise_to_the_values_at_their_midpoints),
                          TEST(normals_are_upright_and_point_out),
                          TEST(a_shadow_is_the_projection),
                          TEST(a_curtain_hangs_from_its_curve),
                          TEST(where_cuts_curves_and_traces),
                          TEST(a_dashed_curve_takes_the_place_of_an_outline),
                          TEST(each_gives_every_copy_its_own_values),
                          TEST(wrong_uses_name_their_object)};
    return suite_run("constructions", tests, COUNT(tests));
}

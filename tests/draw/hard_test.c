/* Functions that cannot be resolved, extreme ranges, and surfaces with no guards. */
#include "relief.h"
#include "support/drawn.h"
#include "support/raster.h"
#include "support/says.h"
#include "support/suite.h"

static const double ON = 0.055; /* pt */
static const double MOST_EVALUATIONS = 1e7;

static bool stays_in_the_box(const Drawn *drawn) {
    Rect outline = rect_empty();
    for (unsigned corner = 0; corner < 8; corner++) {
        outline = rect_with(outline, drawn_page(drawn, box_corner(drawn->box, corner)));
    }
    for (size_t i = 0; i < drawn->strokes.chords.count; i++) {
        if (!rect_holds(rect_padded(outline, 0.5), drawn->strokes.chords.items[i].to)) return false;
    }
    return drawn->strokes.segments > 0;
}

static void what_cannot_be_resolved_gets_a_warning_and_the_rest_is_true(Task *task) {
    const Drawn drawn = draw(task, "sin(1/(x*y)) --axes none");
    CU_ASSERT(says(drawn.messages, "more detail than could be resolved for x from"));
    CU_ASSERT(drawn.evaluations < MOST_EVALUATIONS && stays_in_the_box(&drawn));
    for (int i = 0; i <= 20; i++) {
        const double y = 0.7 + i * 0.06;
        CU_ASSERT(ink_distance(&drawn, (Vec3){1.5, y, sin(1 / (1.5 * y))}) < ON);
        /* Nothing of the waves behind shows through the middle of the nearest cells. */
        const double middle = 2 - (i % 5 + 0.5) / 6;
        const double other = 2 - (i % 4 + 0.5) / 6;
        CU_ASSERT(ink_distance(&drawn, (Vec3){middle, other, sin(1 / (middle * other))}) > 1);
    }
}

static void hard_functions_take_bounded_work(Task *task) {
    const char *const rows[] = {"tan(x*y) -x -20:20 -y -20:20",
                                "floor(100r)",
                                "exp(exp(x*y))",
                                "sin(1/z)",
                                "tan(1/z)",
                                "sin(60x*y) --color height --mesh 2",
                                "x --view 90,0",
                                "y --view 90,45 --ratio 1:1:1"};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Drawn drawn = draw(task, task_format(task, "%s --axes none", rows[i]));
        CU_ASSERT(drawn.evaluations < MOST_EVALUATIONS && stays_in_the_box(&drawn));
    }
}

static void scale_and_place_change_nothing(Task *task) {
    const char *const rows[] = {
        "sin(1e12x)cos(1e12y)1e-12 -x -3e-12:3e-12 -y -3e-12:3e-12 -z -1e-12:0.8e-12",
        "sin(x/1e12)cos(y/1e12)1e12 -x -3e12:3e12 -y -3e12:3e12 -z -1e12:0.8e12",
        "sin(x-1e9)cos(y+1e9)+1e6 -x 1e9-3:1e9+3 -y -1e9-3:-1e9+3 -z 1e6-1:1e6+0.8"};
    const char *common = "--mesh 6 --axes none --ratio 1:1:1";
    const Drawn plain =
        draw(task, task_format(task, "sin(x)cos(y) -x -3:3 -y -3:3 -z -1:0.8 %s", common));
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Drawn drawn = draw(task, task_format(task, "%s %s", rows[i], common));
        CU_ASSERT(look_alike(&plain, &drawn));
    }
}

static void a_branch_point_has_an_upright_edge(Task *task) {
    const Drawn drawn = draw(task, "atan2(y-0.2,x+0.3) --mesh 0 --axes none");
    CU_ASSERT(ink_distance(&drawn, (Vec3){-0.3, 0.2, 3}) < ON);
    CU_ASSERT(ink_distance(&drawn, (Vec3){-0.3, 0.2, 1.5}) < ON);
}

static void a_pole_that_meets_an_edge_has_an_upright_edge(Task *task) {
    const Drawn edge = draw(task, "sqrt(x+y/3)/(y-x/2) -z -9:9 --mesh 0 --axes none --view 180,10");
    CU_ASSERT(ink_distance(&edge, (Vec3){0, 0, 6}) < ON &&
              ink_distance(&edge, (Vec3){0, 0, -6}) < ON);
}

static void a_closed_rim_shows_between_its_silhouettes(Task *task) {
    const Drawn drawn =
        draw(task, "-x -1:1 -y -1:1 -z 0.1:2 r^2 --mesh 0 --axes none --view 200,10");
    const double angle = 200 * PI / 180;
    CU_ASSERT(ink_distance(&drawn, (Vec3){sqrt(0.1) * cos(angle), sqrt(0.1) * sin(angle), 0.1}) <
              ON);
}

static void a_square_written_out_still_has_its_crease(Task *task) {
    const Drawn folded = draw(task, "abs(x-y) --view 50,50 --mesh 3 --axes none");
    const Drawn expanded = draw(task, "sqrt(x^2-2x*y+y^2) --view 50,50 --mesh 3 --axes none");
    CU_ASSERT(look_alike(&folded, &expanded));
    CU_ASSERT_STRING_EQUAL(draw(task, "1/(x^2-2x*y+y^2)").messages, "");
    /* A guard that touches zero along the border is no such crease. */
    CU_ASSERT_STRING_EQUAL(draw(task, "im(log(z)) --polar 0:1 --color quadrant").messages, "");
}

static void a_portrait_warns_of_an_essential_singularity_alone(Task *task) {
    CU_ASSERT(says(draw(task, "contour exp(1/z) -x -0.1:0.1 -y -0.1:0.1 --color phase").messages,
                   "more detail"));
    CU_ASSERT_STRING_EQUAL(draw(task, "contour z^20-1 --color phase").messages, "");
}

static void a_small_window_on_a_long_parameter_range_is_found(Task *task) {
    const Drawn arc = draw(
        task, "plot ((1-t^2)/(1+t^2),2t/(1+t^2)) -t -200:200 -x 0.5:1.5 -y -0.5:0.5 --axes none");
    CU_ASSERT(ink_distance(&arc, (Vec3){1, 0, 0}) < ON);
    const Drawn plane = draw(task, "--parametric (u+7,v-5,(u+7)/4) -u -900:900 -v -900:900 -x -1:1 "
                                   "-y -1:1 -z -1:1 --mesh 0 --axes none");
    CU_ASSERT(ink_distance(&plane, (Vec3){1, 0, 0.25}) < ON &&
              ink_distance(&plane, (Vec3){0, -1, 0}) < ON);
}

static void a_tangent_plane_behind_a_line_of_contact_stays_behind(Task *task) {
    const Drawn drawn = draw(task, "y^2 -x 0:1 -y 0:1 --mesh 0 --tangent-plane 0.5,0.5 --mesh 0 "
                                   "--color yellow --view -100,30 --axes none");
    const Point dot = drawn_page(&drawn, (Vec3){0.5, 0.5, 0.25});
    for (size_t i = 0; i < drawn.strokes.chords.count; i++) {
        const Chord chord = drawn.strokes.chords.items[i];
        CU_ASSERT(point_distance(chord.from, dot) > 50 ||
                  point_distance(chord.from, chord.to) < 0.2);
    }

    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, drawn.pdf, 72);
    const Point beside = drawn_page(&drawn, (Vec3){0.6, 0.5, 0.25});
    const Colour colour =
        raster_pixel(&raster, (int)beside.x, (int)(drawn.strokes.page_size.y - beside.y));
    CU_ASSERT(colour.blue > 0.9);
}

static void formulas_of_a_first_course_get_no_warning(Task *task) {
    const char *const rows[] = {
        "besselj(0,z)+i*bessely(0,z) -x 1:5 -y 0:3",
        "sum(k,0,8,binomial(8,k)binomial(8+k,k)((z-1)/2)^k) -x -1:1 -y -0.3:0.3",
        "binomial(x,y) -x -4:4 -y -4:4", "floor((0.32y-x-0.48)/(1-0.76x-0.74y)) -z -4.5:4.5",
        "atan2(floor(x+y),x-y/2)"};
    for (size_t i = 0; i < COUNT(rows); i++) {
        CU_ASSERT_STRING_EQUAL(draw(task, task_format(task, "%s --mesh 4", rows[i])).messages, "");
    }
}

static double sawtooth_series(double x) {
    double sum = 0;
    for (int n = 1; n <= 50; n++) {
        sum += sin(n * x) / n;
    }
    return sum;
}

static void the_heat_equation_has_its_whole_border_in_the_box(Task *task) {
    const Drawn drawn = draw(task, "sum(n,1,50,sin(n*x)/n*exp(-n^2*y)) -x 0:2pi -y 0:1 --mesh 0 "
                                   "--view -80,30 --axes none");
    CU_ASSERT_STRING_EQUAL(drawn.messages, "");
    CU_ASSERT(drawn.box.z.high >= sawtooth_series(PI / 51));
    for (int i = 1; i < 200; i++) {
        CU_ASSERT(ink_distance(&drawn, (Vec3){i * PI / 100, 0, sawtooth_series(i * PI / 100)}) <
                  ON);
    }
}

static void the_needles_of_a_logarithm_end_at_the_top_of_the_box(Task *task) {
    const Drawn drawn = draw(task, "lngamma(z) -x -5:5 -y -3:3 --mesh 0 --axes none");
    CU_ASSERT(stays_in_the_box(&drawn));
    for (int pole = 0; pole >= -5; pole--) {
        CU_ASSERT(ink_distance(&drawn, (Vec3){pole, 0, drawn.box.z.high}) < ON);
        CU_ASSERT(ink_distance(&drawn, (Vec3){pole, 0, drawn.box.z.high + 1}) > 1);
    }
}

static void a_warning_gives_its_ranges_in_full_and_names_the_effort(Task *task) {
    const char *messages =
        draw(task, "sin(9000x) -x 7003:7007 --effort 0.1 --mesh 0 --axes none").messages;
    CU_ASSERT(says(messages, "for x from 7003 to 7007 and y from -2 to 2"));
    CU_ASSERT(says(messages, "--effort"));
}

/* Each of these points of a true line is easily lost. */
static void short_and_thin_lines_are_there(Task *task) {
    const struct {
        const char *options;
        Vec3 point;
    } rows[] = {
        {"ln(r) -z -40:2 --mesh 0", {0, 0, -39.9}},
        {"r^0.1 -z -0.1:1.2 --mesh 0 --view 30,5", {0, 0, 0.005}},
        {"exp(-1e11((x-0.31)^2+(y+0.77)^2)) -z 0:1.1 --mesh 0", {0.31, -0.77, 0.9}},
        {"(x-0.1)^2+y+2 -z -1:0.0004 --mesh 0", {0.1, -2, 0}},
        {"sqrt(1.0004-r^2) --mesh 4 --view 0,20", {1, 0, 0.02}},
        {"1e-6/(x-y/3) -z -1:1 --mesh 0 --view 0,20", {0.3, 0.9, 1}},
        {"sqrt(x-0.22y-0.49)/(0.66-0.38x+0.38y-0.51x^2-0.25y^2) -z -2.583:1.703 --view 136.5,64 "
         "--ratio 1:1:0.7 --mesh 0 --size 8cm,6cm",
         {0.304888, -0.841417, 1.5}},
        {"sqrt(sin(1.5x)+cos(1.13y)+0.07) -x -1.56:2.24 -y -1.54:2.25 -z -2.03:2.07 --view -58,8 "
         "--ratio 1:1:0.92 --mesh 0",
         {1.521, 2.25, sqrt(sin(1.5 * 1.521) + cos(1.13 * 2.25) + 0.07)}}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Drawn drawn = draw(task, task_format(task, "%s --axes none", rows[i].options));
        const double distance = ink_distance(&drawn, rows[i].point);
        if (distance > 2 * ON) task_fail(task, "%s: %g pt off", rows[i].options, distance);
    }
}

static void a_costly_formula_grows_coarse_but_keeps_its_near_border(Task *task) {
    const Drawn drawn = draw(task, "sum(n,1,400,cos(3x+n/1e9)cos(2y))/400 -z -3:3 --effort 0.03 "
                                   "--mesh 4 --view 10,60 --axes none");
    CU_ASSERT(says(drawn.messages, "more detail"));
    for (int i = 0; i <= 100; i++) {
        const double y = i / 25.0 - 2;
        CU_ASSERT(ink_distance(&drawn, (Vec3){2, y, cos(6) * cos(2 * y)}) < 0.3);
        CU_ASSERT(ink_distance(&drawn, (Vec3){1, y, cos(3) * cos(2 * y)}) < 0.3);
    }
}

static double stepped(double x, double y, void *unused) {
    (void)unused;
    return x * x + y * y < 1.5 ? 1 + x / 4 : sin(y) / 3;
}

static double creased(double x, double y, void *unused) {
    (void)unused;
    return 1 - fabs(x - y / 3 - 0.1);
}

static double domed(double x, double y, void *unused) {
    (void)unused;
    return sqrt(2 - x * x - y * y);
}

static double stairs_on_a_disc(double x, double y, void *unused) {
    (void)unused;
    return x * x + y * y > 3 ? NAN : floor(x) * 0.9;
}

static Drawn draw_callback(Task *task, ReliefHeight height) {
    const char *pdf = scratch_path(task, "callback.pdf");
    Relief *relief = relief_new(RELIEF_3D);
    relief_add_surface(relief, height, NULL);
    relief_set(relief, "z", "-2:2");
    relief_set(relief, "mesh", "7");
    relief_set(relief, "axes", "none");
    const bool saved = relief_save(relief, pdf) == RELIEF_OK;
    const char *complaint = saved ? relief_warning(relief, 0) : relief_message(relief);
    const char *report =
        task_format(task, "%s", complaint != NULL ? complaint : relief_report(relief));
    relief_free(relief);
    if (complaint != NULL) task_fail(task, "%s", report);
    return drawn_from(task, pdf, report);
}

static void a_callback_s_breaks_are_found_without_guards(Task *task) {
    const struct {
        ReliefHeight height;
        const char *formula;
    } rows[] = {{stepped, "if(r^2<1.5,1+x/4,sin(y)/3)"},
                {creased, "1-abs(x-y/3-0.1)"},
                {domed, "sqrt(2-r^2)"},
                {stairs_on_a_disc, "0.9floor(x) --where r^2<3"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Drawn by_callback = draw_callback(task, rows[i].height);
        const Drawn by_formula =
            draw(task, task_format(task, "%s -z -2:2 --mesh 7 --axes none", rows[i].formula));
        CU_ASSERT(look_alike(&by_formula, &by_callback));
    }
}

int main(void) {
    const Test tests[] = {TEST(what_cannot_be_resolved_gets_a_warning_and_the_rest_is_true),
                          TEST(hard_functions_take_bounded_work),
                          TEST(scale_and_place_change_nothing),
                          TEST(a_branch_point_has_an_upright_edge),
                          TEST(a_pole_that_meets_an_edge_has_an_upright_edge),
                          TEST(a_closed_rim_shows_between_its_silhouettes),
                          TEST(a_square_written_out_still_has_its_crease),
                          TEST(a_portrait_warns_of_an_essential_singularity_alone),
                          TEST(a_small_window_on_a_long_parameter_range_is_found),
                          TEST(a_tangent_plane_behind_a_line_of_contact_stays_behind),
                          TEST(formulas_of_a_first_course_get_no_warning),
                          TEST(the_heat_equation_has_its_whole_border_in_the_box),
                          TEST(a_warning_gives_its_ranges_in_full_and_names_the_effort),
                          TEST(the_needles_of_a_logarithm_end_at_the_top_of_the_box),
                          TEST(short_and_thin_lines_are_there),
                          TEST(a_costly_formula_grows_coarse_but_keeps_its_near_border),
                          TEST(a_callback_s_breaks_are_found_without_guards)};
    return suite_run("hard", tests, COUNT(tests));
}

/* Fills as three viewers show them, against what the eye would see. */
#include "figure/colormap.h"
#include "picture/shapes.h"
#include "picture/sight.h"
#include "support/drawn.h"
#include "support/raster.h"
#include "support/run.h"
#include "support/strokes.h"
#include "support/suite.h"

#include <complex.h>
#include <stdio.h>
#include <string.h>

enum { EDGE_DOTS = 576, INSIDE_DOTS = 144, RING_POINTS = 8 };

#define FLAT "--line", "none", "--light", "off"

GRAPH(square_modulus, cabs((x + I * y) * (x + I * y) - 1), 0)

typedef struct {
    Point place;
    Colour colour;
} Expectation;

typedef ARRAY(Expectation) Expectations;
typedef Colour Colouring(Sight sight);

static const Colour WHITE = {1, 1, 1};

static Colour by_sheet(Sight sight) {
    static const Colour colours[] = {{1, 1, 1}, {1, 0, 0}, {0, 0, 1}};
    return colours[sight.sheet + 1];
}

static Scene scene_in(Scene scene, Box box, Point view) {
    scene.box = box;
    scene.view = view;
    scene.ratio = (Vec3){1, 1, 1};
    return scene;
}

static Colour pixel_at(const Raster *raster, Viewer viewer, double page_height, double scale,
                       Point place) {
    /* Ghostscript rounds the page at its top, and the others at its foot. */
    const double top = viewer == VIEWER_GHOSTSCRIPT ? raster->height : page_height * scale;
    return raster_pixel(raster, (int)floor(place.x * scale), (int)floor(top - place.y * scale));
}

static void check_pixels(Task *task, const Picture *picture, Expectations expected, int dots,
                         double allowed) {
    const double height = strokes_of_pdf(task, picture->pdf).page_size.y;
    CU_ASSERT(expected.count > 100);
    for (Viewer viewer = 0; viewer < VIEWER_COUNT; viewer++) {
        const Raster raster = raster_of_pdf(task, viewer, picture->pdf, dots);
        size_t wrong = 0;
        for (size_t i = 0; i < expected.count; i++) {
            const Expectation one = expected.items[i];
            const Colour seen = pixel_at(&raster, viewer, height, dots / 72.0, one.place);
            if (colour_gap(seen, one.colour) <= allowed || wrong++) continue;
            (void)fprintf(stderr, "%s\n  %s is off by %.2f at (%.2f, %.2f) pt\n", picture->command,
                          viewer_name(viewer), colour_gap(seen, one.colour), one.place.x,
                          one.place.y);
        }
        CU_ASSERT_EQUAL(wrong, 0);
    }
}

/* Expects a colour only where much the same is seen all around. */
static void expect_if_even(Task *task, Expectations *expected, const Picture *picture,
                           Colouring *colouring, Point place, double radius) {
    const Colour colour = colouring(sight_at(picture, place, LONG_STRIDE / 4));
    for (int i = 0; i < RING_POINTS; i++) {
        const double angle = 2 * PI * i / RING_POINTS;
        const double reach = radius / cos(PI / RING_POINTS);
        const Point around = {place.x + reach * cos(angle), place.y + reach * sin(angle)};
        const Colour other = colouring(sight_at(picture, around, LONG_STRIDE / 4));
        if (colour_gap(colour, other) > 0.06) return;
    }
    PUSH(task, expected, (Expectation){place, colour});
}

static Point edge_between(const Picture *picture, Point a, Point b) {
    const int sheet = sight_at(picture, a, LONG_STRIDE).sheet;
    for (int i = 0; i < 8; i++) {
        const Point middle = point_mix(a, b, 0.5);
        *(sight_at(picture, middle, LONG_STRIDE).sheet == sheet ? &a : &b) = middle;
    }
    return a;
}

/* Just over 0.25 pt to either side of each edge, allowing for half a pixel. */
static void check_edges(Task *task, Scene scene) {
    const double radius = 0.25 + 0.5 * 72 / EDGE_DOTS;
    const Picture picture = scene_draw(task, &scene);
    Expectations expected = {0};
    for (double x = 0.4; x < 230; x += 3.1) {
        for (double y = -2; y < 175; y += 4) {
            const Point low = {x, y};
            const Point high = {x, y + 4};
            if (sight_at(&picture, low, LONG_STRIDE).sheet ==
                sight_at(&picture, high, LONG_STRIDE).sheet) {
                continue;
            }
            const Point edge = edge_between(&picture, low, high);
            static const double offsets[] = {-0.8, -0.38, 0.38, 0.8};
            for (size_t i = 0; i < COUNT(offsets); i++) {
                expect_if_even(task, &expected, &picture, by_sheet, (Point){x, edge.y + offsets[i]},
                               radius);
            }
        }
    }
    check_pixels(task, &picture, expected, EDGE_DOTS, 0.4);
}

static void a_fill_ends_at_silhouettes_rims_and_jumps(Task *task) {
    check_edges(task, scene_in((Scene){.arguments = {FLAT, "x^2 + y^2", "--color", "#ff0000"},
                                       .sheets = {{.height = bowl}}},
                               (Box){{-2, 2}, {-2, 2}, {-0.1, 3}}, (Point){50, 20}));
    check_edges(task, scene_in((Scene){.arguments = {FLAT, CLIFF, "--color", "#ff0000"},
                                       .sheets = {{.height = cliff}}},
                               (Box){{-1, 1}, {-1, 1}, {-0.1, 1.4}}, (Point){155, 20}));
}

static void the_nearer_colour_wins_up_to_the_crossing(Task *task) {
    const Scene scene = {
        .arguments = {FLAT, "x/2 + 0.25", "--color", "#ff0000", SPHERE, "--color", "#0000ff"},
        .sheets = {{.height = slope}, {.equation = sphere}}};
    check_edges(task,
                scene_in(scene, (Box){{-1.3, 1.3}, {-1.3, 1.3}, {-1.1, 1.1}}, (Point){160, 10}));
}

static void check_inside(Task *task, Scene scene, Colouring *colouring, double allowed) {
    const Picture picture = scene_draw(task, &scene);
    Expectations expected = {0};
    for (double x = 0.25; x < 230; x += 5.5) {
        for (double y = 0.25; y < 175; y += 3.5) {
            const Point place = {x, y};
            if (sight_at(&picture, place, LONG_STRIDE).sheet == NO_SHEET) continue;
            expect_if_even(task, &expected, &picture, colouring, place, 0.8);
        }
    }
    check_pixels(task, &picture, expected, INSIDE_DOTS, allowed);
}

static Colour by_height(Sight sight) {
    const double share = (sight.point.z + 1) / 2;
    return sight.sheet == NO_SHEET ? WHITE : (Colour){1 - share, 0, share};
}

/* From the hue in sixths of a turn: 0 at phase 0, then 1, 3 and 4 at the quarter turns. */
static Colour hue_of(double complex value) {
    static const double sixths[] = {0, 1, 3, 4, 6, 6};
    const double quarters = 4 * turn_of(creal(value), cimag(value));
    const double hue = mix(sixths[(int)quarters], sixths[(int)quarters + 1], fmod(quarters, 1));
    return (Colour){clamp(fabs(hue - 3) - 1, 0, 1), clamp(2 - fabs(hue - 2), 0, 1),
                    clamp(2 - fabs(hue - 4), 0, 1)};
}

static Colour by_phase(Sight sight) {
    const double complex z = sight.point.x + I * sight.point.y;
    return sight.sheet == NO_SHEET ? WHITE : hue_of(z * z - 1);
}

static Colour by_quadrant(Sight sight) {
    if (sight.sheet == NO_SHEET) return WHITE;
    const double complex z = sight.point.x + I * sight.point.y;
    return phase_colour(FILL_QUADRANT, carg(z * z - 1));
}

static void quadrants_meet_on_the_curves_where_the_value_is_real_or_imaginary(Task *task) {
    const Scene scene = scene_in((Scene){.arguments = {FLAT, "z^2 - 1", "--color", "quadrant"},
                                         .sheets = {{.height = square_modulus}}},
                                 (Box){{-1.5, 1.5}, {-1.2, 1.2}, {0, 4}}, (Point){-80, 80});
    const Picture picture = scene_draw(task, &scene);
    Expectations expected = {0};
    for (double y = -1.1; y < 1.1; y += 0.02) {
        const Vec3 on = {sqrt(1 + y * y), y, fabs(2 * y * sqrt(1 + y * y))};
        for (int side = -1; side <= 1; side += 2) {
            const Point place =
                point_add(vec_xy(picture_view(&picture, on)), (Point){0.5 * side, 0});
            expect_if_even(task, &expected, &picture, by_quadrant, place, 0.25);
        }
    }
    check_pixels(task, &picture, expected, EDGE_DOTS, 0.3);
}

static void heights_and_phases_have_their_colours(Task *task) {
    const Scene heights = {
        .arguments = {FLAT, "sin x cos y", "--color", "height", "--colormap", "#ff0000,#0000ff"},
        .sheets = {{.height = waves}}};
    check_inside(task, scene_in(heights, (Box){{-3, 3}, {-3, 3}, {-1, 1}}, (Point){50, 25}),
                 by_height, 0.08);
    const Scene phases = {.arguments = {FLAT, "z^2 - 1", "--color", "phase"},
                          .sheets = {{.height = square_modulus}}};
    check_inside(task, scene_in(phases, (Box){{-1.6, 1.6}, {-1, 1}, {0, 2}}, (Point){-70, 45}),
                 by_phase, 0.15);
}

typedef double complex ComplexFunction(double complex z);

typedef struct {
    const char *options;
    ComplexFunction *function;
    Rect window;         /* square */
    const char *warning; /* or NULL if there must be none */
} Portrait;

/* Whether a colour lies between those that the function has within `reach` of a point. */
static bool is_found_near(Colour colour, ComplexFunction *function, double complex z,
                          double reach) {
    Box near = box_empty();
    for (int i = 0; i < 4 * RING_POINTS; i++) {
        const Colour hue = hue_of(function(z + reach * cexp(I * PI * i / (2 * RING_POINTS))));
        near = box_with(near, (Vec3){hue.red, hue.green, hue.blue});
    }
    const double slack = 0.14; /* two bands, where the hue changes fastest */
    return box_meets(box_padded(near, (Vec3){slack, slack, slack}),
                     box_with(box_empty(), (Vec3){colour.red, colour.green, colour.blue}));
}

/* Every colour must be a true one from within the bands' tolerance and a pixel, or else the grey
 * of a part that was left out with a warning. Returns the share of that. */
static double check_portrait(Task *task, Portrait portrait) {
    enum { DOTS = 360, ACROSS = 130, SIDE = 180 /* pt */ };
    const Rect window = portrait.window;
    const Drawn drawn = draw(
        task,
        task_format(task, "contour %s -x %g:%g -y %g:%g --color phase --axes none --size %dpt,%dpt",
                    portrait.options, window.x.low, window.x.high, window.y.low, window.y.high,
                    SIDE, SIDE));
    CU_ASSERT(portrait.warning != NULL ? strstr(drawn.messages, portrait.warning) != NULL
                                       : drawn.messages[0] == 0);
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, drawn.pdf, DOTS);
    const double reach = (0.7 + 72.0 / DOTS) * range_width(window.x) / SIDE;
    int wrong = 0;
    int grey = 0;
    for (int row = 1; row < ACROSS; row++) {
        for (int column = 1; column < ACROSS; column++) {
            const Vec3 point = {range_at(window.x, (column + row % 7 / 20.0) / ACROSS),
                                range_at(window.y, (double)row / ACROSS), 0};
            const Colour seen = pixel_at(&raster, VIEWER_MUPDF, drawn.strokes.page_size.y,
                                         DOTS / 72.0, drawn_page(&drawn, point));
            const bool left_out =
                portrait.warning != NULL && colour_gap(seen, (Colour){0.5, 0.5, 0.5}) < 0.02;
            grey += left_out;
            wrong +=
                !left_out && !is_found_near(seen, portrait.function, point.x + I * point.y, reach);
        }
    }
    if (wrong > 0) (void)fprintf(stderr, "%s: %d false colours\n", portrait.options, wrong);
    CU_ASSERT_EQUAL(wrong, 0);
    return (double)grey / ACROSS / ACROSS;
}

static double complex three_poles(double complex z) {
    return 1 / (z * z * z - 1);
}

static double complex many_roots(double complex z) {
    for (int i = 0; i < 5; i++) {
        z *= z;
    }
    return z - 1;
}

static double complex sixth_iterate(double complex z) {
    double complex w = z;
    for (int i = 0; i < 6; i++) {
        w = w * w + z;
    }
    return w;
}

static double complex fast_wave(double complex z) {
    return cexp(140 * I * creal(z));
}

static double complex essential(double complex z) {
    return cexp(I * cimag(1 / z));
}

static void a_portrait_has_no_flecks_or_streaks(Task *task) {
    const Rect square = {{-2, 2}, {-2, 2}};
    check_portrait(task, (Portrait){"1/(z^3-1)", three_poles, square, NULL});
    check_portrait(task, (Portrait){"z^32-1", many_roots, square, NULL});
    check_portrait(task,
                   (Portrait){"f(f(f(f(f(f(z)))))) --let f(w)=w^2+z", sixth_iterate, square, NULL});
}

static void turns_between_the_samples_are_found(Task *task) {
    check_portrait(task, (Portrait){"exp(140i*z)", fast_wave, {{-2, 2}, {-2, 2}}, NULL});
}

static void a_whirl_is_grey_and_all_around_it_is_true(Task *task) {
    const double grey = check_portrait(
        task, (Portrait){"exp(1/z)", essential, {{-0.1, 0.1}, {-0.1, 0.1}}, "--effort"});
    CU_ASSERT(grey > 0.001 && grey < 0.02);
}

static double black_share(Task *task, const char *options) {
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, draw(task, options).pdf, 400);
    int black = 0;
    int painted = 0;
    for (int i = 0; i < raster.width * raster.height; i++) {
        const Colour colour = raster_pixel(&raster, i % raster.width, i / raster.width);
        painted += colour.blue < 0.5;
        black += colour.red < 0.3;
    }
    return (double)black / painted;
}

static void crowded_lines_let_the_fill_show_unless_a_width_was_asked_for(Task *task) {
    const char *bumps = "sin(16x)cos(16y) --color gold --mesh 0 --axes none --size 3cm,3cm";
    const char *levels = "contour x^2+y --levels 150 --color gold --axes none --size 3cm,3cm";
    CU_ASSERT(black_share(task, bumps) < 0.3);
    CU_ASSERT(black_share(task, levels) < 0.3);
    CU_ASSERT(black_share(task, task_format(task, "%s --line-width 0.28", bumps)) > 0.4);
    CU_ASSERT(black_share(task, task_format(task, "%s --line-width 0.28", levels)) > 0.4);
}

/* The colours have no green, so a pixel greener than those on both sides shows the paper. */
static void a_lit_fill_has_no_seams(Task *task) {
    const char *pdf = scratch_path(task, "lit.pdf");
    run_succeeded(task, RUN_RELIEF(task, "sin x + y^2/4", "--view", "50,65", "--line", "none",
                                   "--color", "height", "--colormap", "#c00000,#0000c0", "--axes",
                                   "none", "--size", "8cm,6cm", "-o", pdf));
    for (Viewer viewer = 0; viewer < VIEWER_COUNT; viewer++) {
        const Raster raster = raster_of_pdf(task, viewer, pdf, 101);
        int seams = 0;
        int filled = 0;
        for (int i = 0; i < raster.width * raster.height; i++) {
            const int x = i % raster.width;
            const int y = i / raster.width;
            const double green = raster_pixel(&raster, x, y).green;
            const double across = greater(raster_pixel(&raster, x - 2, y).green,
                                          raster_pixel(&raster, x + 2, y).green);
            const double upright = greater(raster_pixel(&raster, x, y - 2).green,
                                           raster_pixel(&raster, x, y + 2).green);
            if (greater(across, upright) > 0.6) continue;
            filled++;
            seams += green > lesser(across, upright) + 0.05;
        }
        CU_ASSERT(filled > 10000);
        CU_ASSERT_EQUAL(seams, 0);
    }
}

static void check_vector_and_small(Task *task, const char *pdf, size_t most_bytes) {
    const char *trace = run_succeeded(task, RUN(task, "mutool", "trace", pdf)).out;
    CU_ASSERT(strstr(trace, "<fill_path") || strstr(trace, "<fill_shade"));
    CU_ASSERT_PTR_NULL(strstr(trace, "_image"));
    CU_ASSERT(contents_of(task, pdf).size <= most_bytes);
}

static void filled_figures_are_vector_and_small(Task *task) {
    const char *pdf = scratch_path(task, "filled.pdf");
    run_succeeded(task, RUN_RELIEF(task, "gamma(z)", "-x", "-4:4", "-z", "0:5", "--color", "phase",
                                   "-o", pdf));
    check_vector_and_small(task, pdf, 60000);
    run_succeeded(task, RUN_RELIEF(task, "sin x cos y", "-x", "-pi:pi", "-y", "-pi:pi", "--color",
                                   "height", "-o", pdf));
    check_vector_and_small(task, pdf, 40000);
}

int main(void) {
    const Test tests[] = {TEST(a_fill_ends_at_silhouettes_rims_and_jumps),
                          TEST(the_nearer_colour_wins_up_to_the_crossing),
                          TEST(heights_and_phases_have_their_colours),
                          TEST(quadrants_meet_on_the_curves_where_the_value_is_real_or_imaginary),
                          TEST(a_portrait_has_no_flecks_or_streaks),
                          TEST(turns_between_the_samples_are_found),
                          TEST(a_whirl_is_grey_and_all_around_it_is_true),
                          TEST(crowded_lines_let_the_fill_show_unless_a_width_was_asked_for),
                          TEST(a_lit_fill_has_no_seams),
                          TEST(filled_figures_are_vector_and_small)};
    return suite_run("fills", tests, COUNT(tests));
}

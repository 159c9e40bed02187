#include "data/data.h"
#include "plot/plotted.h"
#include "relief.h"
#include "support/raster.h"
#include "support/suite.h"

#include <stdio.h>

static const double ALLOWED = 0.05 + 0.004;

typedef struct {
    double (*height)(double x);
} Graph;

static Point graph_at(void *context, double x) {
    return (Point){x, ((const Graph *)context)->height(x)};
}

static double sawtooth(double x) {
    const double wave = lesser(fabs(2 * sin(x)), 1.999999999);
    return wave - floor(wave);
}

static double dome(double x) {
    return sqrt(1 - x * x);
}

static double needle(double x) {
    return exp(-1e6 * (x - 0.3137) * (x - 0.3137));
}

static double sinc(double x) {
    return x == 0 ? 1 : sin(x) / x;
}

static double upper_sine(double x) {
    return sin(x) > 0.5 ? sin(x) : NAN;
}

static Point cardioid(void *context, double t) {
    (void)context;
    return point_scale((Point){cos(t), sin(t)}, 1 + cos(t));
}

static Point sideways(void *context, double t) {
    (void)context;
    return (Point){t * t, t};
}

static void check_picture(Task *task, const char *options, PlaneCurve curve, Range t, size_t most) {
    const Plotted plotted = plot(task, task_format(task, "--axes none %s", options));
    const double error = plotted_error(task, &plotted, curve, t);
    const bool holds =
        error <= ALLOWED && plotted.strokes.segments <= most && *plotted.messages == '\0';
    if (!holds) printf("%s: %g pt off, %zu segments\n", options, error, plotted.strokes.segments);
    CU_ASSERT(holds);
}

static void graphs_are_true_at_poles_jumps_edges_and_spikes(Task *task) {
    const struct {
        const char *formula;
        Graph graph;
        Range x;
        size_t most;
    } rows[] = {{"abs(2sin(x))-floor(abs(2sin(x)))", {sawtooth}, {0, 5}, 10},
                {"tan(x)", {tan}, {-5, 5}, 14},
                {"sqrt(1-x^2)", {dome}, {-1.5, 1.5}, 4},
                {"exp(-1e6(x-0.3137)^2)", {needle}, {-1, 1}, 12},
                {"sin(x)/x", {sinc}, {-20, 20}, 16},
                {"gamma(x)", {tgamma}, {-3.5, 4}, 24},
                {"sin(x) --where y>1/2", {upper_sine}, {0, 10}, 4}};
    for (size_t i = 0; i < 2 * COUNT(rows); i++) {
        Graph graph = rows[i / 2].graph;
        const Range x = rows[i / 2].x;
        check_picture(task,
                      task_format(task, "%s -x %g:%g --method %s", rows[i / 2].formula, x.low,
                                  x.high, i % 2 == 0 ? "fit" : "orthogonal"),
                      (PlaneCurve){&graph, graph_at}, x, rows[i / 2].most);
    }
}

static void curves_are_true_and_cut_at_the_window(Task *task) {
    const Range turn = {0, 2 * PI};
    const PlaneCurve curve = {NULL, cardioid};
    check_picture(task, "r=1+cos(theta)", curve, turn, 8);
    check_picture(task, "((1+cos(t))cos(t),(1+cos(t))sin(t)) -t 0:2pi -x -1:1.5 -y -1:2", curve,
                  turn, 8);
    check_picture(task, "r=1+cos(theta) -y -1:2 --method oshima --samples 96", curve, turn, 110);
    check_picture(task, "x=y^2 -y -1:2", (PlaneCurve){NULL, sideways}, (Range){-1, 2}, 1);
}

/* The published counts belong to windows that are not stated, so they are met only roughly. */
static void the_published_procedure_halves_and_cuts(Task *task) {
    const struct {
        const char *options;
        double published;
    } rows[] = {{"abs(2sin(x))-floor(abs(2sin(x))) -x 0:5 --samples 32 --refine 4 --ratio 1:1", 70},
                {"abs(zeta(1/2+i*x)) -x 0:50 --samples 96 --refine 6", 355},
                {"sum(k,1,11,sin((2k-1)x)/(2k-1)) -x -2pi:2pi --samples 192 --refine 6", 1020}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Plotted plotted =
            plot(task, task_format(task, "--axes none --method oshima %s", rows[i].options));
        CU_ASSERT_DOUBLE_EQUAL((double)plotted.strokes.segments / rows[i].published, 1, 0.15);
    }
    const Plotted three =
        plot(task, "(cos(t),sin(t)) -t 0:2pi --axes none --method oshima --samples 3 --refine 0");
    CU_ASSERT_EQUAL(three.strokes.segments, 3);
    const Plotted step = plot(task, "sign(x-0.3) --axes none --method oshima");
    CU_ASSERT(strokes_distance(&step.strokes, plotted_page(&step, (Point){0.3, 0})) > 100);
}

static void automatic_ranges_suit_poles_and_keep_circles_round(Task *task) {
    const char *const poles[] = {"tan(x) -x -5:5", "1/x"};
    for (size_t i = 0; i < COUNT(poles); i++) {
        const Range y = plot(task, poles[i]).window.y;
        CU_ASSERT(y.high >= 3 && y.high <= 10 && y.low == -y.high);
    }
    const Range constant = plot(task, "sin(x)^2+cos(x)^2").window.y;
    CU_ASSERT(constant.low < 0.5 && constant.high > 1.5);
    const Plotted circle = plot(task, "(cos(t),sin(t)) -t 0:2pi --point (3,0)");
    CU_ASSERT_DOUBLE_EQUAL(circle.scale.x, circle.scale.y, 1e-9);
    CU_ASSERT(circle.window.x.low < -1 && circle.window.x.high > 3);
    const Plotted stretched = plot(task, "sin(x) --ratio 1:2");
    CU_ASSERT_DOUBLE_EQUAL(2 * stretched.scale.x, stretched.scale.y, 1e-9);
}

typedef enum { NO_DOT, HOLLOW, FILLED } DotKind;

/* Looks above the centre, where no level line runs. */
static DotKind dot_at(const Plotted *plotted, const Raster *raster, Point point) {
    const Point centre = plotted_page(plotted, point);
    bool dark[2];
    for (int ring = 0; ring < 2; ring++) {
        const double up = plotted->strokes.page_size.y - centre.y - (ring == 0 ? 0.8 : 1.6);
        dark[ring] = raster_pixel(raster, (int)(8 * centre.x), (int)(8 * up)).red < 0.5;
    }
    if (!dark[1]) return NO_DOT;
    return dark[0] ? FILLED : HOLLOW;
}

static void a_jump_has_a_filled_dot_where_its_value_is(Task *task) {
    const struct {
        const char *options;
        double x;
        DotKind kinds[3]; /* at y = 1, 2 and 3 */
    } rows[] = {{"floor(x)", 2, {HOLLOW, FILLED, NO_DOT}},
                {"ceil(x)", 2, {NO_DOT, FILLED, HOLLOW}},
                {"4-floor(x^2)", sqrt(2), {NO_DOT, FILLED, HOLLOW}},
                {"if(sin(x)>1/2,3,1)", PI / 6, {FILLED, NO_DOT, HOLLOW}},
                {"2+sign(x-1)", 1, {HOLLOW, FILLED, HOLLOW}},
                {"2+abs(x-1)/(x-1)", 1, {HOLLOW, NO_DOT, HOLLOW}},
                {"4+round(x-3)", 1.5, {NO_DOT, FILLED, HOLLOW}},
                {"if(x<1,1/(x-1),3)", 1, {NO_DOT, NO_DOT, FILLED}},
                {"2+2atan(1/(x-sqrt(2)))/pi", sqrt(2), {HOLLOW, NO_DOT, HOLLOW}},
                {"if(x<1,2,9)", 1, {NO_DOT, HOLLOW, NO_DOT}},
                {"floor(x) --axes none", 2, {NO_DOT, NO_DOT, NO_DOT}}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Plotted plotted =
            plot(task, task_format(task, "%s -x 0:3 -y 0:4 --size 3cm", rows[i].options));
        const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, plotted.pdf, 8 * 72);
        for (int k = 0; k < 3; k++) {
            CU_ASSERT_EQUAL(dot_at(&plotted, &raster, (Point){rows[i].x, k + 1}), rows[i].kinds[k]);
        }
    }
}

static void several_graphs_get_colours_and_a_legend(Task *task) {
    const Plotted plotted =
        plot(task, "1 --label first 2 --label second --arrow (0,0),(1,3) --label tip");
    const char *text = RUN(task, "pdftotext", plotted.pdf, "-").out;
    CU_ASSERT(strstr(text, "first") != NULL && strstr(text, "second") != NULL &&
              strstr(text, "tip") != NULL);
    const Raster raster = raster_of_pdf(task, VIEWER_MUPDF, plotted.pdf, 4 * 72);
    Colour colours[2];
    for (int i = 0; i < 2; i++) {
        const Point at = plotted_page(&plotted, (Point){-1, i + 1});
        colours[i] =
            raster_pixel(&raster, (int)(4 * at.x), (int)(4 * (plotted.strokes.page_size.y - at.y)));
    }
    CU_ASSERT(colour_gap(colours[0], colours[1]) > 0.4);
    CU_ASSERT(strokes_distance(&plotted.strokes, plotted_page(&plotted, (Point){0.5, 1.5})) <
              ALLOWED);
}

static Point data_at(void *context, double x) {
    const DataCurve *const *curve = context;
    return (Point){x, data_curve_at(*curve, x).value};
}

static void a_spline_is_drawn_within_the_tolerance(Task *task) {
    const char *path = scratch_path(task, "points.csv");
    save_text(task, path,
              "1,14\n2,8\n3,2\n8,.001\n10,.5\n10.5,\n11,.25\n12,9\n12.001,9.5\n14,.37\n");
    const char *const splines[] = {"auto", "hermite", "positive", "tangent", "orthogonal"};
    for (size_t i = 0; i < COUNT(splines); i++) {
        const DataCurve *curve = data_curve(
            task, &(DataRequest){.path = path, .joining.spline = splines[i]}, METHOD_FIT);
        check_picture(
            task, task_format(task, "--data %s --spline %s -x 1.5:15 -y -1:9.3", path, splines[i]),
            (PlaneCurve){&curve, data_at}, (Range){1, 14}, 24);
    }
}

static void dense_data_takes_few_segments_and_keeps_its_spike(Task *task) {
    enum { ROWS = 100000, WIDTH = 32 };
    char *text = NEW(task, char, ROWS *WIDTH);
    for (int i = 0, length = 0; i < ROWS; i++) {
        length += snprintf(text + length, WIDTH, "%d %.9f\n", i, i == 54321 ? 3 : sin(i / 5000.0));
    }
    const char *path = scratch_path(task, "dense.txt");
    save_text(task, path, text);
    const Plotted plotted = plot(task, task_format(task, "--data %s --axes none", path));
    CU_ASSERT(plotted.strokes.segments < 40);
    CU_ASSERT(strokes_distance(&plotted.strokes, plotted_page(&plotted, (Point){54321, 3})) <
              ALLOWED);
    for (int i = 0; i < ROWS; i += 499) {
        CU_ASSERT(strokes_distance(&plotted.strokes,
                                   plotted_page(&plotted, (Point){i, sin(i / 5000.0)})) < ALLOWED);
    }
}

static void stair(double t, double point[3], void *context) {
    (void)context;
    point[0] = t;
    point[1] = t * t + (t < 0.7 ? 0 : 1);
}

static void a_callback_is_cut_at_its_jump(Task *task) {
    const char *pdf = scratch_path(task, "callback.pdf");
    Relief *relief = relief_new(RELIEF_PLOT);
    relief_set(relief, "axes", "none");
    relief_add_curve(relief, stair, NULL);
    relief_set(relief, "t", "-1:2");
    CU_ASSERT_EQUAL(relief_save(relief, pdf), RELIEF_OK);
    relief_free(relief);
    CU_ASSERT_EQUAL(strokes_of_pdf(task, pdf).segments, 2);
}

static void an_upright_line_spans_the_window_that_the_graphs_need(Task *task) {
    const Drawn drawn = draw(task, "plot x=1 x+8 --axes none");
    CU_ASSERT(drawn.box.y.low > 5 && drawn.box.y.high >= 10);
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, drawn.box.y.low, 0}) < 0.05);
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, drawn.box.y.high, 0}) < 0.05);
}

static void what_cannot_be_plotted_is_refused(Task *task) {
    const char *const rows[][2] = {
        {"(cos(t),sin(t))", "range of t is missing"}, {"(t,t,t) -t 0:1", "has 3 parts"},
        {"sqrt(x) -x -2:-1", "not defined anywhere"}, {"x --point (1,2,3)", "a point (X,Y)"},
        {"x --arrow (1,2,3)", "a point (X,Y)"},       {"x --point (1/0,1)", "no finite value"}};
    const char *pdf = scratch_path(task, "refused.pdf");
    for (size_t i = 0; i < COUNT(rows); i++) {
        const Run run = run_plot(task, rows[i][0], pdf);
        CU_ASSERT(run.status == 2 && strstr(run.err, rows[i][1]) != NULL && !path_exists(pdf));
    }
    CU_ASSERT_PTR_NOT_NULL(strstr(plot(task, "x -y 5:6").messages, "nothing of"));
}

int main(void) {
    const Test tests[] = {TEST(graphs_are_true_at_poles_jumps_edges_and_spikes),
                          TEST(curves_are_true_and_cut_at_the_window),
                          TEST(the_published_procedure_halves_and_cuts),
                          TEST(automatic_ranges_suit_poles_and_keep_circles_round),
                          TEST(a_jump_has_a_filled_dot_where_its_value_is),
                          TEST(several_graphs_get_colours_and_a_legend),
                          TEST(a_spline_is_drawn_within_the_tolerance),
                          TEST(dense_data_takes_few_segments_and_keeps_its_spike),
                          TEST(a_callback_is_cut_at_its_jump),
                          TEST(an_upright_line_spans_the_window_that_the_graphs_need),
                          TEST(what_cannot_be_plotted_is_refused)};
    return suite_run("plot", tests, COUNT(tests));
}

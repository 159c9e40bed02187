/* What release 0.1.0 drew and printed, today's program must too. */
#include "base/number.h"
#include "support/run.h"
#include "support/says.h"
#include "support/strokes.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

#define RELEASE RELIEF_SOURCE_DIR "/tests/compatibility/0.1.0/"

/* A curve that must be among a figure's strokes, at `steps` equal steps from `first` to `last`. */
typedef struct {
    const char *figure;
    Vec3 (*curve)(double t);
    double first, last;
    int steps;
    double tolerance; /* in pt */
} Expectation;

static Vec3 saddle_edge(double t) {
    return (Vec3){1, t, 1 - t * t};
}
static Vec3 bowl_rim(double t) {
    return (Vec3){1.5 * cos(t), 1.5 * sin(t), 2.25};
}
static Vec3 cone_rim(double t) {
    return (Vec3){2 * cos(t), 2 * sin(t), 2};
}
static Vec3 section(double t) {
    return (Vec3){t, 1, 3.5 - t * t / 2};
}
static Vec3 sine_modulus(double t) {
    return (Vec3){t, 1, hypot(sin(t), sinh(1))};
}
static Vec3 lissajous(double t) {
    return (Vec3){sin(2 * t), sin(3 * t), 0};
}
static Vec3 damped_wave(double t) {
    return (Vec3){t, exp(-t) * cos(2 * PI * t), 0};
}
static Vec3 parabola(double t) {
    return (Vec3){t, t * t, 0};
}
static Vec3 diagonal_trace(double t) {
    return (Vec3){t, t + 1, t * (t + 1) / 2};
}
static Vec3 mesh_line(double t) {
    return (Vec3){0.5, t, t / 4};
}
static Vec3 arrow_shaft(double t) {
    return (Vec3){0, t, 1 + t / 2};
}
static Vec3 high_line(double t) {
    return (Vec3){t, 0, 1.25};
}
static Vec3 level_circle(double t) {
    return (Vec3){cos(t), sin(t), 1};
}
static Vec3 floor_circle(double t) {
    return (Vec3){cos(t), sin(t), 0};
}
static Vec3 phase_ray(double t) {
    return (Vec3){0, t, t};
}
static Vec3 helix(double t) {
    return (Vec3){1.5 * cos(t), 1.5 * sin(t), t};
}
static Vec3 parallel(double t) {
    return (Vec3){1.25 * cos(t), 1.25 * sin(t), 0.5};
}
static Vec3 sine(double t) {
    return (Vec3){t, sin(t), 0};
}
static Vec3 first_data(double t) {
    return (Vec3){t, 20 - 6 * t, 0};
}
static Vec3 chord_middles(double t) {
    return (Vec3){t, 2.5, 0};
}

/* The text from a figure's name to the end of its entry. */
static const char *entry_of(Task *task, const char *report, const char *figure) {
    const char *start = strstr(report, task_format(task, "\"name\": \"%s\"", figure));
    if (start == NULL) task_fail(task, "the report has no figure %s", figure);
    const char *next = strstr(start + 1, "\"name\":");
    return next != NULL ? task_format(task, "%.*s", (int)(next - start), start) : start;
}

static void read_numbers(Task *task, const char *entry, const char *key, double numbers[],
                         size_t count) {
    const char *at = strstr(entry, task_format(task, "\"%s\":", key));
    if (at == NULL) task_fail(task, "the report has lost the key %s", key);
    for (size_t i = 0; i < count; i++) {
        at += strcspn(at, "-0123456789");
        at += number_read(at, &numbers[i]);
    }
}

static void expect_keys(Task *task, const char *entry) {
    const char *const keys[] = {"name", "output", "page",     "size",        "projection", "x",
                                "y",    "z",      "segments", "evaluations", "warnings"};
    for (size_t i = 0; i < COUNT(keys); i++) {
        CU_ASSERT(says(entry, task_format(task, "\"%s\":", keys[i])));
    }
}

static Point projected(const double rows[8], Vec3 point) {
    return (Point){vec_dot((Vec3){rows[0], rows[1], rows[2]}, point) + rows[3],
                   vec_dot((Vec3){rows[4], rows[5], rows[6]}, point) + rows[7]};
}

static void expect_curve(Task *task, const char *report, Expectation wanted) {
    double rows[8];
    read_numbers(task, entry_of(task, report, wanted.figure), "projection", rows, COUNT(rows));
    const Strokes strokes = strokes_of_pdf(task, task_format(task, "%s.pdf", wanted.figure));
    double worst = 0;
    for (int i = 0; i <= wanted.steps; i++) {
        const double t = wanted.first + (wanted.last - wanted.first) * i / wanted.steps;
        worst = greater(worst, strokes_distance(&strokes, projected(rows, wanted.curve(t))));
    }
    if (!(worst <= wanted.tolerance + 0.005)) printf("%s is off by %g pt\n", wanted.figure, worst);
    CU_ASSERT(worst <= wanted.tolerance + 0.005);
}

static void the_samples_are_drawn_truly(Task *task) {
    enter_scratch_folder(task);
    const Run run =
        run_succeeded(task, RUN_RELIEF(task, "batch", RELEASE "samples/calculus.relief",
                                       RELEASE "samples/complex.relief",
                                       RELEASE "samples/published.relief", "--report", "r.json"));
    CU_ASSERT(says(run.err, "46 drawn") && strstr(run.err, "warning") == NULL);
    const char *report = contents_of(task, "r.json").bytes;
    const Expectation curves[] = {{"saddle", saddle_edge, -1, 1, 20, 0.05},
                                  {"elliptic-paraboloid", bowl_rim, 0, 2 * PI, 20, 0.05},
                                  {"cone", cone_rim, 0, 2 * PI, 20, 0.05},
                                  {"partial-derivatives", section, 0, 2, 20, 0.05},
                                  {"abs-sin", sine_modulus, -PI, PI, 20, 0.05},
                                  {"lissajous", lissajous, 0, 2 * PI, 50, 0.5},
                                  {"damped-wave", damped_wave, 0, 5, 50, 0.72 / 2.54},
                                  {"parabola-beside-catmull-rom", parabola, -1, 1, 2, 0.05},
                                  {"spline-positive", first_data, 1, 3, 2, 0.05}};
    for (size_t i = 0; i < COUNT(curves); i++) {
        expect_keys(task, entry_of(task, report, curves[i].figure));
        expect_curve(task, report, curves[i]);
    }
}

static void expect_number(Task *task, const char *path, double wanted, double tolerance) {
    double number = NAN;
    number_read(contents_of(task, path).bytes, &number);
    CU_ASSERT_DOUBLE_EQUAL(number, wanted, tolerance);
}

/* The ranges, the view, the ratio and the size of the figure "framed", by the manual's formulas. */
static void expect_frame(Task *task, const char *entry) {
    double x[2], y[2], z[2], rows[8];
    read_numbers(task, entry, "x", x, 2);
    read_numbers(task, entry, "y", y, 2);
    read_numbers(task, entry, "z", z, 2);
    CU_ASSERT(x[0] == -1 && x[1] == 1 && y[0] == 0 && y[1] == 2 && z[0] == -1 && z[1] == 1);
    read_numbers(task, entry, "projection", rows, COUNT(rows));
    const double a = PI / 3, b = 25 * PI / 180;
    const double unit[] = {-sin(a), cos(a), 0, NAN, -cos(a) * sin(b), -sin(a) * sin(b), 2 * cos(b)};
    const double scale = 6 * 72 / 2.54 / (2 * (fabs(unit[4]) + fabs(unit[5]) + unit[6]));
    for (size_t i = 0; i < COUNT(unit); i++) {
        if (!isnan(unit[i])) CU_ASSERT_DOUBLE_EQUAL(rows[i], scale * unit[i], 1e-6);
    }
    const char *text = RUN(task, "pdftotext", "framed.pdf", "-").out;
    CU_ASSERT(says(text, "east") && says(text, "height") && says(text, "Framed") &&
              says(text, "0.25"));
}

static void every_option_does_what_it_did(Task *task) {
    enter_scratch_folder(task);
    run_succeeded(task, RUN(task, "sh", RELEASE "options.sh", RELIEF_PROGRAM));
    const Expectation curves[] = {{"framed", diagonal_trace, -1, 0.9, 20, 0.02},
                                  {"framed", mesh_line, 0, 2, 20, 0.02},
                                  {"marked", arrow_shaft, 0.1, 0.7, 6, 0.05},
                                  {"marked", high_line, -1, 1, 20, 0.05},
                                  {"levelled", level_circle, 0, 2 * PI, 20, 0.05},
                                  {"levelled", floor_circle, 0, 2 * PI, 20, 0.05},
                                  {"phased", phase_ray, 0.1, 2, 20, 0.05},
                                  {"parametric", helix, 0, PI, 20, 0.05},
                                  {"revolved", parallel, 0, 2 * PI, 20, 0.05},
                                  {"plotted", sine, 0, 2 * PI, 16, 0.05},
                                  {"joined", first_data, 1, 3, 2, 0.05},
                                  {"touched", chord_middles, -1.5, 1.5, 1, 0.05},
                                  {"mapped", floor_circle, PI / 4, 5 * PI / 4, 1, 0.05}};
    for (size_t i = 0; i < COUNT(curves); i++) {
        const char *report =
            contents_of(task, task_format(task, "%s.json", curves[i].figure)).bytes;
        expect_keys(task, report);
        expect_curve(task, report, curves[i]);
    }
    expect_frame(task, contents_of(task, "framed.json").bytes);
    const char *handout = RUN(task, "pdfinfo", "handout.pdf").out;
    CU_ASSERT(says(handout, "612 x 792") && says(handout, " 2\n"));
    CU_ASSERT(
        says(entry_of(task, contents_of(task, "handout.json").bytes, "slices"), "\"page\": 2"));
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "folder"), "bowl.tex ");
    CU_ASSERT(says(contents_of(task, "plain.svg").bytes, "<svg"));
    CU_ASSERT(says(contents_of(task, "plain.tex").bytes, "\\begin{tikzpicture}"));
    CU_ASSERT(says(contents_of(task, "version.txt").bytes, "relief "));
    CU_ASSERT(says(contents_of(task, "help.txt").bytes, "--watch"));
    expect_number(task, "value.txt", 7, 0);
    expect_number(task, "interpolated.txt", 1, 1e-14);
    expect_number(task, "integral.txt", PI, 1e-10);
    expect_number(task, "circulation.txt", 2 * PI, 1e-10);
    expect_number(task, "area.txt", PI, 1e-6);
}

/* It draws cos(4r) exp(-r^2/2) from a callback, so the formula gives the same frame and a report.
 */
static void the_readme_program_draws_its_ripple(Task *task) {
    enter_scratch_folder(task);
    run_succeeded(task, RUN(task, RELEASED_RIPPLE));
    run_succeeded(task,
                  RUN_RELIEF(task, "cos(4r) exp(-r^2/2)", "--view", "60,30", "--report", "r.json"));
    double rows[8];
    read_numbers(task, contents_of(task, "r.json").bytes, "projection", rows, COUNT(rows));
    const Strokes strokes = strokes_of_pdf(task, "ripple.pdf");
    for (int i = -10; i <= 10; i++) {
        const double r = hypot(2, i / 5.0);
        const Vec3 edge = {i / 5.0, 2, cos(4 * r) * exp(-r * r / 2)};
        CU_ASSERT(strokes_distance(&strokes, projected(rows, edge)) < 0.1);
    }
}

/* A later version may write other headers, but must know these. */
static void the_files_that_it_wrote_may_be_replaced(Task *task) {
    const char *const formats[][2] = {{"pdf", "pdf"}, {"svg", "svg"}, {"tikz", "tex"}};
    enter_scratch_folder(task);
    for (size_t i = 0; i < COUNT(formats); i++) {
        const char *name = task_format(task, "relief.%s", formats[i][1]);
        const char *released = task_format(task, RELEASE "written/%s", name);
        const Contents old = contents_of(task, released);
        save_bytes(task, name, old.bytes, old.size);
        run_succeeded(task, RUN_RELIEF(task, "plot", "x^2", "--format", formats[i][0]));
        CU_ASSERT_FALSE(same_contents(task, name, released));
    }
}

int main(void) {
    const Test tests[] = {TEST(the_samples_are_drawn_truly), TEST(every_option_does_what_it_did),
                          TEST(the_readme_program_draws_its_ripple),
                          TEST(the_files_that_it_wrote_may_be_replaced)};
    return suite_run("release", tests, COUNT(tests));
}

/* Runs `relief plot`, and holds its PDF against a curve. */
#ifndef TESTS_PLOT_PLOTTED_H
#define TESTS_PLOT_PLOTTED_H

#include "bezier/gauge.h"
#include "support/run.h"
#include "support/strokes.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ARGUMENTS = 24 };

typedef struct {
    const char *pdf, *messages;
    Rect window;
    Point scale, shift;
    Strokes strokes;
} Plotted;

static inline void reported(const char *report, const char *key, double *numbers, int count) {
    const char *at = strstr(report, key) + strlen(key);
    for (int i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(at + strcspn(at, "-0123456789"), &end);
        at = end;
    }
}

/* The options are parted by single spaces, so formulas are written without any. */
static inline Run run_plot(Task *task, const char *options, const char *pdf) {
    const char *argv[MOST_ARGUMENTS + 1] = {
        RELIEF_PROGRAM, "plot", "-o", pdf, "--report", task_format(task, "%s.json", pdf)};
    for (int i = 6; *options != '\0' && i < MOST_ARGUMENTS; i++) {
        const size_t length = strcspn(options, " ");
        argv[i] = task_format(task, "%.*s", (int)length, options);
        options += length + strspn(options + length, " ");
    }
    return run_program(task, argv);
}

static inline Plotted plot(Task *task, const char *options) {
    Plotted plotted = {.pdf = scratch_path(task, "plot.pdf")};
    plotted.messages = run_succeeded(task, run_plot(task, options, plotted.pdf)).err;
    const char *report = contents_of(task, task_format(task, "%s.json", plotted.pdf)).bytes;
    double numbers[8];
    reported(report, "\"projection\"", numbers, 8);
    plotted.scale = (Point){numbers[0], numbers[5]};
    plotted.shift = (Point){numbers[3], numbers[7]};
    reported(report, "\"x\"", numbers, 2);
    reported(report, "\"y\"", numbers + 2, 2);
    plotted.window = (Rect){{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
    plotted.strokes = strokes_of_pdf(task, plotted.pdf);
    return plotted;
}

static inline Point plotted_page(const Plotted *plotted, Point point) {
    return point_add(plotted->shift,
                     (Point){plotted->scale.x * point.x, plotted->scale.y * point.y});
}

typedef struct {
    const Plotted *plotted;
    PlaneCurve curve;
} Shown;

static inline Point shown_at(void *context, double t) {
    const Shown *shown = context;
    const Point point = shown->curve.at(shown->curve.context, t);
    if (!rect_holds(shown->plotted->window, point)) return (Point){NAN, NAN};
    return plotted_page(shown->plotted, point);
}

/* The distance both ways, in pt, between the strokes and the part of a curve, given in the
 * figure's coordinates, that lies in the window. Good to 0.004 pt. */
static inline double plotted_error(Task *task, const Plotted *plotted, PlaneCurve curve, Range t) {
    enum { STEPS = 3000 };
    Shown shown = {plotted, curve};
    Polygon truth = {0};
    PUSH(task, &truth, shown_at(&shown, t.low));
    for (int i = 0; i < STEPS; i++) {
        const Range step = {range_at(t, (double)i / STEPS), range_at(t, (double)(i + 1) / STEPS)};
        sample_step(task, &truth, (PlaneCurve){&shown, shown_at}, step, 0.001);
    }
    Polygon drawn = {0};
    for (size_t i = 0; i < plotted->strokes.chords.count; i++) {
        const Chord chord = plotted->strokes.chords.items[i];
        for (int k = 0; k <= 2; k++) {
            PUSH(task, &drawn, point_mix(chord.from, chord.to, k / 2.0));
        }
        PUSH(task, &drawn, (Point){NAN, NAN});
    }
    return greater(farthest(&drawn, &truth), farthest(&truth, &drawn));
}

#endif

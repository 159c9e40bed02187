/* Runs `relief plot`, and holds its PDF against a curve. */
#ifndef TESTS_PLOT_PLOTTED_H
#define TESTS_PLOT_PLOTTED_H

#include "bezier/gauge.h"
#include "support/drawn.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *pdf, *messages;
    Rect window;
    Point scale, shift;
    Strokes strokes;
} Plotted;

static inline Run run_plot(Task *task, const char *options, const char *pdf) {
    return run_options(task, task_format(task, "plot %s", options), pdf);
}

static inline Plotted plot(Task *task, const char *options) {
    const Drawn drawn = draw(task, task_format(task, "plot %s", options));
    const double *row = drawn.projection;
    return (Plotted){drawn.pdf,        drawn.messages,   {drawn.box.x, drawn.box.y},
                     {row[0], row[5]}, {row[3], row[7]}, drawn.strokes};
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

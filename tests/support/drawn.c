#include "support/drawn.h"

#include "support/says.h"

#include <stdlib.h>
#include <string.h>

static const double TWO_TOLERANCES = 0.11; /* pt */

static void reported(const char *report, const char *key, double *numbers, int count) {
    const char *at = strstr(report, key) + strlen(key);
    for (int i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(at + strcspn(at, "-0123456789"), &end);
        at = end;
    }
}

static Range reported_range(const char *report, const char *key) {
    double ends[2];
    reported(report, key, ends, 2);
    return (Range){ends[0], ends[1]};
}

Run run_options(Task *task, const char *options, const char *pdf) {
    const char **argv = NEW(task, const char *, strlen(options) + 6);
    argv[0] = RELIEF_PROGRAM;
    int count = 1;
    while (*options != '\0') {
        const size_t length = strcspn(options, " ");
        argv[count++] = task_format(task, "%.*s", (int)length, options);
        options += length + strspn(options + length, " ");
    }
    argv[count++] = "-o";
    argv[count++] = pdf;
    argv[count++] = "--report";
    argv[count] = task_format(task, "%s.json", pdf);
    return run_program(task, argv);
}

Drawn drawn_from(Task *task, const char *pdf, const char *report) {
    Drawn drawn = {.pdf = pdf, .messages = "", .strokes = strokes_of_pdf(task, pdf)};
    reported(report, "\"projection\"", drawn.projection, 8);
    reported(report, "\"evaluations\"", &drawn.evaluations, 1);
    drawn.box = (Box){reported_range(report, "\"x\":"), reported_range(report, "\"y\":"),
                      reported_range(report, "\"z\":")};
    return drawn;
}

Drawn draw(Task *task, const char *options) {
    const char *pdf = scratch_path(task, "figure.pdf");
    const Run run = run_succeeded(task, run_options(task, options, pdf));
    Drawn drawn = drawn_from(task, pdf, contents_of(task, task_format(task, "%s.json", pdf)).bytes);
    drawn.messages = run.err;
    return drawn;
}

Point drawn_page(const Drawn *drawn, Vec3 point) {
    const double *row = drawn->projection;
    return (Point){vec_dot((Vec3){row[0], row[1], row[2]}, point) + row[3],
                   vec_dot((Vec3){row[4], row[5], row[6]}, point) + row[7]};
}

double ink_distance(const Drawn *drawn, Vec3 point) {
    return strokes_distance(&drawn->strokes, drawn_page(drawn, point));
}

/* The largest distance from the strokes of one figure to those of another. */
static double farthest_from(const Drawn *drawn, const Drawn *other) {
    const Point shift = point_sub(drawn_page(other, box_corner(other->box, 0)),
                                  drawn_page(drawn, box_corner(drawn->box, 0)));
    double farthest = 0;
    for (size_t i = 0; i < drawn->strokes.chords.count; i += 3) {
        const Chord chord = drawn->strokes.chords.items[i];
        const Point point = point_add(point_mix(chord.from, chord.to, 0.5), shift);
        farthest = greater(strokes_distance(&other->strokes, point), farthest);
    }
    return farthest;
}

bool look_alike(const Drawn *a, const Drawn *b) {
    return farthest_from(a, b) < TWO_TOLERANCES && farthest_from(b, a) < TWO_TOLERANCES;
}

bool refuses(Task *task, const char *options, const char *words) {
    const char *pdf = scratch_path(task, "figure.pdf");
    const Run run = run_options(task, options, pdf);
    return says(run.err, words) && run.status == 2 && !path_exists(pdf);
}

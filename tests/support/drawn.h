/* Runs the program, and reads back its figure. */
#ifndef TESTS_SUPPORT_DRAWN_H
#define TESTS_SUPPORT_DRAWN_H

#include "support/run.h"
#include "support/strokes.h"

typedef struct {
    const char *pdf, *messages;
    Box box;
    double projection[8];
    double evaluations;
    Strokes strokes;
} Drawn;

/* Writes `pdf`, and a report beside it. The options are parted by single spaces, so formulas are
 * written without any. */
Run run_options(Task *task, const char *options, const char *pdf);

/* Fails the task if the program does. */
Drawn draw(Task *task, const char *options);

/* Reads a PDF with the text of its report. */
Drawn drawn_from(Task *task, const char *pdf, const char *report);

Point drawn_page(const Drawn *drawn, Vec3 point);

/* The distance on the page from a point of the figure to the nearest stroke, in pt. */
double ink_distance(const Drawn *drawn, Vec3 point);

/* Whether each figure's strokes are within twice the tolerance of the other's. */
bool look_alike(const Drawn *a, const Drawn *b);

/* Whether the program refuses the options with status 2 and these words, and writes nothing. */
bool refuses(Task *task, const char *options, const char *words);

#endif

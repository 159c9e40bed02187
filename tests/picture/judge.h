/* Holds strokes against what the eye sees. A line of the true picture is wherever the sight
 * changes: to another sheet, side or cell of the mesh, across a crease, or by a leap in depth. So
 * the judge traces no outline, and shares no method with the program. It cannot see a sheet that
 * is exactly edge-on. */
#ifndef TESTS_PICTURE_JUDGE_H
#define TESTS_PICTURE_JUDGE_H

#include "picture/scene.h"
#include "support/strokes.h"

typedef struct {
    int count;
    Point first;
} Faults;

typedef struct {
    int probes;      /* points of the strokes that were tried */
    int lines_found; /* points of true lines that were tried */
    Faults loose;    /* over the tolerance from a true line */
    Faults stray;    /* over 0.3 pt from a true line */
    Faults missing;  /* on a true line, and over 0.3 pt from all strokes */
    Faults off_page;
} Verdict;

Verdict judge_strokes(Task *task, const Picture *picture, const Strokes *strokes);

/* No fault but for one loose probe in a hundred, which allows for the judge's own error. */
bool verdict_holds(Verdict verdict);

/* Prints the picture's command line and its faults, if it has any. */
bool picture_is_true(Task *task, Picture picture);

/* The same for a scene that has yet to be drawn. */
bool scene_is_true(Task *task, const Scene *scene);

#endif

/* The strokes of a PDF page as MuPDF reads them, in pt from the lower left corner. */
#ifndef TESTS_SUPPORT_STROKES_H
#define TESTS_SUPPORT_STROKES_H

#include "base/geometry.h"
#include "base/task.h"

typedef struct {
    Point from, to;
} Chord;

typedef struct {
    ARRAY(Chord) chords; /* within 0.003 pt of the strokes, in their order */
    size_t segments;     /* lines and cubics */
    Point page_size;
} Strokes;

/* Fails the task if MuPDF complains, or a coordinate is not a number. */
Strokes strokes_of_pdf(Task *task, const char *path);

double chord_distance(Chord chord, Point point);

/* Tries every chord. Infinite if there are none. */
double strokes_distance(const Strokes *strokes, Point point);

#endif

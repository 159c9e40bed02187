#include "support/strokes.h"

#include "support/run.h"

#include <stdlib.h>
#include <string.h>

static const double FLATNESS = 0.003;

typedef struct {
    Task *task;
    Strokes strokes;
    bool stroking;
    double transform[6];
    Point start, here;
} Reader;

/* Reads the numbers of an element's attribute. */
static void read_numbers(Task *task, const char *element, const char *name, double *numbers,
                         size_t count) {
    const size_t length = strlen(name);
    const char *cursor = element;
    while (cursor[0] != ' ' || strncmp(cursor + 1, name, length) != 0 ||
           cursor[length + 1] != '=') {
        if (*cursor == '>' || !*cursor) task_fail(task, "no %s in %.60s", name, element);
        cursor++;
    }
    cursor += length + 3;
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(cursor, &end);
        if (end == cursor || !isfinite(numbers[i])) task_fail(task, "no number in %.60s", element);
        cursor = end;
    }
}

static Point read_point(const Reader *reader, const char *element, const char *x, const char *y) {
    Point raw;
    read_numbers(reader->task, element, x, &raw.x, 1);
    read_numbers(reader->task, element, y, &raw.y, 1);
    const double *m = reader->transform;
    return (Point){m[0] * raw.x + m[2] * raw.y + m[4],
                   reader->strokes.page_size.y - (m[1] * raw.x + m[3] * raw.y + m[5])};
}

static void add_chord(Reader *reader, Point to) {
    PUSH(reader->task, &reader->strokes.chords, (Chord){reader->here, to});
    reader->here = to;
}

static void add_cubic(Reader *reader, Point b, Point c, Point d) {
    const Point a = reader->here;
    const double bend = 2 * greater(point_distance(b, point_mix(a, c, 0.5)),
                                    point_distance(c, point_mix(b, d, 0.5)));
    const int steps = 1 + (int)sqrt(0.75 * bend / FLATNESS);
    for (int i = 1; i <= steps; i++) {
        const double t = (double)i / steps;
        const Point middle = point_mix(b, c, t);
        add_chord(reader, point_mix(point_mix(point_mix(a, b, t), middle, t),
                                    point_mix(middle, point_mix(c, d, t), t), t));
    }
}

static bool opens(const char *element, const char *name) {
    return strncmp(element + 1, name, strlen(name)) == 0;
}

static void read_step(Reader *reader, const char *element) {
    if (opens(element, "moveto")) {
        reader->start = reader->here = read_point(reader, element, "x", "y");
        return;
    }
    reader->strokes.segments++;
    if (opens(element, "lineto")) {
        add_chord(reader, read_point(reader, element, "x", "y"));
    } else if (opens(element, "curveto")) {
        add_cubic(reader, read_point(reader, element, "x1", "y1"),
                  read_point(reader, element, "x2", "y2"), read_point(reader, element, "x3", "y3"));
    } else {
        add_chord(reader, reader->start);
    }
}

Strokes strokes_of_pdf(Task *task, const char *path) {
    const Run trace = run_succeeded(task, RUN(task, "mutool", "trace", path, "1"));
    Reader reader = {.task = task};
    for (const char *element = strchr(trace.out, '<'); element;
         element = strchr(element + 1, '<')) {
        if (opens(element, "page ")) {
            double box[4];
            read_numbers(task, element, "mediabox", box, COUNT(box));
            reader.strokes.page_size = (Point){box[2], box[3]};
        } else if (opens(element, "stroke_path")) {
            read_numbers(task, element, "transform", reader.transform, COUNT(reader.transform));
            reader.stroking = true;
        } else if (opens(element, "/stroke_path")) {
            reader.stroking = false;
        } else if (reader.stroking) {
            read_step(&reader, element);
        }
    }
    return reader.strokes;
}

double chord_distance(Chord chord, Point point) {
    const Point run = point_sub(chord.to, chord.from);
    const double share = point_dot(point_sub(point, chord.from), run) / point_dot(run, run);
    return point_distance(point, point_mix(chord.from, chord.to, clamp(share, 0, 1)));
}

double strokes_distance(const Strokes *strokes, Point point) {
    double least = INFINITY;
    for (size_t i = 0; i < strokes->chords.count; i++) {
        least = lesser(least, chord_distance(strokes->chords.items[i], point));
    }
    return least;
}

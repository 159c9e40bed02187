#include "draw/axis_ink.h"

#include "draw/strokes.h"

#include <stdlib.h>

#define SAME_LINE 0.3    /* pt */
#define SHORTEST_RUN 3.0 /* pt; a line that is near for less only crosses */

typedef ARRAY(Range) Stretches;

static int by_start(const void *a, const void *b) {
    const double first = ((const Range *)a)->low;
    const double second = ((const Range *)b)->low;
    return (first > second) - (first < second);
}

/* Where a line runs along the one through `start`, in pt from there. */
static void add_runs(const Inkwell *inkwell, const InkLine *line, Point start, Point way,
                     Stretches *runs) {
    Range run = range_empty();
    for (size_t i = 0; i < line->count; i++) {
        const Point offset = point_sub(inkwell->points.items[line->first + i], start);
        const bool near = fabs(point_cross(way, offset)) < SAME_LINE;
        if (near) run = range_with(run, point_dot(way, offset));
        if (near && i + 1 < line->count) continue;
        if (range_width(run) > SHORTEST_RUN) PUSH(inkwell->task, runs, run);
        run = range_empty();
    }
}

/* Adds what the first `older` lines leave free of a straight dashed one. */
static void add_free_stretches(Inkwell *inkwell, InkLine line, size_t older) {
    const Point start = inkwell->points.items[line.first];
    const Point end = inkwell->points.items[line.first + line.count - 1];
    const Point way = point_unit(point_sub(end, start));
    const double length = point_distance(start, end);
    Stretches taken = {0};
    for (size_t i = 0; i < older; i++) {
        const InkLine *other = &inkwell->lines.items[i];
        if (other->pen.dash > 0 && other->weight != WEIGHT_MESH) {
            add_runs(inkwell, other, start, way, &taken);
        }
    }
    PUSH(inkwell->task, &taken, (Range){INFINITY, INFINITY});
    qsort(taken.items, taken.count, sizeof(Range), by_start);
    double done = 0;
    for (size_t i = 0; i < taken.count; i++) {
        const Range run = range_padded(taken.items[i], line.pen.gap);
        if (lesser(run.low, length) > done) {
            line.first = inkwell->points.count;
            inkwell_point(inkwell, line.first, point_add(start, point_scale(way, done)));
            inkwell_point(inkwell, line.first,
                          point_add(start, point_scale(way, lesser(run.low, length))));
            inkwell_close(inkwell, line);
        }
        done = greater(done, run.high);
    }
    ARRAY_FREE(inkwell->task, &taken);
}

void ink_axis(Stage *stage, Inkwell *inkwell, Vec3 from, Vec3 to, Pen pen, HiddenLines hidden) {
    const size_t older = inkwell->lines.count;
    ink_segment(stage, inkwell, from, to,
                &(Manner){.pen = pen, .hidden = hidden, .weight = WEIGHT_FRAME});
    const size_t end = inkwell->lines.count;
    for (size_t i = older; i < end; i++) {
        const InkLine line = inkwell->lines.items[i];
        if (line.pen.dash == 0) continue;
        inkwell->lines.items[i].pen = (Pen){0};
        add_free_stretches(inkwell, line, older);
    }
}

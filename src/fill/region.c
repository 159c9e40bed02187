#include "fill/region.h"

#include "base/table.h"
#include "bezier/fit.h"

#include <string.h>

#define EDGE_TOLERANCE 0.09 /* pt */
#define EDGE_QUANTUM 0.04
#define LEVEL_QUANTUM 0.2
#define LEAST_AREA 0.02 /* square pt */

/* Each mark is joined to one other in the strip above its row, and one in the strip below. */
typedef struct {
    Index partner[2];
    bool used;
} Joins;

typedef struct {
    Task *task;
    const Mark *marks;
    RegionStyle style;
    Path *path;
    ARRAY(Index) loop;
    ARRAY(Point) points;
} Tracer;

/* Where just one of two neighbouring rows is inside, the border runs from one end of that
 * stretch to the other. So in the order of x, the marks of both rows are joined in pairs. */
static void join_rows(const Mark *marks, Joins *joins, Index lower, Index upper, Index end) {
    const Index middle = upper;
    Index waiting = NO_INDEX;
    while (lower < middle || upper < end) {
        const bool from_lower =
            upper == end || (lower < middle && marks[lower].x <= marks[upper].x);
        const Index mark = from_lower ? lower++ : upper++;
        if (waiting == NO_INDEX) {
            waiting = mark;
            continue;
        }
        joins[mark].partner[mark < middle ? 1 : 0] = waiting;
        joins[waiting].partner[waiting < middle ? 1 : 0] = mark;
        waiting = NO_INDEX;
    }
}

static void join_all(const Marks *all, Joins *joins) {
    const Mark *marks = all->items;
    Index lower = 0;
    Index upper = 0;
    while (upper < all->count) {
        Index end = upper;
        while (end < all->count && marks[end].row == marks[upper].row) {
            end++;
        }
        if (lower < upper && marks[lower].row + 1 != marks[upper].row) {
            join_rows(marks, joins, lower, upper, upper);
            lower = upper;
        }
        join_rows(marks, joins, lower, upper, end);
        lower = upper;
        upper = end;
    }
    join_rows(marks, joins, lower, upper, upper);
}

static Point point_of(const Tracer *tracer, Index mark) {
    return (Point){tracer->marks[mark].x,
                   tracer->style.first_y + tracer->style.pitch * tracer->marks[mark].row};
}

/* Returns twice the area. */
static double follow_loop(Tracer *tracer, Joins *joins, Index start) {
    double area = 0;
    int way = 1;
    tracer->loop.count = 0;
    for (Index at = start; !joins[at].used;) {
        joins[at].used = true;
        PUSH(tracer->task, &tracer->loop, at);
        const Index next = joins[at].partner[way];
        if (tracer->marks[next].row == tracer->marks[at].row) way = 1 - way;
        area += point_cross(point_of(tracer, at), point_of(tracer, next));
        at = next;
    }
    return fabs(area);
}

static int tag_at(const Tracer *tracer, size_t place) {
    return tracer->marks[tracer->loop.items[place % tracer->loop.count]].tag;
}

/* A level needs few of its marks. */
static void gather_points(Tracer *tracer, size_t first, size_t last, double spacing) {
    tracer->points.count = 0;
    Point kept = {INFINITY, INFINITY};
    for (size_t i = first; i <= last; i++) {
        const Point point = point_of(tracer, tracer->loop.items[i % tracer->loop.count]);
        const Point step = point_sub(point, kept);
        if (i < last && point_dot(step, step) < spacing * spacing) continue;
        PUSH(tracer->task, &tracer->points, point);
        kept = point;
    }
}

/* Fits the marks from `first` to `last`, going on from where the path stands. */
static void add_stretch(Tracer *tracer, size_t first, size_t last, bool level) {
    const double tolerance = level ? tracer->style.level_tolerance : EDGE_TOLERANCE;
    const bool coarse = tolerance > 2 * EDGE_TOLERANCE;
    gather_points(tracer, first, last, coarse ? 4 * tolerance : 0);
    if (tracer->points.count < 2) return;
    const Precision precision = {tolerance, coarse ? LEVEL_QUANTUM : EDGE_QUANTUM};
    fit_points(tracer->task, tracer->path, tracer->points.items, tracer->points.count, precision);
    tracer->path->items[tracer->path->count - 1].end =
        point_rounded(tracer->points.items[tracer->points.count - 1], EDGE_QUANTUM);
}

/* A level's own marks are fitted alone, so that two regions that share it get the same curve.
 * The steps from one curve to the next go with the edges. */
static void add_loop(Tracer *tracer) {
    const size_t count = tracer->loop.count;
    size_t start = 0;
    while (start < count && tag_at(tracer, start) == tag_at(tracer, start + count - 1)) {
        start++;
    }
    path_move(tracer->task, tracer->path,
              point_rounded(point_of(tracer, tracer->loop.items[start % count]), EDGE_QUANTUM));
    size_t done = start;
    for (size_t first = start; first < start + count;) {
        size_t last = first;
        while (last + 1 < start + count && tag_at(tracer, last + 1) == tag_at(tracer, first)) {
            last++;
        }
        if (tag_at(tracer, first) != TAG_EDGE && last > first + 2) {
            add_stretch(tracer, done, first, false);
            add_stretch(tracer, first, last, true);
            done = last;
        }
        first = last + 1;
    }
    if (done + 1 < start + count) add_stretch(tracer, done, start + count, false);
    path_close(tracer->task, tracer->path);
}

void region_path(Task *task, const Marks *marks, RegionStyle style, Path *path) {
    if (marks->count == 0) return;
    ARRAY(Joins) joins = {0};
    RESERVE(task, &joins, marks->count);
    memset(joins.items, 0, marks->count * sizeof(Joins));
    join_all(marks, joins.items);
    Tracer tracer = {.task = task, .marks = marks->items, .style = style, .path = path};
    for (Index i = 0; i < marks->count; i++) {
        if (!joins.items[i].used && follow_loop(&tracer, joins.items, i) > 2 * LEAST_AREA) {
            add_loop(&tracer);
        }
    }
    ARRAY_FREE(task, &joins);
    ARRAY_FREE(task, &tracer.loop);
    ARRAY_FREE(task, &tracer.points);
}

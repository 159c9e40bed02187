#include "scene/fill/region.h"

#include <stdlib.h>
#include <string.h>

#define LEAST_AREA 0.04 /* square pt */

/* Each mark is joined to one other in the strip above its row, and one in the strip below. */
typedef struct {
    Index partner[2]; /* the first is NO_INDEX once the mark has been used */
} Joins;

typedef struct {
    Task *task;
    const RowCrossing *marks;
    RegionStyle style;
    LevelCache *cache;
    Path *path;
    RowCrossings loop;
    ARRAY(Point) points;
} Tracer;

/* Where just one of two neighbouring rows is inside, the border runs from one end of that
 * stretch to the other. So in the order of x, the marks of both rows are joined in pairs. */
static void join_rows(const RowCrossing *marks, Joins *joins, Index lower, Index upper, Index end) {
    const Index middle = upper;
    /* Mostly each mark just goes on to its like in the next row. */
    while (lower + 1 < middle && upper + 1 < end &&
           greater(marks[lower].x, marks[upper].x) <
               lesser(marks[lower + 1].x, marks[upper + 1].x)) {
        joins[lower].partner[1] = upper;
        joins[upper++].partner[0] = lower++;
    }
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

static void join_all(const RowCrossings *all, Joins *joins) {
    const RowCrossing *marks = all->items;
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

static Point point_of(const Tracer *tracer, const RowCrossing *mark) {
    return (Point){mark->x, tracer->style.first_y + tracer->style.pitch * mark->row};
}

/* Copies a loop's marks, in order, and returns twice its area. */
static double follow_loop(Tracer *tracer, Joins *joins, Index start) {
    const RowCrossing *marks = tracer->marks;
    RowCrossing *loop = tracer->loop.items;
    size_t count = 0;
    double area = 0;
    int way = 1;
    for (Index at = start; joins[at].partner[0] != NO_INDEX;) {
        const Index next = joins[at].partner[way];
        const int rise = marks[next].row - marks[at].row;
        joins[at].partner[0] = NO_INDEX;
        loop[count++] = marks[at];
        if (rise == 0) way = 1 - way;
        area += (marks[at].x + marks[next].x) * (float)rise;
        at = next;
    }
    tracer->loop.count = count;
    return fabs(area) * tracer->style.pitch;
}

/* Turns the loop so that it starts where one curve meets the next, and repeats its first mark at
 * its end. */
static const RowCrossing *unrolled(Tracer *tracer) {
    RowCrossing *loop = tracer->loop.items;
    const size_t count = tracer->loop.count;
    size_t start = 0;
    while (start < count && loop[start].tag == loop[(start + 1) % count].tag) {
        start++;
    }
    start = start == count ? 0 : (start + (loop[start].tag == TAG_EDGE ? 0 : 1)) % count;
    memcpy(loop + count, loop, (start + 1) * sizeof(RowCrossing));
    return loop + start;
}

/* The first mark, each that is `spacing` from the one before, and the last. */
static void gather_points(Tracer *tracer, const RowCrossing *first, const RowCrossing *last,
                          double spacing) {
    RESERVE(tracer->task, &tracer->points, (size_t)(last - first) + 1);
    Point *points = tracer->points.items;
    const int rows = (int)(spacing / tracer->style.pitch);
    const RowCrossing *kept = first;
    size_t count = 0;
    points[count++] = point_of(tracer, first);
    for (const RowCrossing *mark = first + 1; mark < last; mark++) {
        if (abs(mark->row - kept->row) < rows && fabsf(mark->x - kept->x) < (float)spacing) {
            continue;
        }
        points[count++] = point_of(tracer, mark);
        kept = mark;
    }
    points[count++] = point_of(tracer, last);
    tracer->points.count = count;
}

static bool is_straight(const Tracer *tracer, double tolerance) {
    const Point *points = tracer->points.items;
    const Point from = points[0];
    const Point to = points[tracer->points.count - 1];
    for (size_t i = 1; i + 1 < tracer->points.count; i++) {
        if (vec_off_segment((Vec3){points[i].x, points[i].y, 0}, (Vec3){from.x, from.y, 0},
                            (Vec3){to.x, to.y, 0}) > tolerance) {
            return false;
        }
    }
    return true;
}

/* Fits the marks from `first` to `last`, going on from where the path stands. */
static void add_stretch(Tracer *tracer, const RowCrossing *first, const RowCrossing *last,
                        Precision precision) {
    if (first == last) return;
    const bool coarse = precision.tolerance > 2 * tracer->style.edge.tolerance;
    gather_points(tracer, first, last, coarse ? 5 * precision.tolerance : 0);
    if (is_straight(tracer, precision.tolerance)) {
        path_line(tracer->task, tracer->path, (Point){0, 0});
    } else {
        fit_points(tracer->task, tracer->path, tracer->points.items, tracer->points.count,
                   precision);
    }
    tracer->path->items[tracer->path->count - 1].end =
        point_rounded(point_of(tracer, last), tracer->style.edge.quantum);
}

static uint32_t hash_of(const RowCrossing *mark) {
    uint32_t bits = 0;
    memcpy(&bits, &mark->x, sizeof bits);
    return bits * 0x9E3779B1U + ((uint32_t)mark->row << 12U) + (uint16_t)mark->tag;
}

/* Regions that share a level get the same curve for it, fitted once. */
static void add_level(Tracer *tracer, const RowCrossing *first, const RowCrossing *last) {
    Task *task = tracer->task;
    LevelCache *cache = tracer->cache;
    const uint32_t key[2] = {hash_of(first), hash_of(last) + (uint32_t)(last - first)};
    const Index known = table_find(&cache->starts, key[0], key[1]);
    if (known != NO_INDEX) {
        for (const PathStep *step = &cache->steps.items[known]; step->verb != PATH_CLOSE; step++) {
            PUSH(task, tracer->path, *step);
        }
        return;
    }
    const size_t start = tracer->path->count;
    add_stretch(tracer, first, last, tracer->style.level);
    table_put(task, &cache->starts, key[0], key[1], (Index)cache->steps.count);
    for (size_t i = start; i < tracer->path->count; i++) {
        PUSH(task, &cache->steps, tracer->path->items[i]);
    }
    path_close(task, &cache->steps);
}

/* Whether the step from a level's end mark to the next one beyond goes on in its direction. */
static bool runs_on(const Tracer *tracer, const RowCrossing *end, int way) {
    const Point along = point_sub(point_of(tracer, end), point_of(tracer, end - way));
    const Point step = point_sub(point_of(tracer, end + way), point_of(tracer, end));
    return end[way].tag == TAG_EDGE && point_dot(along, step) > 0 &&
           fabs(point_cross(along, step)) < tracer->style.level.tolerance * point_length(along);
}

/* The step from one curve to the next goes with whichever it continues. */
static void add_loop(Tracer *tracer) {
    const RowCrossing *start = unrolled(tracer);
    const RowCrossing *end = start + tracer->loop.count;
    Path *path = tracer->path;
    path_move(tracer->task, path,
              point_rounded(point_of(tracer, start), tracer->style.edge.quantum));
    const RowCrossing *done = start;
    for (const RowCrossing *first = start, *last = start; first < end; first = ++last) {
        while (last + 1 < end && last[1].tag == first->tag) {
            last++;
        }
        if (first->tag == TAG_EDGE || last == first) continue;
        const RowCrossing *from = first > done && runs_on(tracer, first, -1) ? first - 1 : first;
        add_stretch(tracer, done, from, tracer->style.edge);
        done = runs_on(tracer, last, 1) ? last + 1 : last;
        add_level(tracer, from, done);
    }
    add_stretch(tracer, done, end, tracer->style.edge);
    if (path->items[path->count - 1].verb == PATH_LINE) path->count--;
    path_close(tracer->task, path);
}

void region_path(Task *task, const RowCrossings *marks, RegionStyle style, LevelCache *cache,
                 Path *path) {
    if (marks->count == 0) return;
    ARRAY(Joins) joins = {0};
    RESERVE(task, &joins, marks->count);
    join_all(marks, joins.items);
    Tracer tracer = {
        .task = task, .marks = marks->items, .style = style, .cache = cache, .path = path};
    RESERVE(task, &tracer.loop, 2 * marks->count + 1);
    for (Index i = 0; i < marks->count; i++) {
        if (joins.items[i].partner[0] == NO_INDEX) continue;
        if (follow_loop(&tracer, joins.items, i) > 2 * LEAST_AREA) add_loop(&tracer);
    }
    ARRAY_FREE(task, &joins);
    ARRAY_FREE(task, &tracer.loop);
    ARRAY_FREE(task, &tracer.points);
}

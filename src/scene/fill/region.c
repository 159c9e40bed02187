#include "scene/fill/region.h"

#include <stdlib.h>
#include <string.h>

#define COARSE_SPACING 3.5 /* tolerances between the marks that a smooth level is fitted to */

/* Each mark is joined to one other in the strip above its row, and one in the strip below. */
typedef struct {
    Index partner[2];
} Joins;

/* In place of a mark's first partner, once its loop has been followed. */
#define KEPT NO_INDEX
#define DROPPED (NO_INDEX - 1)

typedef struct {
    Task *task;
    const RowCrossing *marks;
    RegionStyle style;
    LevelCache *cache;
    Path *path;
    RowCrossings loop;
    ARRAY(Index) places; /* of its marks */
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

static bool is_on_level(const RowCrossing *mark) {
    return mark->tag >= 0;
}

static Point point_of(const Tracer *tracer, const RowCrossing *mark) {
    return (Point){mark->x, tracer->style.first_y + tracer->style.pitch * mark->row};
}

/* Copies the marks of a loop, in order, from its lowest on, and returns its area. */
static double follow_loop(Tracer *tracer, const Joins *joins, Index start) {
    const RowCrossing *marks = tracer->marks;
    RowCrossing *loop = tracer->loop.items;
    size_t count = 0;
    double area = 0;
    int way = (start % 2 == 0) != tracer->style.reversed ? 1 : 0;
    Index at = start;
    do {
        const Index next = joins[at].partner[way];
        const int rise = marks[next].row - marks[at].row;
        tracer->places.items[count] = at;
        loop[count++] = marks[at];
        if (rise == 0) way = 1 - way;
        area += (marks[at].x + marks[next].x) * (float)rise;
        at = next;
    } while (at != start);
    tracer->loop.count = count;
    return fabs(area) / 2 * tracer->style.pitch;
}

/* Turns the loop so that it starts with the first mark of a level, if it has one. Returns that
 * mark; the loop's last stands before it too, and it stands after the last. */
static const RowCrossing *unrolled(Tracer *tracer) {
    RowCrossing *loop = tracer->loop.items;
    const size_t count = tracer->loop.count;
    loop[count] = loop[0];
    loop[count + 1] = loop[1];
    size_t start = 1;
    while (start <= count &&
           !(loop[start - 1].tag != loop[start].tag && is_on_level(&loop[start]) &&
             loop[start + 1].tag == loop[start].tag)) {
        start++;
    }
    if (start > count) start = count;
    memcpy(loop + count, loop, start * sizeof(RowCrossing));
    loop[start + count] = loop[start];
    return loop + start;
}

/* A part of a border: from one point, along the marks from `first` to before `end`, to another. */
typedef struct {
    Point from;
    const RowCrossing *first, *end;
    Point to;
} BorderPart;

static bool is_apart(Point a, Point b, double spacing) {
    return fabs(a.x - b.x) >= spacing || fabs(a.y - b.y) >= spacing;
}

/* The ends, and the marks that are `spacing` from the one before and clear of the ends. */
static void gather_points(Tracer *tracer, BorderPart part, double spacing) {
    const double clearance = tracer->style.edge.tolerance + tracer->style.edge.quantum;
    while (part.first < part.end && !is_apart(point_of(tracer, part.first), part.from, clearance)) {
        part.first++;
    }
    while (part.first < part.end && !is_apart(point_of(tracer, part.end - 1), part.to, clearance)) {
        part.end--;
    }
    RESERVE(tracer->task, &tracer->points, (size_t)(part.end - part.first) + 2);
    Point *last = tracer->points.items;
    *last = part.from;
    for (const RowCrossing *mark = part.first; mark < part.end; mark++) {
        const Point point = point_of(tracer, mark);
        if (is_apart(point, *last, spacing)) *++last = point;
    }
    *++last = part.to;
    tracer->points.count = (size_t)(last - tracer->points.items) + 1;
}

static bool is_straight(const Tracer *tracer, double tolerance) {
    const Point *points = tracer->points.items;
    const Point chord = point_sub(points[tracer->points.count - 1], points[0]);
    const double square = point_dot(chord, chord);
    for (size_t i = 1; i + 1 < tracer->points.count; i++) {
        const Point offset = point_sub(points[i], points[0]);
        const Point gap =
            point_sub(offset, point_scale(chord, clamp(point_dot(offset, chord) / square, 0, 1)));
        if (point_dot(gap, gap) > tolerance * tolerance) return false;
    }
    return true;
}

/* The path must stand at the part's start. */
static void fit_part(Tracer *tracer, BorderPart part, Precision precision, Path *path) {
    const bool coarse = precision.tolerance > 2 * tracer->style.edge.tolerance;
    gather_points(tracer, part, coarse ? COARSE_SPACING * precision.tolerance : 0);
    if (is_straight(tracer, precision.tolerance)) {
        path_line(tracer->task, path, part.to);
    } else {
        fit_points(tracer->task, path, tracer->points.items, tracer->points.count, precision);
    }
    path->items[path->count - 1].end = point_rounded(part.to, tracer->style.edge.quantum);
}

static uint32_t hash_of(const RowCrossing *mark) {
    uint32_t bits = 0;
    memcpy(&bits, &mark->x, sizeof bits);
    return bits * 0x9E3779B1U + ((uint32_t)mark->row << 12U) + (uint16_t)mark->tag;
}

/* A level stops at the last row before it meets an edge. It ends on the next mark instead, if that
 * lies straight ahead, which saves a tenth of the bytes of sin(x)cos(y). */
static Point level_end(const Tracer *tracer, const RowCrossing *end, int way) {
    const Point along = point_sub(point_of(tracer, end), point_of(tracer, end - way));
    const Point step = point_sub(point_of(tracer, end + way), point_of(tracer, end));
    const bool runs_on =
        !is_on_level(end + way) && point_dot(along, step) > 0 &&
        fabs(point_cross(along, step)) < tracer->style.level.tolerance * point_length(along);
    return point_of(tracer, runs_on ? end + way : end);
}

/* The steps of the level from `first` to `last`, from a move to a close. Regions that share it get
 * the same ones, fitted once. They stay in place until the next call. */
static const PathStep *fitted_level(Tracer *tracer, const RowCrossing *first,
                                    const RowCrossing *last) {
    LevelCache *cache = tracer->cache;
    const uint32_t key[2] = {hash_of(first), hash_of(last) + (uint32_t)(last - first)};
    Index start = table_find(&cache->starts, key[0], key[1]);
    if (start == NO_INDEX) {
        const BorderPart part = {level_end(tracer, first, -1), first, last + 1,
                                 level_end(tracer, last, 1)};
        start = (Index)cache->steps.count;
        path_move(tracer->task, &cache->steps,
                  point_rounded(part.from, tracer->style.edge.quantum));
        fit_part(tracer, part, tracer->style.level, &cache->steps);
        path_close(tracer->task, &cache->steps);
        table_put(tracer->task, &cache->starts, key[0], key[1], start);
    }
    return &cache->steps.items[start];
}

/* Goes on along the marks of an edge, to the point `to`. */
static void add_edge(Tracer *tracer, const RowCrossing *first, const RowCrossing *end, Point to) {
    const Point from = tracer->path->items[tracer->path->count - 1].end;
    const RowCrossing *jump = first;
    while (jump < end && jump->tag != TAG_JUMP) {
        jump++;
    }
    fit_part(tracer, (BorderPart){from, first, end, to},
             jump < end ? tracer->style.edge : tracer->style.rim, tracer->path);
}

static void add_loop(Tracer *tracer) {
    const RowCrossing *start = unrolled(tracer);
    const RowCrossing *end = start + tracer->loop.count;
    Path *path = tracer->path;
    const size_t move = path->count;
    path_move(tracer->task, path,
              point_rounded(point_of(tracer, start), tracer->style.edge.quantum));
    const RowCrossing *done = start;
    for (const RowCrossing *first = start, *last = start; first < end; first = ++last) {
        while (last + 1 < end && last[1].tag == first->tag) {
            last++;
        }
        if (!is_on_level(first) || last == first) continue;
        const PathStep *step = fitted_level(tracer, first, last);
        if (first == start) {
            path->items[move].end = step->end;
        } else {
            add_edge(tracer, done, first, step->end);
        }
        for (step++; step->verb != PATH_CLOSE; step++) {
            PUSH(tracer->task, path, *step);
        }
        done = last + 1;
    }
    add_edge(tracer, done, end, path->items[move].end);
    if (path->items[path->count - 1].verb == PATH_LINE) path->count--;
    path_close(tracer->task, path);
}

/* A loop that starts where a row leaves the region is a hole. The mark before that one is on the
 * loop around it, or on another of that loop's holes, and has been followed. */
static void trace_loop(Tracer *tracer, Joins *joins, Index start) {
    const bool hole = start % 2 == 1;
    const double area = follow_loop(tracer, joins, start);
    const bool lost =
        hole ? joins[start - 1].partner[0] == DROPPED : area < tracer->style.least_spot;
    for (size_t i = 0; i < tracer->loop.count; i++) {
        joins[tracer->places.items[i]].partner[0] = lost ? DROPPED : KEPT;
    }
    if (!lost && area >= tracer->style.least_hole) add_loop(tracer);
}

void region_path(Task *task, const RowCrossings *marks, RegionStyle style, LevelCache *cache,
                 Path *path) {
    if (marks->count == 0) return;
    ARRAY(Joins) joins = {0};
    RESERVE(task, &joins, marks->count);
    join_all(marks, joins.items);
    Tracer tracer = {
        .task = task, .marks = marks->items, .style = style, .cache = cache, .path = path};
    RESERVE(task, &tracer.loop, 2 * marks->count + 2);
    RESERVE(task, &tracer.places, marks->count);
    for (Index i = 0; i < marks->count; i++) {
        if (joins.items[i].partner[0] < DROPPED) trace_loop(&tracer, joins.items, i);
    }
    ARRAY_FREE(task, &joins);
    ARRAY_FREE(task, &tracer.loop);
    ARRAY_FREE(task, &tracer.places);
    ARRAY_FREE(task, &tracer.points);
}

void level_cache_free(Task *task, LevelCache *cache) {
    ARRAY_FREE(task, &cache->steps);
    table_free(task, &cache->starts);
}

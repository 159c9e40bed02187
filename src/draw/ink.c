#include "draw/ink.h"

#include "bezier/fit.h"
#include "draw/crowding.h"

#define NEXT_TO 0.3         /* of the tolerance: points closer than this are one */
#define THINNEST_SHARE 0.25 /* of a pen's width; viewers show a thinner line no lighter */

typedef ARRAY(InkLine *) InkLines;

/* Strokes that share a pen go into one path. */
typedef struct {
    Inkwell *inkwell;
    Path path;
    Pen pen;
    ARRAY(Point) part; /* scratch: what labels leave of a line */
} StrokeBatch;

static bool has_fill_to_show(const Figure *figure) {
    bool filled = false;
    for (size_t i = 0; i < figure->objects.count; i++) {
        const Style *style = &figure->objects.items[i].style;
        if (style->fill != FILL_NONE && style->line_width > 0) return false;
        filled |= style->fill != FILL_NONE;
    }
    return filled;
}

Inkwell inkwell_new(Task *task, Page *page, const Figure *figure) {
    return (Inkwell){.task = task,
                     .page = page,
                     .method = figure->method,
                     .precision = {figure->tolerance, page_quantum(page)},
                     .window = point_length(figure->size),
                     .has_fill_to_show = has_fill_to_show(figure)};
}

void inkwell_point(Inkwell *inkwell, size_t first, Point point) {
    const size_t count = inkwell->points.count;
    const double near = NEXT_TO * inkwell->precision.tolerance;
    if (count >= first + 2) {
        /* The newest point always counts, since it may be the line's end. */
        const Point step =
            point_sub(inkwell->points.items[count - 1], inkwell->points.items[count - 2]);
        if (point_dot(step, step) < near * near) inkwell->points.count--;
    }
    PUSH(inkwell->task, &inkwell->points, point);
}

static double length_of(const Point *points, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += point_distance(points[i - 1], points[i]);
    }
    return length;
}

void inkwell_close(Inkwell *inkwell, InkLine line) {
    line.count = inkwell->points.count - line.first;
    const bool speck = line.count < 4 && length_of(inkwell->points.items + line.first, line.count) <
                                             inkwell->precision.tolerance;
    if (speck) {
        inkwell->points.count = line.first;
    } else {
        PUSH(inkwell->task, &inkwell->lines, line);
    }
}

static bool same_pen(Pen a, Pen b) {
    return a.width == b.width && a.dash == b.dash && a.gap == b.gap &&
           a.colour.red == b.colour.red && a.colour.green == b.colour.green &&
           a.colour.blue == b.colour.blue;
}

static void flush(StrokeBatch *batch) {
    page_stroke(batch->inkwell->page, &batch->path, batch->pen);
    batch->path.count = 0;
}

/* A line too short for two dashes is one. */
static Pen with_even_dashes(Pen pen, double length) {
    const double dashes = rint((length + pen.gap) / (pen.dash + pen.gap));
    const double scale = dashes >= 2 ? length / (dashes * (pen.dash + pen.gap) - pen.gap) : 0;
    pen.dash *= scale;
    pen.gap *= scale;
    return pen;
}

static Point line_point(void *context, double share) {
    const InkLine *line = context;
    return vec_xy(sampler_take(line->sampler, point_mix(line->from, line->to, share)).at);
}

static void add_by_method(StrokeBatch *batch, InkLine line, const Point *points, size_t count) {
    const Inkwell *inkwell = batch->inkwell;
    const Rect domain = line.sampler->shape.domain;
    const double share = greater(fabs(line.to.y - line.from.y) / range_width(domain.y),
                                 fabs(line.to.x - line.from.x) / range_width(domain.x));
    const Stretch stretch = {{&line, line_point}, {0, 1}, share, points, count, NULL};
    method_draw(inkwell->task, &batch->path, &stretch, inkwell->method, inkwell->precision,
                inkwell->window);
}

static void add_stroke(StrokeBatch *batch, const InkLine *line, const Point *points, size_t count) {
    const Inkwell *inkwell = batch->inkwell;
    if (count < 2) return;
    const Pen pen =
        line->pen.dash > 0 ? with_even_dashes(line->pen, length_of(points, count)) : line->pen;
    if (!same_pen(pen, batch->pen)) flush(batch);
    batch->pen = pen;
    path_move(inkwell->task, &batch->path, point_rounded(points[0], inkwell->precision.quantum));
    const bool whole = points == inkwell->points.items + line->first;
    if (inkwell->method.kind != METHOD_FIT && line->sampler != NULL && whole) {
        add_by_method(batch, *line, points, count);
    } else {
        fit_points(inkwell->task, &batch->path, points, count, inkwell->precision);
    }
}

/* The shares of a chord that lie in a box; empty if none do. */
static Range shares_in(Rect box, Point from, Point to) {
    Range shares = {0, 1};
    for (int axis = 0; axis < 2; axis++) {
        const Range range = rect_range(box, axis);
        const double start = point_part(from, axis);
        const double step = point_part(to, axis) - start;
        if (step == 0 && !range_holds(range, start)) return range_empty();
        if (step == 0) continue;
        const double a = (range.low - start) / step;
        const double b = (range.high - start) / step;
        shares = (Range){greater(shares.low, lesser(a, b)), lesser(shares.high, greater(a, b))};
    }
    return shares;
}

/* The first gap on a chord that ends after the share `after`. */
static Range next_gap(const Inkwell *inkwell, Point from, Point to, double after) {
    Range first = range_empty();
    for (size_t i = 0; i < inkwell->gap_count; i++) {
        const Range shares = shares_in(inkwell->gaps[i], from, to);
        if (shares.low < shares.high && shares.high > after && shares.low < first.low) {
            first = shares;
        }
    }
    return first;
}

static bool meets_a_gap(const Inkwell *inkwell, const Point *points, size_t count) {
    for (size_t i = 1; i < count && inkwell->gap_count > 0; i++) {
        if (next_gap(inkwell, points[i - 1], points[i], 0).low <= 1) return true;
    }
    return false;
}

static void end_part(StrokeBatch *batch, const InkLine *line) {
    /* A stub between two labels would look like dirt. */
    if (length_of(batch->part.items, batch->part.count) > 0.5) {
        add_stroke(batch, line, batch->part.items, batch->part.count);
    }
    batch->part.count = 0;
}

static void add_around_gaps(StrokeBatch *batch, const InkLine *line, const Point *points) {
    Task *task = batch->inkwell->task;
    PUSH(task, &batch->part, points[0]);
    for (size_t i = 1; i < line->count; i++) {
        double done = 0;
        for (size_t k = 0; k < batch->inkwell->gap_count; k++) {
            const Range gap = next_gap(batch->inkwell, points[i - 1], points[i], done);
            if (gap.low > 1) break;
            PUSH(task, &batch->part, point_mix(points[i - 1], points[i], greater(gap.low, done)));
            end_part(batch, line);
            done = gap.high;
            PUSH(task, &batch->part, point_mix(points[i - 1], points[i], done));
        }
        PUSH(task, &batch->part, points[i]);
    }
    end_part(batch, line);
}

/* The levels of a map, and outlines that are not straight. */
static bool may_grow_thinner(const InkLine *line) {
    return line->is_map_level || (line->weight == WEIGHT_OUTLINE && line->count > 2);
}

/* The share of its width at which a line lets the fill show, in few steps so that pens are shared.
 */
static double thinner_share(double cover) {
    const double steps = 16;
    return clamp(rint(steps * CROWDED_COVER / 2 / cover) / steps, THINNEST_SHARE, 1);
}

static void set_widths(const Inkwell *inkwell, const Crowding *crowding, InkLines lines) {
    /* One width for all outlines, or the surface would look patchy. */
    const double outline_share = thinner_share(crowding_usual_cover(crowding));
    for (size_t i = 0; i < lines.count; i++) {
        InkLine *line = lines.items[i];
        if (line->is_map_level) {
            const double cover =
                crowding_along(crowding, inkwell->points.items + line->first, line->count).mean;
            line->pen.width *= cover * THINNEST_SHARE > CROWDED_COVER ? 0 : thinner_share(cover);
        } else {
            line->pen.width *= outline_share;
        }
    }
}

/* Lets the fill show between lines, as it would not between the silhouettes of Ackley's function.
 * Levels that would cover the paper however thin they were get no width at all. */
static void thin_crowded_lines(Inkwell *inkwell, InkLayer layer) {
    InkLines lines = {0};
    Rect area = rect_empty();
    for (size_t i = 0; i < inkwell->lines.count; i++) {
        InkLine *line = &inkwell->lines.items[i];
        if (line->layer != layer || !may_grow_thinner(line)) continue;
        PUSH(inkwell->task, &lines, line);
        for (size_t k = 0; k < line->count; k++) {
            area = rect_with(area, inkwell->points.items[line->first + k]);
        }
    }
    if (lines.count == 0) return;
    Crowding crowding = crowding_new(inkwell->task, area);
    for (size_t i = 0; i < lines.count; i++) {
        const InkLine *line = lines.items[i];
        crowding_add(&crowding, inkwell->points.items + line->first, line->count, line->pen.width);
    }
    if (crowding_is_wide(&crowding)) set_widths(inkwell, &crowding, lines);
    ARRAY_FREE(inkwell->task, &lines);
}

void inkwell_paint(Inkwell *inkwell, InkLayer layer, size_t first) {
    if (inkwell->has_fill_to_show && first == 0) thin_crowded_lines(inkwell, layer);
    StrokeBatch batch = {.inkwell = inkwell};
    for (int pass = 0; pass < 2 * WEIGHT_COUNT; pass++) {
        for (size_t i = first; i < inkwell->lines.count; i++) {
            const InkLine *line = &inkwell->lines.items[i];
            const int turn = (int)line->weight + (line->pen.dash > 0 ? 0 : WEIGHT_COUNT);
            if (line->layer != layer || turn != pass || line->pen.width == 0) continue;
            const Point *points = inkwell->points.items + line->first;
            if (meets_a_gap(inkwell, points, line->count)) {
                add_around_gaps(&batch, line, points);
            } else {
                add_stroke(&batch, line, points, line->count);
            }
        }
    }
    flush(&batch);
    ARRAY_FREE(inkwell->task, &batch.path);
    ARRAY_FREE(inkwell->task, &batch.part);
}

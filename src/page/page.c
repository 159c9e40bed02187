#include "page/items.h"
#include "page/text.h"

/* Rounding moves a point by at most 0.71 quanta, which is 0.28 of the tolerance. */
#define QUANTA_IN_TOLERANCE 2.5
#define FINEST_QUANTUM 1e-4
#define COARSEST_QUANTUM 0.05 /* ticks and letters stay in line at any tolerance */
#define FARTHEST 5e8          /* quanta, so that any two coordinates differ by an int32_t */
#define STRAIGHT 0.02         /* quanta: a cubic this near its chord is written as a line */
#define MARGIN 1.0
#define SMALLEST_SHEET 3.0 /* PDF's limit */

Page *page_new(Task *task, double tolerance) {
    Page *page = NEW(task, Page, 1);
    const double wanted = clamp(tolerance / QUANTA_IN_TOLERANCE, FINEST_QUANTUM, COARSEST_QUANTUM);
    double power = 100; /* a quantum of one digit keeps coordinates short in decimal */
    while (wanted * power < 1 - 1e-9) {
        power *= 10;
    }
    page->task = task;
    page->quantum = floor(wanted * power + 1e-9) / power;
    page->ink = rect_empty();
    return page;
}

double page_quantum(const Page *page) {
    return page->quantum;
}

static uint32_t eight_bits(double share) {
    return (uint32_t)(255 * clamp(share, 0, 1) + 0.5);
}

uint32_t colour_code(Colour colour) {
    return eight_bits(colour.red) << 16U | eight_bits(colour.green) << 8U | eight_bits(colour.blue);
}

static int32_t nearest(double quanta) {
    return (int32_t)(clamp(quanta, -FARTHEST, FARTHEST) + (quanta < 0 ? -0.5 : 0.5));
}

static GridPoint spot_at(const Page *page, Point point) {
    if (!isfinite(point.x + point.y)) task_fail(page->task, "a point of the figure is undefined");
    return (GridPoint){nearest(point.x / page->quantum), nearest(point.y / page->quantum)};
}

static bool is_straight(Point from, const PathStep *cubic, double slack) {
    const Point chord = point_sub(cubic->end, from);
    const double square = point_dot(chord, chord);
    for (int i = 0; i < 2; i++) {
        const Point arm = point_sub(cubic->control[i], from);
        const double off = point_cross(chord, arm), along = point_dot(chord, arm);
        if (off * off >= slack * slack * square || along < 0 || along > square) return false;
    }
    return true;
}

static Step rounded_step(const Page *page, Point from, const PathStep *exact) {
    Step step = {.verb = PATH_LINE, .end = spot_at(page, exact->end)};
    if (exact->verb != PATH_CUBIC) return step;
    step.control[0] = spot_at(page, exact->control[0]);
    step.control[1] = spot_at(page, exact->control[1]);
    if (!is_straight(from, exact, STRAIGHT * page->quantum)) step.verb = PATH_CUBIC;
    return step;
}

static bool stays_at(const Step *step, GridPoint spot) {
    return spot_equal(step->end, spot) &&
           (step->verb == PATH_LINE ||
            (spot_equal(step->control[0], spot) && spot_equal(step->control[1], spot)));
}

/* Adds the lines and cubics that follow `start`. A subpath that rounds to a point stays a dot. */
static void add_subpath(Page *page, Point start, const PathStep *steps, size_t count, bool closed) {
    if (count == 0) return;
    RESERVE(page->task, &page->steps, page->steps.count + count + 2);
    Step *const move = &page->steps.items[page->steps.count], *last = move;
    *move = (Step){.verb = PATH_MOVE, .end = spot_at(page, start)};
    for (size_t i = 0; i < count; i++) {
        const Step step = rounded_step(page, i > 0 ? steps[i - 1].end : start, &steps[i]);
        if (!stays_at(&step, last->end)) *++last = step;
    }
    if (last == move) {
        *++last = (Step){.verb = PATH_LINE, .end = move->end};
    } else if (closed) {
        if (last->verb != PATH_LINE || !spot_equal(last->end, move->end)) last++;
        *last = (Step){.verb = PATH_CLOSE, .end = move->end};
    }
    page->steps.count += (size_t)(last - move) + 1;
}

/* Returns an item of this kind with the path's steps. */
static Item add_path(Page *page, ItemKind kind, const Path *path) {
    Item item = {.kind = kind, .first = page->steps.count};
    Point start = path->count > 0 ? path->items[0].end : (Point){0, 0};
    size_t begun = 0;
    for (size_t i = 0; i < path->count; i++) {
        const PathStep *step = &path->items[i];
        if (step->verb == PATH_LINE || step->verb == PATH_CUBIC) continue;
        add_subpath(page, start, &path->items[begun], i - begun, step->verb == PATH_CLOSE);
        if (step->verb == PATH_MOVE) start = step->end;
        begun = i + 1;
    }
    if (begun < path->count) {
        add_subpath(page, start, &path->items[begun], path->count - begun, false);
    }
    item.count = page->steps.count - item.first;
    return item;
}

/* Widens a range that holds both ends of a cubic to hold its turning points. */
static Range with_turns(Range range, double p0, double p1, double p2, double p3) {
    if (range_holds(range, p1) && range_holds(range, p2)) return range;
    const double a = p3 - p0 + 3 * (p1 - p2), b = p0 - 2 * p1 + p2, c = p1 - p0;
    if (b * b < a * c) return range;
    const double q = -(b + copysign(sqrt(b * b - a * c), b));
    const double roots[] = {a != 0 ? q / a : 0, q != 0 ? c / q : 0};
    for (size_t i = 0; i < COUNT(roots); i++) {
        const double t = clamp(roots[i], 0, 1);
        range = range_with(range, p0 + t * (3 * c + t * (3 * b + t * a)));
    }
    return range;
}

static Rect in_points(const Page *page, Rect quanta) {
    const double q = page->quantum;
    return (Rect){{quanta.x.low * q, quanta.x.high * q}, {quanta.y.low * q, quanta.y.high * q}};
}

static Rect path_bounds(const Page *page, const Item *item) {
    Rect box = rect_empty();
    for (size_t i = item->first; i < item->first + item->count; i++) {
        const Step *step = &page->steps.items[i];
        box = rect_with(box, spot_point(step->end));
        if (step->verb != PATH_CUBIC) continue;
        const GridPoint from = step[-1].end, *control = step->control;
        box.x = with_turns(box.x, from.x, control[0].x, control[1].x, step->end.x);
        box.y = with_turns(box.y, from.y, control[0].y, control[1].y, step->end.y);
    }
    return in_points(page, box);
}

static Range range_common(Range a, Range b) {
    return (Range){greater(a.low, b.low), lesser(a.high, b.high)};
}

static Rect within_clips(const Page *page, Rect box) {
    if (page->scopes.count == 0) return box;
    const Rect window = page->scopes.items[page->scopes.count - 1].window;
    return (Rect){range_common(box.x, window.x), range_common(box.y, window.y)};
}

/* Returns false if none of the box shows. */
static bool add_ink(Page *page, Rect box) {
    box = within_clips(page, box);
    if (!(box.x.low <= box.x.high && box.y.low <= box.y.high)) return false;
    page->ink = rect_with(page->ink, (Point){box.x.low, box.y.low});
    page->ink = rect_with(page->ink, (Point){box.x.high, box.y.high});
    return true;
}

static Item *last_item(const Page *page) {
    return page->items.count > 0 ? &page->items.items[page->items.count - 1] : NULL;
}

static bool pen_equal(Pen a, Pen b) {
    return colour_code(a.colour) == colour_code(b.colour) && a.width == b.width &&
           a.dash == b.dash && a.gap == b.gap;
}

static void paint_path(Page *page, ItemKind kind, const Path *path, Pen pen) {
    Item item = add_path(page, kind, path), *last = last_item(page);
    item.pen = pen;
    if (!add_ink(page, rect_padded(path_bounds(page, &item), pen.width / 2))) {
        page->steps.count = item.first;
    } else if (kind == ITEM_STROKE && last != NULL && last->kind == ITEM_STROKE &&
               pen_equal(last->pen, pen)) {
        last->count += item.count;
    } else {
        PUSH(page->task, &page->items, item);
    }
}

static double pen_length(const Page *page, double length) {
    return clamp(length, 0, FARTHEST * page->quantum);
}

void page_stroke(Page *page, const Path *path, Pen pen) {
    pen.width = pen_length(page, pen.width);
    pen.dash = pen.gap >= page->quantum ? pen_length(page, pen.dash) : 0;
    pen.gap = pen.gap >= page->quantum ? pen_length(page, pen.gap) : 0;
    paint_path(page, ITEM_STROKE, path, pen);
}

void page_fill(Page *page, const Path *path, Colour colour) {
    paint_path(page, ITEM_FILL, path, (Pen){.colour = colour});
}

void page_text(Page *page, const Text *text, Point origin, double angle, Colour colour) {
    if (text->glyphs.count == 0) return;
    const Item item = {.kind = ITEM_TEXT,
                       .pen.colour = colour,
                       .text = text,
                       .origin = spot_at(page, origin),
                       .angle = isfinite(angle) ? remainder(angle, 2 * PI) : 0};
    const Point start = point_scale(spot_point(item.origin), page->quantum);
    const Point along = {cos(item.angle), sin(item.angle)}, up = {-along.y, along.x};
    Rect box = rect_empty();
    for (unsigned corner = 0; corner < 4; corner++) {
        const double x = corner & 1U ? text->extent.x.high : text->extent.x.low;
        const double y = corner & 2U ? text->extent.y.high : text->extent.y.low;
        box =
            rect_with(box, point_add(start, point_add(point_scale(along, x), point_scale(up, y))));
    }
    if (add_ink(page, box)) PUSH(page->task, &page->items, item);
}

static void begin_scope(Page *page, Item item, Rect window) {
    const OpenGroup scope = {page->items.count, within_clips(page, window)};
    PUSH(page->task, &page->scopes, scope);
    PUSH(page->task, &page->items, item);
}

static void end_scope(Page *page, ItemKind begin, ItemKind end) {
    if (page->scopes.count == 0 ||
        page->items.items[page->scopes.items[page->scopes.count - 1].item].kind != begin) {
        task_fail(page->task, "the page's groups and clips do not nest");
    }
    const size_t opening = page->scopes.items[--page->scopes.count].item;
    if (opening + 1 == page->items.count) {
        page->steps.count -= page->items.items[opening].count;
        page->items.count--;
    } else {
        PUSH(page->task, &page->items, (Item){.kind = end});
    }
}

void page_begin_group(Page *page, double opacity, Blend blend) {
    const Item item = {.kind = ITEM_BEGIN_GROUP, .opacity = clamp(opacity, 0, 1), .blend = blend};
    begin_scope(page, item, (Rect){{-INFINITY, INFINITY}, {-INFINITY, INFINITY}});
}

void page_end_group(Page *page) {
    end_scope(page, ITEM_BEGIN_GROUP, ITEM_END_GROUP);
}

void page_begin_clip(Page *page, const Path *path) {
    const Item item = add_path(page, ITEM_BEGIN_CLIP, path);
    begin_scope(page, item, path_bounds(page, &item));
}

void page_end_clip(Page *page) {
    end_scope(page, ITEM_BEGIN_CLIP, ITEM_END_CLIP);
}

Rect page_ink(const Page *page) {
    return page->ink;
}

/* One side of the paper, in whole quanta. */
static Range sheet_side(Range ink, double quantum) {
    if (ink.low > ink.high) ink = (Range){SMALLEST_SHEET / 2, SMALLEST_SHEET / 2};
    const Range side = range_padded(ink, greater(MARGIN, (SMALLEST_SHEET - range_width(ink)) / 2));
    return (Range){floor(clamp(side.low / quantum + 1e-6, -2 * FARTHEST, FARTHEST)),
                   ceil(clamp(side.high / quantum - 1e-6, -FARTHEST, 2 * FARTHEST))};
}

GridRect page_paper_in_quanta(const Page *page) {
    const Range x = sheet_side(page->ink.x, page->quantum);
    const Range y = sheet_side(page->ink.y, page->quantum);
    return (GridRect){{(int32_t)x.low, (int32_t)y.low},
                      {(int32_t)range_width(x), (int32_t)range_width(y)}};
}

Rect page_paper(const Page *page) {
    return in_points(page, (Rect){sheet_side(page->ink.x, page->quantum),
                                  sheet_side(page->ink.y, page->quantum)});
}

size_t page_segments(const Page *page) {
    size_t segments = 0;
    for (size_t i = 0; i < page->items.count; i++) {
        const Item *item = &page->items.items[i];
        if (item->kind != ITEM_STROKE) continue;
        for (size_t k = item->first; k < item->first + item->count; k++) {
            const Step *step = &page->steps.items[k];
            if (step->verb == PATH_MOVE) continue;
            if (step->verb != PATH_CLOSE || !spot_equal(step->end, step[-1].end)) segments++;
        }
    }
    return segments;
}

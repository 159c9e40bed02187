#include "frame/board.h"

enum { PIECE_STEPS = 24 };

static const double DOT_RADIUS = 2;

/* In em. Side by side, two numbers need more room than one above the other. */
static const Point LABEL_ROOM = {0.3, 0.25};

double spot_reach(Spot spot, Point direction) {
    return fabs(point_dot(spot.along, direction)) * spot.half.x +
           fabs(point_cross(spot.along, direction)) * spot.half.y;
}

Spot spot_padded(Spot spot, double margin) {
    return (Spot){spot.centre, spot.along, {spot.half.x + margin, spot.half.y + margin}};
}

Rect spot_bounds(Spot spot) {
    const Point reach = {spot_reach(spot, (Point){1, 0}), spot_reach(spot, (Point){0, 1})};
    return (Rect){{spot.centre.x - reach.x, spot.centre.x + reach.x},
                  {spot.centre.y - reach.y, spot.centre.y + reach.y}};
}

static bool overlap_along(Spot a, Spot b, Point direction) {
    return fabs(point_dot(point_sub(a.centre, b.centre), direction)) <
           spot_reach(a, direction) + spot_reach(b, direction);
}

bool spots_meet(Spot a, Spot b) {
    return overlap_along(a, b, a.along) && overlap_along(a, b, point_turned(a.along)) &&
           overlap_along(a, b, b.along) && overlap_along(a, b, point_turned(b.along));
}

static Point within(Spot spot, Point direction) {
    return (Point){point_dot(spot.along, direction), point_cross(spot.along, direction)};
}

Spot spot_beside(Spot spot, Point anchor, Point direction, double gap) {
    const Point way = within(spot, direction);
    const double to_side = lesser((spot.half.x + gap) / fabs(way.x), //
                                  (spot.half.y + gap) / fabs(way.y));
    /* Past a corner the gap is measured to the corner. */
    const double distance = lesser(to_side, spot_reach(spot, direction) + gap);
    spot.centre = point_step(anchor, direction, distance);
    return spot;
}

static Range clip_to_slab(Range shares, double start, double change, double half) {
    if (change == 0) return fabs(start) <= half ? shares : range_empty();
    const double one = (-half - start) / change;
    const double other = (half - start) / change;
    return (Range){greater(shares.low, lesser(one, other)),
                   lesser(shares.high, greater(one, other))};
}

Range spot_clip(Spot spot, Point a, Point b) {
    const Point start = within(spot, point_sub(a, spot.centre));
    const Point change = within(spot, point_sub(b, a));
    const Range across = clip_to_slab((Range){0, 1}, start.x, change.x, spot.half.x);
    return clip_to_slab(across, start.y, change.y, spot.half.y);
}

Label label_new(Task *task, const char *what, const char *source, double size) {
    const Text *text = text_typeset(task, what, source, size);
    Rect ink = text_extent(text);
    if (!(ink.x.low <= ink.x.high)) ink = (Rect){{0, 0}, {0, 0}};
    return (Label){.text = text,
                   .middle = {range_at(ink.x, 0.5), range_at(ink.y, 0.5)},
                   .spot = {{0, 0}, {1, 0}, {range_width(ink.x) / 2, range_width(ink.y) / 2}}};
}

void label_set_heights(Label *label, Range heights) {
    label->middle.y = range_at(heights, 0.5);
    label->spot.half.y = range_width(heights) / 2;
}

Range label_heights(const Label *label) {
    return range_padded((Range){label->middle.y, label->middle.y}, label->spot.half.y);
}

static Point spot_point(Spot spot, double along, double across) {
    return point_step(point_step(spot.centre, spot.along, along), point_turned(spot.along), across);
}

void label_paint(Task *task, Page *page, const Label *label) {
    const Point origin = spot_point(label->spot, -label->middle.x, -label->middle.y);
    const double angle = atan2(label->spot.along.y, label->spot.along.x);
    if (label->has_halo) page_halo(task, page, label->text, origin, angle);
    page_text(page, label->text, origin, angle, label->colour);
}

void board_add_line(Board *board, BoardLine line) {
    if (line.count > 0) PUSH(board->task, &board->waiting, line);
}

void board_add_segment(Board *board, Point a, Point b) {
    Point *ends = NEW(board->task, Point, 2);
    ends[0] = a;
    ends[1] = b;
    board_add_line(board, (BoardLine){ends, 2, false});
}

void board_add_label(Board *board, Label label) {
    PUSH(board->task, &board->labels, label);
}

static void add_piece(Board *board, BoardLine line) {
    Rect bounds = rect_empty();
    for (size_t i = 0; i < line.count; i++) {
        bounds = rect_with(bounds, line.points[i]);
    }
    if (line.count == 1) bounds = rect_padded(bounds, DOT_RADIUS);
    PUSH(board->task, &board->pieces, (BoundedLine){line, bounds});
}

static void measure_waiting_lines(Board *board) {
    for (size_t i = 0; i < board->waiting.count; i++) {
        BoardLine rest = board->waiting.items[i];
        while (rest.count > PIECE_STEPS + 1) {
            add_piece(board, (BoardLine){rest.points, PIECE_STEPS + 1, rest.faint});
            rest = (BoardLine){rest.points + PIECE_STEPS, rest.count - PIECE_STEPS, rest.faint};
        }
        add_piece(board, rest);
    }
    board->waiting.count = 0;
}

static double length_within(BoardLine line, Spot spot) {
    const Point *points = line.points;
    if (line.count == 1) {
        const Range inside = spot_clip(spot_padded(spot, DOT_RADIUS), points[0], points[0]);
        return inside.low < inside.high ? 16 * DOT_RADIUS : 0;
    }
    double length = 0;
    for (size_t i = 1; i < line.count; i++) {
        const double share = range_width(spot_clip(spot, points[i - 1], points[i]));
        if (share > 0) length += share * point_distance(points[i - 1], points[i]);
    }
    return length;
}

/* With no anchor, all lines count. */
static double ink_within(Board *board, Spot spot, const Point *anchor) {
    measure_waiting_lines(board);
    const Rect bounds = spot_bounds(spot);
    double length = 0;
    for (size_t i = 0; i < board->pieces.count; i++) {
        const BoundedLine *near = &board->pieces.items[i];
        if (!rect_meets(near->bounds, bounds)) continue;
        const BoardLine line = near->line;
        if (anchor != NULL &&
            (line.faint || (line.count == 1 && point_distance(line.points[0], *anchor) == 0))) {
            continue;
        }
        length += length_within(line, spot);
    }
    return length;
}

double board_ink(Board *board, Spot spot) {
    return ink_within(board, spot, NULL);
}

double board_bold_ink(Board *board, Spot spot, Point anchor) {
    return ink_within(board, spot, &anchor);
}

bool spots_crowd(const Board *board, Spot a, Spot b) {
    a.half = point_step(a.half, LABEL_ROOM, board->em);
    return spots_meet(a, b);
}

bool board_crowds(const Board *board, Spot spot) {
    for (size_t i = 0; i < board->labels.count; i++) {
        if (spots_crowd(board, spot, board->labels.items[i].spot)) return true;
    }
    return false;
}

Spot board_push_clear(const Board *board, Spot spot, Point direction) {
    /* The steps grow, so that any crowd is left behind within the bound. */
    double step = 0.1 * board->em;
    for (int i = 0; i < 200 && board_crowds(board, spot); i++) {
        spot.centre = point_step(spot.centre, direction, step);
        step *= 1.1;
    }
    return spot;
}

/* Dots and arrowheads. */
#include "frame/frame.h"

static const double RING_WIDTH = 0.6;

static void fill_disc(Task *task, Page *page, Point centre, double radius, Colour colour) {
    const double arm = 0.5519; /* of the cubic nearest to a quarter of the unit circle */
    Path path = {0};
    Point from = {radius, 0};
    path_move(task, &path, point_add(centre, from));
    for (int quarter = 0; quarter < 4; quarter++) {
        const Point to = {-from.y, from.x};
        path_cubic(task, &path, point_add(centre, point_add(from, point_scale(to, arm))),
                   point_add(centre, point_add(to, point_scale(from, arm))), point_add(centre, to));
        from = to;
    }
    path_close(task, &path);
    page_fill(page, &path, colour);
    ARRAY_FREE(task, &path);
}

void mark_dot(Task *task, Page *page, Point centre, double radius, Colour colour, bool hollow) {
    fill_disc(task, page, centre, radius, colour);
    if (!hollow) return;
    fill_disc(task, page, centre, greater(radius - RING_WIDTH, radius / 2), (Colour){1, 1, 1});
}

double arrowhead_length(Pen pen) {
    return 3.8 + 4 * pen.width;
}

double arrowhead_overlap(Pen pen) {
    return ARROWHEAD_OVERLAP * arrowhead_length(pen);
}

void mark_head(Task *task, Page *page, Point tip, Point direction, double length, Colour colour) {
    const Point back = point_scale(point_unit(direction), -length);
    if (!(point_length(back) > 0)) return;
    const Point base = point_add(tip, back);
    const Point barb = {-0.33 * back.y, 0.33 * back.x};
    Path path = {0};
    path_move(task, &path, tip);
    path_line(task, &path, point_add(base, barb));
    path_line(task, &path, point_mix(tip, base, 0.78));
    path_line(task, &path, point_sub(base, barb));
    path_close(task, &path);
    page_fill(page, &path, colour);
    ARRAY_FREE(task, &path);
}

Point mark_arrowhead(Task *task, Page *page, Point tip, Point direction, Pen pen) {
    mark_head(task, page, tip, direction, arrowhead_length(pen), pen.colour);
    return point_sub(tip, point_scale(point_unit(direction), arrowhead_overlap(pen)));
}

#include "draw/crowding.h"

#include "base/tolerance.h"

enum { MOST_ACROSS = 500, WIDE_CROWD = 25 /* cells */ };

#define CELL_SIDE (10 * OUTLINE_WIDTH) /* so that one line is far from a crowd */

Crowding crowding_new(Task *task, Rect area) {
    const Point size = {greater(range_width(area.x), CELL_SIDE),
                        greater(range_width(area.y), CELL_SIDE)};
    const int columns = (int)lesser(size.x / CELL_SIDE, MOST_ACROSS);
    const int rows = (int)lesser(size.y / CELL_SIDE, MOST_ACROSS);
    const size_t cells = (size_t)columns * (size_t)rows;
    return (Crowding){
        area, {size.x / columns, size.y / rows}, columns, rows, NEW(task, float, cells)};
}

static float *cover_at(const Crowding *crowding, Point point) {
    const double column = (point.x - crowding->area.x.low) / crowding->sides.x;
    const double row = (point.y - crowding->area.y.low) / crowding->sides.y;
    return &crowding->covers[(int)clamp(row, 0, crowding->rows - 1) * crowding->columns +
                             (int)clamp(column, 0, crowding->columns - 1)];
}

/* Adds a line of this width, which may be 0. Returns the cover that it met. */
static LineCover pass_along(const Crowding *crowding, const Point *points, size_t count,
                            double width) {
    double least = INFINITY;
    double total = 0;
    double covered = 0;
    for (size_t i = 1; i < count; i++) {
        const double length = point_distance(points[i - 1], points[i]);
        const int steps = (int)clamp(2 * length / CELL_SIDE, 0, 4 * MOST_ACROSS) + 1;
        for (int k = 0; k < steps; k++) {
            float *cover =
                cover_at(crowding, point_mix(points[i - 1], points[i], (k + 0.5) / steps));
            least = lesser(*cover, least);
            covered += *cover * length / steps;
            *cover += (float)(width * length / steps / crowding->sides.x / crowding->sides.y);
        }
        total += length;
    }
    return (LineCover){least, total > 0 ? covered / total : 0};
}

void crowding_add(Crowding *crowding, const Point *points, size_t count, double width) {
    pass_along(crowding, points, count, width);
}

bool crowding_is_wide(const Crowding *crowding) {
    int crowded = 0;
    for (int i = 0; i < crowding->columns * crowding->rows; i++) {
        crowded += crowding->covers[i] > CROWDED_COVER ? 1 : 0;
    }
    return crowded >= WIDE_CROWD;
}

double crowding_usual_cover(const Crowding *crowding) {
    double ink = 0;
    double covered = 0;
    for (int i = 0; i < crowding->columns * crowding->rows; i++) {
        ink += crowding->covers[i];
        covered += crowding->covers[i] * crowding->covers[i];
    }
    return covered / ink;
}

LineCover crowding_along(const Crowding *crowding, const Point *points, size_t count) {
    return pass_along(crowding, points, count, 0);
}

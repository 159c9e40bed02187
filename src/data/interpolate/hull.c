#include "data/interpolate/hull.h"

static const double HULL_SLACK = 1e-12;

/* Above zero on the inner side of an edge of a chain. */
static double inward(const Point *edge, int upper, Point point) {
    const double turn = point_cross(point_sub(edge[1], edge[0]), point_sub(point, edge[0]));
    return upper ? -turn : turn;
}

/* Andrew's monotone chain. Of the points with one x, a chain needs only the outermost. */
ConvexHull hull_of(Task *task, const Vec3 *points, size_t count) {
    ConvexHull hull = {0};
    for (int upper = 0; upper < 2; upper++) {
        HullChain *chain = &hull.chains[upper];
        for (size_t i = 0; i < count; i++) {
            const size_t outer = upper ? i + 1 : i - 1;
            if (outer < count && points[outer].x == points[i].x) continue;
            while (chain->count >= 2 &&
                   inward(&chain->items[chain->count - 2], upper, vec_xy(points[i])) <= 0) {
                chain->count--;
            }
            PUSH(task, chain, vec_xy(points[i]));
        }
    }
    return hull;
}

double hull_area(const ConvexHull *hull) {
    double area = 0;
    for (int upper = 0; upper < 2; upper++) {
        const Point *at = hull->chains[upper].items;
        for (size_t i = 1; i < hull->chains[upper].count; i++) {
            area += (upper ? 1 : -1) * (at[i].x - at[i - 1].x) * (at[i].y + at[i - 1].y) / 2;
        }
    }
    return area;
}

static const Point *edge_over(const HullChain *chain, double x) {
    const Point *edge = chain->items;
    for (size_t size = chain->count - 1; size > 1; size -= size / 2) {
        if (edge[size / 2].x <= x) edge += size / 2;
    }
    return edge;
}

static bool is_beyond(const Point *edge, int upper, Point point) {
    const double depth = inward(edge, upper, point);
    return depth < 0 && depth < -HULL_SLACK * point_distance(edge[0], edge[1]);
}

static Range hull_span(const ConvexHull *hull) {
    const HullChain *chain = &hull->chains[0];
    return range_padded((Range){chain->items[0].x, chain->items[chain->count - 1].x}, HULL_SLACK);
}

bool hull_holds(const ConvexHull *hull, Point point) {
    return range_holds(hull_span(hull), point.x) && !isnan(point.y) &&
           !is_beyond(edge_over(&hull->chains[0], point.x), 0, point) &&
           !is_beyond(edge_over(&hull->chains[1], point.x), 1, point);
}

HullRelation hull_relation(const ConvexHull *hull, Rect box) {
    if (!range_meets(hull_span(hull), box.x)) return HULL_OUTSIDE;
    bool inside = true;
    for (unsigned corner = 0; corner < 4 && inside; corner++) {
        inside = hull_holds(hull, vec_xy(box_corner((Box){box.x, box.y, {0, 0}}, corner)));
    }
    if (inside) return HULL_INSIDE;
    for (int upper = 0; upper < 2; upper++) {
        const double y = upper ? box.y.low : box.y.high;
        const Point *last = edge_over(&hull->chains[upper], box.x.high);
        for (const Point *edge = edge_over(&hull->chains[upper], box.x.low); edge <= last; edge++) {
            if (is_beyond(edge, upper, (Point){box.x.low, y}) &&
                is_beyond(edge, upper, (Point){box.x.high, y})) {
                return HULL_OUTSIDE;
            }
        }
    }
    return HULL_ACROSS;
}

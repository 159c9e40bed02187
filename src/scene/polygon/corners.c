#include "scene/polygon/corners.h"

#include "base/number.h"

#include <string.h>

enum { MOST_CORNERS = 500 };

#define FLAT_ENOUGH 1e-4 /* of its size: well below the tolerance at any usual size */
#define ROUNDING 1e-12

static Point corner_at(const Polygon *polygon, size_t index) {
    return polygon->corners.items[index % polygon->corners.count].uv;
}

/* Positive if c lies to the left of the way from a to b. */
static double turn_of(Point a, Point b, Point c) {
    return point_cross(point_sub(b, a), point_sub(c, a));
}

static bool sides_cross(const Polygon *polygon) {
    for (size_t i = 0; i < polygon->corners.count; i++) {
        const Point a = corner_at(polygon, i);
        const Point b = corner_at(polygon, i + 1);
        for (size_t k = i + 2; k < polygon->corners.count; k++) {
            const Point c = corner_at(polygon, k);
            const Point d = corner_at(polygon, k + 1);
            if (turn_of(a, b, c) * turn_of(a, b, d) < -ROUNDING &&
                turn_of(c, d, a) * turn_of(c, d, b) < -ROUNDING) {
                return true;
            }
        }
    }
    return false;
}

/* Through the first corner, the one farthest from it, and the one farthest from their line. */
static Polygon plane_of(const Vec3 *corners, size_t count) {
    Vec3 first = {0, 0, 0};
    Vec3 normal = {0, 0, 0};
    Vec3 area = {0, 0, 0};
    for (size_t i = 1; i < count; i++) {
        if (vec_distance(corners[i], corners[0]) > vec_length(first)) {
            first = vec_sub(corners[i], corners[0]);
        }
        area = vec_add(
            area, vec_cross(vec_sub(corners[i - 1], corners[0]), vec_sub(corners[i], corners[0])));
    }
    for (size_t i = 1; i < count; i++) {
        const Vec3 across = vec_cross(vec_unit(first), vec_sub(corners[i], corners[0]));
        if (vec_length(across) > vec_length(normal)) normal = across;
    }
    if (!(vec_length(normal) > ROUNDING * vec_length(first))) {
        return (Polygon){.origin = corners[0]};
    }
    normal = vec_scale(vec_unit(normal), vec_dot(normal, area) < 0 ? -1 : 1);
    return (Polygon){.origin = corners[0], .along = {first, vec_cross(normal, first)}};
}

Polygon polygon_through(Task *task, const char *name, const Vec3 *corners, size_t count) {
    if (count < 3 || count > MOST_CORNERS) {
        task_reject(task, "%s: expected from 3 to %d corners, but found %zu", name, MOST_CORNERS,
                    count);
    }
    Polygon polygon = plane_of(corners, count);
    const double size = vec_length(polygon.along[0]);
    if (size == 0) {
        task_reject(task, "%s: its corners lie on one line; for that use --segment", name);
    }
    const Vec3 axes[] = {vec_unit(polygon.along[0]), vec_unit(polygon.along[1])};
    for (size_t i = 0; i < count; i++) {
        const Vec3 offset = vec_scale(vec_sub(corners[i], corners[0]), 1 / size);
        const double off = fabs(vec_dot(offset, vec_cross(axes[0], axes[1])));
        if (off > FLAT_ENOUGH) {
            task_reject(task,
                        "%s: it is not flat: corner %zu lies %s off the plane of three others",
                        name, i + 1, number_text(off * size, 3).text);
        }
        if (vec_distance(corners[i], corners[(i + 1) % count]) <= ROUNDING * size) continue;
        PUSH(task, &polygon.corners,
             (PolygonCorner){{vec_dot(offset, axes[0]), vec_dot(offset, axes[1])}, POLYGON_BORDER});
    }
    if (sides_cross(&polygon)) {
        task_reject(task, "%s: two of its sides cross; give the corners in order around it", name);
    }
    return polygon;
}

static bool is_convex(const Polygon *polygon) {
    for (size_t i = 0; i < polygon->corners.count; i++) {
        if (turn_of(corner_at(polygon, i), corner_at(polygon, i + 1), corner_at(polygon, i + 2)) <
            -ROUNDING) {
            return false;
        }
    }
    return true;
}

/* Whether the triangle of three corners in a row lies inside, with no other corner in it. */
static bool is_ear(const Polygon *polygon, size_t first) {
    const Point a = corner_at(polygon, first);
    const Point b = corner_at(polygon, first + 1);
    const Point c = corner_at(polygon, first + 2);
    if (turn_of(a, b, c) <= ROUNDING) return false;
    for (size_t i = 3; i < polygon->corners.count; i++) {
        const Point at = corner_at(polygon, first + i);
        if (lesser(turn_of(a, b, at), lesser(turn_of(b, c, at), turn_of(c, a, at))) >= -ROUNDING) {
            return false;
        }
    }
    return true;
}

Polygons convex_pieces(Task *task, const Polygon *polygon) {
    Polygons pieces = {0};
    const Polygon plane = {
        polygon->base, polygon->origin, {polygon->along[0], polygon->along[1]}, {0}};
    Polygon rest = plane;
    for (size_t i = 0; i < polygon->corners.count; i++) {
        PUSH(task, &rest.corners, polygon->corners.items[i]);
    }
    for (size_t first = 0, misses = 0; misses < rest.corners.count && !is_convex(&rest); first++) {
        const size_t count = rest.corners.count;
        misses = is_ear(&rest, first) ? 0 : misses + 1;
        if (misses > 0) continue;
        PolygonCorner *corners = rest.corners.items;
        const size_t tip = (first + 1) % count;
        Polygon ear = plane;
        PUSH(task, &ear.corners, corners[first % count]);
        PUSH(task, &ear.corners, corners[tip]);
        PUSH(task, &ear.corners, (PolygonCorner){corner_at(&rest, first + 2), POLYGON_SHARED});
        PUSH(task, &pieces, ear);
        corners[first % count].side = POLYGON_SHARED;
        memmove(corners + tip, corners + tip + 1, (--rest.corners.count - tip) * sizeof *corners);
    }
    PUSH(task, &pieces, rest);
    return pieces;
}

Vec3 polygon_inner_point(Task *task, const Polygon *polygon) {
    Polygons pieces = convex_pieces(task, polygon);
    double largest = 0;
    Point middle = corner_at(polygon, 0);
    for (Polygon *piece = pieces.items; piece < ARRAY_END(&pieces); piece++) {
        const Point first = corner_at(piece, 0);
        double area = 0;
        Point moment = {0, 0};
        for (size_t i = 1; i + 1 < piece->corners.count; i++) {
            const double share = turn_of(first, corner_at(piece, i), corner_at(piece, i + 1));
            area += share;
            moment =
                point_add(moment, point_scale(point_add(first, point_add(corner_at(piece, i),
                                                                         corner_at(piece, i + 1))),
                                              share / 3));
        }
        if (area > largest) middle = point_scale(moment, 1 / area);
        largest = greater(area, largest);
        ARRAY_FREE(task, &piece->corners);
    }
    ARRAY_FREE(task, &pieces);
    return polygon_point(polygon, middle);
}

Polygon *parallelogram(Task *task, Vec3 corner, Vec3 first, Vec3 second,
                       const PolygonSide sides[4]) {
    Polygon *polygon = NEW(task, Polygon, 1);
    *polygon = (Polygon){.origin = corner, .along = {first, second}};
    for (int i = 0; i < 4; i++) {
        PUSH(task, &polygon->corners, (PolygonCorner){{i == 1 || i == 2, i >= 2}, sides[i]});
    }
    return polygon;
}

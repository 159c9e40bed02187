#include "draw/flat_walls.h"

static bool is_whole(const Stage *stage, const Polygon *top) {
    const Box limits = limits_with_margin(&stage->setting);
    for (size_t i = 0; i < top->corners.count; i++) {
        if (limits_passed(limits, polygon_point(top, top->corners.items[i].uv)) != 0) return false;
    }
    return true;
}

/* The family of mesh lines that meets it most often goes on down the wall, whose u is the share of
 * the side above it. Both together would be uneven. */
static Numbers upright_lines(Task *task, const Part *part, Point from, Point to) {
    Numbers lines[2] = {{0}, {0}};
    for (int axis = 0; axis < 2; axis++) {
        const double start = point_part(from, axis);
        for (size_t i = 0; i < part->lines[axis].count; i++) {
            const double share =
                (part->lines[axis].items[i] - start) / (point_part(to, axis) - start);
            if (share > 0 && share < 1) PUSH(task, &lines[axis], share);
        }
    }
    return lines[lines[0].count >= lines[1].count ? 0 : 1];
}

/* The part of a wall between two points (share, height) of the side above it. That side is drawn by
 * the surface, and the upright one at the end by the next wall. */
static void add_panel(Stage *stage, Part wall, Point first, Point last) {
    const double unit = camera_units(&stage->camera).z;
    if (greater(fabs(first.y), fabs(last.y)) * unit <= stage->setting.tolerance) return;
    const PolygonCorner corners[] = {{first, POLYGON_BORDER},
                                     {{first.x, 0}, POLYGON_BORDER},
                                     {{last.x, 0}, POLYGON_SHARED},
                                     {last, POLYGON_SHARED}};
    Polygon *panel = NEW(stage->task, Polygon, 1);
    *panel = *wall.polygon;
    for (size_t i = 0; i < COUNT(corners); i++) {
        PUSH(stage->task, &panel->corners, corners[i]);
    }
    wall.polygon = panel;
    stage_add(stage, &wall);
}

static void add_wall(Stage *stage, const Part *part, Point from, Point to, double ground) {
    const Vec3 start = polygon_point(part->polygon, from);
    const Vec3 end = polygon_point(part->polygon, to);
    const Polygon plane = {.origin = {start.x, start.y, ground},
                           .along = {{end.x - start.x, end.y - start.y, 0}, {0, 0, 1}}};
    if (vec_length(camera_direction(&stage->camera, plane.along[0])) <= stage->setting.tolerance) {
        return;
    }
    const Part wall = {.kind = PART_WALL,
                       .object = part->object,
                       .polygon = &plane,
                       .lines = {upright_lines(stage->task, part, from, to)}};
    Point first = {0, start.z - ground};
    const Point last = {1, end.z - ground};
    if (first.y * last.y < 0) {
        const Point level = {first.y / (first.y - last.y), 0};
        add_panel(stage, wall, first, level);
        first = level;
    }
    add_panel(stage, wall, first, last);
}

bool stage_add_flat_walls(Stage *stage, const Part *part, double ground) {
    const Polygon *top = part->polygon;
    if (top == NULL || !is_whole(stage, top)) return false;
    for (size_t i = 0; i < top->corners.count; i++) {
        add_wall(stage, part, top->corners.items[i].uv,
                 top->corners.items[(i + 1) % top->corners.count].uv, ground);
    }
    Polygon *floor = NEW(stage->task, Polygon, 1);
    *floor = *top;
    floor->origin.z = ground;
    floor->along[0].z = floor->along[1].z = 0;
    stage_add(stage, &(Part){.kind = PART_FLOOR, .object = part->object, .polygon = floor});
    return true;
}

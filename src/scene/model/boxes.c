#include "scene/model/boxes.h"

#include "scene/polygon/corners.h"

#define RECTANGLE_WIDTH 0.5 /* pt */
#define BOX_WIDTH 0.18      /* as that of a mesh line, which outlines are heavier than */
#define RECTANGLE_TINT 0.25

static const PolygonSide ALL_SIDES[] = {POLYGON_BORDER, POLYGON_BORDER, POLYGON_BORDER,
                                        POLYGON_BORDER};
static const PolygonSide UPRIGHT_SIDES[] = {POLYGON_SHARED, POLYGON_BORDER, POLYGON_SHARED,
                                            POLYGON_BORDER};

typedef struct {
    Assembly *assembly;
    const Object *object;
    Rect domain;
    int counts[2];
    const double *heights; /* by rows of one y; 0 where the graph has none */
} Boxes;

static double height_at(const Boxes *boxes, int column, int row) {
    const bool within =
        column >= 0 && column < boxes->counts[0] && row >= 0 && row < boxes->counts[1];
    return within ? boxes->heights[row * boxes->counts[0] + column] : 0;
}

static void add_face(const Boxes *boxes, Vec3 corner, Vec3 first, Vec3 second,
                     const PolygonSide sides[4]) {
    const Polygon *face = parallelogram(boxes->assembly->task, corner, first, second, sides);
    assembly_add(boxes->assembly, boxes->object, (Part){.kind = PART_WALL, .polygon = face});
}

/* A wall is there only where it rises above the next box. Tops and floors draw its level sides. */
static void add_box(const Boxes *boxes, int column, int row) {
    const double height = height_at(boxes, column, row);
    const Vec3 steps[] = {{range_width(boxes->domain.x) / boxes->counts[0], 0, 0},
                          {0, range_width(boxes->domain.y) / boxes->counts[1], 0}};
    const Vec3 corner = {boxes->domain.x.low + column * steps[0].x,
                         boxes->domain.y.low + row * steps[1].y, 0};
    add_face(boxes, (Vec3){corner.x, corner.y, height}, steps[0], steps[1], ALL_SIDES);
    if (height == 0) return;
    add_face(boxes, corner, steps[0], steps[1], ALL_SIDES);
    for (int side = 0; side < 4; side++) {
        const int axis = side / 2;
        const int step = side % 2 == 0 ? -1 : 1;
        const double next =
            height_at(boxes, column + (axis == 0 ? step : 0), row + (axis == 1 ? step : 0));
        const double foot = clamp(next, lesser(height, 0), greater(height, 0));
        if (fabs(height - foot) <= 1e-12 * fabs(height)) continue;
        const Vec3 start = vec_add(corner, vec_scale(steps[axis], side % 2));
        add_face(boxes, (Vec3){start.x, start.y, foot}, steps[1 - axis],
                 (Vec3){0, 0, height - foot}, UPRIGHT_SIDES);
    }
}

/* NaN where the graph has no value. */
static double midpoint_value(Task *task, const Part *graph, Point uv, int axis) {
    double xyz[MOST_OUTPUTS];
    tape_values(graph->shape.tape, uv.x, uv.y, xyz);
    if (isinf(xyz[axis])) {
        task_reject(task, "%s: a midpoint of --boxes falls on a pole; choose another number",
                    graph->object->name);
    }
    if (axis == 2 && !isnan(xyz[2]) && (xyz[0] != uv.x || xyz[1] != uv.y)) {
        task_reject(task,
                    "%s: --boxes needs a graph over a rectangle; for another region use --where",
                    graph->object->name);
    }
    return xyz[axis];
}

void add_boxes(Assembly *assembly) {
    Task *task = assembly->task;
    Part *last = &assembly->model.parts.items[assembly->model.parts.count - 1];
    const Part graph = *last;
    const Object *object = graph.object;
    if (object->walls) {
        task_reject(task, "%s: --walls would bury its --boxes; give one of them", object->name);
    }
    Object *glass = NEW(task, Object, 1);
    *glass = *object;
    glass->style.fill = FILL_NONE;
    glass->style.glass = true;
    last->object = glass;
    if (!object->mesh_given) last->lines[0].count = last->lines[1].count = 0;
    Object *solid = derived_object(task, object);
    if (solid->style.line_width == 0) solid->style.line_width = BOX_WIDTH;
    solid->style.dash = DASH_SOLID;
    const int columns = object->boxes[0];
    const int count = columns * object->boxes[1];
    double *heights = NEW(task, double, (size_t)count);
    bool *defined = NEW(task, bool, (size_t)count);
    const Boxes boxes = {assembly, solid, graph.shape.domain, {columns, object->boxes[1]}, heights};
    for (int i = 0; i < count; i++) {
        const int row = i / columns;
        const Point middle = {range_at(boxes.domain.x, (i % columns + 0.5) / columns),
                              range_at(boxes.domain.y, (row + 0.5) / object->boxes[1])};
        const double height = midpoint_value(task, &graph, middle, 2);
        defined[i] = !isnan(height);
        heights[i] = defined[i] ? height : 0;
    }
    const size_t before = assembly->model.parts.count;
    for (int i = 0; i < count; i++) {
        if (defined[i]) add_box(&boxes, i % columns, i / columns);
    }
    if (assembly->model.parts.count == before) {
        task_reject(task, "%s: it has no value at any midpoint of its --boxes", object->name);
    }
}

void add_rectangles(Assembly *assembly) {
    Task *task = assembly->task;
    const Part graph = assembly->model.parts.items[assembly->model.parts.count - 1];
    const Object *object = graph.object;
    if (graph.form != CURVE_GRAPH) {
        task_reject(task, "%s: --boxes needs a graph, y = F(x)", object->name);
    }
    Object *tinted = derived_object(task, object);
    Style *style = &tinted->style;
    style->fill = FILL_PLAIN;
    style->colour = colour_tint(style->line.colour, RECTANGLE_TINT);
    style->line_width = RECTANGLE_WIDTH;
    style->dash = DASH_SOLID;
    const Range range = graph.shape.domain.x;
    const double step = range_width(range) / object->boxes[0];
    for (int i = 0; i < object->boxes[0]; i++) {
        const double height =
            midpoint_value(task, &graph, (Point){range.low + (i + 0.5) * step, 0}, 1);
        if (isnan(height)) continue;
        const Polygon *face = parallelogram(task, (Vec3){range.low + i * step, 0, 0},
                                            (Vec3){step, 0, 0}, (Vec3){0, height, 0}, ALL_SIDES);
        assembly_add(assembly, tinted, (Part){.kind = PART_WALL, .polygon = face});
    }
}

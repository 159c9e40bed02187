#include "scene/model/construction.h"

#include "figure/quoting.h"
#include "figure/value.h"
#include "scene/model/attached.h"
#include "scene/polygon/corners.h"

#include <string.h>

enum { MOST_POINTS = 10000 };

#define LEAST_SINE 1e-9

static Values items_of(Task *task, const Object *object, const char *text) {
    return value_split((Value){task, object->definitions, object->name, NULL, text, text}, ',');
}

static Vec3 point_of(const Assembly *assembly, const Object *object, Builder *builder, Tuple tuple,
                     bool on_surface) {
    Task *task = assembly->task;
    const FigureKind figure = assembly->figure->kind;
    if (tuple.count == 1 && builder_is_complex(builder, tuple.parts[0])) {
        tuple = (Tuple){{builder_unary(builder, "re", tuple.parts[0]),
                         builder_unary(builder, "im", tuple.parts[0])},
                        2,
                        1};
    }
    const int least = figure == FIGURE_3D && !on_surface ? 3 : 2;
    if (tuple.count < least || tuple.count > (figure == FIGURE_PLOT ? 2 : 3)) {
        const char *form = least == 3 ? "(X,Y,Z)" : "(X,Y,Z), or (X,Y) on a surface";
        task_reject(task, "%s: expected a point %s, but found %d value%s", object->name,
                    figure == FIGURE_3D ? form : "(X,Y)", tuple.count, tuple.count == 1 ? "" : "s");
    }
    double values[MOST_OUTPUTS] = {0};
    for (int i = 0; i < tuple.count; i++) {
        if (builder_is_complex(builder, tuple.parts[i])) {
            task_reject(task, "%s: coordinate %d is complex; take its re(), im(), abs() or arg()",
                        object->name, i + 1);
        }
        values[i] = builder_constant(builder, tuple.parts[i]);
    }
    if (isnan(values[0] + values[1] + values[2])) {
        tape_values(builder_finish(builder, tuple.parts, tuple.count), 0, 0, values);
    }
    const Vec3 point = {values[0], values[1], values[2]};
    if (!isfinite(point.x) || !isfinite(point.y) || !isfinite(point.z)) {
        task_reject(task, "%s: a coordinate has no finite value", object->name);
    }
    /* On a map a point needs no height, and may mark a pole. */
    if (tuple.count == 3 || figure != FIGURE_3D) return point;
    return point_on(surface_under(assembly, object), object, vec_xy(point));
}

PointList parse_points(const Assembly *assembly, const Object *object, const char *text,
                       bool on_surface) {
    Task *task = assembly->task;
    Builder *builder = builder_new(task, object->definitions);
    Values items = items_of(task, object, text);
    if (items.count > MOST_POINTS) {
        task_reject(task, "%s: the limit is %d points", object->name, MOST_POINTS);
    }
    Tuple *tuples = NEW(task, Tuple, items.count);
    bool numbers = items.count > 1;
    for (size_t i = 0; i < items.count; i++) {
        if (items.items[i].text[0] == '\0') {
            task_reject(task, "%s: a comma has no point beside it", object->name);
        }
        tuples[i] =
            builder_parse(builder, object->name, items.count > 1 ? items.items[i].text : text);
        numbers &= tuples[i].count == 1 && !builder_is_complex(builder, tuples[i].parts[0]);
    }
    if (numbers) tuples[0] = builder_parse(builder, object->name, text);
    const size_t count = numbers ? 1 : items.count;
    const PointList points = {NEW(task, Vec3, count), count, count};
    for (size_t i = 0; i < count; i++) {
        points.items[i] = point_of(assembly, object, builder, tuples[i], on_surface);
    }
    ARRAY_FREE(task, &items);
    return points;
}

Part arrow_between(Task *task, Vec3 from, Vec3 to) {
    Vec3 *ends = NEW(task, Vec3, 2);
    ends[0] = from;
    ends[1] = to;
    return (Part){.kind = PART_ARROW, .point = to, .chain = {ends, 2, 2}};
}

static void add_labelled(Assembly *assembly, const Object *object, Part part) {
    part.label = object->label;
    assembly_add(assembly, object, part);
}

static void add_points(Assembly *assembly, const Object *object) {
    const PointList points = parse_points(assembly, object, object->text, true);
    for (size_t i = 0; i < points.count; i++) {
        const char *label = i + 1 == points.count ? object->label : NULL;
        assembly_add(assembly, object,
                     (Part){.kind = PART_POINT, .point = points.items[i], .label = label});
    }
}

static bool is_repeated(const Figure *figure, const Object *object) {
    return (object->number > 0 && object[-1].source == object->source) ||
           (object->number + 1 < figure->objects.count && object[1].source == object->source);
}

static void add_arrow(Assembly *assembly, const Object *object) {
    const PointList ends = parse_points(assembly, object, object->text, false);
    if (ends.count > 2) {
        task_reject(assembly->task,
                    "%s: expected one point or two, but found %zu; for several arrows use --each",
                    object->name, ends.count);
    }
    const Vec3 from = ends.count == 2 ? ends.items[0] : (Vec3){0, 0, 0};
    const Vec3 to = ends.items[ends.count - 1];
    if (vec_distance(from, to) > 0) {
        add_labelled(assembly, object, arrow_between(assembly->task, from, to));
    } else if (assembly->figure->kind == FIGURE_PLOT || is_repeated(assembly->figure, object)) {
        add_labelled(assembly, object, (Part){.kind = PART_POINT, .point = to});
    } else {
        task_reject(assembly->task, "%s: it ends where it starts; for a dot use --point",
                    object->name);
    }
}

static void add_segments(Assembly *assembly, const Object *object) {
    const PointList corners =
        parse_points(assembly, object, object->text, assembly->last_surface.surface != NULL);
    if (corners.count < 2) {
        task_reject(assembly->task, "%s: expected two points or more, as in (0,0,0), (1,2,3)",
                    object->name);
    }
    if (corners.count == 2 && vec_distance(corners.items[0], corners.items[1]) == 0 &&
        !is_repeated(assembly->figure, object)) {
        task_reject(assembly->task, "%s: it ends where it starts; for a dot use --point",
                    object->name);
    }
    add_labelled(assembly, object,
                 (Part){.kind = PART_SEGMENTS, .chain = corners, .point = corners.items[0]});
}

static void add_angle(Assembly *assembly, const Object *object) {
    Task *task = assembly->task;
    const PointList points = parse_points(assembly, object, object->text, false);
    if (points.count != 3) {
        task_reject(task, "%s: expected three points, the vertex in the middle, but found %zu",
                    object->name, points.count);
    }
    const Vec3 arms[] = {vec_sub(points.items[0], points.items[1]),
                         vec_sub(points.items[2], points.items[1])};
    if (vec_length(arms[0]) == 0 || vec_length(arms[1]) == 0) {
        task_reject(task, "%s: an arm has no length, because its end is the vertex itself",
                    object->name);
    }
    if (vec_length(vec_cross(vec_unit(arms[0]), vec_unit(arms[1]))) < LEAST_SINE &&
        (assembly->figure->kind == FIGURE_3D || vec_dot(arms[0], arms[1]) > 0)) {
        task_reject(task, "%s: its arms lie on one line, so they span no plane for an arc",
                    object->name);
    }
    add_labelled(assembly, object,
                 (Part){.kind = PART_SEGMENTS, .chain = points, .point = points.items[1]});
}

static void add_polygon(Assembly *assembly, const Object *object) {
    Task *task = assembly->task;
    const PointList corners = parse_points(assembly, object, object->text, false);
    const Polygon whole = polygon_through(task, object->name, corners.items, corners.count);
    Polygons pieces = {0};
    if (assembly->figure->kind == FIGURE_3D) {
        pieces = convex_pieces(task, &whole);
    } else {
        PUSH(task, &pieces, whole);
    }
    const Vec3 middle = polygon_inner_point(task, &whole);
    size_t chief =
        pieces.count - 1; /* it speaks for the whole, so it had better be in the picture */
    while (
        chief > 0 &&
        polygon_within(task, &pieces.items[chief], figure_limits(assembly->figure)).corners.count ==
            0) {
        chief--;
    }
    for (size_t i = 0; i < pieces.count; i++) {
        assembly_add(assembly, object,
                     (Part){.kind = PART_SURFACE,
                            .polygon = &pieces.items[i],
                            .point = middle,
                            .accessory = i != chief,
                            .label = i == chief ? object->label : NULL});
    }
}

/* The text is whatever follows the first comma outside brackets, and may hold any of its own. */
static void add_text(Assembly *assembly, const Object *object) {
    Task *task = assembly->task;
    const char *comma = object->text;
    for (int depth = 0; *comma != '\0' && (*comma != ',' || depth > 0); comma++) {
        depth += (strchr("([{", *comma) != NULL ? 1 : 0) - (strchr(")]}", *comma) != NULL ? 1 : 0);
    }
    const char *words = *comma == ',' ? trimmed(task_format(task, "%s", comma + 1)) : "";
    if (*words == '\0') {
        task_reject(task,
                    "%s: write a point in brackets, a comma, and the text, as in (1,2,3), $P$",
                    object->name);
    }
    const char *place = task_format(task, "%.*s", (int)(comma - object->text), object->text);
    const PointList points = parse_points(assembly, object, place, true);
    assembly_add(assembly, object,
                 (Part){.kind = PART_TEXT, .point = points.items[0], .label = words});
}

void add_construction(Assembly *assembly, const Object *object) {
    switch (object->kind) {
    case OBJECT_POINT: add_points(assembly, object); break;
    case OBJECT_ARROW: add_arrow(assembly, object); break;
    case OBJECT_SEGMENT: add_segments(assembly, object); break;
    case OBJECT_POLYGON: add_polygon(assembly, object); break;
    case OBJECT_ANGLE: add_angle(assembly, object); break;
    default: add_text(assembly, object); break;
    }
}

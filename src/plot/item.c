#include "plot/item.h"

#include "data/read/cell.h"
#include "figure/object_data.h"
#include "scene/model/callback.h"

#include <string.h>

/* What follows "NAME =" or "NAME(…) =" at the start of a formula, or NULL. */
static const char *after_head(const char *text, char name) {
    text += strspn(text, " \t$");
    if (*text != name) return NULL;
    const char *equals = strchr(text, '=');
    if (equals == NULL || equals[1] == '=') return NULL;
    const char *at = text + 1;
    while (at < equals && blank_length(at) > 0) {
        at += blank_length(at);
    }
    const bool has_parameter = *at == '(' && at + strcspn(at, "<>,") > equals;
    return at == equals || has_parameter ? equals + 1 : NULL;
}

static Node parse_one(Task *task, Builder *builder, const Object *object, const char *text) {
    const Tuple tuple = builder_parse(builder, "plot", text);
    if (tuple.count != 1) task_reject(task, "%s: expected one formula after the =", object->name);
    return builder_height(builder, tuple.parts[0]);
}

static void parse_polar(Task *task, Builder *builder, const Object *object, Node xy[2]) {
    const Node theta = builder_input(builder, 0);
    const Node r = parse_one(task, builder, object, object->text);
    xy[0] = builder_binary(builder, "*", r, builder_unary(builder, "cos", theta));
    xy[1] = builder_binary(builder, "*", r, builder_unary(builder, "sin", theta));
}

/* Any of x, t and theta may be the variable of a graph or of a pair. */
static ItemKind parse_curve(Task *task, Builder *builder, const Object *object, Node xy[2]) {
    const Node input = builder_input(builder, 0);
    if (after_head(object->text, 'r') != NULL) {
        parse_polar(task, builder, object, xy);
        return ITEM_POLAR;
    }
    const char *sideways = after_head(object->text, 'x');
    builder_bind(builder, sideways != NULL ? "y" : "x", input);
    if (sideways != NULL) {
        xy[0] = parse_one(task, builder, object, sideways);
        return ITEM_SIDEWAYS;
    }
    const Tuple tuple = builder_parse(builder, "plot", object->text);
    if (tuple.count > 2) {
        task_reject(task, "%s has %d parts; a plane curve is F(x), (X(t), Y(t)) or r = F(theta)",
                    object->name, tuple.count);
    }
    for (int i = 0; i < tuple.count; i++) {
        xy[2 - tuple.count + i] = builder_height(builder, tuple.parts[i]);
    }
    if (tuple.count == 2) return ITEM_PARAMETRIC;
    if (strchr(object->text, '=') == NULL &&
        (strstr(object->text, "theta") != NULL || strstr(object->text, "θ") != NULL)) {
        task_warn(task,
                  "%s is drawn as a graph over theta; start it with r = for a polar curve, or with "
                  "y = to say that this is meant",
                  object->name);
    }
    return ITEM_GRAPH;
}

static Range parameter_range(Task *task, const Figure *figure, const Item *item) {
    const Object *object = item->object;
    if (object->t.given) return object->t.range;
    if (item->kind == ITEM_POLAR) return (Range){0, 2 * PI};
    if (item->kind != ITEM_PARAMETRIC) {
        const Interval axis = item->kind == ITEM_GRAPH ? figure->x.interval : figure->y.interval;
        return axis.given ? axis.range : USUAL_RANGE;
    }
    task_reject(task, "%s needs the range of t after it, as in -t 0:2pi", object->name);
}

static void call_back(Task *task, Builder *builder, const Item *item, Node xy[2]) {
    for (int axis = 0; axis < 2; axis++) {
        const External *function =
            callback_curve(task, &item->object->callback, item->shape.domain.x, axis);
        xy[axis] = builder_external(builder, function, builder_input(builder, 0),
                                    builder_number(builder, 0));
    }
}

static void build_shape(Task *task, const Figure *figure, Item *item) {
    const Object *object = item->object;
    Builder *builder = builder_new(task, &figure->definitions);
    const Node input = builder_input(builder, 0);
    Node outputs[3] = {input, input, builder_number(builder, 0)};
    builder_bind(builder, "t", input);
    builder_bind(builder, "theta", input);
    item->shape.opaque = object->callback.curve != NULL;
    item->kind = item->shape.opaque ? ITEM_PARAMETRIC : parse_curve(task, builder, object, outputs);
    item->follows_window =
        (item->kind == ITEM_GRAPH || item->kind == ITEM_SIDEWAYS) && !object->t.given;
    item->shape.domain = (Rect){parameter_range(task, figure, item), {0, 0}};
    if (item->shape.opaque) call_back(task, builder, item, outputs);
    if (object->where != NULL) {
        builder_bind_plane(builder, outputs[0], outputs[1]);
        if (item->kind == ITEM_POLAR) builder_bind(builder, "theta", input);
        outputs[1] = builder_restrict(builder, outputs[1], "--where", object->where);
    }
    item->shape.tape = builder_finish(builder, outputs, 3);
}

static void read_mark(Task *task, const Figure *figure, Item *item) {
    const bool arrow = item->kind == ITEM_ARROW;
    Builder *builder = builder_new(task, &figure->definitions);
    const Tuple tuple = builder_parse(builder, arrow ? "--arrow" : "--point", item->object->text);
    bool fits = arrow ? tuple.count == 4 && tuple.groups == 2 : tuple.count == 2;
    for (int i = 0; i < tuple.count; i++) {
        fits = fits && !builder_is_complex(builder, tuple.parts[i]);
    }
    if (!fits) {
        task_reject(task, "%s: in a plot, write it with real coordinates as %s", item->object->name,
                    arrow ? "(X,Y),(X,Y)" : "(X,Y)");
    }
    double values[MOST_OUTPUTS];
    tape_values(builder_finish(builder, tuple.parts, tuple.count), 0, 0, values);
    item->ends[0] = (Point){values[0], values[1]};
    item->ends[1] = (Point){values[tuple.count - 2], values[tuple.count - 1]};
    if (!point_is_finite(item->ends[0]) || !point_is_finite(item->ends[1])) {
        task_reject(task, "%s has a coordinate that is not a finite number", item->object->name);
    }
}

Item item_read(Task *task, const Figure *figure, const Object *object) {
    Item item = {.object = object};
    if (object->kind == OBJECT_DATA) {
        item.kind = ITEM_DATA;
        const DataRequest request = object_data_request(figure, object);
        item.data = data_curve(task, &request, figure->method.kind);
        if (object->where != NULL) task_warn(task, "--where has no effect on the data of a plot");
    } else if (object->kind == OBJECT_POINT || object->kind == OBJECT_ARROW) {
        item.kind = object->kind == OBJECT_POINT ? ITEM_POINT : ITEM_ARROW;
        read_mark(task, figure, &item);
    } else {
        build_shape(task, figure, &item);
    }
    return item;
}

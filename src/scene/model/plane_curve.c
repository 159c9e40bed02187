#include "scene/model/plane_curve.h"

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
static CurveForm parse_curve(Task *task, Builder *builder, const Object *object, Node xy[2]) {
    const Node input = builder_input(builder, 0);
    if (after_head(object->text, 'r') != NULL) {
        parse_polar(task, builder, object, xy);
        return CURVE_POLAR;
    }
    const char *sideways = after_head(object->text, 'x');
    builder_bind(builder, sideways != NULL ? "y" : "x", input);
    if (sideways != NULL) {
        xy[0] = parse_one(task, builder, object, sideways);
        return CURVE_SIDEWAYS;
    }
    const Tuple tuple = builder_parse(builder, "plot", object->text);
    if (tuple.count > 2) {
        task_reject(task, "%s has %d parts; a plane curve is F(x), (X(t), Y(t)) or r = F(theta)",
                    object->name, tuple.count);
    }
    for (int i = 0; i < tuple.count; i++) {
        xy[2 - tuple.count + i] = builder_height(builder, tuple.parts[i]);
    }
    if (tuple.count == 2) return CURVE_PARAMETRIC;
    if (strchr(object->text, '=') == NULL &&
        (strstr(object->text, "theta") != NULL || strstr(object->text, "θ") != NULL)) {
        task_warn(task,
                  "%s is drawn as a graph over theta; start it with r = for a polar curve, or with "
                  "y = to say that this is meant",
                  object->name);
    }
    return CURVE_GRAPH;
}

static Range curve_range(Task *task, const Figure *figure, const Part *part) {
    const Object *object = part->object;
    if (object->t.given) return object->t.range;
    if (part->form == CURVE_POLAR) return (Range){0, 2 * PI};
    if (part->form == CURVE_PARAMETRIC) return parameter_range(task, object, object->t, "t");
    const Interval axis = part->form == CURVE_GRAPH ? figure->x.interval : figure->y.interval;
    return axis.given ? axis.range : USUAL_RANGE;
}

static void call_back(Task *task, Builder *builder, const Part *part, Node xy[2]) {
    for (int axis = 0; axis < 2; axis++) {
        const External *function =
            callback_curve(task, &part->object->callback, part->shape.domain.x, axis);
        xy[axis] = builder_external(builder, function, builder_input(builder, 0),
                                    builder_number(builder, 0));
    }
}

static void build_shape(Task *task, const Figure *figure, Part *part) {
    const Object *object = part->object;
    Builder *builder = builder_new(task, object->definitions);
    const Node input = builder_input(builder, 0);
    Node outputs[3] = {input, input, builder_number(builder, 0)};
    builder_bind(builder, "t", input);
    builder_bind(builder, "theta", input);
    part->shape.unguarded = object->callback.curve != NULL;
    part->form =
        part->shape.unguarded ? CURVE_PARAMETRIC : parse_curve(task, builder, object, outputs);
    part->follows_window =
        (part->form == CURVE_GRAPH || part->form == CURVE_SIDEWAYS) && !object->t.given;
    part->shape.domain = (Rect){curve_range(task, figure, part), {0, 0}};
    if (part->shape.unguarded) call_back(task, builder, part, outputs);
    if (object->where != NULL) {
        builder_bind_plane(builder, outputs[0], outputs[1]);
        if (part->form == CURVE_POLAR) builder_bind(builder, "theta", input);
        outputs[1] = builder_restrict(builder, outputs[1], "--where", object->where);
    }
    part->shape.tape = builder_finish(builder, outputs, 3);
}

Part plane_curve_part(Task *task, const Figure *figure, const Object *object) {
    Part part = {.kind = PART_CURVE, .object = object};
    build_shape(task, figure, &part);
    return part;
}

Part plane_data_part(Task *task, const Figure *figure, const Object *object) {
    const DataRequest request = object_data_request(figure, object);
    if (object->where != NULL) task_warn(task, "--where has no effect on the data of a plot");
    return (Part){.kind = PART_DATA, .data = data_curve(task, &request, figure->method.kind)};
}

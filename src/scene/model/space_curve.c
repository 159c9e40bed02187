#include "scene/model/space_curve.h"

#include "scene/model/callback.h"

enum { CURTAIN_LINES = 16 };

#define CURTAIN_TINT 0.4
#define CURTAIN_OPACITY 0.65

typedef struct {
    Builder *builder;
    const char *condition;
    Node height;
} Restriction;

static void try_restricting(Task *task, void *context) {
    (void)task;
    Restriction *restriction = context;
    restriction->height = builder_restrict(restriction->builder, restriction->height, "--where",
                                           restriction->condition);
}

/* A condition that was given to all objects may be in the parameters of a surface. */
static void restrict_curve(Task *task, Builder *builder, const Object *object, Node xyz[3]) {
    builder_bind_plane(builder, xyz[0], xyz[1]);
    builder_bind(builder, "z", xyz[2]);
    builder_bind(
        builder, "rho",
        builder_binary(builder, "hypot", builder_binary(builder, "hypot", xyz[0], xyz[1]), xyz[2]));
    Restriction restriction = {builder, object->where, xyz[2]};
    if (object->where_is_own) {
        try_restricting(task, &restriction);
    } else {
        const Status status = task_run(task, try_restricting, &restriction);
        if (status == STATUS_FAILED) task_fail(task, "%s", task->message);
        if (status != STATUS_OK) {
            task_warn(task, "%s is drawn whole, because --where is not in x, y, z or t",
                      object->name);
        }
    }
    xyz[2] = restriction.height;
}

static void add_curtain(Assembly *assembly, const Object *object, Builder *builder,
                        const Node xyz[3], Shape shape) {
    Object *curtain = derived_object(assembly->task, object);
    Style *style = &curtain->style;
    *style = (Style){.line = style->line,
                     .hidden = style->hidden,
                     .fill = FILL_PLAIN,
                     .colour = colour_tint(style->line.colour, CURTAIN_TINT),
                     .light = true,
                     .opacity = CURTAIN_OPACITY};
    const Node outputs[] = {xyz[0], xyz[1],
                            builder_binary(builder, "*", xyz[2], builder_input(builder, 1))};
    shape.tape = builder_finish(builder, outputs, 3);
    shape.domain.y = (Range){0, 1};
    assembly_add(assembly, curtain,
                 (Part){.kind = PART_WALL,
                        .shape = shape,
                        .lines = {even_lines(assembly->task, shape.domain.x, CURTAIN_LINES)}});
}

void add_curve(Assembly *assembly, const Object *object) {
    Builder *builder = builder_new(assembly->task, object->definitions);
    const Node t = builder_input(builder, 0);
    const bool unguarded = object->callback.curve != NULL;
    builder_bind(builder, "t", t);
    Tuple tuple = {0};
    const bool flat = !unguarded && assembly->figure->kind == FIGURE_CONTOUR &&
                      builder_parse(builder, object->name, object->text).count < 3;
    if (!unguarded) {
        tuple = parse_coordinates(assembly->task, builder, object, flat ? 2 : 3,
                                  flat ? "(X,Y)" : "(X,Y,Z)");
    }
    if (flat) tuple.parts[2] = builder_number(builder, 0);
    const Range range = parameter_range(assembly->task, object, object->t, "t");
    for (int axis = 0; axis < 3 && unguarded; axis++) {
        const External *part = callback_curve(assembly->task, &object->callback, range, axis);
        tuple.parts[axis] = builder_external(builder, part, t, t);
    }
    if (object->where != NULL) restrict_curve(assembly->task, builder, object, tuple.parts);
    const Shape shape = {.tape = builder_finish(builder, tuple.parts, 3),
                         .domain = {range, {0, 0}},
                         .unguarded = unguarded};
    assembly_add(assembly, object,
                 (Part){.kind = PART_CURVE, .shape = shape, .label = object->label});
    if (object->walls) add_curtain(assembly, object, builder, tuple.parts, shape);
}

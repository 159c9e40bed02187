#include "scene/model/attached.h"

#include "base/number.h"
#include "scene/model/extent.h"

#include <string.h>

enum { PATCH_CELLS = 4, DIRECTIONS = 12, PATH_TRIALS = 1000 };

#define PATCH_SHARE 0.22 /* half a patch's side, as a share of the surface's own size */
#define NEAR_STEP 1e-6   /* of the domain; the surface must hug its tangent plane this close by */
#define FLAT_ENOUGH 0.01 /* radians */

static Part path_on(const Surface *surface, const Object *object) {
    Builder *builder = builder_new(surface->task, surface->definitions);
    builder_bind(builder, "t", builder_input(builder, 0));
    const Tuple pair = parse_coordinates(surface->task, builder, object, 2,
                                         "a path (X,Y) or an equation such as x=1");
    const Range t = parameter_range(surface->task, object, object->t, "t");
    const Placed placed = surface_place_pair(surface, builder, pair.parts[0], pair.parts[1]);
    return (Part){.kind = PART_CURVE,
                  .shape = surface_shape(surface, &placed, (Rect){t, {0, 0}}, PHASE_NONE)};
}

/* A path that keeps within dependent limits is traced without them. If it ran along one, no bound
 * could tell on which side it is. */
static Part trace_path(const Surface *surface, const Object *object) {
    const Part held = path_on(surface, object);
    if (surface->limits == NULL) return held;
    Surface open = *surface;
    open.limits = NULL;
    const Part whole = path_on(&open, object);
    for (int i = 0; i <= PATH_TRIALS; i++) {
        const double t = range_at(held.shape.domain.x, off_grid((double)i / PATH_TRIALS, 0));
        double points[2][MOST_OUTPUTS];
        tape_values(held.shape.tape, t, 0, points[0]);
        tape_values(whole.shape.tape, t, 0, points[1]);
        if (isnan(points[0][OUTPUT_Z]) && !isnan(points[1][OUTPUT_Z])) return held;
    }
    return whole;
}

static Part trace_parameter(const Surface *surface, const Object *object, int axis, double value) {
    const Range range = rect_range(surface->domain, axis);
    if (!range_holds(range_padded(range, 1e-12 * range_width(range)), value)) {
        task_reject(surface->task, "%s: on this surface %s runs only from %s to %s", object->name,
                    surface->names[axis], number_text(range.low, 6).text,
                    number_text(range.high, 6).text);
    }
    Builder *builder = builder_new(surface->task, surface->definitions);
    const Node fixed = builder_number(builder, clamp(value, range.low, range.high));
    const Node free = builder_input(builder, 0);
    const Placed placed =
        surface_place(surface, builder, axis == 0 ? fixed : free, axis == 0 ? free : fixed);
    const Range along = object->t.given ? object->t.range : rect_range(surface->domain, 1 - axis);
    return (Part){.kind = PART_CURVE,
                  .shape = surface_shape(surface, &placed, (Rect){along, {0, 0}}, PHASE_NONE)};
}

static Node side_of_equation(const Surface *surface, const Object *object, Builder *builder,
                             const char *text) {
    const Tuple tuple = builder_parse(builder, object->name, text);
    if (tuple.count != 1) {
        task_reject(surface->task, "%s: each side of the equation must be one formula",
                    object->name);
    }
    return builder_height(builder, tuple.parts[0]);
}

static Part trace_section(const Surface *surface, const Object *object, const char *left,
                          const char *right) {
    const Placed placed = surface_place_all(surface);
    Builder *builder = placed.builder;
    const Node first = side_of_equation(surface, object, builder, left);
    const Node second = side_of_equation(surface, object, builder, right);
    const Node outputs[] = {placed.xyz[0], placed.xyz[1], placed.xyz[2],
                            builder_binary(builder, "-", first, second)};
    const Shape shape = {.tape = builder_finish(builder, outputs, COUNT(outputs)),
                         .domain = surface->domain,
                         .unguarded = surface->object->callback.height != NULL};
    return (Part){.kind = PART_SECTION, .shape = shape};
}

typedef struct {
    const Surface *surface;
    const char *text;
    double value;
} Constant;

static void read_constant(Task *task, void *context) {
    Constant *constant = context;
    constant->value = formula_constant(task, constant->surface->definitions, "", constant->text);
}

static bool is_constant(Task *task, Constant *constant) {
    const Status status = task_run(task, read_constant, constant);
    if (status == STATUS_FAILED) task_fail(task, "%s", task->message);
    return status == STATUS_OK;
}

static bool is_word(const char *text, const char *word) {
    text += strspn(text, " \t");
    const size_t length = strlen(word);
    return strncmp(text, word, length) == 0 && text[length + strspn(text + length, " \t")] == '\0';
}

/* The sign of an equation: an "=" outside brackets that is no part of a comparison. */
static const char *find_equals(const char *text) {
    int depth = 0;
    for (const char *at = text; *at != '\0'; at++) {
        depth += (strchr("([{", *at) != NULL ? 1 : 0) - (strchr(")]}", *at) != NULL ? 1 : 0);
        if (*at == '=' && depth == 0 && at > text && strchr("<>!", at[-1]) == NULL) return at;
    }
    return NULL;
}

static bool has_definition(const Definitions *definitions, const char *text, size_t length) {
    for (size_t i = 0; i < definitions->count; i++) {
        if (strncmp(definitions->items[i], text, length) == 0) return true;
    }
    return false;
}

/* One tape holds the formulas of a trace and of its surface, so it needs the names of both. */
static const Surface *with_names_of(const Surface *surface, const Object *object) {
    if (object->definitions == surface->definitions) return surface;
    Task *task = surface->task;
    Definitions *both = NEW(task, Definitions, 1);
    for (size_t i = 0; i < surface->definitions->count; i++) {
        PUSH(task, both, surface->definitions->items[i]);
    }
    const Definitions *own = object->definitions;
    for (size_t i = 0; i < own->count; i++) {
        const char *text = own->items[i];
        const size_t head = strcspn(text, "=");
        if (has_definition(surface->definitions, text, strlen(text) + 1)) continue;
        /* A name that is in its own list twice only hides one of the figure's. */
        const Definitions earlier = {own->items, i, i};
        if (has_definition(surface->definitions, text, head + 1) &&
            !has_definition(&earlier, text, head + 1)) {
            task_reject(task, "%s: %s has its own %.*s; give one of them another name",
                        object->name, surface->object->name, (int)head, text);
        }
        PUSH(task, both, text);
    }
    Surface *copy = NEW(task, Surface, 1);
    *copy = *surface;
    copy->definitions = both;
    return copy;
}

Part trace_on(const Surface *surface, const Object *object) {
    surface = with_names_of(surface, object);
    const char *equals = find_equals(object->text);
    if (equals == NULL) return trace_path(surface, object);
    const char *left =
        task_format(surface->task, "%.*s", (int)(equals - object->text), object->text);
    Constant right = {surface, equals + strspn(equals, "="), 0};
    for (int axis = 0; axis < 2; axis++) {
        if (is_word(left, surface->names[axis]) && is_constant(surface->task, &right)) {
            return trace_parameter(surface, object, axis, right.value);
        }
    }
    return trace_section(surface, object, left, right.text);
}

static Tape *pair_tape(const Surface *surface) {
    Builder *builder = builder_new(surface->task, surface->definitions);
    const Placed placed =
        surface_place_pair(surface, builder, builder_input(builder, 0), builder_input(builder, 1));
    return builder_finish(builder, placed.xyz, 3);
}

/* A point of a surface, and its derivatives along the two numbers of a pair. */
typedef struct {
    Vec3 at, along[2];
} Tangency;

static Tangency tangency_at(Tape *tape, Point pair) {
    Jet jets[MOST_OUTPUTS];
    tape_jets(tape, pair.x, pair.y, jets);
    return (Tangency){{jets[0].value, jets[1].value, jets[2].value},
                      {{jets[0].du, jets[1].du, jets[2].du}, {jets[0].dv, jets[1].dv, jets[2].dv}}};
}

static bool is_finite(Vec3 a) {
    return isfinite(a.x) && isfinite(a.y) && isfinite(a.z);
}

static Vec3 point_of(const Surface *surface, const Object *object, Tape *tape, Point pair) {
    const Vec3 at = tangency_at(tape, pair).at;
    if (!is_finite(at)) {
        task_reject(surface->task,
                    "%s: the surface has no point at (%s, %s), which is outside its ranges or "
                    "region, or where its formula has no value",
                    object->name, number_text(pair.x, 6).text, number_text(pair.y, 6).text);
    }
    return at;
}

Vec3 point_on(const Surface *surface, const Object *object, Point pair) {
    return point_of(surface, object, pair_tape(surface), pair);
}

static Vec3 size_of(const Surface *surface) {
    const Placed placed = surface_place_all(surface);
    const Shape shape = surface_shape(surface, &placed, surface->domain, PHASE_NONE);
    double size[3];
    for (int axis = 0; axis < 3; axis++) {
        size[axis] = range_width(shape_extent(surface->task, &shape, axis, box_all()).range);
    }
    const double largest = greater(greater(size[0], size[1]), size[2]);
    if (!surface->graph) return (Vec3){largest, largest, largest};
    return (Vec3){size[0], size[1], size[2] > 0 ? size[2] : largest};
}

static Point near_pair(const Surface *surface, Point pair, int direction) {
    const double angle = 2 * PI * (direction + 0.37) / DIRECTIONS;
    const Rect domain = surface->domain;
    const double across = range_width(surface->polar ? domain.x : domain.y);
    return (Point){pair.x + NEAR_STEP * range_width(domain.x) * cos(angle),
                   pair.y + NEAR_STEP * across * sin(angle)};
}

static Vec3 unit_normal(const Tangency *tangency, Vec3 size) {
    return vec_unit(
        vec_cross(vec_over(tangency->along[0], size), vec_over(tangency->along[1], size)));
}

/* Whether the surface all around lies in the plane, to first order. Partial derivatives alone
 * do not show that. */
static bool hugs_plane(const Surface *surface, Tape *tape, Point pair, Vec3 normal, Vec3 size) {
    const Vec3 at = tangency_at(tape, pair).at;
    int found = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
        const Vec3 near = tangency_at(tape, near_pair(surface, pair, i)).at;
        if (isnan(near.z)) continue;
        const Vec3 step = vec_unit(vec_over(vec_sub(near, at), size));
        if (!(fabs(vec_dot(step, normal)) < FLAT_ENOUGH)) return false;
        found++;
    }
    return found >= 2;
}

/* Where the derivatives fail, as at the pole of a sphere, those next to the point may serve. */
static Tangency find_tangency(const Surface *surface, const Object *object, Point pair, Vec3 size) {
    Tape *tape = pair_tape(surface);
    const Vec3 at = point_of(surface, object, tape, pair);
    for (int i = -1; i < DIRECTIONS; i++) {
        Tangency tangency = tangency_at(tape, i < 0 ? pair : near_pair(surface, pair, i));
        const Vec3 normal = unit_normal(&tangency, size);
        tangency.at = at;
        if (!(vec_length(normal) > 0.5) ||
            (surface->graph && fabs(normal.z) < FLAT_ENOUGH && i >= 0)) {
            continue;
        }
        if (hugs_plane(surface, tape, pair, normal, size)) return tangency;
    }
    task_reject(surface->task,
                "%s: there is no tangent plane at (%s, %s), because the surface is not "
                "differentiable there: it has a corner, a crease, a jump or an infinite slope",
                object->name, number_text(pair.x, 6).text, number_text(pair.y, 6).text);
}

/* The two half sides of the patch. On a graph they run along x and y; elsewhere it is square. */
static void patch_sides(const Surface *surface, const Tangency *tangency, Vec3 size,
                        Vec3 sides[2]) {
    sides[0] = tangency->along[0];
    sides[1] = tangency->along[1];
    if (!surface->graph) sides[1] = vec_cross(vec_cross(sides[0], sides[1]), sides[0]);
    for (int i = 0; i < 2; i++) {
        sides[i] = vec_scale(sides[i], PATCH_SHARE / vec_length(vec_over(sides[i], size)));
    }
}

Part plane_patch(Task *task, const Object *object, Vec3 at, const Vec3 sides[2]) {
    Builder *builder = builder_new(task, NULL);
    Node xyz[3];
    for (int axis = 0; axis < 3; axis++) {
        xyz[axis] = builder_number(builder, vec_part(at, axis));
        for (int i = 0; i < 2; i++) {
            const Node rate = builder_number(builder, vec_part(sides[i], axis));
            xyz[axis] =
                builder_binary(builder, "+", xyz[axis],
                               builder_binary(builder, "*", rate, builder_input(builder, i)));
        }
    }
    const Range side = {-1, 1};
    Part part = {.kind = PART_SURFACE,
                 .shape = {.tape = builder_finish(builder, xyz, 3), .domain = {side, side}},
                 .point = at};
    for (int i = 0; i < 2; i++) {
        part.lines[i] = even_lines(task, side, object->mesh_given ? object->mesh[i] : PATCH_CELLS);
    }
    return part;
}

Part tangent_plane_on(const Surface *surface, const Object *object, Point pair) {
    const Vec3 size = size_of(surface);
    const Tangency tangency = find_tangency(surface, object, pair, size);
    Vec3 sides[2];
    patch_sides(surface, &tangency, size, sides);
    return plane_patch(surface->task, object, tangency.at, sides);
}

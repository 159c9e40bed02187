#include "figure/extents.h"

#include <string.h>

enum { MOST_DIVISIONS = 100 };

typedef struct {
    Value end;
    const char *variable; /* or NULL */
} EndTrial;

static void parse_end(Task *task, void *context) {
    const EndTrial *trial = context;
    Builder *builder = builder_new(task, trial->end.definitions);
    if (trial->variable != NULL) builder_bind(builder, trial->variable, builder_input(builder, 0));
    (void)builder_parse(builder, trial->end.name, trial->end.text);
}

static bool parses_with(Value end, const char *variable) {
    const Status status = task_run(end.task, parse_end, &(EndTrial){end, variable});
    if (status == STATUS_FAILED) task_fail(end.task, "%s", end.task->message);
    return status == STATUS_OK;
}

/* A faulty formula that names the variable counts too, so that its true fault is the one told. */
static bool depends_on(Value end, const char *variable) {
    return !parses_with(end, NULL) &&
           (strstr(end.text, variable) != NULL || parses_with(end, variable));
}

/* A range whose ends may be formulas of `other`. The numbers of such a range mean nothing. */
static Interval read_limits(Value value, const char *other, DependentLimits *limits) {
    const Values ends = value_split(value, ':');
    *limits = (DependentLimits){0};
    if (ends.count != 2 ||
        !(depends_on(ends.items[0], other) || depends_on(ends.items[1], other))) {
        return value_interval(value);
    }
    (void)value_parts(value, ':', 2, 2);
    *limits = (DependentLimits){value.name, ends.items[0].text, ends.items[1].text};
    return (Interval){.given = true, .range = {0, 1}};
}

static void set_polar(Object *object, Value value) {
    const Values parts = value_parts(value, ',', 1, 2);
    object->polar_radius = read_limits(parts.items[0], "theta", &object->dependent[0]);
    object->polar_angle = (Interval){0};
    object->dependent[1] = (DependentLimits){0};
    if (parts.count == 2) {
        object->polar_angle = read_limits(parts.items[1], "r", &object->dependent[1]);
    }
    if (object->polar_radius.range.low < 0) value_reject(value, "a radius cannot be negative");
}

static void set_domain(Object *object, Value value) {
    const Values parts = value_parts(value, ',', 2, 2);
    for (int axis = 0; axis < 2; axis++) {
        object->domain[axis] =
            read_limits(parts.items[axis], axis == 0 ? "y" : "x", &object->dependent[axis]);
    }
}

static _Noreturn void reject_axis(Value value) {
    value_reject(value, "write x, y or z, or a line parallel to one of them, such as y=2, x=-1 or "
                        "x=1,y=2");
}

static int coordinate_named(Value name) {
    const char *const names[] = {"x", "y", "z"};
    for (int axis = 0; axis < 3; axis++) {
        if (value_is(name, names[axis])) return axis;
    }
    reject_axis(name);
}

/* One equation is a line of the xy plane, or for z of the xz plane. */
static TurningAxis read_axis(Value value) {
    const Values equations = value_split(value, ',');
    if (equations.count > 2) reject_axis(value);
    if (strchr(value.text, '=') == NULL) {
        const int along = coordinate_named(value);
        return (TurningAxis){.along = along, .across = along == 0 ? 1 : 0};
    }
    double through[3] = {0, 0, 0};
    int fixed[2] = {-1, -1};
    for (size_t i = 0; i < equations.count; i++) {
        const Values sides = value_split(equations.items[i], '=');
        if (sides.count != 2) reject_axis(value);
        fixed[i] = coordinate_named(sides.items[0]);
        if (fixed[0] == fixed[1]) reject_axis(value);
        for (int axis = 0; axis < 3; axis++) {
            const char name[] = {(char)('x' + axis), '\0'};
            if (!parses_with(sides.items[1], NULL) && parses_with(sides.items[1], name)) {
                reject_axis(value);
            }
        }
        through[fixed[i]] = value_finite(sides.items[1]);
    }
    const Vec3 point = {through[0], through[1], through[2]};
    if (equations.count == 1) return (TurningAxis){fixed[0] == 0 ? 1 : 0, fixed[0], point};
    const int along = 3 - fixed[0] - fixed[1];
    return (TurningAxis){along, along == 0 ? 1 : 0, point};
}

/* As with levels, one whole number above zero is a count, unless it has a point or a comma. */
static Layering read_layering(Value value) {
    if (value_is(value, "none")) return (Layering){0};
    Numbers places = value_list(value, MOST_DIVISIONS).numbers;
    const bool alone = value_split(value, ',').count == 1 && strpbrk(value.text, ".:") == NULL;
    if (alone && places.items[0] == rint(places.items[0])) {
        if (places.items[0] < 1) {
            value_reject(value,
                         "a count is at least 1; for one at this place, write %s, with the "
                         "comma",
                         value.text);
        }
        return (Layering){.count = value_whole(value, 1, MOST_DIVISIONS)};
    }
    numbers_sort(places.items, places.count);
    size_t kept = 1;
    for (size_t i = 1; i < places.count; i++) {
        if (places.items[i] > places.items[kept - 1]) places.items[kept++] = places.items[i];
    }
    places.count = kept;
    return (Layering){.places = places};
}

bool object_set_extent(Object *object, Key key, Value value) {
    Revolution *revolution = &object->revolution;
    value.definitions = object->definitions;
    switch (key) {
    case KEY_T: object->t = value_interval(value); break;
    case KEY_U: object->u = read_limits(value, "v", &object->dependent[0]); break;
    case KEY_V:
        object->v = object->kind == OBJECT_REVOLVE ? value_interval(value)
                                                   : read_limits(value, "u", &object->dependent[1]);
        break;
    case KEY_DOMAIN: set_domain(object, value); break;
    case KEY_POLAR: set_polar(object, value); break;
    case KEY_ABOUT: revolution->axis = read_axis(value); break;
    case KEY_INNER: revolution->inner = value.text[0] != '\0' ? value.whole : NULL; break;
    case KEY_SLICES: revolution->slices = read_layering(value); break;
    case KEY_SHELLS: revolution->shells = read_layering(value); break;
    default: return false;
    }
    return true;
}

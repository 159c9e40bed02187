#include "scene/model/surface.h"

#include "base/number.h"
#include "figure/object_data.h"
#include "scene/model/callback.h"
#include "scene/model/limits.h"

#define DOMAIN_MARGIN 1e-12 /* so that a point meant to be on the border is */

Range parameter_range(Task *task, const Object *object, Interval interval, const char *name) {
    if (!interval.given) {
        task_reject(task, "%s: the range of %s is missing; add one after it, such as -%s 0:2pi",
                    object->name, name, name);
    }
    return interval.range;
}

static Range range_or(Interval interval, Range otherwise) {
    return interval.given ? interval.range : otherwise;
}

static Range shared_range(Range a, Range b) {
    return (Range){greater(a.low, b.low), lesser(a.high, b.high)};
}

/* What the figure's ranges and the data leave to a graph. */
static Range allowed_range(const Surface *surface, Range figure, Range data, char name) {
    const Range shared = shared_range(figure, data);
    if (!(shared.low < shared.high)) {
        task_reject(surface->task, "%s: the data has %c from %s to %s, all outside the range -%c",
                    surface->object->name, name, number_text(data.low, 6).text,
                    number_text(data.high, 6).text, name);
    }
    return shared;
}

static Range graph_range(const Surface *surface, Range allowed, int axis) {
    const Object *object = surface->object;
    if (!object->domain[axis].given || object->dependent[axis].low != NULL) {
        return isinf(range_width(allowed)) ? USUAL_RANGE : allowed;
    }
    const Range shared = shared_range(object->domain[axis].range, allowed);
    if (!(shared.low < shared.high)) {
        task_reject(surface->task, "%s: its --domain is outside the %s, where %c is from %s to %s",
                    object->name, object->kind == OBJECT_DATA ? "data or ranges" : "ranges",
                    'x' + axis, number_text(allowed.low, 6).text,
                    number_text(allowed.high, 6).text);
    }
    return shared;
}

static void set_up_graph(Surface *surface, const Figure *figure) {
    const Object *object = surface->object;
    const Box limits = figure_limits(figure);
    Rect allowed = {limits.x, limits.y};
    surface->graph = true;
    surface->polar = object->polar_radius.given;
    if (surface->polar && object->domain[0].given) {
        task_reject(surface->task, "%s: give --domain or --polar, but not both", object->name);
    }
    if (object->kind == OBJECT_DATA) {
        const DataSurface *data = object_surface_data(surface->task, figure, object);
        surface->height = &data->height;
        surface->headers = data->names;
        allowed = (Rect){allowed_range(surface, allowed.x, data->box.x, 'x'),
                         allowed_range(surface, allowed.y, data->box.y, 'y')};
    }
    surface->names[0] = surface->polar ? "r" : "x";
    surface->names[1] = surface->polar ? "theta" : "y";
    if (surface->polar) {
        surface->domain =
            (Rect){object->polar_radius.range, range_or(object->polar_angle, WHOLE_TURN)};
        allowed = (Rect){{0, INFINITY}, {-INFINITY, INFINITY}};
    } else {
        surface->domain =
            (Rect){graph_range(surface, allowed.x, 0), graph_range(surface, allowed.y, 1)};
    }
    surface_settle_limits(surface, allowed);
    if (object->callback.height != NULL) {
        const Range reach = {-surface->domain.x.high, surface->domain.x.high};
        const Rect plane = surface->polar ? (Rect){reach, reach} : surface->domain;
        surface->height = callback_height(surface->task, &object->callback, plane);
    }
}

Surface surface_new(Task *task, const Figure *figure, const Object *object) {
    Surface surface = {.task = task, .definitions = object->definitions, .object = object};
    if (object->kind == OBJECT_PARAMETRIC) {
        surface.domain.x = parameter_range(task, object, object->u, "u");
        surface.domain.y = parameter_range(task, object, object->v, "v");
        surface.names[0] = "u";
        surface.names[1] = "v";
        surface_settle_limits(&surface, (Rect){box_all().x, box_all().y});
    } else if (object->kind == OBJECT_REVOLVE) {
        surface.profile = profile_new(task, figure, object);
        surface.domain = (Rect){surface.profile->range, surface.profile->turn};
        surface.names[0] = "t";
        surface.names[1] = "theta";
    } else {
        set_up_graph(&surface, figure);
    }
    return surface;
}

Tuple parse_coordinates(Task *task, Builder *builder, const Object *object, int count,
                        const char *form) {
    Tuple tuple = builder_parse(builder, object->name, object->text);
    const int groups = count > 3 ? 2 : 1;
    if (count == 2 && tuple.count == 1 && builder_is_complex(builder, tuple.parts[0])) {
        return (Tuple){{builder_unary(builder, "re", tuple.parts[0]),
                        builder_unary(builder, "im", tuple.parts[0])},
                       2,
                       1};
    }
    if (tuple.count != count || (count > 1 && tuple.groups != groups)) {
        task_reject(task, "%s: expected %s, but found %d value%s", object->name, form, tuple.count,
                    tuple.count == 1 ? "" : "s");
    }
    for (int i = 0; i < count && count > 1; i++) {
        if (builder_is_complex(builder, tuple.parts[i])) {
            task_reject(task, "%s: coordinate %d is complex; take its re(), im(), abs() or arg()",
                        object->name, i + 1);
        }
    }
    return tuple;
}

static void take_height(Placed *placed, Node value) {
    placed->has_phase = builder_phase_source(placed->builder, value, &placed->complex);
    placed->xyz[2] = builder_height(placed->builder, value);
}

bool surface_may_cross_itself(const Surface *surface) {
    return !surface->graph ||
           (surface->polar && range_width(surface->domain.y) > 2 * PI * (1 + DOMAIN_MARGIN));
}

/* The plane must have been bound. */
static Placed place_graph(const Surface *surface, Builder *builder, Node x, Node y) {
    Placed placed = {.builder = builder, .xyz = {x, y}};
    if (surface->height != NULL) {
        placed.xyz[2] = builder_external(builder, surface->height, x, y);
        return placed;
    }
    const char *form = "one formula of x and y (a tuple belongs to --parametric or --curve)";
    take_height(&placed,
                parse_coordinates(surface->task, builder, surface->object, 1, form).parts[0]);
    return placed;
}

static Node times(Builder *builder, Node radius, const char *function, Node angle) {
    return builder_binary(builder, "*", radius, builder_unary(builder, function, angle));
}

static Placed place_polar(const Surface *surface, Builder *builder, Node radius, Node angle) {
    const Node x = times(builder, radius, "cos", angle);
    const Node y = times(builder, radius, "sin", angle);
    builder_bind_plane(builder, x, y);
    builder_bind(builder, "r", radius);
    builder_bind(builder, "theta", angle);
    return place_graph(surface, builder, x, y);
}

static Placed place_revolved(const Surface *surface, Builder *builder, Node t, Node angle) {
    const Profile *profile = surface->profile;
    const Node point[] = {t, profile_graph(profile, builder, surface->profile_graph, t, angle)};
    Placed placed = {.builder = builder};
    profile_turn(profile, builder, point, angle, placed.xyz);
    return placed;
}

static Placed place_parametric(const Surface *surface, Builder *builder, Node u, Node v) {
    builder_bind(builder, "u", u);
    builder_bind(builder, "v", v);
    const Tuple tuple = parse_coordinates(surface->task, builder, surface->object, 3, "(X,Y,Z)");
    Placed placed = {.builder = builder, .xyz = {tuple.parts[0], tuple.parts[1]}};
    take_height(&placed, tuple.parts[2]);
    return placed;
}

/* In the condition z is the height, but on a complex graph it stays x + iy. */
Placed surface_with_region(const Surface *surface, Placed placed) {
    Builder *builder = placed.builder;
    if (surface->limits != NULL) {
        placed.xyz[2] =
            builder_restrict(builder, placed.xyz[2], surface->object->name, surface->limits);
    }
    if (!surface->graph) {
        builder_bind(builder, "x", placed.xyz[0]);
        builder_bind(builder, "y", placed.xyz[1]);
        builder_bind(builder, "r", builder_binary(builder, "hypot", placed.xyz[0], placed.xyz[1]));
    }
    if (!surface->graph || !placed.has_phase) builder_bind(builder, "z", placed.xyz[2]);
    if (surface->object->where != NULL) {
        placed.xyz[2] = builder_restrict(builder, placed.xyz[2], "--where", surface->object->where);
    }
    return placed;
}

Placed surface_place(const Surface *surface, Builder *builder, Node a, Node b) {
    if (surface->polar) return surface_with_region(surface, place_polar(surface, builder, a, b));
    if (surface->graph) {
        builder_bind_plane(builder, a, b);
        return surface_with_region(surface, place_graph(surface, builder, a, b));
    }
    const bool revolved = surface->object->kind == OBJECT_REVOLVE;
    return surface_with_region(
        surface, (revolved ? place_revolved : place_parametric)(surface, builder, a, b));
}

static Node keep_within(const Surface *surface, Builder *builder, Node value, int axis, Node at) {
    const Range range = rect_range(surface->domain, axis);
    const Range wide = range_padded(range, DOMAIN_MARGIN * range_width(range));
    builder_bind(builder, "t", at);
    const char *condition =
        task_format(surface->task, "%s <= t <= %s", number_text(wide.low, 17).text,
                    number_text(wide.high, 17).text);
    return builder_restrict(builder, value, surface->object->name, condition);
}

/* The angle of (x, y), in the turn that starts where the surface's angles do. */
static Node angle_of(const Surface *surface, Builder *builder, Node x, Node y) {
    const Node start = builder_number(builder, surface->domain.y.low);
    const Node past = builder_binary(builder, "-", builder_binary(builder, "atan2", y, x), start);
    return builder_binary(builder, "+", start,
                          builder_binary(builder, "mod", past, builder_number(builder, 2 * PI)));
}

Placed surface_place_pair(const Surface *surface, Builder *builder, Node a, Node b) {
    Node parameters[2] = {a, b};
    Placed placed;
    if (surface->polar) {
        parameters[0] = builder_binary(builder, "hypot", a, b);
        parameters[1] = angle_of(surface, builder, a, b);
        builder_bind_plane(builder, a, b);
        builder_bind(builder, "theta", parameters[1]);
        placed = surface_with_region(surface, place_graph(surface, builder, a, b));
    } else {
        placed = surface_place(surface, builder, a, b);
    }
    const bool whole_turn = surface->polar && range_width(surface->domain.y) > 2 * PI - 1e-9;
    for (int axis = 0; axis < (whole_turn ? 1 : 2); axis++) {
        placed.xyz[2] = keep_within(surface, builder, placed.xyz[2], axis, parameters[axis]);
    }
    return placed;
}

Placed surface_place_all(const Surface *surface) {
    Builder *builder = builder_new(surface->task, surface->definitions);
    return surface_place(surface, builder, builder_input(builder, 0), builder_input(builder, 1));
}

Shape surface_shape(const Surface *surface, const Placed *placed, Rect domain, PhaseUse use) {
    Builder *builder = placed->builder;
    Shape shape = {.domain = domain,
                   .has_phase = placed->has_phase && use != PHASE_NONE,
                   .unguarded = surface->object->callback.height != NULL};
    Node outputs[MOST_OUTPUTS] = {placed->xyz[0], placed->xyz[1], placed->xyz[2]};
    for (int i = OUTPUT_RE; i <= OUTPUT_IM && shape.has_phase; i++) {
        outputs[i] = builder_unary(builder, i == OUTPUT_RE ? "re" : "im", placed->complex);
        /* Signs have guards, so the mesh is cut exactly between the quadrants. */
        if (use == PHASE_QUADRANT) outputs[i] = builder_unary(builder, "sign", outputs[i]);
    }
    shape.tape = builder_finish(builder, outputs, shape.has_phase ? MOST_OUTPUTS : 3);
    return shape;
}

void placed_clamp(Placed *placed, Range heights) {
    Builder *builder = placed->builder;
    Node *z = &placed->xyz[2];
    /* A surface that only touches a height gets no crease there. */
    const double margin = isfinite(range_width(heights)) ? 1e-10 * range_width(heights) : 0;
    heights = range_padded(heights, margin);
    if (isfinite(heights.high)) {
        *z = builder_binary(builder, "min", *z, builder_number(builder, heights.high));
    }
    if (isfinite(heights.low)) {
        *z = builder_binary(builder, "max", *z, builder_number(builder, heights.low));
    }
}

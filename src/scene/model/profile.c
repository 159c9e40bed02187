#include "scene/model/profile.h"

#include "scene/model/surface.h"

#include <string.h>

enum { SURVEY_STEPS = 256, BISECTIONS = 60 };

#define SPECK_SHARE 1e-6 /* the root of a rounding error is smaller */
#define CLEAR_STEP 3e-5  /* of the range */
#define POLE_SPECKS 2e4  /* a graph that changes so much in a tiny step has no limit */

static const char *const NAMES[] = {"x", "y", "z"};

/* The parser knows the heads "y =" and "z =", but would take "x =" for an equation. */
static const char *after_x_head(const char *text) {
    const char *name = text + strspn(text, " ");
    if (name[0] != 'x') return text;
    const char *sign = name + 1 + strspn(name + 1, " ");
    return sign[0] == '=' && sign[1] != '=' ? sign + 1 : text;
}

static Node parse_graph(const Profile *profile, Builder *builder, int graph) {
    const Object *object = profile->object;
    const char *text = profile->texts[graph];
    const Tuple tuple =
        builder_parse(builder, text == object->text ? object->name : "--inner", after_x_head(text));
    if (tuple.count != 1) {
        task_reject(profile->task, "%s: expected one %sradius, a formula of t, but found %d values",
                    object->name, text == object->text ? "" : "inner ", tuple.count);
    }
    return builder_height(builder, tuple.parts[0]);
}

Node profile_graph(const Profile *profile, Builder *builder, int graph, Node at, Node angle) {
    builder_bind(builder, "t", at);
    builder_bind(builder, NAMES[profile->variable], at);
    builder_bind(builder, "theta", angle);
    return parse_graph(profile, builder, graph);
}

static void compile(Task *task, void *context) {
    Profile *profile = context;
    Builder *builder = builder_new(task, profile->object->definitions);
    Node values[2];
    for (int graph = 0; graph < 2; graph++) {
        values[graph] = profile_graph(profile, builder, graph, builder_input(builder, 0),
                                      builder_input(builder, 1));
    }
    profile->tape = builder_finish(builder, values, 2);
}

static bool compiles_with(Profile *profile, int variable) {
    profile->variable = variable;
    const Status status = task_run(profile->task, compile, profile);
    if (status == STATUS_FAILED) task_fail(profile->task, "%s", profile->task->message);
    return status == STATUS_OK;
}

/* Whether the text starts as "y =" does, for a value on that axis. */
static bool gives_value_on(const char *text, int axis) {
    text += strspn(text, " ");
    return text[0] == NAMES[axis][0] && text[1 + strspn(text + 1, " ")] == '=';
}

/* Whether it starts as "f(x) =" does. */
static bool takes_variable(const char *text, int axis) {
    text += strspn(text, " ");
    return strchr(text, '=') != NULL && text[1] == '(' && text[2] == NAMES[axis][0] &&
           text[3] == ')';
}

/* About the x and z axes themselves, "z =" and "f(y) =" start a radius as any other head does. */
static bool head_says_across(const char *text, TurningAxis axis) {
    if (axis.along == 1 || vec_length(axis.through) > 0) {
        return gives_value_on(text, axis.along) || takes_variable(text, axis.across);
    }
    return axis.along == 0 && gives_value_on(text, 0);
}

/* With both coordinates bound, a fault that remains is the formula's own. */
static _Noreturn void reject_formulas(const Profile *profile) {
    const TurningAxis axis = profile->axis;
    Builder *builder = builder_new(profile->task, profile->object->definitions);
    const Node input = builder_input(builder, 0);
    builder_bind(builder, NAMES[axis.along], input);
    builder_bind(builder, NAMES[axis.across], input);
    for (int graph = 0; graph < 2; graph++) {
        (void)profile_graph(profile, builder, graph, input, input);
    }
    task_reject(profile->task, "%s: its graphs must be formulas of %s alone, or of %s alone",
                profile->object->name, NAMES[axis.along], NAMES[axis.across]);
}

/* The variable runs along the axis unless the formulas say otherwise. */
static void choose_variable(Profile *profile) {
    const TurningAxis axis = profile->axis;
    const bool across =
        head_says_across(profile->texts[0], axis) || head_says_across(profile->texts[1], axis);
    if (compiles_with(profile, across ? axis.across : axis.along)) return;
    if (!compiles_with(profile, across ? axis.along : axis.across)) reject_formulas(profile);
}

Point profile_values(const Profile *profile, double at) {
    double values[MOST_OUTPUTS];
    tape_values(profile->tape, at, profile->turn.low, values);
    return (Point){values[0], values[1]};
}

static double survey_place(const Profile *profile, int step) {
    return range_at(profile->range, off_grid((double)step / SURVEY_STEPS, 0));
}

static bool is_defined(const Profile *profile, double at) {
    return point_is_finite(profile_values(profile, at));
}

/* The last place with values, or one clear of the noise around a single 0/0; but at a pole the
 * first without, so that no vast end is drawn. */
static double last_defined(const Profile *profile, double inside, double outside) {
    const double step = copysign(CLEAR_STEP * range_width(profile->range), inside - outside);
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (inside + outside) / 2;
        *(is_defined(profile, middle) ? &inside : &outside) = middle;
    }
    const double change = point_distance(profile_values(profile, inside + step),
                                         profile_values(profile, inside + 2 * step));
    if (change > POLE_SPECKS * profile->speck) return outside;
    return range_holds(range_padded(profile->range, -fabs(step)), inside) ? inside : inside + step;
}

Range profile_defined_range(const Profile *profile) {
    int first = -1;
    int last = -1;
    for (int i = 0; i <= SURVEY_STEPS; i++) {
        if (!is_defined(profile, survey_place(profile, i))) continue;
        if (first < 0) first = i;
        last = i;
    }
    if (first < 0) return range_empty();
    Range range = profile->range;
    if (first > 0) {
        range.low =
            last_defined(profile, survey_place(profile, first), survey_place(profile, first - 1));
    }
    if (last < SURVEY_STEPS) {
        range.high =
            last_defined(profile, survey_place(profile, last), survey_place(profile, last + 1));
    }
    return range;
}

bool profile_lies_on_axis(const Profile *profile, int graph) {
    if (!profile_runs_along(profile)) return false;
    for (int i = 0; i <= SURVEY_STEPS; i++) {
        double values[MOST_OUTPUTS];
        const double angle = range_at(profile->turn, fmod(i * 0.618034, 1));
        tape_values(profile->tape, survey_place(profile, i), angle, values);
        if (values[graph] != profile_centre(profile)) return false;
    }
    return true;
}

/* By the median, which a pole leaves alone. */
static double usual_size(const Profile *profile) {
    double sizes[SURVEY_STEPS];
    size_t count = 0;
    for (int i = 0; i < SURVEY_STEPS; i++) {
        const Point values = profile_values(profile, survey_place(profile, i));
        if (point_is_finite(values)) sizes[count++] = fabs(values.x - values.y);
    }
    numbers_sort(sizes, count);
    return count > 0 ? sizes[count / 2] : 0;
}

const Profile *profile_new(Task *task, const Figure *figure, const Object *object) {
    const Revolution *given = &object->revolution;
    Profile *profile = NEW(task, Profile, 1);
    *profile = (Profile){.task = task,
                         .object = object,
                         .axis = given->axis,
                         .texts = {object->text, given->inner != NULL ? given->inner : "0"},
                         .turn = object->v.given ? object->v.range : WHOLE_TURN};
    if (given->axis.along == given->axis.across) profile->axis.across = 1;
    choose_variable(profile);
    const Interval ranges[] = {figure->x.interval, figure->y.interval, figure->z.interval};
    profile->range =
        parameter_range(task, object, object->t.given ? object->t : ranges[profile->variable], "t");
    profile->speck = SPECK_SHARE * usual_size(profile);
    /* The outer graph is the one that surely has a surface. */
    if (profile_lies_on_axis(profile, GRAPH_OUTER) && !profile_lies_on_axis(profile, GRAPH_INNER)) {
        profile->texts[GRAPH_OUTER] = profile->texts[GRAPH_INNER];
        profile->texts[GRAPH_INNER] = object->text;
        compile(task, profile);
    }
    return profile;
}

void profile_turn(const Profile *profile, Builder *builder, const Node point[2], Node angle,
                  Node xyz[3]) {
    const TurningAxis axis = profile->axis;
    const int along = profile_runs_along(profile) ? 0 : 1;
    const Node centre = builder_number(builder, profile_centre(profile));
    const Node radius = builder_binary(builder, "-", point[1 - along], centre);
    xyz[axis.along] = point[along];
    for (int i = 0; i < 2; i++) {
        const int which = i == 0 ? axis.across : 3 - axis.along - axis.across;
        Node turned = builder_unary(builder, i == 0 ? "cos" : "sin", angle);
        if (vec_part(profile_quarter_turn(profile), which) < 0) {
            turned = builder_unary(builder, "-", turned);
        }
        xyz[which] =
            builder_binary(builder, "+", builder_number(builder, vec_part(axis.through, which)),
                           builder_binary(builder, "*", radius, turned));
    }
}

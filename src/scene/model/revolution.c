#include "scene/model/revolution.h"

#include "scene/model/ring_faces.h"

enum { SURVEY_STEPS = 512, BISECTIONS = 60 };

/* A revolution while its faces are added. In each face's shape v is the angle, if it turns. */
typedef struct {
    Task *task;
    Model *model;
    const Profile *profile;
    Part *outer;
    Range range; /* in which both graphs have values */
} Lathe;

static double gap_at(const Profile *profile, double at) {
    const Point values = profile_values(profile, at);
    return fabs(values.x - values.y) <= profile->speck ? 0 : values.x - values.y;
}

/* The ends of the range, and between them the places where the graphs pass through each other. */
static Numbers stretch_ends(const Lathe *lathe) {
    Numbers ends = {0};
    PUSH(lathe->task, &ends, lathe->range.low);
    Point before = {0, 0}; /* the last place with a gap, and that gap */
    for (int i = 0; i <= SURVEY_STEPS; i++) {
        const double at = range_at(lathe->range, off_grid((double)i / SURVEY_STEPS, 0));
        const double gap = gap_at(lathe->profile, at);
        if (gap == 0 || isnan(gap)) continue;
        Range around = {before.x, at};
        for (int k = 0; k < BISECTIONS && gap * before.y < 0; k++) {
            const Point values = profile_values(lathe->profile, range_at(around, 0.5));
            *((values.x - values.y) * gap < 0 ? &around.low : &around.high) = range_at(around, 0.5);
        }
        if (gap * before.y < 0) PUSH(lathe->task, &ends, around.low);
        before = (Point){at, gap};
    }
    PUSH(lathe->task, &ends, lathe->range.high);
    return ends;
}

static Numbers lines_within(Task *task, Numbers lines, Range range) {
    const Range inside = range_padded(range, -1e-9 * range_width(range));
    Numbers kept = {0};
    for (size_t i = 0; i < lines.count; i++) {
        if (range_holds(inside, lines.items[i])) PUSH(task, &kept, lines.items[i]);
    }
    return kept;
}

/* Where both graphs end in one circle, the less steep draws it: the border of a surface that ends
 * with an infinite slope is a hair off, and might be behind the other. */
static void share_end(const Lathe *lathe, Part *inner, int which) {
    const double at = range_at(lathe->range, which);
    if (gap_at(lathe->profile, at) != 0) return;
    const Point end = profile_values(lathe->profile, at);
    const Point near = profile_values(lathe->profile, range_at(lathe->range, fabs(which - 1e-6)));
    Part *steeper = fabs(near.x - end.x) > fabs(near.y - end.y) ? lathe->outer : inner;
    steeper->shared_borders |= which == 0 ? BORDER_U_LOW : BORDER_U_HIGH;
}

/* Parts of one object are not intersected, so the inner surface is cut where it passes through the
 * outer, and a border draws that circle. */
static void add_inner(const Lathe *lathe) {
    const Profile *profile = lathe->profile;
    if (profile->object->cut_flat) {
        task_reject(lathe->task,
                    "%s: --cut flat would cap its hollow too; end it with -t and --walls",
                    profile->object->name);
    }
    Surface *surface = NEW(lathe->task, Surface, 1);
    *surface = *lathe->outer->surface;
    surface->profile_graph = GRAPH_INNER;
    const Placed placed = surface_place_all(surface);
    const bool is_floor = profile->object->revolution.inner == NULL && !profile_runs_along(profile);
    const Numbers ends = stretch_ends(lathe);
    for (size_t i = 0; i + 1 < ends.count; i++) {
        const Rect domain = {{ends.items[i], ends.items[i + 1]}, profile->turn};
        Part part = *lathe->outer;
        part.surface = surface;
        part.shape = surface_shape(surface, &placed, domain, PHASE_NONE);
        part.label = NULL;
        part.accessory = true;
        part.lines[0] = lines_within(lathe->task, part.lines[0], domain.x);
        if (is_floor) part.lines[0] = part.lines[1] = (Numbers){0};
        part.shared_borders = i > 0 ? BORDER_U_LOW : 0;
        if (i == 0) share_end(lathe, &part, 0);
        if (i + 2 == ends.count) share_end(lathe, &part, 1);
        PUSH(lathe->task, &lathe->model->parts, part);
    }
}

/* The point that is a share of the way from the inner graph to the outer. */
static Part face_between(const Lathe *lathe, Builder *builder, const Node place[2], Node share,
                         Rect domain) {
    const Profile *profile = lathe->profile;
    const Node outer = profile_graph(profile, builder, GRAPH_OUTER, place[0], place[1]);
    const Node inner = profile_graph(profile, builder, GRAPH_INNER, place[0], place[1]);
    const Node rise =
        builder_binary(builder, "*", builder_binary(builder, "-", outer, inner), share);
    const Node point[] = {place[0], builder_binary(builder, "+", inner, rise)};
    Placed placed = {.builder = builder};
    profile_turn(profile, builder, point, place[1], placed.xyz);
    placed = surface_with_region(lathe->outer->surface, placed);
    return (Part){.kind = PART_WALL,
                  .object = profile->object,
                  .shape = surface_shape(lathe->outer->surface, &placed, domain, PHASE_NONE),
                  .of_solid = true};
}

static bool end_is_on_axis(const Profile *profile, double at) {
    return !profile_runs_along(profile) &&
           fabs(at - profile_centre(profile)) <= 1e-9 * range_width(profile->range);
}

static bool end_has_height(const Profile *profile, double at) {
    enum { ANGLES = 7 };
    for (int i = 0; i < ANGLES; i++) {
        double values[MOST_OUTPUTS];
        tape_values(profile->tape, at, range_at(profile->turn, (double)i / ANGLES), values);
        const double height = fabs(values[0] - values[1]);
        if (height > profile->speck && isfinite(height)) return true;
    }
    return false;
}

/* A ring, or a cylinder down which the mesh goes on. */
static void add_end(const Lathe *lathe, double at) {
    const Profile *profile = lathe->profile;
    if (end_is_on_axis(profile, at) || !end_has_height(profile, at)) return;
    Builder *builder = builder_new(lathe->task, profile->object->definitions);
    const Node place[] = {builder_number(builder, at), builder_input(builder, 1)};
    Part end = face_between(lathe, builder, place, builder_input(builder, 0),
                            (Rect){{0, 1}, profile->turn});
    end.shared_borders = BORDER_U_LOW | BORDER_U_HIGH;
    if (!profile_runs_along(profile)) end.lines[1] = lathe->outer->lines[1];
    PUSH(lathe->task, &lathe->model->parts, end);
}

/* The region itself, where part of a turn starts or stops. Other faces draw its borders, but for
 * one on the axis, which is an edge unless the two cuts make one plane. */
static void add_cut(const Lathe *lathe, int which) {
    const Profile *profile = lathe->profile;
    Builder *builder = builder_new(lathe->task, profile->object->definitions);
    const Node place[] = {builder_input(builder, 0),
                          builder_number(builder, range_at(profile->turn, which))};
    Part cut = face_between(lathe, builder, place, builder_input(builder, 1),
                            (Rect){lathe->range, {0, 1}});
    cut.shared_borders = BORDER_U_LOW | BORDER_U_HIGH | BORDER_V_LOW | BORDER_V_HIGH;
    if (which == 0 && fabs(range_width(profile->turn) - PI) > 1e-9) {
        if (profile_lies_on_axis(profile, GRAPH_INNER)) cut.shared_borders ^= BORDER_V_LOW;
        if (end_is_on_axis(profile, lathe->range.low)) cut.shared_borders ^= BORDER_U_LOW;
        if (end_is_on_axis(profile, lathe->range.high)) cut.shared_borders ^= BORDER_U_HIGH;
    }
    PUSH(lathe->task, &lathe->model->parts, cut);
}

/* A region on both sides of the axis would sweep some of the solid twice. */
static void require_one_side(const Lathe *lathe) {
    const Profile *profile = lathe->profile;
    const double centre = profile_centre(profile);
    const Range inside = range_padded(lathe->range, -1e-9 * range_width(lathe->range));
    bool straddles = !profile_runs_along(profile) && range_holds(inside, centre);
    for (int i = 0; i <= SURVEY_STEPS && profile_runs_along(profile); i++) {
        const Point values = profile_values(profile, range_at(inside, (double)i / SURVEY_STEPS));
        straddles |= lesser(values.x, values.y) < centre - profile->speck &&
                     greater(values.x, values.y) > centre + profile->speck;
    }
    if (!straddles) return;
    task_reject(lathe->task,
                "%s: the axis passes through its region, so the solid would overlap itself; keep "
                "to one side of %c = %s, with %s",
                profile->object->name, 'x' + profile->axis.across, number_text(centre, 6).text,
                profile_runs_along(profile) ? "--inner" : "-t");
}

static void require_region(const Lathe *lathe) {
    const char *name = lathe->profile->object->name;
    if (!(lathe->range.low < lathe->range.high)) {
        task_reject(lathe->task,
                    "%s: it is not defined anywhere in its range; check the range, and that its "
                    "graphs are real and finite",
                    name);
    }
    for (int i = 0; i <= SURVEY_STEPS; i++) {
        const double at = range_at(lathe->range, off_grid((double)i / SURVEY_STEPS, 0));
        if (end_has_height(lathe->profile, at)) return;
    }
    task_reject(lathe->task, "%s: there is no region between its graph and %s", name,
                lathe->profile->object->revolution.inner != NULL ? "that of --inner" : "0");
}

void model_add_revolution(Model *model, const Figure *figure, Part outer) {
    const Profile *profile = outer.surface->profile;
    const Object *object = outer.object;
    const Revolution *options = &object->revolution;
    const Lathe lathe = {profile->task, model, profile, &outer, profile_defined_range(profile)};
    const bool divided = layering_is_given(&options->slices) || layering_is_given(&options->shells);
    if (divided || options->inner != NULL) require_region(&lathe);
    if (divided || object->walls) require_one_side(&lathe);
    if (divided) {
        model_add_rings(model, profile, rings_of(profile), figure_limits(figure));
        return;
    }
    outer.label = object->label;
    outer.of_solid = object->walls;
    /* It must end just where its walls do, or they would hide its rim. */
    const bool trimmed =
        lathe.range.low > profile->range.low || lathe.range.high < profile->range.high;
    if (object->walls && trimmed && lathe.range.low < lathe.range.high) {
        outer.shape.domain.x = lathe.range;
        outer.lines[0] = lines_within(lathe.task, outer.lines[0], lathe.range);
    }
    const size_t first = model->parts.count;
    PUSH(lathe.task, &model->parts, outer);
    if (!(lathe.range.low < lathe.range.high)) return;
    if ((object->walls || options->inner != NULL) && !profile_lies_on_axis(profile, GRAPH_INNER)) {
        add_inner(&lathe);
        model->parts.items[first].shared_borders = outer.shared_borders;
    }
    for (int which = 0; which < 2 && object->walls; which++) {
        add_end(&lathe, which == 0 ? lathe.range.low : lathe.range.high);
        if (!profile_turns_fully(profile)) add_cut(&lathe, which);
    }
}

/* A region's edge is known only as traced knots, so a wall hangs from a spline through them. */
#include "draw/walls.h"

#include "base/number.h"
#include "draw/flat_walls.h"
#include "scene/patch/borders.h"
#include "scene/patch/outline.h"
#include "scene/stitch.h"

#define CORNER_ANGLE 0.12  /* radians; a sharper turn of the edge ends a wall */
#define LEAST_STEP 2.0     /* tolerances between knots; closer ones give noisy slopes */
#define LEAST_LINE_GAP 1.0 /* pt between a wall's mesh lines */
#define UNEVEN 1.25        /* the widest gap between lines that look even, over the narrowest */

typedef struct {
    double length; /* along the edge, in pt */
    Vec3 at, slope;
    Point uv;
} EdgeKnot;

typedef ARRAY(EdgeKnot) Edge;

typedef struct {
    External external;
    Edge edge;
    int axis;
} Coordinate;

static size_t step_at(const Edge *edge, double length) {
    size_t low = 0;
    size_t high = edge->count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(edge->items[middle].length <= length ? &low : &high) = middle;
    }
    return low;
}

static Jet evaluate(const void *context, double length, double unused) {
    (void)unused;
    const Coordinate *coordinate = context;
    const EdgeKnot *from = &coordinate->edge.items[step_at(&coordinate->edge, length)];
    const int axis = coordinate->axis;
    const double step = from[1].length - from[0].length;
    const double s = (length - from[0].length) / step;
    const double rise = vec_part(from[1].at, axis) - vec_part(from[0].at, axis);
    const double first = step * vec_part(from[0].slope, axis);
    const double second = step * vec_part(from[1].slope, axis);
    const double square = 3 * rise - 2 * first - second;
    const double cube = first + second - 2 * rise;
    return (Jet){vec_part(from[0].at, axis) + s * (first + s * (square + s * cube)),
                 (first + s * (2 * square + 3 * s * cube)) / step, 0};
}

static Vec3 mean_slope(const EdgeKnot *from) {
    return vec_scale(vec_sub(from[1].at, from[0].at), 1 / (from[1].length - from[0].length));
}

/* The slope of the parabola through the ends of two steps, where the first ends; or, with
 * `where` 0 or 2 instead of 1, at the outer end of the first or of the second. */
static Vec3 slope_through(const EdgeKnot *first, const EdgeKnot *second, int where) {
    const double before = first[1].length - first[0].length;
    const double after = second[1].length - second[0].length;
    const double offsets[] = {-before, before, before + 2 * after};
    return vec_mix(mean_slope(first), mean_slope(second), offsets[where] / (before + after));
}

static void find_slopes(Edge *edge, bool closed) {
    EdgeKnot *nodes = edge->items;
    const size_t last = edge->count - 1;
    nodes[0].slope = nodes[last].slope = mean_slope(nodes);
    if (last < 2) return;
    for (size_t i = 1; i < last; i++) {
        nodes[i].slope = slope_through(&nodes[i - 1], &nodes[i], 1);
    }
    nodes[0].slope = slope_through(&nodes[0], &nodes[1], 0);
    nodes[last].slope = slope_through(&nodes[last - 2], &nodes[last - 1], 2);
    if (closed) nodes[0].slope = nodes[last].slope = slope_through(&nodes[last - 1], nodes, 1);
}

static bool closes_smoothly(const Stage *stage, const Edge *edge) {
    const EdgeKnot *first = edge->items;
    const EdgeKnot *last = &edge->items[edge->count - 1];
    const Camera *camera = &stage->camera;
    return edge->count > 3 &&
           vec_length(camera_direction(camera, vec_sub(first->at, last->at))) <
               stage->setting.tolerance &&
           vec_length(camera_direction(camera, vec_sub(mean_slope(first), mean_slope(last - 1)))) <
               CORNER_ANGLE;
}

static Edge edge_of(Stage *stage, Sampler *sampler, const Knot *knots, size_t count) {
    Edge edge = {0};
    const Knot *kept = knots;
    for (size_t i = 0; i < count; i++) {
        const double least = LEAST_STEP * stage->setting.tolerance;
        const double step = vec_distance(kept->at, knots[i].at);
        const bool crowded = step < least || vec_distance(knots[i].at, knots[count - 1].at) < least;
        if (i > 0 && (i + 1 < count ? crowded : step == 0)) continue;
        const double length = edge.count > 0 ? edge.items[edge.count - 1].length + step : 0;
        kept = &knots[i];
        const EdgeKnot node = {
            .length = length, .at = sampler_take(sampler, kept->uv).world, .uv = kept->uv};
        if (!isnan(node.at.z)) PUSH(stage->task, &edge, node);
    }
    if (edge.count < 2) return (Edge){0};
    const bool closed = closes_smoothly(stage, &edge);
    if (closed) edge.items[edge.count - 1].at = edge.items[0].at;
    find_slopes(&edge, closed);
    return edge;
}

static void add_line(Task *task, Numbers *lines, double length) {
    for (size_t i = 0; i < lines->count; i++) {
        if (fabs(lines->items[i] - length) < LEAST_LINE_GAP) return;
    }
    PUSH(task, lines, length);
}

/* The step in one parameter from a knot to the next; none across a seam. */
static double step_along(const EdgeKnot *from, const Part *part, int axis) {
    const double width = range_width(rect_range(part->shape.domain, axis));
    const double step = point_part(from[1].uv, axis) - point_part(from[0].uv, axis);
    return fabs(step) < 1e-9 * width || fabs(step) > width / 2 ? 0 : step;
}

/* Where one family of mesh lines meets the edge. */
static Numbers mesh_line_ends(Task *task, const Edge *edge, const Part *part, int axis) {
    Numbers lines = {0};
    for (size_t i = 0; i + 1 < edge->count; i++) {
        const EdgeKnot *from = &edge->items[i];
        const double step = step_along(from, part, axis);
        for (size_t k = 0; k < part->lines[axis].count && step != 0; k++) {
            const double share = (part->lines[axis].items[k] - point_part(from->uv, axis)) / step;
            if (share < -1e-6 || share >= 1) continue;
            add_line(task, &lines, mix(from[0].length, from[1].length, share < 1e-6 ? 0 : share));
        }
    }
    numbers_sort(lines.items, lines.count);
    return lines;
}

/* The way along the foot of the wall to each knot, in pt. */
static Numbers ground_lengths(const Stage *stage, const Edge *edge) {
    Numbers lengths = {0};
    double length = 0;
    for (size_t i = 0; i < edge->count; i++) {
        const Vec3 step = vec_sub(edge->items[i].at, edge->items[i > 0 ? i - 1 : 0].at);
        length += vec_length(camera_direction(&stage->camera, (Vec3){step.x, step.y, 0}));
        PUSH(stage->task, &lengths, length);
    }
    return lengths;
}

static bool are_even(const Edge *edge, Numbers ground, Numbers lines) {
    Range gaps = range_empty();
    double before = 0;
    for (size_t i = 0; i < lines.count; i++) {
        const size_t k = step_at(edge, lines.items[i]);
        const EdgeKnot *from = &edge->items[k];
        const double share = (lines.items[i] - from[0].length) / (from[1].length - from[0].length);
        const double at = mix(ground.items[k], ground.items[k + 1], share);
        if (i > 0) gaps.low = lesser(gaps.low, at - before);
        gaps.high = greater(gaps.high, at - before);
        before = at;
    }
    return greater(gaps.high, ground.items[ground.count - 1] - before) <= UNEVEN * gaps.low;
}

static Numbers lines_at_even_steps(Task *task, const Edge *edge, Numbers ground, double cells) {
    const double whole = ground.items[ground.count - 1];
    const int count = (int)lesser(rint(cells), whole / LEAST_LINE_GAP);
    Numbers lines = {0};
    size_t k = 0;
    for (int i = 0; i < count; i++) {
        const double at = whole * i / count;
        while (k + 2 < ground.count && ground.items[k + 1] <= at) {
            k++;
        }
        const double share = (at - ground.items[k]) / (ground.items[k + 1] - ground.items[k]);
        PUSH(task, &lines, mix(edge->items[k].length, edge->items[k + 1].length, share));
    }
    return lines;
}

/* One family of the mesh goes on down the wall, if the edge is a border or meets it evenly.
 * Otherwise the wall has even lines of its own, about a cell apart. */
static Numbers upright_lines(const Stage *stage, const Edge *edge, const Part *part) {
    const Numbers ends[] = {mesh_line_ends(stage->task, edge, part, 0),
                            mesh_line_ends(stage->task, edge, part, 1)};
    const int most = ends[0].count >= ends[1].count ? 0 : 1;
    double cells = 0;
    bool is_border = true;
    for (size_t i = 0; i + 1 < edge->count; i++) {
        double steps[2];
        for (int axis = 0; axis < 2; axis++) {
            steps[axis] = step_along(&edge->items[i], part, axis) /
                          range_width(rect_range(part->shape.domain, axis));
        }
        is_border &= steps[1 - most] == 0;
        cells +=
            hypot(steps[0] * (double)part->lines[0].count, steps[1] * (double)part->lines[1].count);
    }
    const Numbers ground = ground_lengths(stage, edge);
    if (is_border || are_even(edge, ground, ends[most])) return ends[most];
    return lines_at_even_steps(stage->task, edge, ground, cells);
}

static void add_wall(Stage *stage, const Part *part, Edge edge, double ground) {
    Builder *builder = builder_new(stage->task, NULL);
    const Node along = builder_input(builder, 0);
    Node xyz[3];
    for (int axis = 0; axis < 3; axis++) {
        Coordinate *coordinate = NEW(stage->task, Coordinate, 1);
        *coordinate = (Coordinate){{.context = coordinate, .evaluate = evaluate}, edge, axis};
        xyz[axis] = builder_external(builder, &coordinate->external, along, along);
    }
    const Node base = builder_number(builder, ground);
    const Node height = builder_binary(builder, "-", xyz[2], base);
    xyz[2] = builder_binary(builder, "+", base,
                            builder_binary(builder, "*", height, builder_input(builder, 1)));
    const Rect domain = {{edge.items[0].length, edge.items[edge.count - 1].length}, {0, 1}};
    const Part wall = {
        .kind = PART_WALL,
        .object = part->object,
        .shape = {.tape = builder_finish(builder, xyz, 3), .domain = domain, .approximate = true},
        .lines = {upright_lines(stage, &edge, part)}};
    stage_add(stage, &wall);
}

static bool has_height(const Stage *stage, const Edge *edge, double ground) {
    const double unit = camera_units(&stage->camera).z;
    for (size_t i = 0; i < edge->count; i++) {
        if (fabs(edge->items[i].at.z - ground) * unit > stage->setting.tolerance) return true;
    }
    return false;
}

void stage_add_walls(Stage *stage, const Part *part) {
    if (part->of_solid) return;
    const Range heights = stage->setting.limits.z;
    const double ground = clamp(0, stage->camera.box.z.low, stage->camera.box.z.high);
    if (stage_add_flat_walls(stage, part, ground)) return;
    /* Clamped, the surface has its whole edge, also where the heights shown cut it off. */
    Sampler sampler = sampler_new(stage->setting, part_variant(part, heights, PHASE_NONE),
                                  (Field){.kind = FIELD_NONE});
    Mesh *mesh = mesh_build(&sampler, (Detail){.flatness = 2});
    Strands outlines = {0};
    /* The ray at which a polar graph joins itself is inside the solid. */
    const bool joins = part->surface->polar && border_kind(&sampler, 1) != BORDER_FREE;
    trace_outlines(mesh, joins ? BORDER_V_LOW : 0, &outlines);
    mesh_free(mesh);
    stitch_strands(&stage->setting, &outlines, CORNER_ANGLE);
    for (size_t i = 0; i < outlines.list.count; i++) {
        const Strand *strand = &outlines.list.items[i];
        if (strand->kind != STRAND_EDGE && strand->kind != STRAND_BORDER) continue;
        const Edge edge =
            edge_of(stage, &sampler, &outlines.knots.items[strand->first], strand->count);
        if (has_height(stage, &edge, ground)) add_wall(stage, part, edge, ground);
    }
    strands_free(stage->task, &outlines);
    stage_add(stage, &(Part){.kind = PART_FLOOR,
                             .object = part->object,
                             .shape = part_variant(part, (Range){ground, ground}, PHASE_NONE)});
}

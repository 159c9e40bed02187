/* Where an equation holds on a surface. Its two sides mostly cross there. But they may only touch,
 * along a valley of their difference or a crease, or become equal at an edge of the surface. */
#include "scene/patch/field.h"
#include "scene/patch/outline.h"
#include "scene/stitch.h"

#define NOISE 1e-11         /* pt */
#define PROBE_REACH 2e-3    /* of the domain */
#define VANISHING 0.005     /* of the difference at that reach */
#define FAR_OFF 2.0         /* times what the slope gives at that reach */
#define SHORTEST_TOUCH 0.02 /* of a base cell's width */

typedef enum { ZERO_NONE, ZERO_CROSSED, ZERO_TOUCHED } ZeroKind;

/* How the difference vanishes at a knot, from its values a short way off on every side. */
static ZeroKind zero_at(Sampler *sampler, const Knot *knot) {
    static const Point ways[] = {{1, 0.3}, {-0.3, 1}, {-1, -0.3}, {0.3, -1}};
    const Rect domain = sampler->shape.domain;
    sampler_evaluate(sampler, knot->uv);
    const Jet jet = sampler->jets[OUTPUT_RE];
    const double own = jet.value;
    const double change =
        PROBE_REACH * (fabs(jet.du) * range_width(domain.x) + fabs(jet.dv) * range_width(domain.y));
    /* Most knots of a border are plainly far from any zero. */
    if (change > 0 && fabs(own) > FAR_OFF * change) return ZERO_NONE;
    Range around = {0, 0};
    double beside = 0;
    for (size_t i = 0; i < COUNT(ways); i++) {
        const Point uv = {knot->uv.x + ways[i].x * PROBE_REACH * range_width(domain.x),
                          knot->uv.y + ways[i].y * PROBE_REACH * range_width(domain.y)};
        if (!rect_holds(domain, uv)) continue;
        const uint64_t piece = sampler_evaluate(sampler, uv);
        const double value = sampler->jets[OUTPUT_RE].value;
        around = range_with(around, value);
        if (piece == knot->piece) beside = greater(fabs(value), beside);
    }
    const double noise = sampler->field.kind == FIELD_LEVELS ? sampler->field.levels[0] : 0;
    if (!(fabs(own) < VANISHING * beside + 2 * noise) || beside <= noise) return ZERO_NONE;
    return lesser(-around.low, around.high) > VANISHING * beside ? ZERO_CROSSED : ZERO_TOUCHED;
}

/* On a border the curve is there whatever the signs beside it, as where others run into it. */
static bool is_touched(Sampler *sampler, const Strand *strand, const Knot *knot) {
    const ZeroKind zero = zero_at(sampler, knot);
    const bool edge = strand->kind == STRAND_BORDER || strand->kind == STRAND_EDGE;
    return zero == ZERO_TOUCHED || (edge && zero == ZERO_CROSSED);
}

static void append_run(const Mesh *mesh, const Knot *knots, size_t count, Strands *strands) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += vec_distance(knots[i - 1].at, knots[i].at);
    }
    if (length < SHORTEST_TOUCH * mesh->base_width) return;
    Task *task = mesh->sampler->setting.task;
    const Strand run = {.kind = STRAND_LEVEL, .first = strands->knots.count, .level = 1};
    for (size_t i = 0; i < count; i++) {
        PUSH(task, &strands->knots, knots[i]);
    }
    strands_close(task, strands, run);
}

/* Appends the parts of some curves along which the difference touches zero. */
static void append_touches(const Mesh *mesh, const Strands *curves, Strands *strands) {
    for (size_t k = 0; k < curves->list.count; k++) {
        const Strand *curve = &curves->list.items[k];
        const Knot *knots = &curves->knots.items[curve->first];
        size_t start = 0;
        for (size_t i = 0; i <= curve->count; i++) {
            if (i < curve->count && is_touched(mesh->sampler, curve, &knots[i])) continue;
            append_run(mesh, knots + start, i - start, strands);
            start = i + 1;
        }
    }
}

/* Around a touch, the level just above zero comes and goes with the samples. */
static void append_crossings(const Mesh *mesh, const Strands *levels, Strands *strands) {
    for (size_t k = 0; k < levels->list.count; k++) {
        const Strand *level = &levels->list.items[k];
        const Knot *knots = &levels->knots.items[level->first];
        size_t start = 0;
        bool touched = false;
        for (size_t i = 0; i < level->count; i++) {
            const bool before = touched;
            touched = zero_at(mesh->sampler, &knots[i]) == ZERO_TOUCHED;
            if (!before || !touched) continue;
            append_run(mesh, knots + start, i - start, strands);
            start = i;
        }
        if (start == 0) {
            strands_append(mesh->sampler->setting.task, strands, levels, level);
        } else {
            append_run(mesh, knots + start, level->count - start, strands);
        }
    }
}

/* Whether the parabola through three values of one sign turns among them, and near zero. */
static bool dips_to_zero(double a, double b, double c) {
    if (a * b < 0 || b * c < 0) return false;
    const double curvature = fabs(a) - 2 * fabs(b) + fabs(c);
    const double slope = fabs(c - a) / 2;
    return slope < 1.5 * curvature && fabs(b) - slope * slope / (2 * curvature) < curvature / 2;
}

static bool may_have_valleys(const Mesh *mesh) {
    for (size_t i = 0; i < mesh->cells.count; i++) {
        const Cell *cell = &mesh->cells.items[i];
        const Sample *samples = mesh->samples.items;
        const double middle = samples[cell->grid[4]].field;
        if (dips_to_zero(samples[cell->grid[3]].field, middle, samples[cell->grid[5]].field) ||
            dips_to_zero(samples[cell->grid[1]].field, middle, samples[cell->grid[7]].field)) {
            return true;
        }
    }
    return false;
}

static Rect append_valleys(TraceSetting setting, Shape shape, Strands *strands) {
    Mesh *mesh = field_mesh(setting, shape, (Field){.kind = FIELD_SLOPE, .output = OUTPUT_RE});
    Strands valleys = {0};
    trace_levels(mesh, &valleys);
    append_touches(mesh, &valleys, strands);
    strands_free(setting.task, &valleys);
    mesh_free(mesh);
    return mesh->unresolved;
}

Rect trace_section(TraceSetting setting, Shape shape, Strands *strands) {
    /* An equation that holds all over, but for rounding, has no curve. */
    const Vec3 units = camera_units(setting.camera);
    const double just_above_zero = NOISE / greater(greater(units.x, units.y), units.z);
    Mesh *mesh = field_mesh(setting, shape, (Field){FIELD_LEVELS, OUTPUT_RE, &just_above_zero, 1});
    Strands curves = {0};
    Strands found = {0};
    trace_levels(mesh, &curves);
    append_crossings(mesh, &curves, &found);
    curves.list.count = curves.knots.count = 0;
    trace_mesh_edges(mesh, &curves);
    append_touches(mesh, &curves, &found);
    strands_free(setting.task, &curves);
    const bool dips = may_have_valleys(mesh);
    mesh_free(mesh);
    Rect unresolved = mesh->unresolved;
    if (dips) {
        unresolved = rect_union(unresolved, append_valleys(setting, shape, &found));
    }
    stitch_strands(&setting, &found, STITCH_ANGLE);
    for (size_t i = 0; i < found.list.count; i++) {
        strands_append(setting.task, strands, &found, &found.list.items[i]);
    }
    strands_free(setting.task, &found);
    return unresolved;
}

#include "scene/implicit/rays.h"

#include "base/box_tree.h"
#include "formula/tape/space.h"

enum { MOST_INTERVALS = 3000, ROOT_STEPS = 60, FOLLOWING_STEPS = 8 };

#define BOUND_COST 6.0 /* in values */
#define FOLLOWED 1e-3  /* pt of depth */

/* One sight line, while the roots of a face on it are sought from front to back. */
typedef struct {
    Shell *shell;
    Face *face;
    Vec3 from;
    Range depths;    /* that are still of interest */
    double touching; /* a root nearer than this to `from`, across the face, does not count */
    Hits *hits;      /* NULL if any one will do */
    bool nearest_only;
    bool may_guess;
    bool done;
    int intervals;
} RayCast;

typedef struct {
    double depth, value, slope;
} RaySample;

static Vec3 point_at(const RayCast *cast, double depth) {
    return vec_add(cast->from, vec_scale(cast->shell->space.eye, depth));
}

static void take_root(RayCast *cast, double depth) {
    if (!range_holds(cast->depths, depth)) return;
    const Shell *shell = cast->shell;
    Hit hit = {.face = cast->face, .depth = depth};
    Vec3 point = point_at(cast, depth);
    if (!scalar_project(&cast->face->scalar, &point, &hit.normal, shell->probe)) return;
    if (fabs(depth * vec_dot(hit.normal, shell->space.eye)) < cast->touching) return;
    hit.side = shell_side_at(shell, cast->face, point, hit.normal, shell->probe);
    if (hit.side == 0) return;
    cast->done = cast->hits == NULL || cast->nearest_only;
    if (cast->hits == NULL) return;
    if (cast->nearest_only) {
        cast->hits->count = 0;
        cast->depths.low = depth;
    }
    PUSH(shell->space.setting.task, cast->hits, hit);
}

/* The root at which a quadric rises toward the eye, or that at which it falls. NaN if none. */
static double quadric_root(const Scalar *scalar, Vec3 from, bool rising) {
    const Vec3 eye = scalar->space->eye;
    const ScalarJet jet = scalar_at(scalar, from);
    const double slope = vec_dot(jet.gradient, eye);
    const double bend = vec_dot(quadric_second(&scalar->quadric, eye), eye);
    const double there = copysign(sqrt(slope * slope - 2 * bend * jet.value), rising ? 1 : -1);
    return slope * there > 0 ? -2 * jet.value / (slope + there) : (there - slope) / bend;
}

static RaySample sample_at(const RayCast *cast, double depth) {
    double outputs[MOST_OUTPUTS];
    const BoxSpace *space = &cast->shell->space;
    space->setting.budget->spent += tape_cost(cast->face->along_sight);
    tape_values_at(cast->face->along_sight, space_to_world(space, point_at(cast, depth)), outputs);
    return (RaySample){depth, outputs[0], outputs[1]};
}

/* Newton's method, kept between two samples of opposite signs. */
static double root_between(const RayCast *cast, RaySample a, RaySample b) {
    RaySample last = fabs(a.value) < fabs(b.value) ? a : b;
    for (int i = 0; i < ROOT_STEPS; i++) {
        double depth = last.depth - last.value / last.slope;
        if (!(depth >= a.depth && depth <= b.depth) || i % 6 == 5) depth = (a.depth + b.depth) / 2;
        if (fabs(depth - last.depth) < cast->shell->probe) return depth;
        last = sample_at(cast, depth);
        *((last.value > 0) == (a.value > 0) ? &a : &b) = last;
    }
    return last.depth;
}

/* Whether slopes within a range are too gentle to take the function to zero and back. */
static bool stays_clear(RaySample a, RaySample b, Range slopes) {
    if (a.value < 0) return a.value / -slopes.high + b.value / slopes.low > b.depth - a.depth;
    return a.value / -slopes.low + b.value / slopes.high > b.depth - a.depth;
}

static void isolate_roots(RayCast *cast, RaySample a, RaySample b) {
    const BoxSpace *space = &cast->shell->space;
    const bool changes = (a.value > 0) != (b.value > 0) && !isnan(a.value + b.value);
    /* Where any root will do, the first that is sure to be there need not be isolated. */
    if (changes && cast->may_guess) {
        cast->may_guess = false;
        take_root(cast, root_between(cast, a, b));
        if (cast->done) return;
    }
    const Box box =
        box_with(box_with(box_empty(), point_at(cast, a.depth)), point_at(cast, b.depth));
    Range outputs[MOST_OUTPUTS];
    space->setting.budget->spent += BOUND_COST * tape_cost(cast->face->along_sight);
    const bool continuous =
        tape_ranges_on(cast->face->along_sight, space_box_to_world(space, box), outputs);
    if (!range_holds(outputs[0], 0)) return;
    const bool monotonic = continuous && (outputs[1].low > 0 || outputs[1].high < 0);
    if (monotonic || b.depth - a.depth < chord_tolerance(space->setting.tolerance) ||
        cast->intervals++ > MOST_INTERVALS) {
        if (changes) take_root(cast, root_between(cast, a, b));
        return;
    }
    if (continuous && !changes && stays_clear(a, b, outputs[1])) return;
    const RaySample middle = sample_at(cast, (a.depth + b.depth) / 2);
    isolate_roots(cast, middle, b);
    if (!cast->done) isolate_roots(cast, a, middle);
}

static void cast_at_face(RayCast *cast) {
    Face *face = cast->face;
    if (face->scalar.is_quadric) {
        take_root(cast, quadric_root(&face->scalar, cast->from, true));
        take_root(cast, quadric_root(&face->scalar, cast->from, false));
        return;
    }
    if (face->along_sight == NULL) {
        const BoxSpace *space = &cast->shell->space;
        face->along_sight = locus_along(cast->shell->locus, &face->scalar.function,
                                        vec_over(space->eye, space->units));
    }
    cast->intervals = 0;
    cast->may_guess = cast->hits == NULL;
    isolate_roots(cast, sample_at(cast, cast->depths.low), sample_at(cast, cast->depths.high));
}

static void cast_at_shell(RayCast *cast, double least_depth) {
    Shell *shell = cast->shell;
    const double room = shell->space.setting.tolerance;
    const RayDirection eye = ray_direction(shell->space.eye);
    const Range within = ray_in_box(box_padded(shell->space.limits, (Vec3){room, room, room}),
                                    point_at(cast, least_depth), &eye);
    if (!(within.low < within.high)) return;
    cast->depths = (Range){least_depth + within.low, least_depth + within.high};
    for (size_t i = 0; i < shell->faces.count && !(cast->done && cast->hits == NULL); i++) {
        cast->face = &shell->faces.items[i];
        cast->done = false;
        if (cast->face->drawn) cast_at_face(cast);
    }
}

bool ray_is_blocked(Shell *shell, Vec3 from, double touching) {
    RayCast cast = {.shell = shell, .from = from, .touching = touching};
    cast_at_shell(&cast, touching);
    return cast.done;
}

void ray_hits(Shell *shell, Vec3 through, bool nearest_only, Hits *hits) {
    RayCast cast = {.shell = shell, .from = through, .hits = hits, .nearest_only = nearest_only};
    hits->count = 0;
    cast_at_shell(&cast, -vec_length(through) - 2 * box_longest_side(shell->space.domain));
    size_t kept = 0;
    for (size_t i = 0; i < hits->count; i++) {
        const Hit hit = hits->items[i];
        bool known = false; /* two faces may be one surface */
        for (size_t k = 0; k < kept; k++) {
            known |= fabs(hits->items[k].depth - hit.depth) < 8 * shell->probe;
        }
        if (known) continue;
        size_t at = kept++;
        for (; at > 0 && hits->items[at - 1].depth < hit.depth; at--) {
            hits->items[at] = hits->items[at - 1];
        }
        hits->items[at] = hit;
    }
    hits->count = kept;
}

bool ray_follow(const Shell *shell, Vec3 through, Hit *hit) {
    const Vec3 eye = shell->space.eye;
    const Scalar *scalar = &hit->face->scalar;
    const bool rising = vec_dot(hit->normal, eye) > 0;
    if (scalar->is_quadric) hit->depth = quadric_root(scalar, through, rising);
    for (int i = 0; i < FOLLOWING_STEPS && isfinite(hit->depth); i++) {
        const ScalarJet jet = scalar_at(scalar, vec_add(through, vec_scale(eye, hit->depth)));
        const double slope = vec_dot(jet.gradient, eye);
        if ((slope > 0) != rising) return false;
        hit->depth -= jet.value / slope;
        if (fabs(jet.value / slope) < FOLLOWED) {
            hit->normal = vec_unit(jet.gradient);
            return true;
        }
    }
    return false;
}

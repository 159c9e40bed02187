#include "scene/patch/sides.h"

#define WIDEST_BRIDGE SOUND_FLATNESS
#define SPREAD 64.0    /* between the steps from which a limit is extrapolated */
#define TEAR_KEEPS 0.7 /* of its size when the step is halved; a smooth bend keeps half */
#define TEAR_SHARE 1e-3
#define FINEST_TEAR 3e-3 /* strides; the root of a rounding error is a third of this */

double share_of_step(Point least, Point step) {
    const double along_u = step.x != 0 ? least.x / fabs(step.x) : INFINITY;
    const double along_v = step.y != 0 ? least.y / fabs(step.y) : INFINITY;
    return lesser(lesser(along_u, along_v), 0x1p52);
}

static Sample take_inside(Sampler *sampler, Point at, Point step, double factor) {
    const Point uv = point_add(at, point_scale(step, factor));
    return sampler_take(sampler, rect_clamp(sampler->shape.domain, uv));
}

/* How many times the rise from `near` to `side` the bounds at a break leave room for. Next to a
 * point with no limit, as that of atan2(y, sqrt(x)), a root levels off sooner than it seems to. */
static double room_beyond(Sampler *sampler, Point at, Point grain, const Sample *side,
                          const Sample *near) {
    const Rect box = rect_with(rect_with(rect_empty(), point_sub(at, grain)), side->uv);
    const Range heights = sampler_bound(sampler, box).outputs[OUTPUT_Z];
    const double rise = side->world.z - near->world.z;
    const double room = ((rise > 0 ? heights.high : heights.low) - side->world.z) / rise;
    return room >= 0 ? room : INFINITY;
}

/* A root such as x^(1/5) is still visibly short of its limit a grain away. Its distances at
 * steps in geometric progression are in geometric progression too, which gives the rest. */
Sample side_sample(Sampler *sampler, Point at, Point grain) {
    Sample side = take_inside(sampler, at, grain, 1);
    const double slope = vec_length(sampler_tangent(sampler, grain));
    if (side.beyond != 0 || !(slope > sampler->chord / 50)) return side;
    const Sample far = take_inside(sampler, at, grain, SPREAD * SPREAD);
    const Sample near = take_inside(sampler, at, grain, SPREAD);
    take_inside(sampler, at, grain, 1);
    const double ratio = vec_distance(side.at, near.at) / vec_distance(near.at, far.at);
    const double rest = vec_distance(side.at, near.at) * ratio / (1 - ratio);
    const double power = -log(ratio) / log(SPREAD);
    const bool is_root = ratio < 0.8 && fabs(power * rest - slope) < 0.3 * slope;
    if (is_root && samples_alike(&side, &near) && samples_alike(&side, &far)) {
        const double share =
            lesser(ratio / (1 - ratio), room_beyond(sampler, at, grain, &side, &near));
        side.at = vec_mix(side.at, near.at, -share);
        side.world = vec_mix(side.world, near.world, -share);
    }
    return side;
}

void bridge_removable(Sampler *sampler, Point at, Point grain, Sample sides[2]) {
    const double stride = share_of_step(sampler->stride, grain);
    Sample before = take_inside(sampler, at, grain, -stride);
    if (before.beyond != 0) return;
    Sample after = take_inside(sampler, at, grain, stride);
    if (after.beyond != 0 || before.piece == after.piece) return;
    const double gap = vec_distance(before.at, after.at);
    const bool curve = shape_is_curve(&sampler->shape);
    const double slope = vec_length(sampler_tangent(sampler, point_scale(grain, 2 * stride)));
    const double misfit = curve ? gap - slope : samples_bend(&before, &after);
    if (!(gap < WIDEST_BRIDGE && misfit < greater(sampler->speck, THINNEST_INK / 10))) return;
    before.at = after.at = vec_mix(before.at, after.at, 0.5);
    sides[0] = before;
    sides[1] = after;
}

static double roughness(const Sample *a, const Sample *b) {
    return samples_bend(a, b) + vec_distance(a->normal, b->normal);
}

/* The share of a step that a tear is narrowed to. The slopes of a callback are differences, and
 * wrong within a stride of one. Those of a formula are exact, so that a true tear can be told from
 * a quick turn at any scale, as where sqrt(x^2 - 2xy + y^2) passes the axis of atan2(y, x). */
static double tear_width(const Sampler *sampler, Point step) {
    const double stride = share_of_step(sampler->stride, step);
    return sampler->shape.unguarded ? stride : clamp(TEAR_SHARE, FINEST_TEAR * stride, stride);
}

/* The sides are taken a little further out than the search ends. */
bool find_tear(Sampler *sampler, const Sample *from, const Sample *to, Sample sides[2]) {
    if (from->beyond != 0 || to->beyond != 0 || shape_is_curve(&sampler->shape)) return false;
    const Point step = point_sub(to->uv, from->uv);
    const double stride = tear_width(sampler, step);
    sides[0] = *from;
    sides[1] = *to;
    for (double width = 1; width > stride; width /= 2) {
        const double whole = roughness(&sides[0], &sides[1]);
        if (whole < 8 * CREASE_ANGLE) return false;
        const Sample middle = sampler_take(sampler, point_mix(sides[0].uv, sides[1].uv, 0.5));
        if (middle.beyond != 0) return false;
        const double first = roughness(&sides[0], &middle);
        const double second = roughness(&middle, &sides[1]);
        if (lesser(first, second) > TEAR_KEEPS * greater(first, second) && width > 8 * stride) {
            return false;
        }
        sides[first > second ? 1 : 0] = middle;
    }
    sides[0] = take_inside(sampler, sides[0].uv, step, -stride / 2);
    sides[1] = take_inside(sampler, sides[1].uv, step, stride / 2);
    return sides[0].beyond == 0 && sides[1].beyond == 0 &&
           roughness(&sides[0], &sides[1]) >= 8 * CREASE_ANGLE;
}

Joint joint_between(const Sampler *sampler, const Sample *a, const Sample *b) {
    /* The sides of a tear are known less well than those of a guard. */
    const double least_jump = a->piece != b->piece ? sampler->speck / 6 : sampler->speck;
    if (vec_distance(a->at, b->at) > least_jump) return JOINT_JUMP;
    return vec_distance(a->normal, b->normal) > CREASE_ANGLE ? JOINT_CREASE : JOINT_SMOOTH;
}

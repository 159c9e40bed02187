#include "scene/patch/verdict.h"

#include "scene/patch/crossing.h"

/* Closer than this share of the domain to a point like 0/0, samples would be noise. A true pole
 * has shown itself by then, unless it is far too thin to see. */
#define FINEST_SEARCH 6e-5
/* Where the bounds are finite nothing is divided by zero, and the search may go on to this, for a
 * spike such as exp(-1e11 r^2). */
#define FINEST_BOUNDED_SEARCH 1e-8

/* The guards, as in Bound.guards, whose branches the samples show to change. */
static uint64_t seen_guards(Sampler *sampler, const Sample *const samples[], size_t count) {
    uint64_t seen = 0;
    for (size_t i = 1; i < count; i++) {
        size_t earlier = 0;
        while (samples[earlier]->piece != samples[i]->piece) {
            earlier++;
        }
        if (earlier == i) seen |= guards_between(sampler, samples[0]->uv, samples[i]->uv);
    }
    return seen;
}

/* How far the bounds reach past the samples, within the limits, in pt. */
static double unseen_reach(const Sampler *sampler, const Bound *bound,
                           const Sample *const samples[], size_t count) {
    Box seen = box_empty();
    for (size_t i = 0; i < count; i++) {
        if (samples[i]->beyond != BEYOND_UNDEFINED) seen = box_with(seen, samples[i]->world);
    }
    double reach = 0;
    for (int axis = 0; axis < 3; axis++) {
        const Range limit = box_range(sampler->setting.limits, axis);
        const Range values = bound->outputs[axis];
        const double above = lesser(values.high, limit.high) - box_range(seen, axis).high;
        const double below = box_range(seen, axis).low - greater(values.low, limit.low);
        reach = greater(greater(above, below) * vec_part(sampler->units, axis), reach);
    }
    return reach;
}

static double share_of_domain(const Sampler *sampler, Rect box) {
    const Rect domain = sampler->shape.domain;
    return greater(range_width(box.y) / range_width(domain.y),
                   range_width(box.x) / range_width(domain.x));
}

static bool are_all_past_limits(const Sample *const samples[], size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (samples[i]->beyond == 0 || samples[i]->beyond == BEYOND_UNDEFINED) return false;
    }
    return true;
}

static bool is_finite(const Bound *bound) {
    return isfinite(range_width(bound->outputs[OUTPUT_X]) + range_width(bound->outputs[OUTPUT_Y]) +
                    range_width(bound->outputs[OUTPUT_Z]));
}

Verdict judge_bound(Sampler *sampler, Rect box, const Bound *bound, const Sample *const samples[],
                    size_t count) {
    if (bound->nowhere || is_out_of_limits(sampler, bound)) return VERDICT_EMPTY;
    const double share = share_of_domain(sampler, box);
    /* A curve may pass through a small window between two samples that are far outside it. */
    if (shape_is_curve(&sampler->shape) &&
        share > (is_finite(bound) ? FINEST_BOUNDED_SEARCH : FINEST_SEARCH) &&
        are_all_past_limits(samples, count)) {
        return VERDICT_SUSPECT;
    }
    if (bound->guards == 0 && !bound->sharp) return VERDICT_TAME;
    if (share > FINEST_SEARCH && bound->guards != 0 &&
        (bound->guards & ~seen_guards(sampler, samples, count)) != 0) {
        return VERDICT_SUSPECT;
    }
    if (!bound->sharp || share < FINEST_BOUNDED_SEARCH) return VERDICT_SEEN;
    const double reach = unseen_reach(sampler, bound, samples, count);
    if (share > FINEST_SEARCH) return reach > sampler->speck ? VERDICT_SUSPECT : VERDICT_SEEN;
    return is_finite(bound) && reach > OUTLINE_WIDTH ? VERDICT_SUSPECT : VERDICT_SEEN;
}

#include "scene/patch/settle.h"

enum { NEWTON_STEPS = 24, RETREATS = 10 };

#define SETTLED 0.05 /* times the chord tolerance, on the page */

static const Sample *most_facing_corner(const Mesh *mesh, const Facet *facet) {
    const Sample *best = facet_sample(mesh, facet, 0);
    for (Index i = 1; i < facet->count; i++) {
        const Sample *sample = facet_sample(mesh, facet, i);
        if (fabs(sample->normal.z) > fabs(best->normal.z)) best = sample;
    }
    return best;
}

/* Around a cusp a facet laps over itself. This corner lies on the nearer layer, off the fold. */
static const Sample *nearest_corner(const Mesh *mesh, const Facet *facet) {
    const Sample *best = most_facing_corner(mesh, facet);
    const double least_facing = fabs(best->normal.z) / 8;
    for (Index i = 0; i < facet->count; i++) {
        const Sample *sample = facet_sample(mesh, facet, i);
        if (fabs(sample->normal.z) > least_facing && sample->at.z > best->at.z) best = sample;
    }
    return best;
}

/* Takes a sample at `wanted`, or as far toward it from `safe` as stays on that one's sheet. */
static bool step_on_sheet(Sampler *sampler, const Sample *safe, Point wanted, Sample *next) {
    const Point from = safe->uv;
    const uint64_t piece = safe->piece;
    const int band = safe->band;
    for (int i = 0; i < RETREATS; i++) {
        *next = sampler_take(sampler, rect_clamp(sampler->shape.domain, wanted));
        if (next->piece == piece && next->band == band && next->beyond != BEYOND_UNDEFINED) {
            return true;
        }
        wanted = point_mix(from, wanted, i < 2 ? 0.8 : 0.4);
    }
    return false;
}

/* Newton's step from the last sample. One that would leave the domain runs along its border. */
static Point step_toward(const Sampler *sampler, Point uv, Point miss) {
    const Point along[2] = {vec_xy(sampler_tangent(sampler, (Point){1, 0})),
                            vec_xy(sampler_tangent(sampler, (Point){0, 1}))};
    const double determinant = point_cross(along[0], along[1]);
    const Point step = {point_cross(miss, along[1]) / determinant,
                        point_cross(along[0], miss) / determinant};
    for (int axis = 0; axis < 2; axis++) {
        const Range range = rect_range(sampler->shape.domain, axis);
        if (point_part(uv, axis) != (point_part(step, axis) > 0 ? range.high : range.low)) continue;
        const Point border = along[1 - axis];
        return point_on_axis(axis, 0, point_dot(miss, border) / point_dot(border, border));
    }
    return step;
}

bool settle(const Mesh *mesh, const Facet *facet, const Point *guess, Point point, Sample *found) {
    Sampler *sampler = mesh->sampler;

    const Sample *start = (guess == NULL ? nearest_corner : most_facing_corner)(mesh, facet);
    if (!step_on_sheet(sampler, start, guess == NULL ? start->uv : *guess, found)) return false;
    Sample nearest = *found;
    double least_miss = INFINITY;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        const Point miss = point_sub(point, vec_xy(found->at));
        if (point_length(miss) < SETTLED * sampler->chord) return true;
        if (point_length(miss) < least_miss) nearest = *found;
        least_miss = lesser(point_length(miss), least_miss);
        const Point step = step_toward(sampler, found->uv, miss);
        if (!isfinite(step.x + step.y)) break;
        if (!step_on_sheet(sampler, found, point_add(found->uv, step), found)) break;
    }
    /* A point on the chord of an outline may lie just off the sheet. */
    *found = nearest;
    return least_miss < touching_distance(sampler->setting.tolerance);
}

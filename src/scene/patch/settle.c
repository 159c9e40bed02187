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

bool settle(const Mesh *mesh, const Facet *facet, const Point *guess, Point point, Sample *found) {
    Sampler *sampler = mesh->sampler;

    const Sample *start = (guess == NULL ? nearest_corner : most_facing_corner)(mesh, facet);
    if (!step_on_sheet(sampler, start, guess == NULL ? start->uv : *guess, found)) return false;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        const Point miss = point_sub(point, vec_xy(found->at));
        const Vec3 du = sampler_tangent(sampler, (Point){1, 0});
        const Vec3 dv = sampler_tangent(sampler, (Point){0, 1});
        const double determinant = point_cross(vec_xy(du), vec_xy(dv));
        const Point step = {point_cross(miss, vec_xy(dv)) / determinant,
                            point_cross(vec_xy(du), miss) / determinant};
        if (point_length(miss) < SETTLED * sampler->chord) return true;
        if (!isfinite(step.x + step.y)) return false;
        if (!step_on_sheet(sampler, found, point_add(found->uv, step), found)) return false;
    }
    return false;
}

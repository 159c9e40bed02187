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

/* Newton's step from the last sample. */
static Point step_toward(const Sampler *sampler, Point miss) {
    const Point du = vec_xy(sampler_tangent(sampler, (Point){1, 0}));
    const Point dv = vec_xy(sampler_tangent(sampler, (Point){0, 1}));
    const double determinant = point_cross(du, dv);
    return (Point){point_cross(miss, dv) / determinant, point_cross(du, miss) / determinant};
}

bool settle(const Mesh *mesh, const Facet *facet, Point guess, Point point, Sample *found) {
    Sampler *sampler = mesh->sampler;
    if (!step_on_sheet(sampler, most_facing_corner(mesh, facet), guess, found)) return false;
    Sample nearest = *found;
    double least_miss = INFINITY;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        const Point miss = point_sub(point, vec_xy(found->at));
        if (point_length(miss) < SETTLED * sampler->chord) return true;
        if (point_length(miss) < least_miss) nearest = *found;
        least_miss = lesser(point_length(miss), least_miss);
        const Point step = step_toward(sampler, miss);
        if (!isfinite(step.x + step.y)) break;
        if (!step_on_sheet(sampler, found, point_add(found->uv, step), found)) break;
    }
    /* A point on the chord of an outline may lie just off the sheet, as where a border of
     * sqrt(sin(x) + cos(y)) falls edge-on to its foot. */
    *found = nearest;
    return least_miss < touching_distance(sampler->setting.tolerance);
}

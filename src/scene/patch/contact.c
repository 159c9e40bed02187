#include "scene/patch/contact.h"

#define LEAST_SELF_GAP 1e-3 /* of the domain */
#define SEAM_SHARE 1e-3     /* of the domain */

enum { MOST_BACKTRACKS = 4 };

static void move_to(Sampler *sampler, Contact *contact, Point uv) {
    contact->sample = sampler_take(sampler, rect_clamp(sampler->shape.domain, uv));
    contact->along[0] = sampler_tangent(sampler, (Point){1, 0});
    contact->along[1] = sampler_tangent(sampler, (Point){0, 1});
    contact->doubt = 0;
}

static void touch(void *surface, const Sample *guess, Contact *contact) {
    move_to(((Mesh *)surface)->sampler, contact, guess->uv);
}

/* Beside a steep edge, as of a root, a whole step overshoots to where the surface is undefined. */
static bool approach(void *surface, Contact *contact, Vec3 goal) {
    const Point from = contact->sample.uv;
    Point step = step_in_plane(contact->along, vec_sub(goal, contact->sample.at));
    if (!isfinite(step.x + step.y)) return false;
    for (int i = 0; i < MOST_BACKTRACKS; i++, step = point_scale(step, 0.4)) {
        move_to(((Mesh *)surface)->sampler, contact, point_add(from, step));
        if (contact->sample.beyond != BEYOND_UNDEFINED) return true;
    }
    return false;
}

/* From a border of the domain to the opposite one, if that is the same place. */
static bool cross_seam(void *surface, Contact *contact) {
    Sampler *sampler = ((Mesh *)surface)->sampler;
    bool crossed = false;
    for (int axis = 0; axis < 2; axis++) {
        const Range range = rect_range(sampler->shape.domain, axis);
        const Point uv = contact->sample.uv;
        const double share = (point_part(uv, axis) - range.low) / range_width(range);
        if (lesser(share, 1 - share) > SEAM_SHARE) continue;
        Contact moved;
        move_to(
            sampler, &moved,
            point_on_axis(axis, share < 0.5 ? range.high : range.low, point_part(uv, 1 - axis)));
        if (vec_distance(moved.sample.at, contact->sample.at) < sampler->speck &&
            moved.sample.beyond == 0) {
            *contact = moved;
            crossed = true;
        }
    }
    return crossed;
}

/* Perhaps across a seam. */
static bool is_one_point(const void *surface, const Contact *a, const Contact *b) {
    const Rect domain = ((const Mesh *)surface)->sampler->shape.domain;
    const Point apart = point_sub(a->sample.uv, b->sample.uv);
    const double u = fabs(apart.x) / range_width(domain.x);
    const double v = fabs(apart.y) / range_width(domain.y);
    return lesser(u, 1 - u) + lesser(v, 1 - v) < LEAST_SELF_GAP;
}

static bool are_neighbours(const void *surface, const Facet *a, const Facet *b) {
    const Mesh *mesh = surface;
    return rect_meets(cell_rect(mesh, &mesh->cells.items[a->cell]),
                      cell_rect(mesh, &mesh->cells.items[b->cell]));
}

Support mesh_support(Mesh *mesh) {
    static const SupportKind kind = {touch, approach, cross_seam, is_one_point, are_neighbours};
    return (Support){&kind, mesh};
}

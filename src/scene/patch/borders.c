#include "scene/patch/borders.h"

enum { BORDER_TRIALS = 9 };

static Sample border_sample(Sampler *sampler, int axis, double end, double share) {
    const Rect domain = sampler->shape.domain;
    return sampler_take(sampler, point_on_axis(axis, range_at(rect_range(domain, axis), end),
                                               range_at(rect_range(domain, 1 - axis), share)));
}

/* `shift` and `sign` say where along the far border the near one's points should be found. */
static BorderKind compare_borders(Sampler *sampler, int axis, double shift, double sign) {
    BorderKind kind = BORDER_FREE;
    for (int i = 0; i < BORDER_TRIALS; i++) {
        const double share = off_grid((i + 0.5) / BORDER_TRIALS, 0);
        const Sample near = border_sample(sampler, axis, 0, share);
        const Sample far = border_sample(sampler, axis, 1, shift + sign * share);
        if (near.beyond == BEYOND_UNDEFINED && far.beyond == BEYOND_UNDEFINED) continue;
        if (near.beyond != far.beyond || !(vec_distance(near.at, far.at) < sampler->speck)) {
            return BORDER_FREE;
        }
        const bool smooth = vec_length(vec_cross(near.normal, far.normal)) < CREASE_ANGLE;
        if (kind != BORDER_CREASE) kind = smooth ? BORDER_SEAM : BORDER_CREASE;
    }
    return kind;
}

BorderKind border_kind(Sampler *sampler, int axis) {
    const BorderKind straight = compare_borders(sampler, axis, 0, 1);
    return straight != BORDER_FREE ? straight : compare_borders(sampler, axis, 1, -1);
}

static bool is_one_sided(Sampler *sampler) {
    for (int axis = 0; axis < 2; axis++) {
        if (compare_borders(sampler, axis, 0, 1) == BORDER_FREE &&
            compare_borders(sampler, axis, 1, -1) == BORDER_SEAM) {
            return true;
        }
    }
    return false;
}

int upper_side_of(const Mesh *mesh) {
    if (is_one_sided(mesh->sampler)) return 0;
    Vec3 centre = {0, 0, 0};
    Vec3 normals = {0, 0, 0};
    double flux = 0;
    double count = 0;
    /* The first samples are the even ones of the base cells. */
    for (size_t i = 0; i < (size_t)4 * BASE_CELLS * BASE_CELLS; i++) {
        const Sample *sample = &mesh->samples.items[i];
        if (sample->beyond != 0) continue;
        centre = vec_add(centre, sample->at);
        normals = vec_add(normals, sample->normal);
        flux += vec_dot(sample->normal, sample->at);
        count++;
    }
    flux -= vec_dot(normals, centre) / count;
    const Vec3 up = vec_unit(camera_direction(mesh->sampler->setting.camera, (Vec3){0, 0, 1}));
    if (fabs(vec_dot(normals, up)) > 0.3 * count) return vec_dot(normals, up) > 0 ? 1 : -1;
    if (fabs(flux) > count) return flux > 0 ? 1 : -1;
    return normals.z >= 0 ? 1 : -1;
}

#include "data/interpolate/flats.h"

enum { FEWEST_ALIKE = 6, DIRECTIONS = 16 };

static const double LEAST_CORE = 0.45; /* of the rim */
static const double SLOPE_WIDTH = 1;   /* in spacings, from the core to the rim */
static const double MOST_OF_GAP = 0.9; /* between two plateaus, that their cores may take */

static double gap_of(Vec3 a, Vec3 b) {
    return point_distance(vec_xy(a), vec_xy(b));
}

/* Whether the sites within a distance lie all around one, and leave no half of the plane empty.
 * Those along a contour line, or on a ring, have one height too, but do not. */
static bool is_surrounded(Vec3 centre, double within, const Vec3 *sites, const Index *chosen,
                          size_t count) {
    unsigned taken = 0;
    for (size_t i = 0; i < count; i++) {
        const Point away = point_sub(vec_xy(sites[chosen[i]]), vec_xy(centre));
        if (point_length(away) == 0 || point_length(away) >= within) continue;
        taken |= 1U << (unsigned)((atan2(away.y, away.x) / (2 * PI) + 1) * DIRECTIONS) % DIRECTIONS;
    }
    const unsigned twice = taken | taken << DIRECTIONS;
    const unsigned nearly_half = (1U << (DIRECTIONS / 2 - 2)) - 1;
    for (unsigned first = 0; first < DIRECTIONS; first++) {
        if ((twice >> first & nearly_half) == 0) return false;
    }
    return true;
}

/* Its rim is 0 if the site is on no plateau. */
static FlatDisc disc_around(Vec3 centre, const Vec3 *sites, const Index *chosen, size_t count,
                            double spacing) {
    size_t alike = 0;
    for (size_t i = 0; i < count; i++) {
        alike += sites[chosen[i]].z == centre.z;
    }
    if (alike < FEWEST_ALIKE || alike == count) return (FlatDisc){.rim = 0};
    double rim = INFINITY;
    for (size_t i = 0; i < count; i++) {
        if (sites[chosen[i]].z != centre.z) rim = lesser(rim, gap_of(centre, sites[chosen[i]]));
    }
    if (!is_surrounded(centre, rim, sites, chosen, count)) return (FlatDisc){.rim = 0};
    return (FlatDisc){centre, greater(LEAST_CORE * rim, rim - SLOPE_WIDTH * spacing), rim};
}

Flats flats_find(Task *task, const Vec3 *sites, const Index *chosen, size_t count, double spacing) {
    ARRAY(FlatDisc) discs = {0};
    for (size_t i = 0; i < count; i++) {
        FlatDisc disc = disc_around(sites[chosen[i]], sites, chosen, count, spacing);
        if (disc.rim == 0) continue;
        for (size_t k = 0; k < discs.count; k++) {
            FlatDisc *other = &discs.items[k];
            const double share =
                MOST_OF_GAP * gap_of(disc.centre, other->centre) / (disc.core + other->core);
            if (other->centre.z == disc.centre.z || share >= 1) continue;
            disc.core *= share;
            other->core *= share;
        }
        PUSH(task, &discs, disc);
    }
    return (Flats){discs.items, discs.count};
}

/* A mean in which the surface has the weight 1, and a disc one that is 0 at its rim and grows
 * without bound toward its core. */
Jet flats_apply(Flats flats, Point point, Jet surface) {
    Jet weights = {1, 0, 0};
    Jet rises = {0, surface.du, surface.dv}; /* from the surface's height at the point */
    for (size_t i = 0; i < flats.count; i++) {
        const FlatDisc *disc = &flats.discs[i];
        const Point away = point_sub(point, vec_xy(disc->centre));
        const double r = sqrt(point_dot(away, away));
        if (r >= disc->rim) continue;
        if (r <= disc->core) return (Jet){disc->centre.z, 0, 0};
        const double ratio = (disc->rim - r) / (r - disc->core);
        const double fall = (disc->rim - disc->core) / (r - disc->core) / (r - disc->core);
        const Jet weight = {ratio * ratio, -2 * ratio * fall * away.x / r,
                            -2 * ratio * fall * away.y / r};
        const double rise = disc->centre.z - surface.value;
        weights =
            (Jet){weights.value + weight.value, weights.du + weight.du, weights.dv + weight.dv};
        rises = (Jet){rises.value + rise * weight.value, rises.du + rise * weight.du,
                      rises.dv + rise * weight.dv};
    }
    const double mean = rises.value / weights.value;
    return (Jet){surface.value + mean, (rises.du - mean * weights.du) / weights.value,
                 (rises.dv - mean * weights.dv) / weights.value};
}

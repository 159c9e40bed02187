#include "data/interpolate/quilt.h"

/* A fit takes the points in its box, and the nearest two outside in each direction, which carry it
 * across the gaps between tracks or clusters. */
enum { SECTORS = 12, MOST_INSIDE = MOST_RADIAL_TERMS - 2 * SECTORS, DEEPEST = 80 };

static const double OVERLAP = 0.35;    /* of a box, on each side */
static const double SECOND_RING = 1.3; /* times the distance of the nearest */

static const double SLIGHT_BEND = 0.004; /* of the heights' range */

typedef ARRAY(Index) SiteList;

static Rect support_of(Rect core) {
    return (Rect){range_padded(core.x, OVERLAP * range_width(core.x)),
                  range_padded(core.y, OVERLAP * range_width(core.y))};
}

static void add_ring(Task *task, const Vec3 *sites, const SiteList *outside, Point centre,
                     double floors[SECTORS], SiteList *chosen) {
    double nearest[SECTORS];
    Index best[SECTORS];
    for (int k = 0; k < SECTORS; k++) {
        nearest[k] = INFINITY;
        best[k] = NO_INDEX;
    }
    for (size_t i = 0; i < outside->count; i++) {
        const Point away = point_sub(vec_xy(sites[outside->items[i]]), centre);
        const int k = (int)((atan2(away.y, away.x) / (2 * PI) + 1) * SECTORS) % SECTORS;
        const double distance = sqrt(point_dot(away, away));
        if (distance <= floors[k] || distance >= nearest[k]) continue;
        nearest[k] = distance;
        best[k] = outside->items[i];
    }
    for (int k = 0; k < SECTORS; k++) {
        if (best[k] != NO_INDEX) PUSH(task, chosen, best[k]);
        floors[k] = SECOND_RING * nearest[k];
    }
}

/* Of the sites that a larger box had. Those inside come first; returns how many they are. */
static size_t choose_sites(Task *task, const Vec3 *sites, const SiteList *offered, Rect support,
                           SiteList *chosen) {
    SiteList outside = {0};
    for (size_t i = 0; i < offered->count; i++) {
        SiteList *list = rect_holds(support, vec_xy(sites[offered->items[i]])) ? chosen : &outside;
        PUSH(task, list, offered->items[i]);
    }
    const size_t inside = chosen->count;
    const Point centre = {range_at(support.x, 0.5), range_at(support.y, 0.5)};
    double floors[SECTORS] = {0};
    add_ring(task, sites, &outside, centre, floors, chosen);
    add_ring(task, sites, &outside, centre, floors, chosen);
    ARRAY_FREE(task, &outside);
    return inside;
}

/* The farthest that some sites are from their plane of least squares; NaN if they have none. */
static double bend_of(const Vec3 *sites, const Index *chosen, size_t count) {
    Vec3 mean = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        mean = vec_add(mean, vec_scale(sites[chosen[i]], 1 / (double)count));
    }
    Vec3 by_x = {0, 0, 0};
    Vec3 by_y = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        const Vec3 off = vec_sub(sites[chosen[i]], mean);
        by_x = vec_add(by_x, vec_scale(off, off.x));
        by_y = vec_add(by_y, vec_scale(off, off.y));
    }
    const Vec3 normal = vec_cross(by_x, by_y);
    if (!(normal.z > 0)) return NAN;
    double bend = 0;
    for (size_t i = 0; i < count; i++) {
        bend = greater(bend, fabs(vec_dot(vec_sub(sites[chosen[i]], mean), normal)) / normal.z);
    }
    return bend;
}

/* `calm` is the size of the largest box around this one whose sites are nearly in a plane. */
static void cover(RadialFitter *fitter, Quilt *quilt, Index index, Rect core,
                  const SiteList *offered, int depth, double calm) {
    const Rect support = support_of(core);
    quilt->boxes.items[index] = (QuiltBox){.support = support};
    if (hull_relation(&quilt->hull, support) == HULL_OUTSIDE) return;
    SiteList chosen = {0};
    const size_t inside = choose_sites(fitter->task, quilt->sites, offered, support, &chosen);
    if (calm == 0 && inside > MOST_INSIDE &&
        bend_of(quilt->sites, chosen.items, inside) <= quilt->slight_bend) {
        calm = lesser(range_width(core.x), range_width(core.y));
    }
    if (inside > MOST_INSIDE && depth < DEEPEST) {
        const Index halves = quilt->boxes.items[index].halves = (Index)quilt->boxes.count;
        RESERVE(fitter->task, &quilt->boxes, quilt->boxes.count + 2);
        quilt->boxes.count += 2;
        for (Index side = 0; side < 2; side++) {
            Rect half = core;
            Range *cut = range_width(core.x) >= range_width(core.y) ? &half.x : &half.y;
            *(side == 0 ? &cut->high : &cut->low) = range_at(*cut, 0.5);
            cover(fitter, quilt, halves + side, half, &chosen, depth + 1, calm);
        }
    } else if (chosen.count > 0) {
        QuiltBox *box = &quilt->boxes.items[index];
        const size_t count = chosen.count < MOST_RADIAL_TERMS ? chosen.count : MOST_RADIAL_TERMS;
        box->fit = radial_fit(fitter, chosen.items, count, support);
        box->spacing = sqrt(range_width(support.x) * range_width(support.y) / ((double)inside + 1));
        if (fitter->leeway.z == 0) {
            box->flats = flats_find(fitter->task, quilt->sites, chosen.items, count, box->spacing);
        }
        for (size_t i = 0; i < box->flats.count; i++) {
            quilt->plateaus = range_with(quilt->plateaus, box->flats.discs[i].centre.z);
        }
        box->spacing = greater(box->spacing, calm / 2);
        quilt->smoothed |= box->fit.smoothed;
    }
    ARRAY_FREE(fitter->task, &chosen);
}

Quilt quilt_new(RadialFitter *fitter, size_t count, ConvexHull hull, Box area) {
    Quilt quilt = {.sites = fitter->sites,
                   .hull = hull,
                   .plateaus = range_empty(),
                   .slight_bend = SLIGHT_BEND * range_width(area.z) + 2 * fitter->leeway.z};
    SiteList all = {0};
    for (size_t i = 0; i < count; i++) {
        PUSH(fitter->task, &all, (Index)i);
    }
    PUSH(fitter->task, &quilt.boxes, (QuiltBox){0});
    cover(fitter, &quilt, 0, (Rect){area.x, area.y}, &all, 0, 0);
    ARRAY_FREE(fitter->task, &all);
    return quilt;
}

/* (1 - t²)³ from one end of a range to the other, with its derivative as `du`. */
static Jet window_at(Range range, double at) {
    const double unit = 2 / range_width(range);
    const double t = (at - range.low) * unit - 1;
    const double rest = 1 - t * t;
    return (Jet){rest * rest * rest, -6 * t * rest * rest * unit, 0};
}

/* Heights are summed from the first, so that equal ones come out exactly. */
typedef struct {
    Jet weights, heights;
    double first;
} WeightedSum;

static void gather(const Quilt *quilt, Index index, Point point, WeightedSum *sum) {
    const QuiltBox *box = &quilt->boxes.items[index];
    if (!rect_holds(box->support, point)) return;
    for (Index side = 0; side < 2 && box->halves > 0; side++) {
        gather(quilt, box->halves + side, point, sum);
    }
    if (box->fit.count == 0) return;
    const Jet along = window_at(box->support.x, point.x);
    const Jet across = window_at(box->support.y, point.y);
    const Jet weight = {along.value * across.value, along.du * across.value,
                        along.value * across.du};
    Jet height = flats_apply(box->flats, point, radial_at(&box->fit, quilt->sites, point));
    if (isnan(sum->first)) sum->first = height.value;
    height.value -= sum->first;
    sum->weights = (Jet){sum->weights.value + weight.value, sum->weights.du + weight.du,
                         sum->weights.dv + weight.dv};
    sum->heights.value += weight.value * height.value;
    sum->heights.du += weight.du * height.value + weight.value * height.du;
    sum->heights.dv += weight.dv * height.value + weight.value * height.dv;
}

Jet quilt_at(const Quilt *quilt, Point point) {
    WeightedSum sum = {.first = NAN};
    gather(quilt, 0, point, &sum);
    const double mean = sum.heights.value / sum.weights.value;
    return (Jet){sum.first + mean, (sum.heights.du - mean * sum.weights.du) / sum.weights.value,
                 (sum.heights.dv - mean * sum.weights.dv) / sum.weights.value};
}

static void survey(const Quilt *quilt, Index index, Rect area, double enough, QuiltSurvey *found) {
    const QuiltBox *box = &quilt->boxes.items[index];
    if (found->spacing < enough || !rect_meets(box->support, area)) return;
    for (Index side = 0; side < 2 && box->halves > 0; side++) {
        survey(quilt, box->halves + side, area, enough, found);
    }
    if (box->fit.count == 0) return;
    found->spacing = lesser(found->spacing, box->spacing);
    found->steepest = greater(found->steepest, box->fit.steepest);
}

QuiltSurvey quilt_survey(const Quilt *quilt, Rect box, double enough) {
    QuiltSurvey found = {INFINITY, 0};
    survey(quilt, 0, box, enough, &found);
    return found;
}

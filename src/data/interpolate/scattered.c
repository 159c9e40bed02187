#include "data/interpolate/scattered.h"

#include "data/interpolate/digits.h"
#include "data/interpolate/quilt.h"

#include <stdlib.h>

enum { FEWEST_ROUNDED = 1000 };

static const double SAME_UNITS = 3;        /* the most ratio of ranges at which x and y are alike */
static const double THINNEST_HULL = 1e-6;  /* its area, in the unit square */
static const double FINEST_DETAIL = 0.009; /* of the longer side, for the tracer to look for */
static const double FINE_PLACES = 0.005;   /* of a range: x or y in steps this small was rounded */
static const double OVERSHOOT = 1;         /* of the heights' range: the most, beyond either end */
static const double PLATEAU_SHARE = 0.05;

typedef ARRAY(Vec3) SpotHeights;

/* The quilt lies over about the unit square. */
typedef struct {
    Quilt quilt;
    size_t count;
    Point origin, scale;
    Range heights;
    bool exact; /* it passes through its points */
} ScatteredSurface;

static Point in_quilt(const ScatteredSurface *surface, Point point) {
    return (Point){(point.x - surface->origin.x) * surface->scale.x,
                   (point.y - surface->origin.y) * surface->scale.y};
}

static int compare_places(const void *first, const void *second) {
    const Vec3 *a = first;
    const Vec3 *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static Jet scattered_at(const void *context, double x, double y) {
    const ScatteredSurface *surface = context;
    const Point point = in_quilt(surface, (Point){x, y});
    if (!hull_holds(&surface->quilt.hull, point)) return (Jet){NAN, NAN, NAN};
    Jet jet = quilt_at(&surface->quilt, point);
    const Vec3 *site = bsearch(&(Vec3){point.x, point.y, 0}, surface->quilt.sites,
                               surface->exact ? surface->count : 0, sizeof(Vec3), compare_places);
    if (site != NULL) jet.value = site->z;
    if (jet.value < surface->heights.low) return (Jet){surface->heights.low, 0, 0};
    if (jet.value > surface->heights.high) return (Jet){surface->heights.high, 0, 0};
    return (Jet){jet.value, jet.du * surface->scale.x, jet.dv * surface->scale.y};
}

static Range scattered_bound(const void *context, Rect box, bool *sharp) {
    const ScatteredSurface *surface = context;
    const Point low = in_quilt(surface, (Point){box.x.low, box.y.low});
    const Point high = in_quilt(surface, (Point){box.x.high, box.y.high});
    const Rect area = {{low.x, high.x}, {low.y, high.y}};
    *sharp = true;
    if (!point_is_finite(low) || !point_is_finite(high)) return surface->heights;
    const HullRelation relation = hull_relation(&surface->quilt.hull, area);
    *sharp = relation == HULL_ACROSS;
    if (relation == HULL_OUTSIDE) return range_empty();
    const double size = greater(range_width(area.x), range_width(area.y));
    const QuiltSurvey survey = quilt_survey(&surface->quilt, area, size / 2);
    if (survey.spacing < size / 2) {
        *sharp |= size > FINEST_DETAIL;
        return surface->heights;
    }
    const double middle = quilt_at(&surface->quilt, point_mix(low, high, 0.5)).value;
    if (isnan(middle)) return surface->heights;
    const double reach = survey.steepest * point_distance(low, high) / 2;
    return (Range){clamp(middle - reach, surface->heights.low, surface->heights.high),
                   clamp(middle + reach, surface->heights.low, surface->heights.high)};
}

static SpotHeights read_spots(Task *task, DataTable *table, const Roles *roles,
                              const SplineRule *rule) {
    SpotHeights spots = {0};
    RESERVE(task, &spots, table->rows.count);
    for (size_t row = 0; row < table->rows.count; row++) {
        const Vec3 at = role_point(table, roles, row);
        if (at.z < 0 && rule->kind == SPLINE_POSITIVE) {
            REJECT_AT(task, table->path, table->rows.items[row].line, "%s",
                      "the data is not positive here");
        }
        if (!isnan(at.z)) PUSH(task, &spots, at);
    }
    if (spots.count < table->rows.count) {
        table_guess(task, table,
                    task_format(task, "the surface passes over %zu of the points, for lack of a z",
                                table->rows.count - spots.count));
    }
    return spots;
}

/* Sorts them, and gives each place the mean of its heights. */
static void merge_repeats(Task *task, DataTable *table, SpotHeights *spots) {
    Vec3 *at = spots->items;
    qsort(at, spots->count, sizeof *at, compare_places);
    size_t kept = 0;
    size_t disputed = 0;
    for (size_t first = 0, end = 0; first < spots->count; first = end) {
        double offsets = 0;
        bool differ = false;
        for (; end < spots->count && compare_places(&at[first], &at[end]) == 0; end++) {
            offsets += at[end].z - at[first].z;
            differ |= at[end].z != at[first].z;
        }
        disputed += differ;
        at[kept++] =
            (Vec3){at[first].x, at[first].y, at[first].z + offsets / (double)(end - first)};
    }
    spots->count = kept;
    if (disputed == 0) return;
    table_guess(task, table,
                task_format(task,
                            "where one x and y has several heights, as at %zu of the places, "
                            "their mean is drawn",
                            disputed));
}

/* A plateau at the top or the bottom, such as no rain at all, is not passed. Among rounded heights
 * it shows by its share of the points, which the top of a hill has not. */
static Range allowed_heights(const ScatteredSurface *surface, Range data, const SplineRule *rule) {
    size_t lowest = 0;
    size_t highest = 0;
    for (size_t i = 0; i < surface->count && !surface->exact; i++) {
        lowest += surface->quilt.sites[i].z == data.low;
        highest += surface->quilt.sites[i].z == data.high;
    }
    const double many = PLATEAU_SHARE * (double)surface->count;
    Range allowed = range_padded(data, OVERSHOOT * range_width(data));
    if ((double)lowest > many || surface->quilt.plateaus.low == data.low) allowed.low = data.low;
    if ((double)highest > many || surface->quilt.plateaus.high == data.high) {
        allowed.high = data.high;
    }
    if (rule->kind == SPLINE_POSITIVE) allowed.low = greater(allowed.low, 0);
    return allowed;
}

/* The steps to which x, y and z were rounded, where those would be drawn as relief; else 0. */
static Vec3 rounding_steps(const SpotHeights *spots, const SplineRule *rule) {
    double steps[3] = {0, 0, 0};
    for (size_t axis = 3; axis-- > 0 && !rule->keeps_rounding && spots->count >= FEWEST_ROUNDED;) {
        const double *first = (const double *)(const void *)spots->items + axis;
        const Rounding rounding = rounding_of(first, spots->count, sizeof(Vec3) / sizeof(double));
        const double width = range_width(rounding.range);
        if (axis == 2 && (!rounding_is_fine(&rounding) || rounding.step < 5e-5 * width)) break;
        if (axis == 2 || rounding.step <= FINE_PLACES * width) steps[axis] = rounding.step;
    }
    return (Vec3){steps[0], steps[1], steps[2]};
}

static _Noreturn void reject_flat(Task *task, const char *path, uint32_t line) {
    REJECT_AT(task, path, line, "%s",
              "the points lie along one line in x and y, and so span no surface; `relief plot "
              "--data` draws a curve, and --margins none reads a matrix");
}

static void require_plain_rule(Task *task, const char *path, const SplineRule *rule) {
    const SplineKind kind = rule->kind;
    if (rule->tension == 0 &&
        (kind == SPLINE_AUTO || kind == SPLINE_SCATTERED || kind == SPLINE_POSITIVE)) {
        return;
    }
    task_reject(task,
                "%s: the points are scattered, and so take no --tension, and no --spline but auto, "
                "exact or positive",
                path);
}

const DataSurface *surface_through_points(Task *task, DataTable *table, const Roles *roles,
                                          const SplineRule *rule) {
    require_plain_rule(task, table->path, rule);
    const uint32_t line = table->rows.items[0].line;
    SpotHeights spots = read_spots(task, table, roles, rule);
    table_release(task, table);
    Box box = box_empty();
    for (size_t i = 0; i < spots.count; i++) {
        box = box_with(box, spots.items[i]);
    }
    const Point sides = {range_width(box.x), range_width(box.y)};
    if (!(lesser(sides.x, sides.y) > 1e-150)) reject_flat(task, table->path, line);
    const double longer = greater(sides.x, sides.y);
    const bool alike = longer <= SAME_UNITS * lesser(sides.x, sides.y);
    const Vec3 steps = rounding_steps(&spots, rule);
    ScatteredSurface *surface = NEW(task, ScatteredSurface, 1);
    *surface = (ScatteredSurface){
        .origin = {box.x.low, box.y.low},
        .scale = {1 / (alike ? longer : sides.x), 1 / (alike ? longer : sides.y)},

        .exact = steps.z == 0};
    for (Vec3 *spot = spots.items; spot < ARRAY_END(&spots); spot++) {
        const Point place = in_quilt(surface, vec_xy(*spot));
        *spot = (Vec3){place.x, place.y, spot->z};
    }
    merge_repeats(task, table, &spots);
    const ConvexHull hull = hull_of(task, spots.items, spots.count);
    if (hull_area(&hull) < THINNEST_HULL) reject_flat(task, table->path, line);
    const Vec3 leeway = {steps.x * surface->scale.x, steps.y * surface->scale.y, steps.z};
    RadialFitter fitter = {task, spots.items, vec_scale(leeway, ROUNDING_LEEWAY), NULL};
    const Box area = {{0, sides.x * surface->scale.x}, {0, sides.y * surface->scale.y}, box.z};
    surface->quilt = quilt_new(&fitter, spots.count, hull, area);
    surface->count = spots.count;
    surface->heights = allowed_heights(surface, box.z, rule);
    note_unrounding(task, table, surface->quilt.smoothed ? steps.z : 0);
    table_tell_guesses(task, table);
    DataSurface *result = NEW(task, DataSurface, 1);
    *result = (DataSurface){{surface, scattered_at, scattered_bound},
                            {box.x, box.y, surface->heights},
                            {roles->names[0], roles->names[1], roles->names[2]},
                            true};
    return result;
}

#include "scene/model/extent.h"

#include "base/number.h"

enum {
    SURFACE_STEPS = 20,
    CURVE_STEPS = 400,
    CLIMBS = 3,         /* from this many of the highest summits among the samples */
    MOST_BOXES = 200,   /* looked into for spikes that the samples missed */
    BOX_DEPTH = 36,     /* halvings */
    SAFE_HALVINGS = 12, /* of the sampling step; closer to 0/0 values are noise */
    POLE_HALVINGS = 12, /* more, for a climb that is still gaining */
    MOVES = 3,          /* at each size of step */
};

#define TAIL 0.1       /* the share of samples at each end that the bulk leaves out */
#define HEADROOM 1.5   /* times the bulk's height, shown beyond it toward a pole */
#define POLE_GAIN 0.01 /* of the bulk's height, in the last halvings of a climb */
/* A finite peak counts as a pole if it is this large, and this many times the bulk. */
#define MOST_COST 1e5        /* nanoseconds; for a costlier formula the samples alone must do */
#define FARTHEST_SHEET 200.0 /* times the bulk */
#define TOWERING 1e6
#define TOWERS_OVER 1e3

typedef struct {
    Point uv;
    double height;
} Altitude;

/* The search for one end. Heights are values times `sign`, so that both ends are a maximum. */
typedef struct {
    const Shape *shape;
    int axis;
    Box within;
    double sign;
} ExtentSearch;

typedef struct {
    Rect box;
    double top;
    int depth;
} Lead;

typedef ARRAY(Altitude) Altitudes;

static Altitude spot_at(const ExtentSearch *search, Point uv) {
    double outputs[MOST_OUTPUTS];
    const Rect domain = search->shape->domain;
    /* Just inside, as the tracer does, so that a cut along the border is seen from within. */
    uv = rect_clamp((Rect){range_padded(domain.x, -1e-13 * range_width(domain.x)),
                           range_padded(domain.y, -1e-13 * range_width(domain.y))},
                    uv);
    tape_values(search->shape->tape, uv.x, uv.y, outputs);
    for (int axis = 0; axis < 3; axis++) {
        if (axis != search->axis && !range_holds(box_range(search->within, axis), outputs[axis])) {
            return (Altitude){uv, NAN};
        }
    }
    return (Altitude){uv, search->sign * outputs[search->axis]};
}

static Altitude best_neighbour(const ExtentSearch *search, Altitude spot, Point step) {
    const Point from = spot.uv;
    const int reach = step.y > 0 ? 1 : 0;
    for (int i = -1; i <= 1; i++) {
        for (int j = -reach; j <= reach; j++) {
            if (i == 0 && j == 0) continue;
            const Altitude next =
                spot_at(search, (Point){from.x + i * step.x, from.y + j * step.y});
            if (next.height > spot.height) spot = next;
        }
    }
    return spot;
}

static Altitude climb(const ExtentSearch *search, Altitude spot, Point *step, int halvings) {
    for (int i = 0; i < halvings; i++) {
        *step = point_scale(*step, 0.5);
        for (int move = 0; move < MOVES; move++) {
            const double before = spot.height;
            spot = best_neighbour(search, spot, *step);
            if (!(spot.height > before)) break;
        }
    }
    return spot;
}

/* The height of the summit above a spot: infinite if the climb never levels off. */
static double summit(const ExtentSearch *search, Altitude spot, Point step, double bulk) {
    enum { STAGE = 4 };
    double gain = 0;
    for (int done = 0; done < SAFE_HALVINGS + POLE_HALVINGS; done += STAGE) {
        const double before = spot.height;
        spot = climb(search, spot, &step, STAGE);
        const double earlier = gain;
        gain = spot.height - before;
        const double enough = POLE_GAIN * bulk * (done + STAGE < SAFE_HALVINGS ? 0.1 : 1);
        if (isinf(spot.height) || (done > 0 && gain + earlier < enough)) return spot.height;
    }
    return gain > 0.1 * bulk || gain > 0.01 * fabs(spot.height) ? INFINITY : spot.height;
}

static Rect half_of(Rect box, int axis, int which) {
    Range *range = axis == 0 ? &box.x : &box.y;
    *(which == 0 ? &range->high : &range->low) = range_at(*range, 0.4963);
    return box;
}

/* Looks into the boxes whose bounds promise most, for a spot higher than `best`. */
static Altitude find_spike(const ExtentSearch *search, Altitude best, double bulk, Point *step) {
    Lead leads[MOST_BOXES + 2] = {{search->shape->domain, INFINITY, 0}};
    const bool curve = shape_is_curve(search->shape);
    size_t count = 1;
    for (int i = 0; i < MOST_BOXES && count > 0; i++) {
        size_t top = 0;
        for (size_t k = 1; k < count; k++) {
            if (leads[k].top >= leads[top].top) top = k;
        }
        const Lead lead = leads[top];
        leads[top] = leads[--count];
        if (lead.top <= best.height + 0.05 * bulk) break;
        for (int which = 0; which < 2 && lead.depth < (curve ? BOX_DEPTH / 2 : BOX_DEPTH);
             which++) {
            const Rect box = half_of(lead.box, curve ? 0 : lead.depth % 2, which);
            const Bound bound = tape_bound(search->shape->tape, box);
            if (bound.nowhere) continue;
            const Altitude spot =
                spot_at(search, (Point){range_at(box.x, 0.5), range_at(box.y, 0.5)});
            if (spot.height > best.height) {
                best = spot;
                *step = (Point){range_width(box.x), range_width(box.y)};
            }
            const Range values = bound.outputs[search->axis];
            const double reach = search->sign > 0 ? values.high : -values.low;
            if (bound.sharp || bound.guards != 0) {
                leads[count++] = (Lead){box, reach, lead.depth + 1};
            }
        }
    }
    return best;
}

static bool is_summit(const Altitudes *spots, size_t at, size_t row, double sign) {
    const size_t neighbours[] = {at - 1, at + 1, at - row, at + row};
    for (size_t i = 0; i < COUNT(neighbours); i++) {
        if (neighbours[i] < spots->count &&
            sign * spots->items[neighbours[i]].height > sign * spots->items[at].height) {
            return false;
        }
    }
    return !isnan(spots->items[at].height);
}

static void highest_summits(const Altitudes *spots, size_t row, double sign,
                            Altitude best[CLIMBS]) {
    for (size_t k = 0; k < CLIMBS; k++) {
        best[k].height = -INFINITY;
    }
    for (size_t at = 0; at < spots->count; at++) {
        Altitude spot = {spots->items[at].uv, sign * spots->items[at].height};
        if (!(spot.height > best[CLIMBS - 1].height) || !is_summit(spots, at, row, sign)) continue;
        for (size_t k = 0; k < CLIMBS; k++) {
            if (spot.height <= best[k].height) continue;
            const Altitude lower = best[k];
            best[k] = spot;
            spot = lower;
        }
    }
}

static double highest(const ExtentSearch *search, const Altitudes *spots, size_t row, double bulk) {
    const Rect domain = search->shape->domain;
    Point step = {range_width(domain.x) / (double)(row - 1),
                  range_width(domain.y) / (double)(row - 1)};
    Altitude starts[CLIMBS];
    highest_summits(spots, row, search->sign, starts);
    double top = -INFINITY;
    if (tape_cost(search->shape->tape) > MOST_COST) return starts[0].height;
    for (size_t k = 0; k < CLIMBS && starts[k].height > -INFINITY && top < INFINITY; k++) {
        top = greater(summit(search, starts[k], step, bulk), top);
    }
    if (top == INFINITY || search->shape->opaque) return top;
    const Altitude spike = find_spike(search, (Altitude){.height = top}, bulk, &step);
    if (!(spike.height > top)) return top;
    return summit(search, spike, step, greater(bulk, top > -INFINITY ? 0 : fabs(spike.height)));
}

static Altitudes sample_grid(Task *task, const ExtentSearch *search, size_t row) {
    const Rect domain = search->shape->domain;
    const size_t rows = shape_is_curve(search->shape) ? 1 : row;
    Altitudes spots = {0};
    RESERVE(task, &spots, rows * row);
    for (size_t j = 0; j < rows; j++) {
        for (size_t i = 0; i < row; i++) {
            const Point uv = {range_at(domain.x, off_grid((double)i / (double)(row - 1), 0)),
                              range_at(domain.y, off_grid((double)j / (double)(row - 1), 1))};
            PUSH(task, &spots, spot_at(search, uv));
        }
    }
    return spots;
}

/* The range of the finite samples without their tails; empty if there are none. */
static Range bulk_of(Task *task, const Altitudes *spots) {
    double *values = NEW(task, double, spots->count);
    size_t count = 0;
    for (size_t i = 0; i < spots->count; i++) {
        if (isfinite(spots->items[i].height)) values[count++] = spots->items[i].height;
    }
    if (count == 0) return range_empty();
    numbers_sort(values, count);
    const size_t tail = (size_t)(TAIL * (double)count);
    const Range bulk = {values[tail], values[count - 1 - tail]};
    return range_width(bulk) > 0 ? bulk : (Range){values[0], values[count - 1]};
}

/* Lowers a cut, given as a height of the search, to show the summits of sheets that hang wholly
 * below it, such as the inner one of 1/(r^2 - 1). */
static double hanging_sheet(const ExtentSearch *search, const Altitudes *spots, size_t row,
                            double cut, double bulk) {
    const Rect domain = search->shape->domain;
    const Point step = {range_width(domain.x) / (double)(row - 1),
                        range_width(domain.y) / (double)(row - 1)};
    double lowest = cut;
    int climbs = 0;
    for (size_t at = 0; at < spots->count && climbs < 2 * CLIMBS; at++) {
        const Altitude spot = {spots->items[at].uv, search->sign * spots->items[at].height};
        if (!(spot.height < cut) || !is_summit(spots, at, row, search->sign)) continue;
        climbs++;
        const double top = summit(search, spot, step, bulk);
        if (top < cut && top > cut - FARTHEST_SHEET * bulk) {
            lowest = lesser(top + (top - cut) / 2 - bulk, lowest);
        }
    }
    return lowest;
}

Extent shape_extent(Task *task, const Shape *shape, int axis, Box within) {
    ExtentSearch search = {shape, axis, within, 1};
    size_t row = 1 + (shape_is_curve(shape) ? CURVE_STEPS : SURFACE_STEPS);
    if (tape_cost(shape->tape) > 10 * MOST_COST) row /= 2;
    Altitudes spots = sample_grid(task, &search, row);
    Range bulk = bulk_of(task, &spots);
    const double height = range_width(bulk) > 0 ? range_width(bulk) : 0;
    double ends[2];
    for (int end = 0; end < 2; end++) {
        search.sign = end == 0 ? -1 : 1;
        ends[end] = highest(&search, &spots, row, greater(height, 1e-300));
    }
    if (ends[0] == -INFINITY && ends[1] == -INFINITY) return (Extent){.range = range_empty()};
    if (bulk.low > bulk.high) {
        const double known = isfinite(ends[0]) ? -ends[0] : ends[1];
        bulk.low = bulk.high = isfinite(known) ? known : 0;
    }
    Extent extent = {.defined = true};
    for (int end = 0; end < 2; end++) {
        const double edge = end == 0 ? -bulk.low : bulk.high;
        const bool towers =
            ends[end] > TOWERING && height > 0 && ends[end] - edge > TOWERS_OVER * height;
        extent.cut[end] = ends[end] == INFINITY || towers;
        if (extent.cut[end]) {
            search.sign = end == 0 ? 1 : -1;
            const double cut = edge + (height > 0 ? HEADROOM * height : 1);
            ends[end] = -hanging_sheet(&search, &spots, row, -cut, height);
        }
        ends[end] = greater(ends[end], edge);
    }
    ARRAY_FREE(task, &spots);
    extent.range = (Range){-ends[0], ends[1]};
    return extent;
}

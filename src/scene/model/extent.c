#include "scene/model/extent.h"

#include "base/number.h"
#include "scene/model/climb.h"

enum {
    SURFACE_STEPS = 20,
    CURVE_STEPS = 400,
    CLIMBS = 3,       /* from this many of the highest summits among the samples */
    MOST_BOXES = 200, /* looked into for spikes that the samples missed */
    BOX_DEPTH = 36,   /* halvings */
};

#define TAIL 0.1             /* the share of samples at each end that the bulk leaves out */
#define HEADROOM 1.5         /* times the bulk's height, shown beyond it toward a pole */
#define MOST_COST 1e5        /* nanoseconds; for a costlier formula the samples alone must do */
#define HIGH_COST 1e4        /* from here on the search is shortened */
#define FARTHEST_SHEET 200.0 /* times the bulk */
/* A finite peak counts as a pole if it is this large, and this many times the bulk. */
#define TOWERING 1e6
#define TOWERS_OVER 1e3

typedef struct {
    Rect box;
    double top;
    int depth;
} Lead;

typedef ARRAY(Altitude) Altitudes;

static Rect half_of(Rect box, int axis, int which) {
    Range *range = axis == 0 ? &box.x : &box.y;
    *(which == 0 ? &range->high : &range->low) = range_at(*range, 0.4963);
    return box;
}

/* What a look into boxes has found. */
typedef struct {
    Altitude best;
    Point step;  /* the size of its box */
    bool needle; /* there is a pole, perhaps too thin to rise above `best` at any sample */
} SpikeHunt;

/* Of a part of the domain: its middle, or its end on a border, where the ripples of a series that
 * fades inward are highest. */
static double toward_border(Range part, Range whole) {
    if (part.low == whole.low && part.high < whole.high) return part.low;
    return part.high == whole.high && part.low > whole.low ? part.high : range_at(part, 0.5);
}

static void probe_box(const ExtentSearch *search, Rect box, SpikeHunt *hunt) {
    const Rect domain = search->shape->domain;
    const Point middle = {range_at(box.x, 0.5), range_at(box.y, 0.5)};
    const Point places[] = {middle,
                            {toward_border(box.x, domain.x), middle.y},
                            {middle.x, toward_border(box.y, domain.y)}};
    for (size_t i = 0; i < COUNT(places); i++) {
        if (i > 0 && places[i].x == middle.x && places[i].y == middle.y) continue;
        const Altitude spot = spot_at(search, places[i]);
        if (!(spot.height > hunt->best.height)) continue;
        hunt->best = spot;
        hunt->step = (Point){range_width(box.x), range_width(box.y)};
    }
}

static Lead take_best_lead(Lead leads[], size_t *count) {
    size_t top = 0;
    for (size_t k = 1; k < *count; k++) {
        if (leads[k].top >= leads[top].top) top = k;
    }
    const Lead lead = leads[top];
    leads[top] = leads[--*count];
    return lead;
}

/* Looks into the boxes whose bounds promise most, for a spot higher than `top`. */
static SpikeHunt find_spike(const ExtentSearch *search, double top, double bulk) {
    SpikeHunt hunt = {.best = {.height = top}};
    Lead leads[MOST_BOXES + 2] = {{search->shape->domain, INFINITY, 0}};
    const bool curve = shape_is_curve(search->shape);
    const double boxes = MOST_BOXES * lesser(HIGH_COST / tape_cost(search->shape->tape), 1);
    size_t count = 1;
    for (int i = 0; i < boxes && count > 0; i++) {
        const Lead lead = take_best_lead(leads, &count);
        if (lead.top <= hunt.best.height + 0.05 * bulk) break;
        if (lead.depth == (curve ? BOX_DEPTH / 2 : BOX_DEPTH)) {
            const Point middle = {range_at(lead.box.x, 0.5), range_at(lead.box.y, 0.5)};
            hunt.needle =
                hunt.needle || (!curve && lead.top == INFINITY && is_pole(search, middle, bulk));
            continue;
        }
        for (int which = 0; which < 2; which++) {
            const Rect box = half_of(lead.box, curve ? 0 : lead.depth % 2, which);
            const Bound bound = tape_bound(search->shape->tape, box);
            if (bound.nowhere) continue;
            probe_box(search, box, &hunt);
            const Range values = bound.outputs[search->axis];
            const double reach = search->sign > 0 ? values.high : -values.low;
            if (bound.sharp || bound.guards != 0) {
                leads[count++] = (Lead){box, reach, lead.depth + 1};
            }
        }
    }
    return hunt;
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
        best[k] = (Altitude){.height = -INFINITY};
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

/* Sets `needle` if there is a pole, but one so thin that the rest deserves the room. */
static double highest(const ExtentSearch *search, const Altitudes *spots, size_t row, double bulk,
                      bool *needle) {
    const Shape *shape = search->shape;
    const Point step = {range_width(shape->domain.x) / (double)(row - 1),
                        range_width(shape->domain.y) / (double)(row - 1)};
    Altitude starts[CLIMBS];
    highest_summits(spots, row, search->sign, starts);
    const double cost = tape_cost(shape->tape);
    if (cost > MOST_COST) return starts[0].height;
    Altitude top = {.height = -INFINITY};
    const size_t climbs = cost > HIGH_COST ? 1 : CLIMBS;
    for (size_t k = 0; k < climbs && starts[k].height > -INFINITY && top.height < INFINITY; k++) {
        const Altitude reached = summit(search, starts[k], step, bulk);
        if (reached.height > top.height) top = reached;
    }
    if (top.height == INFINITY) return INFINITY;
    const SpikeHunt hunt =
        shape->unguarded ? (SpikeHunt){.best = top} : find_spike(search, top.height, bulk);
    if (hunt.best.height > top.height) {
        top = summit(search, hunt.best, hunt.step,
                     greater(bulk, top.height > -INFINITY ? 0 : fabs(hunt.best.height)));
    }
    if (isfinite(top.height) && !shape_is_curve(shape)) top = ridge_summit(search, top, step, bulk);
    *needle = hunt.needle;
    return top.height;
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
        const double top = summit(search, spot, step, bulk).height;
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
    bool needles[2] = {false, false};
    for (int end = 0; end < 2; end++) {
        search.sign = end == 0 ? -1 : 1;
        ends[end] = highest(&search, &spots, row, greater(height, 1e-300), &needles[end]);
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
        extent.cut[end] |= needles[end];
    }
    ARRAY_FREE(task, &spots);
    extent.range = (Range){-ends[0], ends[1]};
    return extent;
}

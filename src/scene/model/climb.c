#include "scene/model/climb.h"

enum {
    SAFE_HALVINGS = 12, /* of the sampling step; closer to 0/0 values are noise */
    POLE_HALVINGS = 12, /* more, for a climb that is still gaining */
    MOVES = 3,          /* at each size of step */
    SIMPLEX_MOVES = 200,
};

#define POLE_GAIN 0.01     /* of the bulk's height, in the last halvings of a climb */
#define LEAST_SIMPLEX 1e-5 /* of the sampling step */
#define RAY_SLOPE 0.618    /* off the axes and diagonals */
#define CLOSE_RING 1e-5    /* of the domain */
#define OUTER_RING 1e-2    /* of the domain */

Altitude spot_at(const ExtentSearch *search, Point uv) {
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

Altitude summit(const ExtentSearch *search, Altitude spot, Point step, double bulk) {
    enum { STAGE = 4 };
    double gain = 0;
    for (int done = 0; done < SAFE_HALVINGS + POLE_HALVINGS; done += STAGE) {
        const double before = spot.height;
        spot = climb(search, spot, &step, STAGE);
        const double earlier = gain;
        gain = spot.height - before;
        const double enough = POLE_GAIN * bulk * (done + STAGE < SAFE_HALVINGS ? 0.1 : 1);
        if (isinf(spot.height) || (done > 0 && gain + earlier < enough)) return spot;
    }
    if (gain > 0.1 * bulk || gain > 0.01 * fabs(spot.height)) spot.height = INFINITY;
    return spot;
}

static bool is_higher(Altitude a, Altitude b) {
    return a.height > b.height || (isnan(b.height) && !isnan(a.height));
}

/* Highest first. */
static void sort_simplex(Altitude corners[3]) {
    for (int i = 0; i < 3; i++) {
        Altitude *pair = &corners[i % 2];
        if (!is_higher(pair[1], pair[0])) continue;
        const Altitude lower = pair[0];
        pair[0] = pair[1];
        pair[1] = lower;
    }
}

/* One move of Nelder and Mead's method. */
static void move_simplex(const ExtentSearch *search, Altitude corners[3]) {
    const Point middle = point_mix(corners[0].uv, corners[1].uv, 0.5);
    const Altitude mirrored = spot_at(search, point_mix(middle, corners[2].uv, -1));
    if (is_higher(mirrored, corners[0])) {
        const Altitude further = spot_at(search, point_mix(middle, corners[2].uv, -2));
        corners[2] = is_higher(further, mirrored) ? further : mirrored;
    } else if (is_higher(mirrored, corners[1])) {
        corners[2] = mirrored;
    } else {
        const Altitude nearer = spot_at(search, point_mix(middle, corners[2].uv, 0.5));
        if (is_higher(nearer, corners[2])) {
            corners[2] = nearer;
        } else {
            corners[1] = spot_at(search, middle);
            corners[2] = spot_at(search, point_mix(corners[0].uv, corners[2].uv, 0.5));
        }
    }
}

Altitude ridge_summit(const ExtentSearch *search, Altitude spot, Point step, double bulk) {
    const Rect domain = search->shape->domain;
    const Point inward = {copysign(step.x / 8, range_at(domain.x, 0.5) - spot.uv.x),
                          copysign(step.y / 8, range_at(domain.y, 0.5) - spot.uv.y)};
    Altitude corners[3] = {spot, spot_at(search, (Point){spot.uv.x + inward.x, spot.uv.y}),
                           spot_at(search, (Point){spot.uv.x, spot.uv.y + inward.y})};
    sort_simplex(corners);
    for (int i = 0; i < SIMPLEX_MOVES; i++) {
        const Point size = point_sub(corners[2].uv, corners[0].uv);
        if (corners[0].height - corners[2].height < 1e-3 * POLE_GAIN * bulk ||
            fabs(size.x) / step.x + fabs(size.y) / step.y < LEAST_SIMPLEX) {
            break;
        }
        move_simplex(search, corners);
        sort_simplex(corners);
    }
    /* What little is gained may be the noise around 0/0. */
    if (corners[0].height > spot.height + POLE_GAIN * bulk) spot = corners[0];
    if (is_pole(search, spot.uv, bulk)) spot.height = INFINITY;
    return spot;
}

/* Whether the heights gain from ring to ring inward, each a tenth of the last, and still at the
 * place itself. The second gain may be at most `most_ratio` times the first. */
static bool keeps_gaining(const ExtentSearch *search, Point uv, double radius, double bulk,
                          double most_ratio) {
    const Rect domain = search->shape->domain;
    const Point inward = {
        copysign(range_width(domain.x), range_at(domain.x, 0.5) - uv.x),
        copysign(RAY_SLOPE * range_width(domain.y), range_at(domain.y, 0.5) - uv.y)};
    double heights[3];
    for (size_t ring = 0; ring < COUNT(heights); ring++) {
        heights[ring] = spot_at(search, point_add(uv, point_scale(inward, radius))).height;
        radius /= 10;
    }
    const double outer = heights[1] - heights[0];
    const double inner = heights[2] - heights[1];
    return outer > POLE_GAIN * bulk && inner > 0.7 * outer && inner <= most_ratio * outer &&
           !(spot_at(search, uv).height - heights[2] < 0.5 * inner);
}

/* Some logarithms show only close in, as those of lngamma(z) far to the left. Faster growth there
 * may be the noise around 0/0. */
bool is_pole(const ExtentSearch *search, Point uv, double bulk) {
    return keeps_gaining(search, uv, OUTER_RING, bulk, INFINITY) ||
           keeps_gaining(search, uv, CLOSE_RING, bulk, 2);
}

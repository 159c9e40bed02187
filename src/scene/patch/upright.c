/* Over a point with no limit, cells shrink until they may be divided no further, yet their facets
 * stay tall. */
#include "scene/patch/upright.h"

#include "scene/patch/cell.h"

enum { MOST_UPRIGHTS = 1000, MOST_HORNS = 64, RINGS = 3 };

#define LEAST_TURN 0.02 /* radians */
#define LEAST_HEIGHT (2.5 * THINNEST_INK)
#define EDGE_ON 1e-4    /* the facing of a sample on a silhouette, at most */
#define INNER_RING 5e-6 /* of the domain: some thirty times the smallest cell */
#define RING_RATIO 8.0

typedef struct {
    const Sample *low, *high;
    bool singular; /* normals turn, breaks meet or a silhouette passes there: no mere steep wall */
} Upright;

typedef ARRAY(Upright) Uprights;

static double floor_distance(const Sampler *sampler, const Sample *a, const Sample *b) {
    return fabs(a->world.x - b->world.x) * sampler->units.x +
           fabs(a->world.y - b->world.y) * sampler->units.y;
}

static Upright with_sample(Upright upright, const Sample *sample) {
    if (sample->world.z < upright.low->world.z) upright.low = sample;
    if (sample->world.z > upright.high->world.z) upright.high = sample;
    return upright;
}

/* The facet's lowest and highest corner; both the same if it is not over one point. */
static Upright upright_of(const Mesh *mesh, const Facet *facet) {
    const Sample *first = facet_sample(mesh, facet, 0);
    Upright upright = {first, first, false};
    for (Index i = 1; i < facet->count; i++) {
        const Sample *sample = facet_sample(mesh, facet, i);
        if (floor_distance(mesh->sampler, first, sample) > mesh->sampler->speck) {
            return (Upright){first, first, false};
        }
        upright = with_sample(upright, sample);
        upright.singular |= vec_distance(first->normal, sample->normal) > LEAST_TURN;
        upright.singular |= fabs(sample->normal.z) < EDGE_ON && vec_length(sample->normal) > 0;
    }
    return upright;
}

static bool breaks_meet_in(const Mesh *mesh, const Cell *cell) {
    const Sample *samples = mesh->samples.items;
    const uint64_t first = samples[cell->grid[0]].piece;
    uint64_t second = first;
    for (int i = 1; i < 9; i++) {
        const uint64_t piece = samples[cell->grid[i]].piece;
        if (piece != first && second != first && piece != second) return true;
        if (piece != first) second = piece;
    }
    return false;
}

static void merge(const Sampler *sampler, Uprights *uprights, Upright upright) {
    const double gap = sampler->speck / sampler->units.z;
    for (size_t i = uprights->count; i-- > 0;) {
        const Upright other = uprights->items[i];
        if (floor_distance(sampler, other.low, upright.low) > 2 * sampler->speck ||
            other.low->world.z > upright.high->world.z + gap ||
            upright.low->world.z > other.high->world.z + gap) {
            continue;
        }
        upright = with_sample(with_sample(upright, other.low), other.high);
        upright.singular |= other.singular;
        uprights->items[i] = uprights->items[--uprights->count];
    }
    if (uprights->count < MOST_UPRIGHTS) PUSH(sampler->setting.task, uprights, upright);
}

static bool lies_along(const Knot *knots, size_t count, const Knot ends[2], double near) {
    for (size_t i = 0; i < count; i++) {
        if (!(vec_off_segment(knots[i].at, ends[0].at, ends[1].at) < near)) return false;
    }
    return true;
}

static void drop_strands_along(Strands *strands, const Knot ends[2], double near) {
    size_t kept = 0;
    for (size_t i = 0; i < strands->list.count; i++) {
        const Strand strand = strands->list.items[i];
        if (!lies_along(&strands->knots.items[strand.first], strand.count, ends, near)) {
            strands->list.items[kept++] = strand;
        }
    }
    strands->list.count = kept;
}

static bool is_at_z_limit(const Sampler *sampler, const Sample *sample) {
    return greater(sampler_excess(sampler, sample->world, 4),
                   sampler_excess(sampler, sample->world, 5)) > -sampler->speck;
}

static bool is_point_cell(const Cell *cell) {
    return cell->final && !cell->blurred;
}

static bool meets_an_edge(const Mesh *mesh, const Cell *cell) {
    for (int i = 0; i < 9; i++) {
        if (mesh->samples.items[cell->grid[i]].beyond == BEYOND_UNDEFINED) return true;
    }
    return breaks_meet_in(mesh, cell);
}

/* The part of (u, v) within about a speck of a place. */
static Rect speck_around(const Mesh *mesh, Point uv) {
    const Rect domain = mesh->sampler->shape.domain;
    const double reach = mesh->sampler->speck / mesh->base_width / BASE_CELLS;
    return (Rect){range_padded((Range){uv.x, uv.x}, reach * range_width(domain.x)),
                  range_padded((Range){uv.y, uv.y}, reach * range_width(domain.y))};
}

static bool is_near_any(Point uv, const Rect *places, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (rect_holds(places[i], uv)) return true;
    }
    return false;
}

/* Where a pole meets an edge, as in sqrt(x)/y, the sheet is a horn that gets thinner than numbers
 * can show. A little further out it still reaches the limit. */
static void add_horns(const Mesh *mesh, Uprights *uprights) {
    const Sampler *sampler = mesh->sampler;
    Rect places[MOST_HORNS];
    size_t count = 0;
    for (size_t i = 0; i < mesh->cells.count && count < MOST_HORNS; i++) {
        const Cell *cell = &mesh->cells.items[i];
        if (!is_point_cell(cell) || cell_depth(cell, 0) + cell_depth(cell, 1) < LATTICE_BITS) {
            continue;
        }
        const Point uv = mesh->samples.items[cell->grid[4]].uv;
        if (!meets_an_edge(mesh, cell) || is_near_any(uv, places, count)) continue;
        places[count] = speck_around(mesh, uv);
        const Bound bound = sampler_bound(mesh->sampler, places[count]);
        if (range_width(bound.outputs[OUTPUT_Z]) == INFINITY) count++;
    }
    for (size_t i = 0; i < mesh->facets.count && count > 0; i++) {
        const Facet *facet = &mesh->facets.items[i];
        if (!is_near_any(facet_sample(mesh, facet, 0)->uv, places, count)) continue;
        Upright horn = upright_of(mesh, facet);
        horn.singular = true;
        if (vec_distance(horn.low->at, horn.high->at) > LEAST_HEIGHT &&
            (is_at_z_limit(sampler, horn.low) || is_at_z_limit(sampler, horn.high))) {
            merge(sampler, uprights, horn);
        }
    }
}

/* What the heights times `sign` come to toward a point from one side, if they go on rising as they
 * do on three rings around it. NaN if the shape has no values there. */
static double height_toward(Sampler *sampler, Point centre, Point way, double sign) {
    const Rect domain = sampler->shape.domain;
    double heights[RINGS];
    double radius = INNER_RING;
    for (int ring = 0; ring < RINGS; ring++, radius *= RING_RATIO) {
        const Point uv = {centre.x + way.x * radius * range_width(domain.x),
                          centre.y + way.y * radius * range_width(domain.y)};
        if (!rect_holds(domain, uv)) return NAN;
        heights[ring] = sign * sampler_take(sampler, uv).world.z;
    }
    const double inner = heights[0] - heights[1];
    const double outer = heights[1] - heights[2];
    if (isnan(inner + outer)) return NAN;
    if (lesser(inner, outer) * sampler->units.z < LEAST_HEIGHT) return -INFINITY;
    return inner < outer ? heights[0] + inner * inner / (outer - inner) : INFINITY;
}

/* The needle of ln r is far longer than the smallest cell can show. `sign` is 1 at the top. */
static Knot tip_of(Sampler *sampler, const Sample *end, double sign) {
    static const Point ways[] = {{1, 0.4}, {-0.4, 1}, {-1, -0.4}, {0.4, -1}};
    Knot tip = knot_of(end);
    Range reach = range_empty();
    for (size_t i = 0; i < COUNT(ways) && reach.low > sign * end->world.z; i++) {
        reach = range_with(reach, height_toward(sampler, end->uv, ways[i], sign));
    }
    /* The limits of a box that was chosen for the figure may lie outside it. */
    const Range limits = sampler->setting.camera->box.z;
    const double rise =
        lesser(reach.low, sign > 0 ? limits.high : -limits.low) - sign * end->world.z;
    if (reach.low <= reach.high && rise > 0 && isfinite(rise)) {
        tip.at =
            vec_add(tip.at, camera_direction(sampler->setting.camera, (Vec3){0, 0, sign * rise}));
    }
    return tip;
}

void trace_uprights(const Mesh *mesh, Strands *strands) {
    Sampler *sampler = mesh->sampler;
    Task *task = sampler->setting.task;
    /* Without guards, a jump that ends at an edge would pass for such a point. */
    if (sampler->shape.unguarded) return;
    Uprights uprights = {0};
    for (size_t i = 0; i < mesh->facets.count; i++) {
        const Facet *facet = &mesh->facets.items[i];
        const Cell *cell = &mesh->cells.items[facet->cell];
        if (!is_point_cell(cell)) continue;
        Upright upright = upright_of(mesh, facet);
        upright.singular |= breaks_meet_in(mesh, cell);
        if (vec_distance(upright.low->at, upright.high->at) > LEAST_HEIGHT) {
            merge(sampler, &uprights, upright);
        }
    }
    add_horns(mesh, &uprights);
    for (size_t i = 0; i < uprights.count; i++) {
        const Upright upright = uprights.items[i];
        if (!upright.singular) continue;
        const Knot ends[2] = {tip_of(sampler, upright.low, -1), tip_of(sampler, upright.high, 1)};
        drop_strands_along(strands, ends, sampler->speck);
        const Strand strand = {.kind = STRAND_UPRIGHT, .first = strands->knots.count};
        PUSH(task, &strands->knots, ends[0]);
        PUSH(task, &strands->knots, ends[1]);
        strands_close(task, strands, strand);
    }
    ARRAY_FREE(task, &uprights);
}

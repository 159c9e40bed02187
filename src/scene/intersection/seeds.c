#include "scene/intersection/seeds.h"

#include "scene/intersection/march.h"

/* Facets of one surface that are more nearly parallel than this are neighbours. */
#define LEAST_SELF_SINE 0.15
#define LEAST_SIZE 8.0 /* specks; a smaller facet gives no seed, and a shorter curve is dropped */
#define FLAT_SINE 1e-9
#define PARALLEL_COSINE 0.98
#define LEAST_SHARED_FACET                                                                         \
    4.0                   /* pt; across less, surfaces that touch cannot be told from equal ones */
#define CORNER_INSET 0.05 /* of the way to a facet's middle */
#define WORK_PER_PAIR 30.0
#define WORK_PER_KNOT 3.0

enum { FEW_SLABS = 8 };

/* A box, and a pair of planes, that hold a facet's part of the surface. */
typedef struct {
    Rect area;
    Range depth;
    Sample middle; /* the mean of its corners */
    double thickness, slack;
    const Facet *facet;
} Slab;

struct SlabIndex {
    Body *body;
    Facets facets;
    ARRAY(Slab) slabs;
    Buckets buckets;
};

typedef struct {
    const SlabIndex *sides[2];
    Marcher marcher;
    Strands *strands;
    size_t first_strand; /* of those that this search has found */
} SeedSearch;

static Slab slab_of(const Facets *facets, const Facet *facet, double chord) {
    Slab slab = {.area = rect_empty(), .depth = range_empty(), .facet = facet};
    Sample *middle = &slab.middle;
    const double share = 1.0 / facet->count;
    for (Index i = 0; i < facet->count; i++) {
        const Sample *sample = facet_corner(facets, facet, i);
        slab.area = rect_with(slab.area, vec_xy(sample->at));
        slab.depth = range_with(slab.depth, sample->at.z);
        middle->at = vec_add(middle->at, vec_scale(sample->at, share));
        middle->normal = vec_add(middle->normal, sample->normal);
        middle->uv = point_add(middle->uv, point_scale(sample->uv, share));
        middle->piece = sample->piece;
    }
    middle->normal = vec_unit(middle->normal);
    for (Index i = 0; i < facet->count; i++) {
        const Vec3 offset = vec_sub(facet_corner(facets, facet, i)->at, middle->at);
        slab.thickness = greater(fabs(vec_dot(offset, middle->normal)), slab.thickness);
    }
    slab.slack = facet->slack / 2 + chord;
    slab.area = rect_padded(slab.area, slab.slack);
    slab.depth = range_padded(slab.depth, slab.slack);
    return slab;
}

SlabIndex *slab_index_new(Body *body) {
    const TraceSetting *setting = &body->setting;
    SlabIndex *index = NEW(setting->task, SlabIndex, 1);
    *index = (SlabIndex){.body = body, .facets = body->kind->facets(body)};
    for (size_t i = 0; i < index->facets.count; i++) {
        const Slab slab =
            slab_of(&index->facets, &index->facets.list[i], chord_tolerance(setting->tolerance));
        const double size = range_width(slab.area.x) + range_width(slab.area.y);
        if (isfinite(size) && size > LEAST_SIZE * speck_size(setting->tolerance)) {
            PUSH(setting->task, &index->slabs, slab);
        }
    }
    setting->budget->spent += 4 * WORK_PER_PAIR * (double)index->slabs.count;
    index->buckets =
        buckets_new(setting->task, index->slabs.items, index->slabs.count, sizeof(Slab));
    return index;
}

void slab_index_free(SlabIndex *index) {
    buckets_free(index->body->setting.task, &index->buckets);
    ARRAY_FREE(index->body->setting.task, &index->slabs);
}

static double height_over(const Slab *slab, Vec3 point) {
    return vec_dot(vec_sub(point, slab->middle.at), slab->middle.normal);
}

static bool reaches_into(const Facets *facets, const Slab *slab, const Slab *other) {
    Range offsets = range_empty();
    for (Index i = 0; i < slab->facet->count; i++) {
        offsets = range_with(offsets, height_over(other, facet_corner(facets, slab->facet, i)->at));
    }
    return range_holds(range_padded(offsets, other->thickness + other->slack + slab->slack), 0);
}

/* How far along `line` the slab's facet passes through the other's plane. */
static Range passage_through(const Facets *facets, const Slab *slab, const Slab *other, Vec3 line,
                             Vec3 *point) {
    Range passage = range_empty();
    Vec3 from = facet_corner(facets, slab->facet, slab->facet->count - 1)->at;
    for (Index i = 0; i < slab->facet->count; i++) {
        const Vec3 to = facet_corner(facets, slab->facet, i)->at;
        const double heights[2] = {height_over(other, from), height_over(other, to)};
        if ((heights[0] > 0) != (heights[1] > 0)) {
            *point = vec_mix(from, to, heights[0] / (heights[0] - heights[1]));
            passage = range_with(passage, vec_dot(*point, line));
        }
        from = to;
    }
    return passage;
}

/* The middle of the segment that two facets share, if they do. */
static bool find_shared_point(const SeedSearch *search, const Slab *a, const Slab *b,
                              Vec3 *shared) {
    const Vec3 line = vec_unit(vec_cross(a->middle.normal, b->middle.normal));
    const Range first = passage_through(&search->sides[0]->facets, a, b, line, shared);
    const Range second = passage_through(&search->sides[1]->facets, b, a, line, shared);
    const Range both = {greater(first.low, second.low), lesser(first.high, second.high)};
    if (!(both.low <= both.high)) return false;
    *shared = vec_add(*shared, vec_scale(line, range_at(both, 0.5) - vec_dot(*shared, line)));
    return true;
}

static bool are_neighbours(const Support *support, const Slab *a, const Slab *b) {
    const Vec3 across = vec_cross(a->middle.normal, b->middle.normal);
    return vec_dot(across, across) < LEAST_SELF_SINE * LEAST_SELF_SINE ||
           support->kind->are_neighbours(support->surface, a->facet, b->facet);
}

static bool is_traced(const SeedSearch *search, Vec3 point) {
    const Strands *strands = search->strands;
    const TraceSetting *setting = &search->marcher.setting;
    const double near = 4 * chord_tolerance(setting->tolerance);
    for (size_t k = search->first_strand; k < strands->list.count; k++) {
        const Strand *strand = &strands->list.items[k];
        const Knot *knots = &strands->knots.items[strand->first];
        setting->budget->spent += WORK_PER_KNOT * (double)strand->count;
        for (size_t i = 0; i + 1 < strand->count; i++) {
            if (fabs(knots[i].at.x - point.x) < 8 && fabs(knots[i].at.y - point.y) < 8 &&
                vec_off_segment(point, knots[i].at, knots[i + 1].at) < near) {
                return true;
            }
        }
    }
    return false;
}

static void drop_if_speck(const SeedSearch *search, size_t strands_before) {
    Strands *strands = search->strands;
    if (strands->list.count == strands_before) return;
    const Strand *strand = &strands->list.items[strands_before];
    const Knot *knots = &strands->knots.items[strand->first];
    const double reach = vec_distance(knots[0].at, knots[strand->count / 2].at) +
                         vec_distance(knots[strand->count / 2].at, knots[strand->count - 1].at);
    if (reach > LEAST_SIZE * speck_size(search->marcher.setting.tolerance)) return;
    strands->knots.count = strand->first;
    strands->list.count--;
}

static bool slab_holds(const Slab *slab, Vec3 point) {
    return range_holds(slab->area.x, point.x) && range_holds(slab->area.y, point.y) &&
           range_holds(slab->depth, point.z);
}

/* Marches from the seed near `anchor`, if it is new. Returns whether it lies in both slabs. */
static bool try_seed(const SeedSearch *search, const Slab *const slabs[2], const Vec3 *anchor) {
    const Sample *const guesses[2] = {&slabs[0]->middle, &slabs[1]->middle};
    ContactPair seed;
    if (!find_seed(&search->marcher, guesses, anchor, &seed)) return false;
    const Sample *found[2] = {&seed.on[0].sample, &seed.on[1].sample};
    if (!is_traced(search, found[0]->at)) {
        const size_t before = search->strands->list.count;
        march(&search->marcher, &seed, search->strands);
        drop_if_speck(search, before);
    }
    return slab_holds(slabs[0], found[0]->at) && slab_holds(slabs[1], found[0]->at) &&
           found[0]->piece == guesses[0]->piece && found[1]->piece == guesses[1]->piece;
}

static bool is_rim(uint8_t side) {
    return side != SIDE_INNER && side != SIDE_BAND;
}

/* A curve may cut off the end of a rim so closely that the facets themselves do not cross. */
static bool try_rim_corners(const SeedSearch *search, const Slab *const slabs[2], int side) {
    const Facets *facets = &search->sides[side]->facets;
    const Slab *own = slabs[side];
    const Slab *other = slabs[1 - side];
    const Corner *corners = &facets->corners[own->facet->first];
    for (Index i = 0; i < own->facet->count; i++) {
        const Index before = (i > 0 ? i : own->facet->count) - 1;
        if (!is_rim(corners[i].side) && !is_rim(corners[before].side)) continue;
        const Vec3 corner = facet_corner(facets, own->facet, i)->at;
        const Vec3 anchor = vec_mix(corner, own->middle.at, CORNER_INSET);
        if (slab_holds(other, corner) &&
            fabs(height_over(other, corner)) < other->thickness + other->slack + own->slack &&
            try_seed(search, slabs, &anchor)) {
            return true;
        }
    }
    return false;
}

static bool is_curved(const Facets *facets, const Slab *slab) {
    const Vec3 normal = facet_corner(facets, slab->facet, 0)->normal;
    return vec_length(vec_cross(normal, slab->middle.normal)) > FLAT_SINE;
}

/* Surfaces that only touch do so in a point or a curve, and not all around a facet's middle. */
static bool share_a_curved_area(const SeedSearch *search, const Slab *a, const Slab *b) {
    if (fabs(vec_dot(a->middle.normal, b->middle.normal)) < PARALLEL_COSINE ||
        range_width(a->area.x) + range_width(a->area.y) < LEAST_SHARED_FACET ||
        !(is_curved(&search->sides[0]->facets, a) || is_curved(&search->sides[1]->facets, b))) {
        return false;
    }
    for (Index i = 0; i < a->facet->count; i++) {
        const Sample *corner = facet_corner(&search->sides[0]->facets, a->facet, i);
        Sample guess = a->middle;
        guess.at = vec_mix(guess.at, corner->at, 0.7);
        guess.uv = point_mix(guess.uv, corner->uv, 0.7);
        if (!coincide_at(&search->marcher, (const Sample *const[]){&guess, &b->middle})) {
            return false;
        }
    }
    return true;
}

static void try_pair(const SeedSearch *search, const Slab *a, const Slab *b) {
    if (search->sides[0] == search->sides[1] &&
        (a >= b || are_neighbours(&search->marcher.supports[0], a, b))) {
        return;
    }
    search->marcher.setting.budget->spent += WORK_PER_PAIR;
    if (!reaches_into(&search->sides[0]->facets, a, b) ||
        !reaches_into(&search->sides[1]->facets, b, a)) {
        return;
    }
    Body *later = search->sides[0]->body;
    const Body *earlier = search->sides[1]->body;
    if (later != earlier && later->overlays <= earlier->overlays &&
        share_a_curved_area(search, a, b)) {
        later->overlays = earlier->overlays + 1;
    }
    /* The facets' middles may lead off a surface's edge, or lie far apart if one facet is large. */
    const Slab *const slabs[2] = {a, b};
    Vec3 shared = a->middle.at;
    if (try_seed(search, slabs, NULL)) return;
    if (find_shared_point(search, a, b, &shared) && try_seed(search, slabs, &shared)) return;
    if (!try_rim_corners(search, slabs, 0)) try_rim_corners(search, slabs, 1);
}

/* Tries a slab of one side with those of the other that lie over the same part of the page. */
static void try_near(const SeedSearch *search, const Slab *slab, int side) {
    const SlabIndex *others = search->sides[1 - side];
    const Buckets *buckets = &others->buckets;
    const BucketBlock block = buckets_over(buckets, slab->area);
    for (int row = block.first_row; row <= block.last_row; row++) {
        for (int column = block.first_column; column <= block.last_column; column++) {
            Bucket bucket = buckets_at(buckets, column, row);
            search->marcher.setting.budget->spent += (double)(bucket.end - bucket.next);
            for (; bucket.next != bucket.end; bucket.next++) {
                const Slab *other = &others->slabs.items[*bucket.next];
                if (range_meets(slab->depth, other->depth) && rect_meets(slab->area, other->area) &&
                    buckets_first_shared(buckets, column, row, slab->area, other->area)) {
                    try_pair(search, side == 0 ? slab : other, side == 0 ? other : slab);
                }
            }
        }
    }
}

void march_from_slabs(const SlabIndex *first, const SlabIndex *second, Strands *strands) {
    const TraceSetting *setting = &first->body->setting;
    const SeedSearch search = {{first, second},
                               {*setting, {first->body->support, second->body->support}},
                               strands,
                               strands->list.count};
    const int side = second->slabs.count < FEW_SLABS ? 1 : 0;
    const SlabIndex *own = search.sides[side];
    for (size_t i = 0; i < own->slabs.count && !budget_is_spent(setting->budget); i++) {
        try_near(&search, &own->slabs.items[i], side);
    }
}

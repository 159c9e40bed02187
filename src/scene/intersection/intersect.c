/* Pairs of facets that come close give seeds, and each seed that is new is followed on the true
 * surfaces. */
#include "scene/intersection/intersect.h"

#include "base/buckets.h"
#include "scene/intersection/march.h"

#define LEAST_SELF_SINE                                                                            \
    0.15 /* facets of one surface that are more nearly parallel are neighbours */
#define WORK_PER_PAIR 30.0
#define WORK_PER_KNOT 3.0

/* A box, and a pair of planes, that hold a facet's part of the surface. */
typedef struct {
    Rect area;
    Range depth;
    Vec3 centre, normal;
    double thickness, slack;
    Point uv; /* of its middle */
    const Facet *facet;
} Slab;

typedef ARRAY(Slab) Slabs;

typedef struct {
    const Mesh *meshes[2];
    Sampler *samplers[2];
    Strands *strands;
    size_t first_strand; /* of those that this search has found */
} Search;

static Slab slab_of(const Mesh *mesh, const Facet *facet) {
    Slab slab = {.area = rect_empty(), .depth = range_empty(), .facet = facet};
    const double share = 1.0 / facet->count;
    for (Index i = 0; i < facet->count; i++) {
        const Sample *sample = facet_sample(mesh, facet, i);
        slab.area = rect_with(slab.area, vec_xy(sample->at));
        slab.depth = range_with(slab.depth, sample->at.z);
        slab.centre = vec_add(slab.centre, vec_scale(sample->at, share));
        slab.normal = vec_add(slab.normal, sample->normal);
        slab.uv = point_add(slab.uv, point_scale(sample->uv, share));
    }
    slab.normal = vec_unit(slab.normal);
    for (Index i = 0; i < facet->count; i++) {
        const Vec3 offset = vec_sub(facet_sample(mesh, facet, i)->at, slab.centre);
        slab.thickness = greater(fabs(vec_dot(offset, slab.normal)), slab.thickness);
    }
    slab.slack = facet->slack / 2 + mesh->sampler->chord;
    slab.area = rect_padded(slab.area, slab.slack);
    slab.depth = range_padded(slab.depth, slab.slack);
    return slab;
}

static Slabs slabs_of(const Mesh *mesh) {
    Slabs slabs = {0};
    for (size_t i = 0; i < mesh->facets.count; i++) {
        const Slab slab = slab_of(mesh, &mesh->facets.items[i]);
        const double size = range_width(slab.area.x) + range_width(slab.area.y);
        if (isfinite(size) && size > 8 * mesh->sampler->speck) {
            PUSH(mesh->sampler->setting.task, &slabs, slab);
        }
    }
    return slabs;
}

static bool reaches_into(const Mesh *mesh, const Slab *slab, const Slab *other) {
    Range offsets = range_empty();
    for (Index i = 0; i < slab->facet->count; i++) {
        const Vec3 offset = vec_sub(facet_sample(mesh, slab->facet, i)->at, other->centre);
        offsets = range_with(offsets, vec_dot(offset, other->normal));
    }
    return range_holds(range_padded(offsets, other->thickness + other->slack + slab->slack), 0);
}

static bool are_neighbours(const Mesh *mesh, const Slab *a, const Slab *b) {
    const Vec3 across = vec_cross(a->normal, b->normal);
    return vec_dot(across, across) < LEAST_SELF_SINE * LEAST_SELF_SINE ||
           rect_meets(cell_rect(mesh, &mesh->cells.items[a->facet->cell]),
                      cell_rect(mesh, &mesh->cells.items[b->facet->cell]));
}

static bool is_traced(const Search *search, Vec3 point) {
    const Strands *strands = search->strands;
    const double near = 4 * search->samplers[0]->chord;
    for (size_t k = search->first_strand; k < strands->list.count; k++) {
        const Strand *strand = &strands->list.items[k];
        const Knot *knots = &strands->knots.items[strand->first];
        search->samplers[0]->setting.budget->spent += WORK_PER_KNOT * (double)strand->count;
        for (size_t i = 0; i + 1 < strand->count; i++) {
            if (fabs(knots[i].at.x - point.x) < 8 && fabs(knots[i].at.y - point.y) < 8 &&
                vec_off_segment(point, knots[i].at, knots[i + 1].at) < near) {
                return true;
            }
        }
    }
    return false;
}

static void drop_if_speck(const Search *search, size_t strands_before) {
    Strands *strands = search->strands;
    if (strands->list.count == strands_before) return;
    const Strand *strand = &strands->list.items[strands_before];
    const Knot *knots = &strands->knots.items[strand->first];
    const double reach = vec_distance(knots[0].at, knots[strand->count / 2].at) +
                         vec_distance(knots[strand->count / 2].at, knots[strand->count - 1].at);
    if (reach > 8 * search->samplers[0]->speck) return;
    strands->knots.count = strand->first;
    strands->list.count--;
}

static void try_pair(const Search *search, const Slab *a, const Slab *b) {
    if (search->meshes[0] == search->meshes[1] &&
        (a >= b || are_neighbours(search->meshes[0], a, b))) {
        return;
    }
    search->samplers[0]->setting.budget->spent += WORK_PER_PAIR;
    if (!reaches_into(search->meshes[0], a, b) || !reaches_into(search->meshes[1], b, a)) return;
    Meeting seed;
    if (!meeting_near(search->samplers, a->uv, b->uv, &seed) || is_traced(search, seed.on[0].at)) {
        return;
    }
    const size_t before = search->strands->list.count;
    march(search->samplers, &seed, search->strands);
    drop_if_speck(search, before);
}

static void try_near(const Search *search, const Slab *slab, const Slabs *others,
                     const Buckets *buckets) {
    const BucketBlock block = buckets_over(buckets, slab->area);
    for (int row = block.first_row; row <= block.last_row; row++) {
        for (int column = block.first_column; column <= block.last_column; column++) {
            Bucket bucket = buckets_at(buckets, column, row);
            search->samplers[0]->setting.budget->spent += (double)(bucket.end - bucket.next);
            for (; bucket.next != bucket.end; bucket.next++) {
                const Slab *other = &others->items[*bucket.next];
                if (range_meets(slab->depth, other->depth) && rect_meets(slab->area, other->area) &&
                    buckets_first_shared(buckets, column, row, slab->area, other->area)) {
                    try_pair(search, slab, other);
                }
            }
        }
    }
}

void trace_meetings(const Mesh *first, const Mesh *second, Strands *strands) {
    const TraceSetting *setting = &first->sampler->setting;
    if (budget_is_spent(setting->budget)) return;
    const Search search = {
        {first, second}, {first->sampler, second->sampler}, strands, strands->list.count};
    Slabs others = slabs_of(second);
    Slabs slabs = first == second ? others : slabs_of(first);
    setting->budget->spent += 4 * WORK_PER_PAIR * (double)(slabs.count + others.count);
    Buckets buckets = buckets_new(setting->task, others.items, others.count, sizeof(Slab));
    for (size_t i = 0; i < slabs.count && !budget_is_spent(setting->budget); i++) {
        try_near(&search, &slabs.items[i], &others, &buckets);
    }
    buckets_free(setting->task, &buckets);
    if (first != second) ARRAY_FREE(setting->task, &slabs);
    ARRAY_FREE(setting->task, &others);
}

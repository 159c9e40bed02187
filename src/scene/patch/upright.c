/* At such a point cells shrink until they may be divided no further, yet their facets stay tall. */
#include "scene/patch/upright.h"

enum { MOST_UPRIGHTS = 1000 };

#define LEAST_TURN 0.02  /* radians */
#define LEAST_HEIGHT 0.5 /* pt */

typedef struct {
    const Sample *low, *high;
    bool singular; /* normals turn or breaks meet there, as on no mere steep wall */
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

static bool lies_along(const Knot *knots, size_t count, Upright upright, double near) {
    for (size_t i = 0; i < count; i++) {
        if (!(vec_off_segment(knots[i].at, upright.low->at, upright.high->at) < near)) return false;
    }
    return true;
}

static void drop_strands_along(Strands *strands, Upright upright, double near) {
    size_t kept = 0;
    for (size_t i = 0; i < strands->list.count; i++) {
        const Strand strand = strands->list.items[i];
        if (!lies_along(&strands->knots.items[strand.first], strand.count, upright, near)) {
            strands->list.items[kept++] = strand;
        }
    }
    strands->list.count = kept;
}

void trace_uprights(const Mesh *mesh, Strands *strands) {
    Task *task = mesh->sampler->setting.task;
    /* Without guards, a jump that ends at an edge would pass for such a point. */
    if (mesh->sampler->shape.opaque) return;
    Uprights uprights = {0};
    for (size_t i = 0; i < mesh->facets.count; i++) {
        const Facet *facet = &mesh->facets.items[i];
        const Cell *cell = &mesh->cells.items[facet->cell];
        if (!cell->final || cell->tame || cell->blurred) continue;
        Upright upright = upright_of(mesh, facet);
        upright.singular |= breaks_meet_in(mesh, cell);
        if (vec_distance(upright.low->at, upright.high->at) > LEAST_HEIGHT) {
            merge(mesh->sampler, &uprights, upright);
        }
    }
    for (size_t i = 0; i < uprights.count; i++) {
        if (!uprights.items[i].singular) continue;
        drop_strands_along(strands, uprights.items[i], mesh->sampler->speck);
        const Strand strand = {.kind = STRAND_UPRIGHT, .first = strands->knots.count};
        PUSH(task, &strands->knots, knot_of(uprights.items[i].low));
        PUSH(task, &strands->knots, knot_of(uprights.items[i].high));
        strands_close(task, strands, strand);
    }
    ARRAY_FREE(task, &uprights);
}

#include "scene/slicer.h"

#include "scene/fill/precision.h"

#include <stdlib.h>

enum { MOST_CROSSINGS = 32, LOOK_AHEAD = 4, CACHED_VERTICES = 50000 };

#define SLIVER (CRACK / 10) /* pt; a slice this narrow is left out */
#define WORK_PER_POLYGON 50.0
#define WORK_PER_CORNER 4.0

typedef struct {
    Index first, count;
    Range height;
    double key; /* where it was last seen, to keep the active ones nearly in order */
} ShadedFacet;

typedef struct {
    Slicer slicer;
    Task *task;
    ARRAY(FillVertex) vertices;
    ARRAY(ShadedFacet) polygons; /* from the lowest up */
    ARRAY(ShadedFacet) active, newcomers;
    size_t started; /* polygons */
    double last_y;
} FacetSlicer;

static void add_polygon(FacetSlicer *own, const Facets *facets, const Facet *facet, Shader shader) {
    Range height = range_empty();
    const Index first = (Index)own->vertices.count;
    for (Index i = 0; i < facet->count; i++) {
        FillVertex vertex = shaded_vertex(shader, facet_corner(facets, facet, i));
        if (!isfinite(vertex.x + vertex.y + vertex.depth)) {
            own->vertices.count = first;
            return;
        }
        if (i > 0 && shader.cyclic) {
            const double before = own->vertices.items[first + i - 1].values[CHANNEL_COLOUR];
            vertex.values[CHANNEL_COLOUR] += rint(before - vertex.values[CHANNEL_COLOUR]);
        }
        height = range_with(height, vertex.y);
        PUSH(own->task, &own->vertices, vertex);
    }
    const FillVertex *vertices = &own->vertices.items[first];
    for (Index i = 0; i < facet->count; i++) {
        if (facets->corners[facet->first + i].side == SIDE_INNER) continue;
        slicer_add_variation(&own->slicer, &vertices[i], &vertices[(i + 1) % facet->count]);
    }
    own->slicer.height = range_union(own->slicer.height, height);
    PUSH(own->task, &own->polygons, (ShadedFacet){first, facet->count, height, vertices->x});
}

static int compare_heights(const void *a, const void *b) {
    const ShadedFacet *first = a;
    const ShadedFacet *second = b;
    if (first->height.low != second->height.low) {
        return first->height.low < second->height.low ? -1 : 1;
    }
    return first->first < second->first ? -1 : 1;
}

static int compare_keys(const void *a, const void *b) {
    const ShadedFacet *first = a;
    const ShadedFacet *second = b;
    if (first->key != second->key) return first->key < second->key ? -1 : 1;
    return first->first < second->first ? -1 : 1;
}

/* Sorts the newcomers, and merges them into the active polygons from the right. */
static void admit_newcomers(FacetSlicer *own) {
    ShadedFacet *newcomers = own->newcomers.items;
    size_t waiting = own->newcomers.count;
    size_t old = own->active.count;
    if (waiting > 1) qsort(newcomers, waiting, sizeof(ShadedFacet), compare_keys);
    RESERVE(own->task, &own->active, old + waiting);
    ShadedFacet *active = own->active.items;
    for (size_t at = own->active.count = old + waiting; waiting > 0;) {
        const bool from_old = old > 0 && active[old - 1].key > newcomers[waiting - 1].key;
        active[--at] = from_old ? active[--old] : newcomers[--waiting];
    }
}

static void start_polygons(FacetSlicer *own, double y) {
    if (y < own->last_y) own->started = own->active.count = 0;
    own->last_y = y;
    own->newcomers.count = 0;
    for (; own->started < own->polygons.count; own->started++) {
        const ShadedFacet *polygon = &own->polygons.items[own->started];
        if (polygon->height.low > y) break;
        if (polygon->height.high >= y) PUSH(own->task, &own->newcomers, *polygon);
    }
    if (own->newcomers.count > 0) admit_newcomers(own);
}

/* Drops the polygons that have ended, and sorts the rest by insertion. */
static void tidy_active(FacetSlicer *own, double y) {
    ShadedFacet *active = own->active.items;
    size_t kept = 0;
    for (size_t i = 0; i < own->active.count; i++) {
        const ShadedFacet polygon = active[i];
        if (polygon.height.high < y) continue;
        size_t at = kept++;
        for (; at > 0 && active[at - 1].key > polygon.key; at--) {
            active[at] = active[at - 1];
        }
        active[at] = polygon;
    }
    own->active.count = kept;
}

/* From below, so that both facets of a side find the same point. */
static inline FillVertex cross_side(const FillVertex *a, const FillVertex *b, double y) {
    const FillVertex *low = a->y < b->y ? a : b;
    const FillVertex *high = a->y < b->y ? b : a;
    return vertex_between(low, high, (y - low->y) / (high->y - low->y));
}

static void cross_polygon(const FacetSlicer *own, ShadedFacet *polygon, double y, Slices *slices) {
    const FillVertex *vertices = &own->vertices.items[polygon->first];
    Index sides[MOST_CROSSINGS + 1]; /* by the corners at which they end */
    size_t count = 0;
    bool was_above = vertices[polygon->count - 1].y > y;
    for (Index i = 0; i < polygon->count && count < MOST_CROSSINGS; i++) {
        const bool above = vertices[i].y > y;
        sides[count] = i;
        count += above != was_above;
        was_above = above;
    }
    FillVertex crossings[MOST_CROSSINGS];
    for (size_t i = 0; i < count; i++) {
        const Index before = (sides[i] > 0 ? sides[i] : polygon->count) - 1;
        const FillVertex crossing = cross_side(&vertices[before], &vertices[sides[i]], y);
        size_t at = i;
        for (; at > 0 && crossings[at - 1].x > crossing.x; at--) {
            crossings[at] = crossings[at - 1];
        }
        crossings[at] = crossing;
    }
    if (count > 0) polygon->key = crossings[0].x;
    for (size_t i = 0; i + 1 < count; i += 2) {
        if (crossings[i + 1].x - crossings[i].x > SLIVER) {
            PUSH(own->task, slices, (Slice){.ends = {crossings[i], crossings[i + 1]}});
        }
    }
}

/* The vertices of a busy surface are too many for the cache. */
static inline void prefetch(const FacetSlicer *own, const ShadedFacet *polygon) {
    for (Index i = 0; i < polygon->count; i += 2) {
        __builtin_prefetch(&own->vertices.items[polygon->first + i].y);
    }
}

static double slice_facets(Slicer *slicer, double y, Slices *slices) {
    FacetSlicer *own = (FacetSlicer *)slicer;
    start_polygons(own, y);
    tidy_active(own, y);
    size_t corners = 0;
    for (size_t i = 0; i < own->active.count; i++) {
        if (own->vertices.count > CACHED_VERTICES && i + LOOK_AHEAD < own->active.count) {
            prefetch(own, &own->active.items[i + LOOK_AHEAD]);
        }
        cross_polygon(own, &own->active.items[i], y, slices);
        corners += own->active.items[i].count;
    }
    return WORK_PER_POLYGON * (double)own->active.count + WORK_PER_CORNER * (double)corners;
}

static void free_facets(Slicer *slicer) {
    FacetSlicer *own = (FacetSlicer *)slicer;
    ARRAY_FREE(own->task, &own->vertices);
    ARRAY_FREE(own->task, &own->polygons);
    ARRAY_FREE(own->task, &own->active);
    ARRAY_FREE(own->task, &own->newcomers);
}

Slicer *facet_slicer(Task *task, const Facets *facets, Shader shader,
                     bool (*skips)(const void *context, const Facet *facet), const void *context) {
    FacetSlicer *own = NEW(task, FacetSlicer, 1);
    *own = (FacetSlicer){.slicer = {slice_facets, free_facets, range_empty(), {0, 0}},
                         .task = task,
                         .last_y = -INFINITY};
    size_t corners = 0;
    for (size_t i = 0; i < facets->count; i++) {
        corners += facets->list[i].count;
    }
    RESERVE(task, &own->vertices, corners);
    for (const Facet *facet = facets->list; facet < facets->list + facets->count; facet++) {
        if (skips == NULL || !skips(context, facet)) add_polygon(own, facets, facet, shader);
    }
    if (own->polygons.count > 1) {
        qsort(own->polygons.items, own->polygons.count, sizeof(ShadedFacet), compare_heights);
    }
    return &own->slicer;
}

/* A surface as polygons that end exactly at its breaks, its limits and the levels of a field.
 *
 * The domain is divided into cells until each is simple, and each cell is then cut along the
 * boundaries that cross it. With FIELD_FOLD each facet faces one way, and together
 * the facets cover just what the outlines enclose. */
#ifndef RELIEF_SCENE_PATCH_MESH_H
#define RELIEF_SCENE_PATCH_MESH_H

#include "formula/tape/scrutiny.h"
#include "scene/body.h"
#include "scene/patch/crossing.h"

/* Cells live on a lattice of whole numbers, so that neighbours find the samples they share. */
typedef struct {
    uint32_t origin[2], size[2];
    Index grid[9];  /* its samples: three rows of constant v */
    Index children; /* the first of two, or 0 in a leaf */
    Index first_facet, facet_count;
    uint32_t ring_samples; /* lattice samples around it when it was last cut; 0 before */
    uint8_t axis;          /* that its children divide */
    bool tame;             /* its bounds need not be looked at */
    bool sharp;            /* it may have features finer than its samples */
    bool blurred;          /* it needed dividing, but was given up */
    bool empty;            /* nothing in it is drawn */
    bool final;            /* it is not to be divided, even if it is not simple */
} Cell;

/* A stop along a cell's side, with its sample kept in the mesh. */
typedef struct {
    Index sample;
    Boundary ahead;
    uint8_t side;
} KeptStop;

typedef ARRAY(KeptStop) KeptStops;

/* Why a cell may have to be divided. */
typedef enum { DOUBT_BEND, DOUBT_BOUNDS, DOUBT_TREND, DOUBT_COLOUR, DOUBT_COUNT } Doubt;

/* What later stages spend on a sample of the mesh. It also keeps memory within bounds. */
#define WORK_PER_KEPT_SAMPLE 800.0

enum { BASE_CELLS = 12, LATTICE_BITS = 28 };

typedef struct {
    Sampler *sampler;
    Detail goal;
    double base_width; /* about that of a base cell on the floor of the box, in pt */
    ARRAY(Sample) samples;
    ARRAY(Cell) cells; /* the first BASE_CELLS squared tile the domain, row by row */
    ARRAY(Corner) corners;
    ARRAY(Facet) facets; /* anticlockwise in (u, v); the cell is NO_INDEX once it is cut anew */
    Rect unresolved;     /* in (u, v): where the budget did not suffice */
    bool coarse;         /* some cells were given up before any was cut */
    Rect walls;          /* holds the thin, sharp cells whose facets were left bent */
    size_t wall_cells;

    Table lattice;           /* from a place to its sample */
    Table steps;             /* from two neighbouring samples to the stops between them */
    KeptStops kept;          /* runs, each ended by one without a sample */
    Stops stops;             /* scratch */
    SlotEstimates estimates; /* scratch */
    size_t whirls;           /* cells that the phase is too fast for */
    uint32_t crowd[DOUBT_COUNT][2 * LATTICE_BITS + 1]; /* doubtful divisions at each depth */
} Mesh;

/* On a new grant of the budget. If waves too fine to draw would use that up, the sampler's shape is
 * changed for one without them. */
Mesh *mesh_build(Sampler *sampler, Detail goal);
void mesh_free(Mesh *mesh);

/* The part of (u, v) that a cell covers. */
static inline Rect cell_rect(const Mesh *mesh, const Cell *cell) {
    const Point low = mesh->samples.items[cell->grid[0]].uv;
    const Point high = mesh->samples.items[cell->grid[8]].uv;
    return (Rect){{low.x, high.x}, {low.y, high.y}};
}

/* About how wide a cell of this depth is on the floor of the box, in pt. */
static inline double floor_width(const Mesh *mesh, int depth) {
    return mesh->base_width / (double)(1U << (unsigned)depth);
}

/* Whether a cell was given up with waves between its samples. The bounds of a costly formula are
 * not looked at often enough to tell. */
static inline bool is_aliased(const Mesh *mesh, const Cell *cell) {
    return cell->blurred && cell->sharp && !sampler_is_costly(mesh->sampler);
}

static inline const Sample *facet_sample(const Mesh *mesh, const Facet *facet, Index corner) {
    return &mesh->samples.items[mesh->corners.items[facet->first + corner].sample];
}

static inline Facets mesh_facets(const Mesh *mesh) {
    return (Facets){mesh->samples.items, mesh->corners.items, mesh->facets.items,
                    mesh->facets.count};
}

static inline Index mesh_keep(Mesh *mesh, const Sample *sample) {
    mesh->sampler->setting.budget->spent += WORK_PER_KEPT_SAMPLE;
    PUSH(mesh->sampler->setting.task, &mesh->samples, *sample);
    return (Index)mesh->samples.count - 1;
}

#endif

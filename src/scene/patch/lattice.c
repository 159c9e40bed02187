#include "scene/patch/lattice.h"

#include "scene/patch/walk.h"

enum { CLIFF_HALVINGS = 32 };

#define LATTICE_SIZE ((uint32_t)BASE_CELLS << LATTICE_BITS)

typedef struct {
    uint32_t u, v;
} LatticePoint;

static double coordinate(Range range, uint32_t place, int axis) {
    if (place == LATTICE_SIZE) return range.high;
    return range_at(range, off_grid(place * (1.0 / LATTICE_SIZE), axis));
}

static LatticePoint grid_place(const Cell *cell, unsigned index) {
    return (LatticePoint){cell->origin[0] + index % 3 * (cell->size[0] / 2),
                          cell->origin[1] + index / 3 * (cell->size[1] / 2)};
}

void lattice_sample_cell(Mesh *mesh, Cell *cell) {
    const Rect domain = mesh->sampler->shape.domain;
    for (unsigned i = 0; i < 9; i++) {
        if (cell->grid[i] != NO_INDEX) continue;
        const LatticePoint place = grid_place(cell, i);
        cell->grid[i] = table_find(&mesh->lattice, place.u, place.v);
        if (cell->grid[i] != NO_INDEX) continue;
        const Point uv = {coordinate(domain.x, place.u, 0), coordinate(domain.y, place.v, 1)};
        const Sample sample = sampler_take(mesh->sampler, uv);
        cell->grid[i] = mesh_keep(mesh, &sample);
        table_put(mesh->sampler->setting.task, &mesh->lattice, place.u, place.v, cell->grid[i]);
    }
}

/* Sizes are powers of two, so if any sample lies between two places, the middle one does. */
static void add_between(const Mesh *mesh, LatticePoint from, LatticePoint to, uint8_t side,
                        KeptStops *ring) {
    const LatticePoint middle = {(uint32_t)(((uint64_t)from.u + to.u) / 2),
                                 (uint32_t)(((uint64_t)from.v + to.v) / 2)};
    if (((from.u ^ to.u) | (from.v ^ to.v)) & 1U) return;
    const Index sample = table_find(&mesh->lattice, middle.u, middle.v);
    if (sample == NO_INDEX) return;
    add_between(mesh, from, middle, side, ring);
    PUSH(mesh->sampler->setting.task, ring, (KeptStop){.sample = sample, .side = side});
    add_between(mesh, middle, to, side, ring);
}

void lattice_ring(const Mesh *mesh, const Cell *cell, KeptStops *ring) {
    static const unsigned around[] = {0, 1, 2, 5, 8, 7, 6, 3, 0};
    const bool on_border[] = {cell->origin[1] == 0, cell->origin[0] + cell->size[0] == LATTICE_SIZE,
                              cell->origin[1] + cell->size[1] == LATTICE_SIZE,
                              cell->origin[0] == 0};
    ring->count = 0;
    for (unsigned i = 0; i < 8; i++) {
        const uint8_t side = (uint8_t)(on_border[i / 2] ? SIDE_BORDER + i / 2 : SIDE_INNER);
        PUSH(mesh->sampler->setting.task, ring,
             (KeptStop){.sample = cell->grid[around[i]], .side = side});
        if (side != SIDE_INNER) continue;
        add_between(mesh, grid_place(cell, around[i]), grid_place(cell, around[i + 1]), side, ring);
    }
}

/* Whether a step that was left too coarse may pass over a cliff. */
static bool is_steep(const Mesh *mesh, const Sample *from, const Sample *to) {
    if (!mesh->coarse || from->beyond != 0 || !samples_alike(from, to)) return false;
    const double rise = fabs(from->world.z - to->world.z) * mesh->sampler->units.z;
    return rise > SOUND_FLATNESS && samples_bend(from, to) > rise / 2;
}

/* The face of a cliff, as of tanh(1e6 (x - y)), has a silhouette along its top and its foot, but
 * few samples fall on it. Bisection does. Returns false if the face looks the same way. */
static bool find_face(Sampler *sampler, Sample from, Sample to, Sample *face) {
    for (int i = 0; i < CLIFF_HALVINGS && !budget_is_spent(sampler->setting.budget); i++) {
        *face = sampler_take(sampler, point_mix(from.uv, to.uv, 0.5));
        if (!samples_alike(face, &from)) return true;
        const double first = vec_distance(from.at, face->at);
        const double second = vec_distance(face->at, to.at);
        if (4 * lesser(first, second) > greater(first, second)) return false;
        *(first > second ? &to : &from) = *face;
    }
    return false;
}

/* The stops between two neighbouring samples, found once for the cells on both sides. */
static const KeptStop *stops_between(Mesh *mesh, Index from, Index to, bool border) {
    Task *task = mesh->sampler->setting.task;
    Index first = table_find(&mesh->steps, from, to);
    if (first != NO_INDEX) return &mesh->kept.items[first];
    mesh->stops.count = 0;
    const Sample *samples = mesh->samples.items;
    Sample face;
    if (border) {
        const Rect coarse = follow_line(mesh->sampler, &samples[from], &samples[to], &mesh->stops);
        mesh->unresolved = rect_union(mesh->unresolved, coarse);
    } else if (is_steep(mesh, &samples[from], &samples[to]) &&
               find_face(mesh->sampler, samples[from], samples[to], &face)) {
        find_crossings(mesh->sampler, &samples[from], &face, &mesh->stops);
        find_crossings(mesh->sampler, &face, &samples[to], &mesh->stops);
    } else {
        find_crossings(mesh->sampler, &samples[from], &samples[to], &mesh->stops);
    }
    first = (Index)mesh->kept.count;
    for (size_t i = 0; i < mesh->stops.count; i++) {
        const Stop *stop = &mesh->stops.items[i];
        PUSH(task, &mesh->kept,
             (KeptStop){mesh_keep(mesh, &stop->sample), stop->ahead, SIDE_INNER});
    }
    PUSH(task, &mesh->kept, (KeptStop){.sample = NO_INDEX});
    table_put(task, &mesh->steps, from, to, first);
    return &mesh->kept.items[first];
}

static void add_step(Mesh *mesh, KeptStop from, Index to, KeptStops *ring) {
    const bool forward = from.sample < to;
    const KeptStop *kept = stops_between(mesh, forward ? from.sample : to,
                                         forward ? to : from.sample, from.side != SIDE_INNER);
    size_t count = 0;
    while (kept[count].sample != NO_INDEX) {
        count++;
    }
    for (size_t i = 0; i < count; i++) {
        KeptStop stop = kept[forward ? i : count - 1 - i];
        if (!forward) stop.ahead = i + 1 < count ? kept[count - 2 - i].ahead : (Boundary){0};
        stop.side = from.side;
        PUSH(mesh->sampler->setting.task, ring, stop);
    }
}

void lattice_fill_ring(Mesh *mesh, const KeptStops *bare, KeptStops *ring) {
    ring->count = 0;
    for (size_t i = 0; i < bare->count; i++) {
        const KeptStop from = bare->items[i];
        const Index to = bare->items[i + 1 < bare->count ? i + 1 : 0].sample;
        PUSH(mesh->sampler->setting.task, ring, from);
        const Sample *a = &mesh->samples.items[from.sample];
        const Sample *b = &mesh->samples.items[to];
        if (from.side != SIDE_INNER || mesh->sampler->tears || !samples_alike(a, b) ||
            is_steep(mesh, a, b)) {
            add_step(mesh, from, to, ring);
        }
    }
}

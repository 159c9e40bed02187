#include "scene/patch/mesh.h"

#include "scene/patch/cut.h"
#include "scene/patch/lattice.h"
#include "scene/patch/refinement.h"
#include "scene/patch/smoothing.h"

enum { USUAL_SAMPLES = 2048, MOST_PASSES = 40, MOST_SMOOTHINGS = 2 };

/* Shares of the grant, up to which work is plentiful, cells are judged, and junctions divided. The
 * rest is for following the boundaries. */
#define PLENTY_SHARE 0.12
#define JUDGING_SHARE 0.45
#define JUNCTION_SHARE 0.8

typedef struct {
    Refinement refinement;
    Cutter cutter;
    KeptStops bare;
} Meshing;

static double base_width_of(const Camera *camera) {
    const Vec3 across = vec_sub(box_corner(camera->box, 3), box_corner(camera->box, 0));
    return vec_length(camera_direction(camera, across)) / BASE_CELLS;
}

static void drop_facets(Mesh *mesh, Cell *cell) {
    for (Index i = 0; i < cell->facet_count; i++) {
        mesh->facets.items[cell->first_facet + i].cell = NO_INDEX;
    }
    cell->facet_count = 0;
}

/* Cuts a leaf, unless its ring is as it was last time. Returns whether it was divided instead. */
static bool cut_leaf(Mesh *mesh, Meshing *meshing, Index index) {
    Cell *cell = &mesh->cells.items[index];
    lattice_ring(mesh, cell, &meshing->bare);
    if (meshing->bare.count == cell->ring_samples) return false;
    cell->ring_samples = (uint32_t)meshing->bare.count;
    drop_facets(mesh, cell);
    lattice_fill_ring(mesh, &meshing->bare, &meshing->cutter.ring);
    const Division division = cut_cell(&meshing->cutter, index);
    if (division == DIVIDE_NOT) return false;
    if (divide_for_cut(&meshing->refinement, index, division)) {
        refine_new_cells(&meshing->refinement);
        return true;
    }
    cut_cell(&meshing->cutter, index);
    return false;
}

static bool is_plain(const Mesh *mesh, const Cell *cell) {
    const Sample *samples = mesh->samples.items;
    for (int i = 1; i < 9; i++) {
        if (!samples_alike(&samples[cell->grid[0]], &samples[cell->grid[i]])) return false;
    }
    return true;
}

static bool wants_cut(const Mesh *mesh, size_t index, bool only_if_crossed) {
    const Cell *cell = &mesh->cells.items[index];
    return cell->children == 0 && !cell->empty && !(only_if_crossed && is_plain(mesh, cell));
}

/* Where boundaries cross the sides of cells must be known, however short work gets later. */
static void find_all_gates(Mesh *mesh, Meshing *meshing) {
    for (size_t i = 0; i < mesh->cells.count; i++) {
        if (!wants_cut(mesh, i, true)) continue;
        lattice_ring(mesh, &mesh->cells.items[i], &meshing->bare);
        lattice_fill_ring(mesh, &meshing->bare, &meshing->cutter.ring);
    }
}

static bool is_abandoned(const Meshing *meshing) {
    return meshing->refinement.smoothed.tape != NULL;
}

/* Dividing a cell adds samples to its neighbours' rings, so passes go on until none divides.
 * The first leaves out the cells that nothing seems to cross. */
static void cut_leaves(Mesh *mesh, Meshing *meshing) {
    bool divided = true;
    for (int pass = 0; pass < MOST_PASSES && divided; pass++) {
        divided = pass == 0;
        if (pass + 1 == MOST_PASSES) meshing->refinement.work_limit = 0;
        for (Index i = 0; i < mesh->cells.count && !is_abandoned(meshing); i++) {
            if (!wants_cut(mesh, i, pass == 0)) continue;
            divided |= cut_leaf(mesh, meshing, i);
        }
    }
}

static void keep_live_facets(Mesh *mesh) {
    size_t kept = 0;
    for (size_t i = 0; i < mesh->facets.count; i++) {
        if (mesh->facets.items[i].cell != NO_INDEX) {
            mesh->facets.items[kept++] = mesh->facets.items[i];
        }
    }
    mesh->facets.count = kept;
}

static void free_scratch(Mesh *mesh, Meshing *meshing) {
    Task *task = mesh->sampler->setting.task;
    cutter_free(&meshing->cutter);
    ARRAY_FREE(task, &meshing->bare);
    ARRAY_FREE(task, &meshing->refinement.waiting);
    table_free(task, &mesh->lattice);
    table_free(task, &mesh->steps);
    ARRAY_FREE(task, &mesh->kept);
    ARRAY_FREE(task, &mesh->stops);
    ARRAY_FREE(task, &mesh->estimates);
}

/* Returns a shape without a tape; or, having given up, a smoother one to try instead. */
static Shape try_mesh(Mesh *mesh, Sampler *sampler, Detail goal) {
    Budget *budget = sampler->setting.budget;
    budget_renew_for_mesh(budget);
    const Range work = {budget->spent, budget->allowed};
    *mesh = (Mesh){.sampler = sampler,
                   .goal = goal,
                   .base_width = base_width_of(sampler->setting.camera),
                   .unresolved = rect_empty(),
                   .walls = rect_empty()};
    Meshing meshing = {.refinement = {.mesh = mesh,
                                      .plenty_until = range_at(work, PLENTY_SHARE),
                                      .work_limit = range_at(work, JUDGING_SHARE)},
                       .cutter = {.mesh = mesh}};
    RESERVE(sampler->setting.task, &mesh->samples, USUAL_SAMPLES);
    add_base_cells(mesh);
    refine_new_cells(&meshing.refinement);
    if (meshing.refinement.strained && !is_abandoned(&meshing)) {
        meshing.refinement.smoothed = without_aliased_waves(mesh);
        mesh->coarse = mesh->unresolved.x.low <= mesh->unresolved.x.high;
        if (!is_abandoned(&meshing)) find_all_gates(mesh, &meshing);
    }
    meshing.refinement.work_limit = range_at(work, JUNCTION_SHARE);
    cut_leaves(mesh, &meshing);
    keep_live_facets(mesh);
    free_scratch(mesh, &meshing);
    return meshing.refinement.smoothed;
}

Mesh *mesh_build(Sampler *sampler, Detail goal) {
    Mesh *mesh = NEW(sampler->setting.task, Mesh, 1);
    Shape smoothed = try_mesh(mesh, sampler, goal);
    for (int tries = 1; smoothed.tape != NULL; tries++) {
        mesh_free(mesh);
        smoothed.as_given = tries == MOST_SMOOTHINGS;
        sampler_change_shape(sampler, smoothed);
        smoothed = try_mesh(mesh, sampler, goal);
    }
    if (sampler->shape.left_out != NULL) {
        mesh->unresolved = rect_union(mesh->unresolved, *sampler->shape.left_out);
    }
    return mesh;
}

void mesh_free(Mesh *mesh) {
    Task *task = mesh->sampler->setting.task;
    ARRAY_FREE(task, &mesh->samples);
    ARRAY_FREE(task, &mesh->cells);
    ARRAY_FREE(task, &mesh->corners);
    ARRAY_FREE(task, &mesh->facets);
}

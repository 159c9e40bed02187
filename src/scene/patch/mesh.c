#include "scene/patch/mesh.h"

#include "scene/patch/cut.h"
#include "scene/patch/lattice.h"

enum {
    USUAL_SAMPLES = 2048,
    MOST_PASSES = 40,
    JUNCTION_CELLS = 80,
    MOST_THIN_CELLS = 6000,
    POINT_DEPTH = 19, /* both ways: a cell this small is a point, whatever happens in it */

};

#define FINEST_WAVE 0.2 /* pt */
#define WORK_PER_CELL 1500.0
#define JUDGING_SHARE 0.35 /* of the work that is left; the rest is for cutting */

typedef struct {
    Cutter cutter;
    KeptStops bare;
    size_t judged; /* cells */
    size_t thin_cells;
    double work_limit;
} Refinement;

static void add_base_cells(Mesh *mesh) {
    const uint32_t size = 1U << LATTICE_BITS;
    const Bound bound = sampler_bound(mesh->sampler, mesh->sampler->shape.domain);
    for (uint32_t i = 0; i < BASE_CELLS * BASE_CELLS; i++) {
        Cell cell = {.origin = {i % BASE_CELLS * size, i / BASE_CELLS * size},
                     .size = {size, size},
                     .tame = bound.guards == 0 && !bound.sharp};
        for (int k = 0; k < 9; k++) {
            cell.grid[k] = NO_INDEX;
        }
        lattice_sample_cell(mesh, &cell);
        PUSH(mesh->sampler->setting.task, &mesh->cells, cell);
    }
}

static Cell half_of(const Cell *cell, unsigned axis, unsigned which) {
    Cell half = {.origin = {cell->origin[0], cell->origin[1]},
                 .size = {cell->size[0], cell->size[1]},
                 .tame = cell->tame};
    half.size[axis] /= 2;
    half.origin[axis] += which * half.size[axis];
    const unsigned along = axis == 0 ? 1 : 3;
    const unsigned across = axis == 0 ? 3 : 1;
    for (unsigned row = 0; row < 3; row++) {
        half.grid[row * across] = cell->grid[row * across + which * along];
        half.grid[row * across + along] = NO_INDEX;
        half.grid[row * across + 2 * along] = cell->grid[row * across + (which + 1) * along];
    }
    return half;
}

static bool can_halve(const Mesh *mesh, const Cell *cell, int axis) {
    const double width = range_width(rect_range(cell_rect(mesh, cell), axis));
    return cell->size[axis] >= 4 && width > 16 * point_part(mesh->sampler->grain, axis);
}

static void drop_facets(Mesh *mesh, Cell *cell) {
    for (Index i = 0; i < cell->facet_count; i++) {
        mesh->facets.items[cell->first_facet + i].cell = NO_INDEX;
    }
    cell->facet_count = 0;
}

/* About how wide a cell of this depth is on the box's floor, in pt. */
static double floor_width(const Mesh *mesh, int depth) {
    const Camera *camera = mesh->sampler->setting.camera;
    const Vec3 across = vec_sub(box_corner(camera->box, 3), box_corner(camera->box, 0));
    return ldexp(vec_length(camera_direction(camera, across)) / BASE_CELLS, -depth);
}

static int least_depth(const Cell *cell) {
    return (int)lesser(cell_depth(cell, 0), cell_depth(cell, 1));
}

/* Over a cell narrower than a speck a surface is at most an upright line, and has no shape to
 * resolve. The cell at a pole goes on, so that the line reaches the top. */
static bool is_needle(const Mesh *mesh, const Cell *cell) {
    const int depth = least_depth(cell);
    return cell->tame && depth > 6 && floor_width(mesh, depth) < 2 * mesh->sampler->speck;
}

/* A great many thin cells that are all still too coarse mean waves finer than any ink. */
static bool is_hopeless(const Mesh *mesh, Refinement *refinement, const Cell *cell) {
    if (!cell->sharp) return false;
    const int depth = (int)greater(cell_depth(cell, 0), cell_depth(cell, 1));
    return floor_width(mesh, depth) < FINEST_WAVE && ++refinement->thin_cells > MOST_THIN_CELLS;
}

static void give_up(Mesh *mesh, Cell *cell) {
    const Rect rect = cell_rect(mesh, cell);
    const Point middle = {range_at(rect.x, 0.5), range_at(rect.y, 0.5)};
    mesh->unresolved = rect_with(mesh->unresolved, middle);
    cell->final = true;
    cell->blurred = true;
}

/* Divides a cell, or marks it final if that cannot be done. */
static bool divide(Mesh *mesh, Refinement *refinement, size_t index, Division division) {
    Cell *cell = &mesh->cells.items[index];
    Budget *budget = mesh->sampler->setting.budget;
    const int axis = can_halve(mesh, cell, (int)division) ? (int)division : 1 - (int)division;
    /* The slopes of an opaque shape say nothing of so small a cell. */
    const bool too_fine = mesh->sampler->shape.opaque && is_needle(mesh, cell);
    cell->final = too_fine || !can_halve(mesh, cell, axis) || least_depth(cell) >= POINT_DEPTH ||
                  (axis != (int)division && cell_depth(cell, axis) >= POINT_DEPTH);
    if (!cell->final &&
        (budget->spent > refinement->work_limit || is_hopeless(mesh, refinement, cell))) {
        give_up(mesh, cell);
    }
    if (cell->final) return false;
    budget->spent += WORK_PER_CELL;
    cell->axis = (uint8_t)axis;
    cell->children = (Index)mesh->cells.count;
    Cell halves[2] = {half_of(cell, (unsigned)axis, 0), half_of(cell, (unsigned)axis, 1)};
    for (int which = 0; which < 2; which++) {
        lattice_sample_cell(mesh, &halves[which]);
        PUSH(mesh->sampler->setting.task, &mesh->cells, halves[which]);
    }
    return true;
}

/* Oldest first, so that if the budget runs out it has been spread evenly. */
static void judge_new_cells(Mesh *mesh, Refinement *refinement) {
    for (; refinement->judged < mesh->cells.count; refinement->judged++) {
        Cell *cell = &mesh->cells.items[refinement->judged];
        const Division division = judge_cell(mesh, cell);
        if (division != DIVIDE_NOT && can_halve(mesh, cell, (int)division) &&
            !is_needle(mesh, cell)) {
            divide(mesh, refinement, refinement->judged, division);
        }
    }
}

/* Cuts a leaf, unless its ring is as it was last time. Returns whether it was divided instead. */
static bool cut_leaf(Mesh *mesh, Refinement *refinement, size_t index) {
    Cell *cell = &mesh->cells.items[index];
    lattice_ring(mesh, cell, &refinement->bare);
    if (refinement->bare.count == cell->ring_samples) return false;
    cell->ring_samples = (uint32_t)refinement->bare.count;
    drop_facets(mesh, cell);
    lattice_fill_ring(mesh, &refinement->bare, &refinement->cutter.ring);
    const Division division = cut_cell(&refinement->cutter, (Index)index);
    if (division == DIVIDE_NOT) return false;
    if (divide(mesh, refinement, index, division)) {
        judge_new_cells(mesh, refinement);
        return true;
    }
    cut_cell(&refinement->cutter, (Index)index);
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

/* Dividing a cell adds samples to its neighbours' rings, so passes go on until none divides.
 * The first leaves out the cells that nothing seems to cross. */
static void cut_leaves(Mesh *mesh, Refinement *refinement) {
    bool divided = true;
    for (int pass = 0; pass < MOST_PASSES && divided; pass++) {
        divided = pass == 0;
        if (pass + 1 == MOST_PASSES) refinement->work_limit = 0;
        for (size_t i = 0; i < mesh->cells.count; i++) {
            if (!wants_cut(mesh, i, pass == 0)) continue;
            const size_t first_new = mesh->cells.count;
            divided |= cut_leaf(mesh, refinement, i);
            /* A junction among large cells is settled at once, before a thicket gets the work. */
            for (size_t k = first_new; k < mesh->cells.count && k < first_new + JUNCTION_CELLS;
                 k++) {
                if (wants_cut(mesh, k, true)) cut_leaf(mesh, refinement, k);
            }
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

static void free_scratch(Mesh *mesh) {
    Task *task = mesh->sampler->setting.task;
    table_free(task, &mesh->lattice);
    table_free(task, &mesh->steps);
    ARRAY_FREE(task, &mesh->kept);
    ARRAY_FREE(task, &mesh->stops);
}

Mesh *mesh_build(Sampler *sampler, Detail goal) {
    Task *task = sampler->setting.task;
    Budget *budget = sampler->setting.budget;
    budget_renew_for_part(budget);
    Mesh *mesh = NEW(task, Mesh, 1);
    *mesh = (Mesh){.sampler = sampler, .goal = goal, .unresolved = rect_empty()};
    Refinement refinement = {.cutter = {.mesh = mesh},
                             .work_limit = mix(budget->spent, budget->allowed, JUDGING_SHARE)};
    RESERVE(task, &mesh->samples, USUAL_SAMPLES);
    add_base_cells(mesh);
    judge_new_cells(mesh, &refinement);
    refinement.work_limit = mix(budget->spent, budget->allowed, JUDGING_SHARE);
    cut_leaves(mesh, &refinement);
    keep_live_facets(mesh);
    cutter_free(&refinement.cutter);
    ARRAY_FREE(task, &refinement.bare);
    free_scratch(mesh);
    return mesh;
}

void mesh_free(Mesh *mesh) {
    Task *task = mesh->sampler->setting.task;
    ARRAY_FREE(task, &mesh->samples);
    ARRAY_FREE(task, &mesh->cells);
    ARRAY_FREE(task, &mesh->corners);
    ARRAY_FREE(task, &mesh->facets);
}

#include "scene/patch/refinement.h"

#include "scene/patch/lattice.h"
#include "scene/patch/smoothing.h"

enum {
    POINT_DEPTH = 19, /* both ways: a cell this small is a point, whatever happens in it */
};

#define WORK_PER_CELL 7500.0 /* with what later stages spend on it */

void add_base_cells(Mesh *mesh) {
    const uint32_t size = 1U << LATTICE_BITS;
    const Bound bound = sampler_bound(mesh->sampler, mesh->sampler->shape.domain);
    for (uint32_t i = 0; i < BASE_CELLS * BASE_CELLS; i++) {
        Cell cell = {.origin = {i % BASE_CELLS * size, i / BASE_CELLS * size},
                     .size = {size, size},
                     .tame = bound.guards == 0 && !bound.sharp,
                     .sharp = bound.sharp};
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
                 .tame = cell->tame,
                 .sharp = cell->sharp};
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

/* The slopes of a callback are differences, and say nothing of a cell narrower than two specks. */
static bool is_too_fine_for_slopes(const Mesh *mesh, const Cell *cell) {
    return mesh->sampler->shape.unguarded && cell->tame &&
           floor_width(mesh, least_depth(cell)) < 2 * mesh->sampler->speck;
}

static void give_up(Mesh *mesh, Cell *cell) {
    mesh->unresolved = rect_union(mesh->unresolved, cell_rect(mesh, cell));
    cell->final = true;
    cell->blurred = true;
}

/* The first sign that the work may not suffice is the time to ask where it goes. */
static void note_strain(Refinement *refinement) {
    if (refinement->strained) return;
    refinement->strained = true;
    refinement->smoothed = without_finest_waves(refinement->mesh);
}

static bool is_affordable(Refinement *refinement) {
    const double spent = refinement->mesh->sampler->setting.budget->spent;
    if (spent > refinement->plenty_until) note_strain(refinement);
    return spent <= refinement->work_limit && refinement->smoothed.tape == NULL;
}

static void halve(Mesh *mesh, Index index, int axis) {
    Cell *cell = &mesh->cells.items[index];
    mesh->sampler->setting.budget->spent += WORK_PER_CELL;
    cell->axis = (uint8_t)axis;
    cell->children = (Index)mesh->cells.count;
    Cell halves[2] = {half_of(cell, (unsigned)axis, 0), half_of(cell, (unsigned)axis, 1)};
    for (int which = 0; which < 2; which++) {
        lattice_sample_cell(mesh, &halves[which]);
        PUSH(mesh->sampler->setting.task, &mesh->cells, halves[which]);
    }
}

bool divide_for_cut(Refinement *refinement, Index index, Division division) {
    Mesh *mesh = refinement->mesh;
    Cell *cell = &mesh->cells.items[index];
    const int axis = can_halve(mesh, cell, (int)division) ? (int)division : 1 - (int)division;
    cell->final = is_too_fine_for_slopes(mesh, cell) || !can_halve(mesh, cell, axis) ||
                  least_depth(cell) >= POINT_DEPTH ||
                  (axis != (int)division && cell_depth(cell, axis) >= POINT_DEPTH);
    if (!cell->final && !is_affordable(refinement)) give_up(mesh, cell);
    if (cell->final) return false;
    halve(mesh, index, axis);
    return true;
}

static void push_waiting(Refinement *refinement, WaitingCell cell) {
    PUSH(refinement->mesh->sampler->setting.task, &refinement->waiting, cell);
    WaitingCell *heap = refinement->waiting.items;
    size_t at = refinement->waiting.count - 1;
    for (; at > 0 && heap[(at - 1) / 2].error.size < cell.error.size; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = cell;
}

static WaitingCell pop_worst(Refinement *refinement) {
    WaitingCell *heap = refinement->waiting.items;
    const WaitingCell worst = heap[0];
    const size_t count = --refinement->waiting.count;
    size_t at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        if (child + 1 < count && heap[child + 1].error.size > heap[child].error.size) child++;
        if (heap[child].error.size <= heap[count].error.size) break;
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
    return worst;
}

/* Marks the cell final if it is a point. */
static bool may_divide(const Mesh *mesh, Cell *cell, Division division) {
    if (division == DIVIDE_NOT || !can_halve(mesh, cell, (int)division) ||
        is_too_fine_for_slopes(mesh, cell)) {
        return false;
    }
    cell->final = least_depth(cell) >= POINT_DEPTH;
    return !cell->final;
}

/* A cell that has no division waits for a look at its bounds. */
static void serve(Refinement *refinement, WaitingCell waiting) {
    Mesh *mesh = refinement->mesh;
    Cell *cell = &mesh->cells.items[waiting.cell];
    const bool unbounded = waiting.division == DIVIDE_NOT;
    if (unbounded && mesh->sampler->setting.budget->spent <= refinement->work_limit) {
        waiting.division = judge_cell(mesh, cell).division;
        if (!may_divide(mesh, cell, waiting.division)) return;
    }
    if (waiting.division != DIVIDE_NOT && is_affordable(refinement)) {
        halve(mesh, waiting.cell, (int)waiting.division);
    } else if (waiting.error.shows) {
        give_up(mesh, cell);
    }
}

/* While work is plentiful the order does not matter, and no error is measured. After that, costly
 * bounds wait their turn, as those of zeta(z) must far up its critical line. */
static void judge_next(Refinement *refinement) {
    Mesh *mesh = refinement->mesh;
    const Index index = (Index)refinement->judged++;
    Cell *cell = &mesh->cells.items[index];
    const bool thrifty = refinement->strained && !cell->tame && sampler_is_costly(mesh->sampler);
    const Judgement judgement = thrifty ? judge_samples(mesh, cell) : judge_cell(mesh, cell);
    Division division = judgement.division;
    if (!may_divide(mesh, cell, division)) division = DIVIDE_NOT;
    if (division == DIVIDE_NOT && !thrifty) return;
    if (refinement->strained) {
        push_waiting(refinement, (WaitingCell){index, division, cell_error(mesh, cell, judgement)});
    } else {
        serve(refinement, (WaitingCell){index, division, {.shows = true}});
    }
}

void refine_new_cells(Refinement *refinement) {
    while (refinement->smoothed.tape == NULL) { /* ends, because work is limited */
        if (refinement->judged < refinement->mesh->cells.count) {
            judge_next(refinement);
        } else if (refinement->waiting.count > 0) {
            serve(refinement, pop_worst(refinement));
        } else {
            return;
        }
    }
}

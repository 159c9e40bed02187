#include "scene/patch/colour_cells.h"

enum { MOST_WHIRLS = 300 };

#define COLOUR_STEP 0.26   /* radians */
#define NORMAL_WEIGHT 0.75 /* a turn of the normal shows less than one of the phase */
#define COLOUR_SPECK 0.15  /* pt; colours meet in a point this small */
#define SHADED_CELL 1.5    /* pt; the normal of a smaller cell does not divide it */
#define BLUR_WIDTH 0.6     /* pt */

/* The largest change of phase or normal from one sample to the next along an axis, in radians. */
static double colour_step(const Stencil *grid, int axis, bool lit) {
    double largest = 0;
    for (int i = 0; i < 6; i++) {
        const Sample *a = grid->at[grid_place(axis, i / 2, i % 2)];
        const Sample *b = grid->at[grid_place(axis, i / 2, i % 2 + 1)];
        if (a->beyond != 0 || b->beyond != 0 || a->piece != b->piece) continue;
        const double turn = fabsf(a->phase - b->phase);
        largest = greater(lesser(turn, 2 * PI - turn), largest);
        if (lit && grid->length[axis] > SHADED_CELL) {
            largest = greater(NORMAL_WEIGHT * vec_distance(a->normal, b->normal), largest);
        }
    }
    return grid->length[axis] > COLOUR_SPECK ? largest : 0;
}

Division judge_colours(Mesh *mesh, const Cell *cell, const Stencil *grid) {
    if (!mesh->goal.even_colours) return DIVIDE_NOT;
    const bool lit = mesh->sampler->field.kind == FIELD_FOLD;
    const double steps[2] = {colour_step(grid, 0, lit), colour_step(grid, 1, lit)};
    if (greater(steps[0], steps[1]) < COLOUR_STEP) return DIVIDE_NOT;
    const int axis = steps[0] >= steps[1] ? 0 : 1;
    const bool small = lit ? cell_depth(cell, axis) > 5 : grid->length[axis] < 4 * COLOUR_SPECK;
    if (!small || !is_crowded(mesh, cell, DOUBT_COLOUR)) return (Division)axis;
    /* Each zero and pole has a few cells like this; an essential singularity has hundreds. */
    if (!lit && steps[axis] > 1 && ++mesh->whirls > MOST_WHIRLS) {
        mesh->unresolved = rect_with(mesh->unresolved, grid->at[4]->uv);
    }
    return DIVIDE_NOT;
}

/* Waves too fine to resolve give countless tall slivers, in ink that is solid anyway. */
bool is_blur(const void *context, const Facet *facet) {
    const Mesh *mesh = context;
    const Cell *cell = &mesh->cells.items[facet->cell];
    Range across = range_empty();
    for (Index i = 0; i < facet->count && cell->blurred; i++) {
        across = range_with(across, facet_sample(mesh, facet, i)->at.x);
    }
    return cell->blurred && cell->sharp && range_width(across) < BLUR_WIDTH;
}

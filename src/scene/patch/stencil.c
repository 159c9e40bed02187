#include "scene/patch/stencil.h"

static void measure_rows(Stencil *grid, int axis) {
    double longest = 0;
    for (int row = 0; row < 3; row++) {
        for (int step = 0; step < 2; step++) {
            const Sample *a = grid->at[grid_place(axis, row, step)];
            const Sample *b = grid->at[grid_place(axis, row, step + 1)];
            if (a->beyond != 0 || b->beyond != 0 || a->piece != b->piece) continue;
            const Vec3 chord = vec_sub(a->at, b->at);
            longest = greater(vec_dot(chord, chord), longest);
            grid->bend[axis] = greater(samples_bend(a, b), grid->bend[axis]);
        }
    }
    grid->length[axis] = 2 * sqrt(longest);
}

Stencil stencil_of(const Mesh *mesh, const Cell *cell) {
    Stencil grid = {.one_piece = true, .beyond_all = ~0U};
    for (int i = 0; i < 9; i++) {
        grid.at[i] = &mesh->samples.items[cell->grid[i]];
        grid.one_piece = grid.one_piece && grid.at[i]->piece == grid.at[0]->piece;
        grid.beyond_any |= grid.at[i]->beyond;
        grid.drawn_count += grid.at[i]->beyond == 0 ? 1 : 0;
        grid.beyond_all &= grid.at[i]->beyond;
    }
    grid.one_piece = grid.one_piece && (grid.beyond_any & BEYOND_UNDEFINED) == 0;
    grid.drawn = grid.one_piece && grid.beyond_any == 0;
    measure_rows(&grid, 0);
    measure_rows(&grid, 1);
    return grid;
}

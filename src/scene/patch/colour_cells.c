#include "scene/patch/colour_cells.h"

#include "scene/fill/precision.h"

enum { MOST_WHIRLS = 300 };

/* In radians, from one sample to the next. */
#define NORMAL_STEP 0.35
#define PHASE_STEP 1.0  /* so that no turn is lost between the corners of a facet */
#define PHASE_BEND 0.05 /* a second difference; half of it is half of one of 120 bands */

/* In pt. */
#define COLOUR_SPECK ROW_PITCH            /* colours meet in a point this small */
#define SHADED_CELL (2 * LIGHT_TOLERANCE) /* the normal of a smaller cell does not divide it */

static bool are_joined(const Sample *a, const Sample *b) {
    return a->beyond == 0 && b->beyond == 0 && a->piece == b->piece;
}

/* An excess is a multiple of what is allowed. */
static double normal_excess(const Stencil *grid, int axis) {
    double largest = 0;
    for (int i = 0; i < 6 && grid->length[axis] > SHADED_CELL; i++) {
        const Sample *a = grid->at[grid_place(axis, i / 2, i % 2)];
        const Sample *b = grid->at[grid_place(axis, i / 2, i % 2 + 1)];
        if (are_joined(a, b)) largest = greater(vec_distance(a->normal, b->normal), largest);
    }
    return largest / NORMAL_STEP;
}

static double phase_step(const Sample *a, const Sample *b) {
    const double turn = b->phase - a->phase;
    return are_joined(a, b) ? turn - 2 * PI * rint(turn / (2 * PI)) : NAN;
}

/* A phase may run fast if it runs evenly. It may bend by half a band, or else by so little that its
 * levels move less than a fill's tolerance. A row that a break cuts must run slowly. */
static double phase_excess(const Stencil *grid, int axis) {
    double largest = 0;
    for (int row = 0; row < 3 && grid->length[axis] > COLOUR_SPECK; row++) {
        const Sample *middle = grid->at[grid_place(axis, row, 1)];
        const double first = phase_step(grid->at[grid_place(axis, row, 0)], middle);
        const double second = phase_step(middle, grid->at[grid_place(axis, row, 2)]);
        const double step = fmax(fabs(first), fabs(second));
        const double bend = isnan(first + second) ? step / 4 : fabs(second - first);
        const double allowed = greater(4 * FILL_TOLERANCE * step / grid->length[axis], PHASE_BEND);
        largest = greater(greater(step / PHASE_STEP, bend / allowed), largest);
    }
    return largest;
}

Point phase_steps(Mesh *mesh, const Cell *cell) {
    sampler_evaluate(mesh->sampler, mesh->samples.items[cell->grid[4]].uv);
    const Jet re = mesh->sampler->jets[OUTPUT_RE];
    const Jet im = mesh->sampler->jets[OUTPUT_IM];
    const double size = fabs(re.value) + fabs(im.value);
    const Point way = {re.value / size, im.value / size};
    const double scale = 2 * point_dot(way, way);
    const Rect rect = cell_rect(mesh, cell);
    return (Point){
        fabs(point_cross(way, (Point){re.du, im.du}) / size) * range_width(rect.x) / scale,
        fabs(point_cross(way, (Point){re.dv, im.dv}) / size) * range_width(rect.y) / scale};
}

/* Samples a whole turn apart look alike, as those of exp(140 i z) may. The derivative tells. */
static void add_unseen_turns(Mesh *mesh, const Cell *cell, const Stencil *grid, double excess[2]) {
    if (grid->at[4]->beyond != 0) return;
    const Point steps = phase_steps(mesh, cell);
    for (int axis = 0; axis < 2; axis++) {
        const double step = point_part(steps, axis);
        if (grid->length[axis] > COLOUR_SPECK && step > PI && isfinite(step)) {
            excess[axis] = step / PHASE_STEP;
        }
    }
}

Division judge_colours(Mesh *mesh, const Cell *cell, const Stencil *grid) {
    if (!mesh->goal.even_colours) return DIVIDE_NOT;
    const bool lit = mesh->sampler->field.kind == FIELD_FOLD;
    const bool has_phase = mesh->sampler->shape.has_phase;
    double excess[2];
    for (int axis = 0; axis < 2; axis++) {
        excess[axis] =
            greater(lit ? normal_excess(grid, axis) : 0, has_phase ? phase_excess(grid, axis) : 0);
    }
    if (has_phase && greater(excess[0], excess[1]) < 1) add_unseen_turns(mesh, cell, grid, excess);
    if (greater(excess[0], excess[1]) < 1) return DIVIDE_NOT;
    const int axis = excess[0] >= excess[1] ? 0 : 1;
    const bool small = lit ? cell_depth(cell, axis) > 5 : grid->length[axis] < 4 * COLOUR_SPECK;
    if (!small || !is_crowded(mesh, cell, DOUBT_COLOUR)) return (Division)axis;
    /* Each zero and pole has a few cells like this; an essential singularity has hundreds. */
    if (!lit && excess[axis] > 2 && ++mesh->whirls > MOST_WHIRLS) {
        mesh->unresolved = rect_with(mesh->unresolved, grid->at[4]->uv);
    }
    return DIVIDE_NOT;
}

#include "scene/patch/smoothing.h"

#include "formula/tape/waves.h"
#include "scene/patch/cell.h"

enum { MOST_PROBES = 200, LEAST_PROBES = 10 };

#define PROBE_SHARE 0.02     /* of the grant */
#define WORK_PER_PROBE 8.0   /* in samples */
#define ALIASED_SHARE 0.02   /* of all cells; fewer spoil less than a smoothing would */
#define CELLS_PER_PERIOD 2.5 /* with fewer, crests are lost */
#define WIDEST_PERIOD (4 * FINEST_PERIOD) /* wider waves are the picture, however coarse */

static size_t affordable_probes(const Sampler *sampler) {
    const double work = PROBE_SHARE * sampler->setting.budget->grant;
    return (size_t)clamp(work / (WORK_PER_PROBE * sampler->cost), LEAST_PROBES, MOST_PROBES);
}

static Shape filtered(const Mesh *mesh, double period, const Point *probes, size_t count) {
    const Sampler *sampler = mesh->sampler;
    Shape shape = sampler->shape;
    /* On a map, the colours of a phase are its waves. */
    const bool portrait =
        shape.has_phase && mesh->goal.even_colours && sampler->field.kind != FIELD_FOLD;
    if (shape.as_given || portrait) return (Shape){0};
    sampler->setting.budget->spent += WORK_PER_PROBE * sampler->cost * (double)count;
    if (shape.left_out == NULL) {
        shape.left_out = NEW(sampler->setting.task, Rect, 1);
        *shape.left_out = rect_empty();
    }
    const WaveFilter filter = {vec_xy(sampler->units), period, shape.domain, probes, count};
    shape.tape =
        tape_without_fine_waves(sampler->setting.task, shape.tape, &filter, shape.left_out);
    return shape;
}

static Point centre_of(const Mesh *mesh, const Cell *cell) {
    return mesh->samples.items[cell->grid[4]].uv;
}

Shape without_finest_waves(const Mesh *mesh) {
    if (mesh->sampler->shape.left_out != NULL) return (Shape){0};
    const size_t count = affordable_probes(mesh->sampler);
    Point probes[MOST_PROBES];
    for (size_t i = 0; i < count; i++) {
        const size_t back = mesh->cells.count / 2 * i / count;
        probes[i] = centre_of(mesh, &mesh->cells.items[mesh->cells.count - 1 - back]);
    }
    const double effort = mesh->sampler->setting.budget->effort;
    return filtered(mesh, FINEST_PERIOD / sqrt(effort), probes, count);
}

Shape without_aliased_waves(const Mesh *mesh) {
    size_t aliased = 0;
    double widths = 0;
    for (size_t i = 0; i < mesh->cells.count; i++) {
        const Cell *cell = &mesh->cells.items[i];
        if (!is_aliased(mesh, cell)) continue;
        aliased++;
        widths += floor_width(mesh, (int)greater(cell_depth(cell, 0), cell_depth(cell, 1)));
    }
    if ((double)aliased < ALIASED_SHARE * (double)mesh->cells.count) return (Shape){0};
    const size_t stride = 1 + aliased / affordable_probes(mesh->sampler);
    Point probes[MOST_PROBES];
    size_t count = 0;
    for (size_t i = 0, seen = 0; i < mesh->cells.count; i++) {
        const Cell *cell = &mesh->cells.items[i];
        if (is_aliased(mesh, cell) && seen++ % stride == 0) probes[count++] = centre_of(mesh, cell);
    }
    const double period = CELLS_PER_PERIOD * widths / (double)aliased;
    return filtered(mesh,
                    clamp(period, 1.5 * FINEST_PERIOD / sqrt(mesh->sampler->setting.budget->effort),
                          WIDEST_PERIOD),
                    probes, count);
}

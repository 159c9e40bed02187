#include "scene/chart/whirls.h"

#include "base/number.h"
#include "scene/patch/colour_cells.h"

#define LOST_STEP 2.5    /* radians between samples; near a half turn, its way may be mistaken */
#define STRAY_SHARE 0.01 /* of the cells that are lost may lie among slower ones */

typedef struct {
    Body body;
    const Mesh *mesh;
    const bool *flags;
    bool wanted;
} CellSelection;

/* In radians per pt; infinite where the value has overflowed or vanished. */
static double phase_rate(Mesh *mesh, const Cell *cell, bool *lost) {
    const Stencil grid = stencil_of(mesh, cell);
    if (grid.at[4]->beyond != 0) return 0;
    const Point steps = phase_steps(mesh, cell);
    *lost = !(steps.x < LOST_STEP && steps.y < LOST_STEP);
    if (!point_is_finite(steps)) return INFINITY;
    return 2 * point_length((Point){grid.length[0] > 0 ? steps.x / grid.length[0] : 0,
                                    grid.length[1] > 0 ? steps.y / grid.length[1] : 0});
}

/* All cells whirl that turn as fast as those which were lost, so that their border is smooth. */
const bool *find_whirls(Mesh *mesh) {
    Task *task = mesh->sampler->setting.task;
    Numbers rates = {0};
    Numbers lost_rates = {0};
    for (const Cell *cell = mesh->cells.items; cell < ARRAY_END(&mesh->cells); cell++) {
        bool lost = false;
        const double rate = cell->facet_count > 0 ? phase_rate(mesh, cell, &lost) : 0;
        PUSH(task, &rates, rate);
        if (lost && isfinite(rate)) PUSH(task, &lost_rates, rate);
    }
    bool *whirls = NULL;
    if (lost_rates.count > 0) {
        numbers_sort(lost_rates.items, lost_rates.count);
        const double least = lost_rates.items[(size_t)(STRAY_SHARE * (double)lost_rates.count)];
        whirls = NEW(task, bool, rates.count);
        for (size_t i = 0; i < rates.count; i++) {
            whirls[i] = rates.items[i] >= least;
            if (!whirls[i]) continue;
            mesh->unresolved = rect_union(mesh->unresolved, cell_rect(mesh, &mesh->cells.items[i]));
        }
    }
    ARRAY_FREE(task, &rates);
    ARRAY_FREE(task, &lost_rates);
    return whirls;
}

static bool is_unwanted(const void *context, const Facet *facet) {
    const CellSelection *selection = context;
    return selection->flags[facet->cell] != selection->wanted;
}

static Slicer *slicer(Body *body, Shader shader) {
    const Facets facets = mesh_facets(((CellSelection *)body)->mesh);
    return facet_slicer(body->setting.task, &facets, shader, is_unwanted, body);
}

Body *body_of_cells(const Mesh *mesh, const bool *flags, bool wanted) {
    static const BodyKind kind = {.slicer = slicer};
    CellSelection *selection = NEW(mesh->sampler->setting.task, CellSelection, 1);
    *selection =
        (CellSelection){{.kind = &kind, .setting = mesh->sampler->setting}, mesh, flags, wanted};
    return &selection->body;
}

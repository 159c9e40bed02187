#include "scene/chart/chart.h"

#include "scene/chart/whirls.h"
#include "scene/fill/precision.h"
#include "scene/patch/field.h"
#include "scene/patch/outline.h"
#include "scene/patch/patch.h"

enum { MANY_LEVELS = 100 }; /* their mesh is then kept only for a fill of their bands */

/* A portrait does not depend on heights, so they need be neither resolved nor finite. */
static Shape flat_shape(const Part *part) {
    const Object *object = part->object;
    Placed placed = surface_place_all(part->surface);
    placed_clamp(&placed, (Range){-1, -1});
    return surface_shape(part->surface, &placed, part->shape.domain,
                         object->style.fill == FILL_PHASE ? PHASE_WHOLE : PHASE_QUADRANT);
}

/* For colours that do not follow the levels. */
static Mesh *smooth_mesh(TraceSetting setting, const Part *part) {
    const Shape shape = is_portrait(&part->object->style) ? flat_shape(part) : part->shape;
    Sampler *sampler = NEW(setting.task, Sampler, 1);
    *sampler = sampler_new(setting, shape, (Field){.kind = FIELD_NONE});
    return mesh_build(sampler, (Detail){.flatness = FILL_TOLERANCE, .even_colours = true});
}

static void trace_region_edge(const Part *part, const Mesh *mesh, Strands *edge) {
    if (part->object->where == NULL && !part->surface->polar) return;
    Task *task = mesh->sampler->setting.task;
    Strands outlines = {0};
    trace_outlines(mesh, part->surface->polar ? 0 : ~0U, &outlines);
    for (size_t i = 0; i < outlines.list.count; i++) {
        const Strand *strand = &outlines.list.items[i];
        if (strand->kind != STRAND_EDGE && strand->kind != STRAND_BORDER) continue;
        strands_append(task, edge, &outlines, strand);
    }
    strands_free(task, &outlines);
}

static void leave_out_whirls(Chart *chart, Mesh *mesh, double opacity) {
    const bool *whirls = find_whirls(mesh);
    if (whirls == NULL) return;
    chart->blur = opacity < 1 ? body_of_cells(mesh, whirls, true) : chart->body;
    chart->body = body_of_cells(mesh, whirls, false);
}

Chart chart_new(TraceSetting setting, const Part *part, Numbers levels) {
    const FillKind fill = part->object->style.fill;
    Chart chart = {.unresolved = rect_empty()};
    Mesh *mesh = NULL;
    if (levels.count > 0) {
        const Field field = {FIELD_LEVELS, OUTPUT_Z, levels.items, (int)levels.count};
        if (fill == FILL_HEIGHT || levels.count < MANY_LEVELS) {
            mesh = trace_field(setting, part->shape, field, &chart.levels);
            chart.unresolved = mesh->unresolved;
        } else {
            chart.unresolved = trace_field_curves(setting, part->shape, field, &chart.levels);
        }
    }
    if (mesh == NULL || (fill != FILL_NONE && fill != FILL_HEIGHT)) {
        if (mesh != NULL) mesh_free(mesh);
        mesh = smooth_mesh(setting, part);
    }
    trace_region_edge(part, mesh, &chart.edge);
    if (mesh->facets.count > 0) chart.body = patch_of_mesh(mesh);
    if (fill == FILL_PHASE && mesh->unresolved.x.low <= mesh->unresolved.x.high) {
        leave_out_whirls(&chart, mesh, part->object->style.opacity);
    }
    chart.unresolved = rect_union(chart.unresolved, mesh->unresolved);
    return chart;
}

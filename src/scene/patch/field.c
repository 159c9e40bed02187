#include "scene/patch/field.h"

#include "scene/patch/outline.h"
#include "scene/stitch.h"

/* More levels are traced in batches, so that memory does not grow with them. */
enum { BATCH_LEVELS = 256 };

#define FIELD_FLATNESS (2 * SOUND_FLATNESS) /* such a mesh only has to find its levels */

Mesh *field_mesh(TraceSetting setting, Shape shape, Field field) {
    Sampler *sampler = NEW(setting.task, Sampler, 1);
    *sampler = sampler_new(setting, shape, field);
    return mesh_build(sampler, (Detail){.flatness = FIELD_FLATNESS});
}

/* The mesh's level k is level `first` + k `stride` of the whole field, counting from 0. */
static void append_levels(const Mesh *mesh, int first, int stride, Strands *strands) {
    const TraceSetting *setting = &mesh->sampler->setting;
    Strands found = {0};
    trace_levels(mesh, &found);
    stitch_strands(setting, &found, STITCH_ANGLE);
    for (size_t i = 0; i < found.list.count; i++) {
        Strand strand = found.list.items[i];
        strand.level = first + (strand.level - 1) * stride + 1;
        strands_append(setting->task, strands, &found, &strand);
    }
    strands_free(setting->task, &found);
}

static int batch_count(Field field) {
    return field.kind == FIELD_LEVELS ? 1 + (field.count - 1) / BATCH_LEVELS : 1;
}

Rect trace_field_curves(TraceSetting setting, Shape shape, Field field, Strands *strands) {
    const int batches = batch_count(field);
    double levels[BATCH_LEVELS];
    Rect unresolved = rect_empty();
    for (int first = 0; first < batches; first++) {
        Field batch = field;
        if (batches > 1) {
            batch = (Field){field.kind, field.output, levels, 0};
            for (int i = first; i < field.count; i += batches) {
                levels[batch.count++] = field.levels[i];
            }
        }
        const double spent = setting.budget->spent;
        Mesh *mesh = field_mesh(setting, shape, batch);
        /* Many levels were asked for; that they take work is no sign of a hard function. */
        if (batches > 1 && !(mesh->unresolved.x.low <= mesh->unresolved.x.high)) {
            setting.budget->spent = spent;
        }
        append_levels(mesh, first, batches, strands);
        unresolved = rect_union(unresolved, mesh->unresolved);
        mesh_free(mesh);
    }
    return unresolved;
}

Mesh *trace_field(TraceSetting setting, Shape shape, Field field, Strands *strands) {
    if (batch_count(field) == 1) {
        Mesh *mesh = field_mesh(setting, shape, field);
        append_levels(mesh, 0, 1, strands);
        return mesh;
    }
    const Rect unresolved = trace_field_curves(setting, shape, field, strands);
    /* So many bands are too alike for their borders to show. */
    setting.tolerance = greater(setting.tolerance, 2 * OUTLINE_WIDTH);
    Mesh *mesh = field_mesh(setting, shape, field);
    mesh->unresolved = rect_union(mesh->unresolved, unresolved);
    return mesh;
}

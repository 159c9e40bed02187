#include "scene/patch/field.h"

#include "scene/patch/outline.h"
#include "scene/stitch.h"

#define FIELD_FLATNESS 2.0 /* pt; such a mesh only has to find its levels */

Mesh *trace_field(TraceSetting setting, Shape shape, Field field, Strands *strands) {
    Sampler *sampler = NEW(setting.task, Sampler, 1);
    *sampler = sampler_new(setting, shape, field);
    Mesh *mesh = mesh_build(sampler, (Detail){.flatness = FIELD_FLATNESS});
    Strands found = {0};
    trace_levels(mesh, &found);
    stitch_strands(&setting, &found, STITCH_ANGLE);
    for (size_t i = 0; i < found.list.count; i++) {
        strands_append(setting.task, strands, &found, &found.list.items[i]);
    }
    strands_free(setting.task, &found);
    return mesh;
}

Rect trace_section(TraceSetting setting, Shape shape, Strands *strands) {
    /* An equation that holds all over, but for rounding, has no curve. */
    const Vec3 units = camera_units(setting.camera);
    const double just_above_zero = 1e-11 / greater(greater(units.x, units.y), units.z);
    const Field zero = {FIELD_LEVELS, OUTPUT_RE, &just_above_zero, 1};
    Mesh *mesh = trace_field(setting, shape, zero, strands);
    mesh_free(mesh);
    return mesh->unresolved;
}

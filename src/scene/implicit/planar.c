#include "scene/implicit/planar.h"

#include "scene/implicit/rows.h"
#include "scene/implicit/sections.h"

typedef struct {
    Body body;
    Shell *shell;
    Strands borders; /* all of them */
} Region;

static Slicer *slicer(Body *body, Shader shader) {
    const Region *region = (Region *)body;
    return shell_slicer(region->shell, &region->borders, shader, true);
}

PlanarLocus trace_planar_locus(TraceSetting setting, const Locus *locus) {
    static const BodyKind kind = {.slicer = slicer};
    Region *region = NEW(setting.task, Region, 1);
    *region =
        (Region){.body = {.kind = &kind, .setting = setting}, .shell = shell_new(setting, locus)};
    PlanarLocus planar = {0};
    ChordSet drawn = {0};
    Strands *borders = &region->borders;
    const Sectioning sectioning = {
        .shell = region->shell, .kind.kind = STRAND_OUTLINE, .drawn = &drawn, .strands = borders};
    budget_renew_for_part(setting.budget);
    for (size_t i = 0; i < region->shell->faces.count; i++) {
        Face *face = &region->shell->faces.items[i];
        size_t strand = borders->list.count;
        if (face->drawn) trace_face_section(&sectioning, face, vec_axis(2), 0);
        for (; strand < borders->list.count && !face->limit; strand++) {
            strands_append(setting.task, face->strict ? &planar.open_curves : &planar.curves,
                           borders, &borders->list.items[strand]);
        }
    }
    chord_set_free(setting.task, &drawn);
    planar.unresolved = budget_is_spent(setting.budget);
    if (locus->solid && borders->list.count > 0) planar.region = &region->body;
    return planar;
}

#include "scene/patch/patch.h"

#include "scene/patch/borders.h"
#include "scene/patch/colour_cells.h"
#include "scene/patch/contact.h"
#include "scene/patch/cover.h"
#include "scene/patch/field.h"
#include "scene/patch/mesh_lines.h"
#include "scene/patch/outline.h"

typedef struct {
    Body body;
    PatchPlan plan;
    Sampler sampler;
    Mesh *mesh;
    Tiling tiling; /* made when it is first needed */
} Patch;

/* The surface may bulge past its facets. */
static Box bounds_of(const Mesh *mesh) {
    Box bounds = box_empty();
    double slack = 0;
    for (size_t i = 0; i < mesh->samples.count && mesh->facets.count > 0; i++) {
        const Sample *sample = &mesh->samples.items[i];
        if (sample->beyond == 0) bounds = box_with(bounds, sample->world);
    }
    for (size_t k = 0; k < mesh->facets.count; k++) {
        const float own = mesh->facets.items[k].slack;
        if (isfinite(own)) slack = greater(own, slack);
    }
    const TraceSetting *setting = &mesh->sampler->setting;
    return box_padded(bounds, camera_lengths(setting->camera, slack + setting->tolerance));
}

static void build(Body *body, Detail detail) {
    Patch *patch = (Patch *)body;
    if (patch->mesh != NULL) mesh_free(patch->mesh);
    const Field field = {.kind = detail.seeds_only ? FIELD_NONE : FIELD_FOLD};
    patch->sampler = sampler_new(body->setting, patch->plan.shape, field);
    patch->mesh = mesh_build(&patch->sampler, detail);
    patch->plan.shape.tape = patch->sampler.shape.tape;
    patch->plan.shape.left_out = patch->sampler.shape.left_out;
    body->support = mesh_support(patch->mesh);
    body->bounds = bounds_of(patch->mesh);
}

static Range heights_of(const Mesh *mesh) {
    Range heights = range_empty();
    for (size_t i = 0; i < mesh->samples.count; i++) {
        const Sample *sample = &mesh->samples.items[i];
        if (sample->beyond == 0) heights = range_with(heights, sample->world.z);
    }
    return heights;
}

static void trace(Body *body) {
    const Patch *patch = (Patch *)body;
    body->heights = heights_of(patch->mesh);
    body->upper_side = patch->plan.graph ? 1 : upper_side_of(patch->mesh);
    trace_outlines(patch->mesh, patch->plan.shared_borders, &body->outlines);
    body->unresolved = patch->mesh->unresolved;
    budget_renew_for_part(body->setting.budget);
    for (int axis = 0; axis < 2; axis++) {
        const Numbers *lines = &patch->plan.lines[axis];
        body->unresolved =
            rect_union(body->unresolved, trace_mesh_lines(patch->mesh, axis, lines->items,
                                                          lines->count, &body->lines));
    }
}

static void trace_heights(Body *body, Numbers heights, Strands *strands) {
    /* Levels must lie on the surface as it is drawn. */
    Shape shape = ((Patch *)body)->plan.shape;
    shape.as_given = true;
    const Field field = {FIELD_LEVELS, OUTPUT_Z, heights.items, (int)heights.count};
    body->unresolved =
        rect_union(body->unresolved, trace_field_curves(body->setting, shape, field, strands));
}

static Facets facets(Body *body) {
    return mesh_facets(((Patch *)body)->mesh);
}

static bool hides(Body *body, const SightPoint *point) {
    Patch *patch = (Patch *)body;
    if (patch->tiling.mesh == NULL) patch->tiling = tiling_new(body, patch->mesh);
    return tiling_hides(&patch->tiling, point);
}

static Slicer *slicer(Body *body, Shader shader) {
    const Facets all = facets(body);
    return facet_slicer(body->setting.task, &all, shader, NULL, NULL);
}

static const BodyKind PATCH = {.build = build,
                               .trace = trace,
                               .trace_levels = trace_heights,
                               .facets = facets,
                               .hides = hides,
                               .slicer = slicer};

Body *patch_new(TraceSetting setting, PatchPlan plan) {
    Patch *patch = NEW(setting.task, Patch, 1);
    patch->body = (Body){.kind = &PATCH, .setting = setting, .approximate = plan.shape.approximate};
    patch->plan = plan;
    return &patch->body;
}

Sampler *patch_sampler(Body *patch) {
    return &((Patch *)patch)->sampler;
}

Body *patch_of_mesh(Mesh *mesh) {
    Body *body = patch_new(mesh->sampler->setting, (PatchPlan){.shape = mesh->sampler->shape});
    ((Patch *)body)->mesh = mesh;
    return body;
}

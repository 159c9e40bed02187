#include "draw/stage.h"

#include "base/number.h"
#include "scene/patch/borders.h"
#include "scene/patch/line.h"
#include "scene/patch/mesh_lines.h"
#include "scene/patch/outline.h"
#include "scene/stitch.h"

#define FIELD_FLATNESS 2.0  /* pt; such a mesh only has to find its levels */
#define WALL_TOP (1U << 2U) /* the border that is the surface's own edge */

Stage *stage_new(Task *task, const Figure *figure, Camera camera, Box limits, const Model *model) {
    Stage *stage = NEW(task, Stage, 1);
    *stage = (Stage){.task = task, .figure = figure, .camera = camera, .budget = budget_new()};
    stage->setting =
        (TraceSetting){task, &stage->camera, limits, figure->tolerance, &stage->budget};
    double sharers = 0;
    for (size_t i = 0; i < model->parts.count; i++) {
        const PartKind kind = model->parts.items[i].kind;
        sharers += kind != PART_POINT && kind != PART_ARROW ? 1 : 0;
    }
    stage->share = 1 / greater(sharers, 1);
    return stage;
}

static const char *range_text(Task *task, const char *name, Range range) {
    return task_format(task, "%s from %s to %s", name, number_text(range.low, 3).text,
                       number_text(range.high, 3).text);
}

void stage_warn_unresolved(const Stage *stage, const Part *part, Rect where) {
    if (!(where.x.low <= where.x.high)) return;
    Task *task = stage->task;
    const char *place = NULL;
    if (shape_is_curve(&part->shape)) {
        place = task_format(task, "near the parameter %s", number_text(where.x.low, 3).text);
    } else {
        const bool named = part->surface != NULL;
        place = task_format(task, "for %s and %s",
                            range_text(task, named ? part->surface->names[0] : "u", where.x),
                            range_text(task, named ? part->surface->names[1] : "v", where.y));
    }
    task_warn(task,
              "%s: it has more detail than could be resolved %s, so the picture is only "
              "approximate there; narrower ranges may help",
              part->object->name, place);
}

Mesh *stage_build_mesh(Stage *stage, Sampler *sampler, MeshGoal goal) {
    budget_renew(&stage->budget, stage->share);
    return mesh_build(sampler, goal);
}

Mesh *stage_trace_field(Stage *stage, const Part *part, Field field, Strands *strands) {
    Sampler *sampler = NEW(stage->task, Sampler, 1);
    *sampler = sampler_new(stage->setting, part->shape, field);
    Mesh *mesh = stage_build_mesh(stage, sampler, (MeshGoal){.flatness = FIELD_FLATNESS});
    stage_warn_unresolved(stage, part, mesh->unresolved);
    Strands found = {0};
    trace_levels(mesh, &found);
    stitch_strands(&stage->setting, &found, STITCH_ANGLE);
    for (size_t i = 0; i < found.list.count; i++) {
        strands_append(stage->task, strands, &found, &found.list.items[i]);
    }
    strands_free(stage->task, &found);
    return mesh;
}

Body *stage_add(Stage *stage, const Part *part) {

    Body *body = NEW(stage->task, Body, 1);
    body->part = *part;
    PUSH(stage->task, &stage->bodies, body);
    if (part->kind == PART_POINT || part_is_surface(part)) return body;
    if (part->kind == PART_SECTION) {
        /* An equation that holds all over, but for rounding, has no curve. */
        const Vec3 units = camera_units(&stage->camera);
        const double just_above_zero = 1e-11 / greater(greater(units.x, units.y), units.z);
        const Field zero = {FIELD_LEVELS, OUTPUT_RE, &just_above_zero, 1};
        mesh_free(stage_trace_field(stage, part, zero, &body->lines));
    } else {
        body->sampler = sampler_new(stage->setting, part->shape, (Field){.kind = FIELD_NONE});
        budget_renew(&stage->budget, stage->share);
        const double unresolved = trace_curve(&body->sampler, &body->lines);
        stage_warn_unresolved(stage, part, (Rect){{unresolved, unresolved}, {0, 0}});
    }
    if (body->lines.list.count == 0) explain_absence(stage->task, part, stage->camera.box);
    return body;
}

void stage_trace_sheet(Stage *stage, Body *body, MeshGoal goal) {
    const Part *part = &body->part;
    body->sampler = sampler_new(stage->setting, part->shape, (Field){.kind = FIELD_FOLD});
    body->mesh = stage_build_mesh(stage, &body->sampler, goal);
    if (body->mesh->facets.count == 0 && part->kind == PART_SURFACE) {
        explain_absence(stage->task, part, stage->camera.box);
    }
    const bool graph = part->surface != NULL && part->surface->graph;
    body->upper_side = graph ? 1 : upper_side_of(body->mesh);
    trace_outlines(body->mesh, part->kind == PART_WALL ? WALL_TOP : 0, &body->outlines);
    Rect unresolved = body->mesh->unresolved;
    budget_renew(&stage->budget, stage->share);
    for (int axis = 0; axis < 2; axis++) {
        const Numbers *lines = &part->lines[axis];
        const Rect rough =
            trace_mesh_lines(body->mesh, axis, lines->items, lines->count, &body->lines);
        unresolved = (Rect){range_union(unresolved.x, rough.x), range_union(unresolved.y, rough.y)};
    }
    stage_warn_unresolved(stage, part, unresolved);
}

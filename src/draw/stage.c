#include "draw/stage.h"

#include "base/number.h"
#include "scene/patch/field.h"
#include "scene/patch/line.h"
#include "scene/patch/patch.h"
#include "scene/polygon/plate.h"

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
    stage->budget.part_share = 1 / greater(sharers, 1);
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

static void add_body(Stage *stage, StagedPart *staged) {
    const Part *part = &staged->part;
    const bool graph = part->surface != NULL && part->surface->graph;
    if (part->polygon != NULL) {
        staged->body = plate_new(stage->setting, part->polygon, part->lines, graph);
    } else {
        const PatchPlan plan = {part->shape,
                                {part->lines[0], part->lines[1]},
                                part->kind == PART_WALL ? WALL_TOP : 0,
                                graph};
        staged->body = patch_new(stage->setting, plan);
        staged->sampler = patch_sampler(staged->body);
    }
    const Style *style = &part->object->style;
    staged->body->translucent = style->fill != FILL_NONE && style->opacity < 1;
}

static Rect trace_section(Stage *stage, StagedPart *staged) {
    /* An equation that holds all over, but for rounding, has no curve. */
    const Vec3 units = camera_units(&stage->camera);
    const double just_above_zero = 1e-11 / greater(greater(units.x, units.y), units.z);
    const Field zero = {FIELD_LEVELS, OUTPUT_RE, &just_above_zero, 1};
    Mesh *mesh = trace_field(stage->setting, staged->part.shape, zero, &staged->curves);
    mesh_free(mesh);
    return mesh->unresolved;
}

static Rect trace_path(Stage *stage, StagedPart *staged) {
    staged->sampler = NEW(stage->task, Sampler, 1);
    *staged->sampler = sampler_new(stage->setting, staged->part.shape, (Field){.kind = FIELD_NONE});
    budget_renew_for_part(&stage->budget);
    const double unresolved = trace_curve(staged->sampler, &staged->curves);
    return (Rect){{unresolved, unresolved}, {0, 0}};
}

StagedPart *stage_add(Stage *stage, const Part *part) {
    StagedPart *staged = NEW(stage->task, StagedPart, 1);
    staged->part = *part;
    PUSH(stage->task, &stage->parts, staged);
    if (part_is_surface(part)) {
        if (stage->figure->kind == FIGURE_3D) add_body(stage, staged);
    } else if (part->kind != PART_POINT) {
        const Rect unresolved =
            (part->kind == PART_SECTION ? trace_section : trace_path)(stage, staged);
        stage_warn_unresolved(stage, part, unresolved);
        if (staged->curves.list.count == 0) explain_absence(stage->task, part, stage->camera.box);
    }
    return staged;
}

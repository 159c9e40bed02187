#include "draw/stage.h"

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
        const Rect unresolved = part->kind == PART_SECTION
                                    ? trace_section(stage->setting, part->shape, &staged->curves)
                                    : trace_path(stage, staged);
        stage_warn_unresolved(stage, part, unresolved);
        if (staged->curves.list.count == 0) explain_absence(stage->task, part, stage->camera.box);
    }
    return staged;
}

#include "draw/stage.h"

#include "draw/chains.h"
#include "scene/implicit/implicit.h"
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
        const Part *part = &model->parts.items[i];
        sharers += part_is_mark(part) || part->chain.count > 0 || part->polygon != NULL ? 0 : 1;
    }
    stage->budget.effort = figure->effort;
    stage->budget.part_share = 1 / greater(sharers, 1);
    return stage;
}

/* NULL for one that suits the shape. Levels would be lost among its rings, and take its place. */
static const int *locus_mesh(const Object *object) {
    static const int none[3] = {0, 0, 0};
    if (object->mesh_given) return object->mesh;
    const Levels *levels = &object->levels;
    return levels->on != LEVELS_ON_FLOOR && (levels->count > 0 || levels->values.count > 0) ? none
                                                                                            : NULL;
}

static void add_body(Stage *stage, StagedPart *staged) {
    const Part *part = &staged->part;
    const bool graph = part->surface != NULL && part->surface->graph;
    Body *band = part->band != NULL ? band_new(stage->setting, part->band, part->lines[1]) : NULL;
    if (band != NULL) {
        staged->body = band;
    } else if (part->locus != NULL) {
        staged->body = implicit_new(stage->setting, part->locus, locus_mesh(part->object));
    } else if (part->polygon != NULL) {
        staged->body = plate_new(stage->setting, part->polygon, part->lines, graph);
    } else {
        const PatchPlan plan = {part->shape,
                                {part->lines[0], part->lines[1]},
                                part->kind == PART_WALL && !part->of_solid ? WALL_TOP
                                                                           : part->shared_borders,
                                graph};
        staged->body = patch_new(stage->setting, plan);
        staged->sampler = patch_sampler(staged->body);
    }
    const Style *style = &part->object->style;
    staged->body->translucent = style->glass || (style->fill != FILL_NONE && style->opacity < 1);
}

static Rect trace_path(Stage *stage, StagedPart *staged) {
    staged->sampler = NEW(stage->task, Sampler, 1);
    *staged->sampler = sampler_new(stage->setting, staged->part.shape, (Field){.kind = FIELD_NONE});
    budget_renew_for_part(&stage->budget);
    return (Rect){trace_whole_curve(staged->sampler, &staged->curves), {0, 0}};
}

/* Returns where the budget did not suffice. */
static Rect trace_line_part(Stage *stage, StagedPart *staged) {
    const Part *part = &staged->part;
    if (part->kind != PART_SECTION) return trace_path(stage, staged);
    if (part->locus == NULL) return trace_section(stage->setting, part->shape, &staged->curves);
    trace_on_locus(stage->setting, part->locus, part->equation, &staged->curves);
    return budget_is_spent(&stage->budget) ? (Rect){stage->camera.box.x, stage->camera.box.y}
                                           : rect_empty();
}

void stage_warn_of_part(const Stage *stage, const Part *part, Rect where) {
    if (part->locus == NULL) {
        stage_warn_unresolved(stage, part, where);
    } else if (where.x.low <= where.x.high) {
        task_warn(
            stage->task,
            "%s: it has more detail than could be resolved, so some of its lines may be missing; "
            "narrower ranges or a higher --effort may help",
            part->object->name);
    }
}

StagedPart *stage_add(Stage *stage, const Part *part) {
    StagedPart *staged = NEW(stage->task, StagedPart, 1);
    staged->part = *part;
    PUSH(stage->task, &stage->parts, staged);
    if (part->kind == PART_POINT) PUSH(stage->task, &stage->dots, staged);
    if (part_is_surface(part)) {
        if (stage->figure->kind == FIGURE_3D) add_body(stage, staged);
    } else if (part->chain.count > 0) {
        trace_chain(stage, staged);
        if (staged->curves.list.count == 0 && object_is_construction(part->object) &&
            part->object->kind != OBJECT_FIELD) {
            explain_absence(stage->task, part, stage->camera.box);
        }
    } else if (!part_is_point(part)) {
        stage_warn_of_part(stage, part, trace_line_part(stage, staged));
        if (staged->curves.list.count == 0) {
            explain_absence(stage->task, part, stage->camera.box);
        } else if (part->region != NULL) {
            keep_within_region(stage, staged);
        }
    }
    return staged;
}

static Box reach_of_facets(Box reach, Facets facets) {
    for (const Facet *facet = facets.list; facets.count > 0 && facet < facets.list + facets.count;
         facet++) {
        for (Index i = 0; i < facet->count; i++) {
            reach = box_with(reach, facet_corner(&facets, facet, i)->world);
        }
    }
    return reach;
}

/* A locus's extent was measured on its own outlines. */
Box stage_reach(const Stage *stage) {
    Box reach = box_empty();
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *staged = stage->parts.items[i];
        if (staged->part.kind == PART_SURFACE && staged->part.locus == NULL) {
            reach = reach_of_facets(reach, staged->body->kind->facets(staged->body));
        }
        for (size_t k = 0; k < staged->curves.knots.count; k++) {
            reach = box_with(reach, camera_world(&stage->camera, staged->curves.knots.items[k].at));
        }
    }
    return reach;
}

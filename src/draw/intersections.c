#include "draw/intersections.h"

#include "scene/intersection/intersect.h"
#include "scene/stitch.h"

#define SIGHT_SHARE 1.6 /* of the usual grant */

static bool may_meet(const Part *a, const Part *b) {
    if (a == b) return a->surface != NULL && !a->surface->graph;
    return a->object != b->object || (a->kind == PART_FLOOR && b->kind == PART_SURFACE);
}

static void trace_meetings_of(Stage *stage, size_t index) {
    Body *body = stage->bodies.items[index];
    for (size_t i = 0; i <= index; i++) {
        const Body *other = stage->bodies.items[i];
        if (other->mesh == NULL || !may_meet(&body->part, &other->part)) continue;
        const size_t before = body->outlines.list.count;
        trace_meetings(body->mesh, other->mesh, &body->outlines);
        body->crosses_itself |= other == body && body->outlines.list.count > before;
    }
}

static bool may_cross(const Stage *stage, const Body *body) {
    for (size_t i = 0; i < stage->bodies.count && part_is_surface(&body->part); i++) {
        const Part *other = &stage->bodies.items[i]->part;
        if (part_is_surface(other) &&
            (may_meet(&body->part, other) || may_meet(other, &body->part))) {
            return true;
        }
    }
    return false;
}

const Buckets *stage_find_crossings(Stage *stage, MeshGoal goal) {
    Divider *found = NEW(stage->task, Divider, 1);
    found->setting = stage->setting;
    for (size_t i = 0; i < stage->bodies.count; i++) {
        Body *body = stage->bodies.items[i];
        if (!may_cross(stage, body)) continue;
        body->sampler = sampler_new(stage->setting, body->part.shape, (Field){.kind = FIELD_NONE});
        body->mesh = stage_build_mesh(stage, &body->sampler, goal);
        trace_meetings_of(stage, i);
        divider_add_outlines(found, &body->outlines);
    }
    divider_prepare(found);
    for (size_t i = 0; i < stage->bodies.count; i++) {
        Body *body = stage->bodies.items[i];
        if (body->mesh != NULL) mesh_free(body->mesh);
        body->mesh = NULL;
        strands_free(stage->task, &body->outlines);
    }
    return found->bars.count > 0 ? &found->buckets : NULL;
}

static bool is_translucent(const Style *style) {
    return style->fill != FILL_NONE && style->opacity < 1;
}

void stage_prepare_sight(Stage *stage) {
    Sheet *sheets = NEW(stage->task, Sheet, stage->bodies.count);
    size_t count = 0;
    budget_renew(&stage->budget, 1);
    stage->divider = (Divider){.setting = stage->setting, .sight = &stage->sight};
    for (size_t i = 0; i < stage->bodies.count; i++) {
        Body *body = stage->bodies.items[i];

        if (body->mesh == NULL) continue;
        trace_meetings_of(stage, i);
        stitch_strands(&stage->setting, &body->outlines, STITCH_ANGLE);
        divider_add_outlines(&stage->divider, &body->outlines);
        sheets[count++] =
            (Sheet){body->mesh, is_translucent(&body->part.object->style), body->crosses_itself};
    }
    if (count > 1 && budget_is_spent(&stage->budget)) {
        task_warn(stage->task, "the figure has more detail than could be resolved, so some curves "
                               "where surfaces meet may be missing; fewer objects may help");
    }
    stage->sight = sight_new(stage->task, sheets, count);
    divider_prepare(&stage->divider);
    budget_renew(&stage->budget, SIGHT_SHARE);
}

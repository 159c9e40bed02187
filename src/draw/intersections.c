#include "draw/intersections.h"

#include "scene/intersection/intersect.h"
#include "scene/stitch.h"

#define SIGHT_SHARE 1.6 /* of the usual grant */

/* Some of a stage's bodies, each with its part. */
typedef struct {
    ARRAY(Body *) bodies;
    ARRAY(const Part *) parts;
} BodyList;

static void list_add(Task *task, BodyList *list, const StagedPart *staged) {
    PUSH(task, &list->bodies, staged->body);
    PUSH(task, &list->parts, &staged->part);
}

static bool parts_may_meet(const Part *a, const Part *b) {
    if (a == b) return a->surface != NULL && surface_may_cross_itself(a->surface);
    return a->object->number != b->object->number ||
           (a->kind == PART_FLOOR && b->kind == PART_SURFACE);
}

static bool may_meet(const void *context, size_t first, size_t second) {
    const BodyList *list = context;
    return parts_may_meet(list->parts.items[first], list->parts.items[second]);
}

static bool may_meet_any(const Stage *stage, const Part *part) {
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *other = stage->parts.items[i];
        if (other->body != NULL &&
            (parts_may_meet(part, &other->part) || parts_may_meet(&other->part, part))) {
            return true;
        }
    }
    return false;
}

static Buckets *buckets_of_outlines(const Stage *stage, const BodyList *list) {
    ARRAY(Rect) areas = {0};
    for (size_t i = 0; i < list->bodies.count; i++) {
        Strands *outlines = &list->bodies.items[i]->outlines;
        for (size_t k = 0; k < outlines->list.count; k++) {
            const Strand *strand = &outlines->list.items[k];
            for (size_t at = strand->first; at + 1 < strand->first + strand->count; at++) {
                const Rect area = chord_area(&outlines->knots.items[at]);
                PUSH(stage->task, &areas, rect_padded(area, stage->setting.tolerance));
            }
        }
        strands_free(stage->task, outlines);
    }
    if (areas.count == 0) return NULL;
    Buckets *buckets = NEW(stage->task, Buckets, 1);
    *buckets = buckets_new(stage->task, areas.items, areas.count, sizeof(Rect));
    ARRAY_FREE(stage->task, &areas);
    return buckets;
}

const Buckets *stage_locate_intersections(Stage *stage, double flatness) {
    BodyList list = {0};
    bool has_mesh = false;
    for (size_t i = 0; i < stage->parts.count; i++) {
        const StagedPart *staged = stage->parts.items[i];
        if (staged->body == NULL || !may_meet_any(stage, &staged->part)) continue;
        list_add(stage->task, &list, staged);
        has_mesh |= staged->sampler != NULL;
    }
    if (!has_mesh) return NULL;
    for (size_t i = 0; i < list.bodies.count; i++) {
        Body *body = list.bodies.items[i];
        body->kind->build(body, (Detail){.flatness = flatness, .seeds_only = true});
    }
    budget_renew(&stage->budget, 1);
    trace_intersections(list.bodies.items, list.bodies.count, (PairFilter){&list, may_meet});
    return buckets_of_outlines(stage, &list);
}

void stage_prepare_sight(Stage *stage) {
    BodyList list = {0};
    for (size_t i = 0; i < stage->parts.count; i++) {
        if (stage->parts.items[i]->body != NULL) {
            list_add(stage->task, &list, stage->parts.items[i]);
        }
    }
    budget_renew(&stage->budget, 1);
    trace_intersections(list.bodies.items, list.bodies.count, (PairFilter){&list, may_meet});
    if (list.bodies.count > 1 && budget_is_spent(&stage->budget)) {
        task_warn(stage->task, "the figure has more detail than could be resolved, so some curves "
                               "where surfaces meet may be missing; a higher --effort may help");
    }
    for (size_t i = 0; i < list.bodies.count; i++) {
        stitch_strands(&stage->setting, &list.bodies.items[i]->outlines, STITCH_ANGLE);
    }
    stage->sight = sight_new(stage->task, &stage->camera, list.bodies.items, list.bodies.count);
    stage->divider = divider_new(stage->setting, &stage->sight);
    budget_renew(&stage->budget, SIGHT_SHARE);
}

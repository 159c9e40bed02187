#include "draw/stage.h"

#include "base/number.h"
#include "trace/line.h"
#include "trace/meet.h"
#include "trace/mesh_lines.h"
#include "trace/outline.h"
#include "trace/stitch.h"

#define SIGHT_SHARE 1.6     /* of the usual grant */
#define STITCH_ANGLE 0.5    /* radians */
#define FIELD_FLATNESS 2.0  /* pt; such a mesh only has to find its levels */
#define WALL_TOP (1U << 2U) /* the border that is the surface's own edge */

Stage *stage_new(Task *task, const Figure *figure, Camera camera, Box limits, const Model *model) {
    Stage *stage = NEW(task, Stage, 1);
    *stage = (Stage){.task = task, .figure = figure, .camera = camera, .budget = budget_new()};
    stage->setting =
        (TraceSetting){task, &stage->camera, limits, figure->tolerance, &stage->budget};
    stage->part_count = 1;
    for (size_t i = 1; i < model->parts.count; i++) {
        stage->part_count += model->parts.items[i].kind < PART_POINT ? 1 : 0;
    }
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
        const bool named = part->source != NULL;
        place = task_format(task, "for %s and %s",
                            range_text(task, named ? part->source->names[0] : "u", where.x),
                            range_text(task, named ? part->source->names[1] : "v", where.y));
    }
    task_warn(task,
              "%s: it has more detail than could be resolved %s, so the picture is only "
              "approximate there; narrower ranges may help",
              part->object->name, place);
}

Mesh *stage_build_mesh(Stage *stage, Sampler *sampler, MeshGoal goal) {
    budget_renew(&stage->budget, 1 / (double)stage->part_count);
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
    static const double just_above_zero = 1e-13;
    Body *body = NEW(stage->task, Body, 1);
    body->part = *part;
    PUSH(stage->task, &stage->bodies, body);
    if (part->kind == PART_POINT || part_is_sheet(part)) return body;
    if (part->kind == PART_SECTION) {
        const Field zero = {FIELD_LEVELS, OUTPUT_RE, &just_above_zero, 1};
        mesh_free(stage_trace_field(stage, part, zero, &body->lines));
    } else {
        body->sampler = sampler_new(stage->setting, part->shape, (Field){.kind = FIELD_NONE});
        budget_renew(&stage->budget, 1 / (double)stage->part_count);
        const double unresolved = trace_curve(&body->sampler, &body->lines);
        stage_warn_unresolved(stage, part, (Rect){{unresolved, unresolved}, {0, 0}});
    }
    if (body->lines.list.count == 0) explain_absence(stage->task, part, stage->camera.box);
    return body;
}

/* A parametric surface has no top of its own. Its outside is where its normals point away from
 * its centre, on the whole; if it is too flat to have one, its top is where they point up. */
static int upper_side_of(const Stage *stage, Body *body) {
    const Mesh *mesh = body->mesh;
    if (body->part.source != NULL && body->part.source->graph) return 1;
    if (is_one_sided(&body->sampler)) return 0;
    Vec3 centre = {0, 0, 0};
    Vec3 normals = {0, 0, 0};
    double flux = 0;
    double count = 0;
    /* The first samples are the even ones of the base cells. */
    for (size_t i = 0; i < (size_t)4 * BASE_CELLS * BASE_CELLS; i++) {
        const Sample *sample = &mesh->samples.items[i];
        if (sample->beyond != 0) continue;
        centre = vec_add(centre, sample->at);
        normals = vec_add(normals, sample->normal);
        flux += vec_dot(sample->normal, sample->at);
        count++;
    }
    flux -= vec_dot(normals, centre) / count;
    const Vec3 up = vec_unit(camera_direction(&stage->camera, (Vec3){0, 0, 1}));
    if (fabs(vec_dot(normals, up)) > 0.3 * count) return vec_dot(normals, up) > 0 ? 1 : -1;
    if (fabs(flux) > count) return flux > 0 ? 1 : -1;
    return normals.z >= 0 ? 1 : -1;
}

void stage_trace_sheet(Stage *stage, Body *body, MeshGoal goal) {
    const Part *part = &body->part;
    body->sampler = sampler_new(stage->setting, part->shape, (Field){.kind = FIELD_FOLD});
    body->mesh = stage_build_mesh(stage, &body->sampler, goal);
    if (body->mesh->facets.count == 0 && part->kind == PART_SURFACE) {
        explain_absence(stage->task, part, stage->camera.box);
    }
    body->upper_side = upper_side_of(stage, body);
    trace_outlines(body->mesh, part->kind == PART_WALL ? WALL_TOP : 0, &body->outlines);
    Rect unresolved = body->mesh->unresolved;
    budget_renew(&stage->budget, 1 / (double)stage->part_count);
    for (int axis = 0; axis < 2; axis++) {
        const Numbers *lines = &part->lines[axis];
        const Rect rough =
            trace_mesh_lines(body->mesh, axis, lines->items, lines->count, &body->lines);
        unresolved = (Rect){range_union(unresolved.x, rough.x), range_union(unresolved.y, rough.y)};
    }
    stage_warn_unresolved(stage, part, unresolved);
}

static bool may_meet(const Part *a, const Part *b) {
    if (a == b) return a->source != NULL && !a->source->graph;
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
    for (size_t i = 0; i < stage->bodies.count && part_is_sheet(&body->part); i++) {
        const Part *other = &stage->bodies.items[i]->part;
        if (part_is_sheet(other) && (may_meet(&body->part, other) || may_meet(other, &body->part)))
            return true;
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

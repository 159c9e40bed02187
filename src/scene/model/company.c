#include "scene/model/company.h"

#include "base/rounding.h"
#include "formula/tape/space.h"
#include "scene/implicit/closing.h"

#include <string.h>

enum { TRIALS = 24 };

static bool has_curved_locus(const Figure *figure, const Model *model) {
    if (figure->kind != FIGURE_3D || figure->x.interval.given || figure->y.interval.given) {
        return false;
    }
    for (size_t i = 0; i < model->parts.count; i++) {
        const Part *part = &model->parts.items[i];
        if (part->kind == PART_SURFACE && part->locus != NULL && !locus_is_flat(part->locus)) {
            return true;
        }
    }
    return false;
}

static bool has_usual_domain(const Part *part) {
    const Rect domain = part->shape.domain;
    const Range usual = USUAL_RANGE;
    return part->surface != NULL && part->object->kind == OBJECT_SURFACE && !part->surface->polar &&
           domain.x.low == usual.low && domain.x.high == usual.high && domain.y.low == usual.low &&
           domain.y.high == usual.high;
}

/* Whether nothing of it, or after it, needs its parameters. */
static bool is_plain_graph(const Figure *figure, const Part *part) {
    const Object *object = part->object;
    if (!has_usual_domain(part) || object->callback.height != NULL || object->walls ||
        object->cut_flat || (object->mesh_given && object->mesh[0] + object->mesh[1] > 0) ||
        object->boxes[0] > 0 || object != &figure->objects.items[object->number]) {
        return false;
    }
    for (const Object *next = object + 1;
         next < ARRAY_END(&figure->objects) && next->kind > OBJECT_DATA; next++) {
        if (next->kind == OBJECT_POINT || next->kind == OBJECT_SEGMENT ||
            next->kind == OBJECT_TEXT || next->kind == OBJECT_TRACE ||
            next->kind == OBJECT_TANGENT_PLANE) {
            return false;
        }
    }
    return true;
}

typedef struct {
    const Part *graph;
    const char *equation;
    bool agrees;
} Restating;

/* A name may mean something else in an equation, as z and phi do, so the two are compared. */
static void try_restating(Task *task, void *context) {
    Restating *restating = context;
    const Object *object = restating->graph->object;
    const Locus *locus = locus_read(task, object->definitions,
                                    (LocusText){.name = object->name, .text = restating->equation});
    bool agrees = true;
    for (size_t i = 0; i < locus->faces.count; i++) {
        agrees &= locus->faces.items[i].function.degree <= 2;
    }
    for (int i = 0; i < TRIALS; i++) {
        double xyz[MOST_OUTPUTS];
        double values[MOST_OUTPUTS];
        tape_values(restating->graph->shape.tape, 0.08 * (i + 1) * cos(2.4 * i),
                    0.08 * (i + 1) * sin(2.4 * i), xyz);
        tape_values_at(locus->statement, (Vec3){xyz[0], xyz[1], xyz[2] + 1}, values);
        agrees &=
            isnan(xyz[2]) || fabs(values[STATEMENT_DIFFERENCE] - 1) < 1e-9 * (1 + fabs(xyz[2]));
    }
    restating->agrees = agrees;
}

static const char *equation_of(Task *task, const Part *graph) {
    const char *text = graph->object->text;
    Restating restating = {
        graph, strchr(text, '=') != NULL ? text : task_format(task, "z = %s", text), false};
    const size_t warnings = task->warnings.count;
    if (task_run(task, try_restating, &restating) == STATUS_FAILED) {
        task_fail(task, "%s", task->message);
    }
    task->warnings.count = warnings;
    return restating.agrees ? restating.equation : NULL;
}

const Figure *with_graphs_as_equations(Task *task, const Figure *figure, const Model *model) {
    if (!has_curved_locus(figure, model)) return NULL;
    Figure *changed = NULL;
    for (const Part *part = model->parts.items; part < ARRAY_END(&model->parts); part++) {
        const char *equation = is_plain_graph(figure, part) ? equation_of(task, part) : NULL;
        if (equation == NULL) continue;
        if (changed == NULL) {
            changed = NEW(task, Figure, 1);
            *changed = *figure;
            changed->objects.items = NEW(task, Object, figure->objects.count);
            memcpy(changed->objects.items, figure->objects.items,
                   figure->objects.count * sizeof(Object));
        }
        Object *object = &changed->objects.items[part->object - figure->objects.items];
        object->kind = OBJECT_IMPLICIT;
        object->text = equation;
    }
    return changed;
}

Rect plane_under_loci(const Figure *figure, const Model *model) {
    if (!has_curved_locus(figure, model)) return rect_empty();
    Rect plane = {USUAL_RANGE, USUAL_RANGE};
    bool graphs = false;
    for (const Part *part = model->parts.items; part < ARRAY_END(&model->parts); part++) {
        graphs |= has_usual_domain(part);
        if (part->kind != PART_SURFACE || part->locus == NULL || box_is_empty(part->extent)) {
            continue;
        }
        plane = (Rect){range_union(plane.x, part->extent.x), range_union(plane.y, part->extent.y)};
    }
    const bool wider =
        greater(range_width(plane.x), range_width(plane.y)) > 1.001 * range_width(USUAL_RANGE);
    return graphs && wider ? (Rect){round_range(plane.x), round_range(plane.y)} : rect_empty();
}

#include "scene/model/axes.h"

#include <string.h>

static const char *header_of(const Part *part, int axis) {
    if (part->data != NULL) return axis < 2 ? part->data->names[axis] : NULL;
    return part->surface != NULL && part->surface->headers != NULL ? part->surface->headers[axis]
                                                                   : NULL;
}

static const char *shared_header(const Model *model, int axis) {
    const char *name = NULL;
    for (size_t i = 0; i < model->parts.count; i++) {
        const char *own = header_of(&model->parts.items[i], axis);
        if (own != NULL && name != NULL && strcmp(own, name) != 0) return NULL;
        if (own != NULL) name = own;
    }
    return name;
}

/* As in f(s, t) = s t. */
static AxisNames names_in_formula(Task *task, const Part *part) {
    const Object *object = part->object;
    const bool surface = object->kind == OBJECT_SURFACE && object->callback.height == NULL;
    if (!surface && part->form != CURVE_GRAPH) return (AxisNames){NULL, NULL};
    const size_t warnings = task->warnings.count;
    const AxisNames names =
        formula_axis_names(task, object->definitions, object->text, surface ? 2 : 1);
    task->warnings.count = warnings;
    return names;
}

const Figure *model_named_figure(Task *task, const Model *model, const Figure *figure) {
    Figure *named = NEW(task, Figure, 1);
    *named = *figure;
    Axis *const axes[] = {&named->x, &named->y, &named->z};
    const AxisNames variables = names_in_formula(task, model->parts.items);
    const char *const names[] = {variables.x, variables.y, NULL};
    for (int axis = 0; axis < 3; axis++) {
        if (axes[axis]->label == NULL) axes[axis]->label = shared_header(model, axis);
        if (axes[axis]->label == NULL) axes[axis]->label = names[axis];
    }
    return named;
}

static void require_dates_in_range(Task *task, const Part *part, Range range) {
    Range dates = range_empty();
    for (size_t i = 0; i < part->data->count; i++) {
        dates = range_with(dates, data_curve_point(part->data, i).x);
    }
    if (range_meets(dates, range)) return;
    task_reject(task, "%s has dates from %s to %s, all outside -x", part->object->name,
                scale_text(task, SCALE_DATES, dates.low),
                scale_text(task, SCALE_DATES, dates.high));
}

AxisScale model_x_scale(Task *task, const Model *model, const Figure *figure) {
    static const char *const NAMES[] = {[SCALE_NUMBERS] = "numbers",
                                        [SCALE_DATES] = "dates",
                                        [SCALE_CLOCK] = "times of day",
                                        [SCALE_MONTHS] = "months"};
    const Part *first = NULL;
    for (const Part *part = model->parts.items; part < ARRAY_END(&model->parts); part++) {
        if (part->kind != PART_DATA) continue;
        if (first == NULL) first = part;
        if (part->data->scale == SCALE_DATES && figure->x.interval.given) {
            require_dates_in_range(task, part, figure->x.interval.range);
        }
        if (part->data->scale == first->data->scale) continue;
        task_reject(task, "%s has %s for x, but %s has %s; they cannot share an axis",
                    first->object->name, NAMES[first->data->scale], part->object->name,
                    NAMES[part->data->scale]);
    }
    return first != NULL ? first->data->scale : SCALE_NUMBERS;
}

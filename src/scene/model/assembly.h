/* A model while its objects are added to it. */
#ifndef RELIEF_SCENE_MODEL_ASSEMBLY_H
#define RELIEF_SCENE_MODEL_ASSEMBLY_H

#include "scene/model/model.h"

typedef struct {
    Task *task;
    const Figure *figure;
    Model model;
    Part last_surface; /* that traces, points and tangent planes lie on */
} Assembly;

static inline void assembly_add(Assembly *assembly, const Object *object, Part part) {
    part.object = object;
    PUSH(assembly->task, &assembly->model.parts, part);
}

/* A copy of an object, for parts of it that have a look of their own. It has no label. */
static inline Object *derived_object(Task *task, const Object *object) {
    Object *derived = NEW(task, Object, 1);
    *derived = (Object){.kind = object->kind,
                        .name = object->name,
                        .text = object->text,
                        .definitions = object->definitions,
                        .source = object->source,
                        .number = object->number,
                        .style = object->style};
    return derived;
}

/* The last surface. Rejects the object if there is none that has parameters. */
const Surface *surface_under(const Assembly *assembly, const Object *object);

#endif

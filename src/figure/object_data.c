#include "figure/object_data.h"

const DataSurface *object_surface_data(Task *task, const Figure *figure, const Object *object) {
    (void)figure;
    return data_surface(task, object->text, &object->joining);
}

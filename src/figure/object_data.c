#include "figure/object_data.h"

static Range given_range(Interval interval) {
    return interval.given ? interval.range : (Range){0, 0};
}

DataRequest object_data_request(const Figure *figure, const Object *object) {
    return (DataRequest){
        .path = object->text,
        .table = object->table,
        .joining = object->joining,
        .span = {given_range(figure->x.interval), given_range(figure->y.interval)}};
}

const DataSurface *object_surface_data(Task *task, const Figure *figure, const Object *object) {
    const DataRequest request = object_data_request(figure, object);
    return data_surface(task, &request);
}

/* The data that an object names, read as its options say. */
#ifndef RELIEF_FIGURE_OBJECT_DATA_H
#define RELIEF_FIGURE_OBJECT_DATA_H

#include "data/data.h"
#include "figure/figure.h"

DataRequest object_data_request(const Figure *figure, const Object *object);

const DataSurface *object_surface_data(Task *task, const Figure *figure, const Object *object);

#endif

/* The head of an Esri ASCII grid, in which maps of heights are often shared. */
#ifndef RELIEF_DATA_READ_RASTER_H
#define RELIEF_DATA_READ_RASTER_H

#include "data/read/record.h"
#include "data/read/table.h"

/* Reads the head if the text starts with one, and moves the scanner past it. Otherwise the cell's
 * size is 0. */
RasterHead raster_head_take(Task *task, const char *path, Scanner *scanner);

/* Rejects a table of another size than its head says, and makes holes of the cells without data. */
void raster_apply(Task *task, DataTable *table);

#endif

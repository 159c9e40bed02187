/* The columns that --columns names. */
#ifndef RELIEF_DATA_READ_COLUMN_LIST_H
#define RELIEF_DATA_READ_COLUMN_LIST_H

#include "data/read/column.h"

/* Sets the column of each role, which must start as NO_COLUMN. A curve's slope may stay so. */
void columns_as_typed(Task *task, const DataTable *table, bool surface, size_t columns[ROLE_COUNT]);

#endif

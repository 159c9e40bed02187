/* How a table is to be read: the meaning of --columns, --margins and --dates. */
#ifndef RELIEF_DATA_READ_DIRECTIONS_H
#define RELIEF_DATA_READ_DIRECTIONS_H

#include "base/task.h"
#include "data/options.h"
#include "data/read/date.h"

/* The third is z, or a curve's slope. */
typedef enum { ROLE_X, ROLE_Y, ROLE_THIRD, ROLE_COUNT } ColumnRole;

typedef enum { MARGINS_AUTO, MARGINS_BOTH, MARGINS_TOP, MARGINS_LEFT, MARGINS_NONE } Margins;

/* All zero leaves everything to the file. */
typedef struct {
    const char *columns; /* as typed, or NULL: only the header can tell where its names end */
    Margins margins;
    bool order_given;
    DateOrder order;
    bool no_dates; /* numbers such as 20240131 stay numbers */
} Directions;

Directions directions_read(Task *task, const TableOptions *options);

#endif

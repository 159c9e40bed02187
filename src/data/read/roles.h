/* Which column of a table plays which part. */
#ifndef RELIEF_DATA_READ_ROLES_H
#define RELIEF_DATA_READ_ROLES_H

#include "base/geometry.h"
#include "data/read/column.h"

typedef struct {
    size_t columns[ROLE_COUNT];    /* the slopes may be NO_COLUMN */
    const char *names[ROLE_COUNT]; /* NULL unless the file says more than "x" */
} Roles;

/* Picks x, y and z (or, for a curve, the slopes) as --columns says, or else by their names and
 * their order. Checks that they hold numbers; a curve's x may also be dates, times or months. */
Roles roles_choose(Task *task, DataTable *table, bool surface);

static inline double role_value(const DataTable *table, const Roles *roles, size_t row,
                                ColumnRole role) {
    const size_t column = roles->columns[role];
    return column == ROW_NUMBERS ? (double)row + 1 : table_cell(table, row, column);
}

static inline Vec3 role_point(const DataTable *table, const Roles *roles, size_t row) {
    return (Vec3){role_value(table, roles, row, ROLE_X), role_value(table, roles, row, ROLE_Y),
                  role_value(table, roles, row, ROLE_THIRD)};
}

#endif

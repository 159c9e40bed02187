/* The names of a table's columns, and which column plays which part. */
#ifndef RELIEF_DATA_READ_HEADER_H
#define RELIEF_DATA_READ_HEADER_H

#include "data/read/record.h"
#include "data/read/table.h"

typedef enum { ROLE_X, ROLE_Y, ROLE_THIRD, ROLE_COUNT } Role;

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t columns[ROLE_COUNT];    /* the slopes may be NO_COLUMN */
    const char *names[ROLE_COUNT]; /* NULL unless the header says more than "x" */
} Roles;

/* Looks for the header among the lines from `top` to the table's first row, and names the
 * columns. */
void header_find(Task *task, DataTable *table, Scanner top);

/* Picks x, y and z (or, for a curve, the slopes) by their names, and otherwise in order. Checks
 * that they hold numbers. */
Roles header_roles(Task *task, const DataTable *table, bool surface);

/* A field as one line of text, cut short if it is long. */
const char *field_text(Task *task, Slice field);

#endif

/* The coordinates along one side of a matrix. */
#ifndef RELIEF_DATA_READ_MARGIN_H
#define RELIEF_DATA_READ_MARGIN_H

#include "base/number.h"
#include "data/read/table.h"

typedef struct {
    Numbers at;       /* in the file's order; NaN where there is none */
    const char *word; /* that stands before each, as "V" or "x=" may; or "" */
    const char *unit; /* or NULL */
} Margin;

/* The columns up to the last that has a value. */
size_t matrix_width(const DataTable *table);

Margin margin_of_first_row(Task *task, const DataTable *table, size_t first_column);
Margin margin_of_first_column(Task *task, const DataTable *table, size_t first_row);

/* The numbers in the columns' names, if these are otherwise alike; or their months. */
Margin margin_of_header(Task *task, const DataTable *table, size_t first_column);

/* Whether there are at least two, and they only rise or only fall. */
bool margin_is_ordered(const Margin *margin);

/* Whether all are there, and none comes twice. */
bool margin_is_distinct(Task *task, const Margin *margin);

/* Spaces the coordinates evenly, if they are many and repeat only because they were rounded.
 * Returns whether it did. */
bool margin_unround(Margin *margin);

#endif

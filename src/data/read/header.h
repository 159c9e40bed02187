/* The names of a table's columns. */
#ifndef RELIEF_DATA_READ_HEADER_H
#define RELIEF_DATA_READ_HEADER_H

#include "data/read/record.h"
#include "data/read/table.h"

/* Looks for the header among the lines from `top` to the table's first row, and names the
 * columns. */
void header_find(Task *task, DataTable *table, Scanner top);

/* Makes the first row the header, as "Year,2019,2020" may be. There must be a second. */
void header_from_first_row(DataTable *table);

/* Whether the first row reads 0, 1, 2 and so on, after any empty corner: the names that pandas
 * gives to the columns of an array. */
bool first_row_counts_columns(const DataTable *table);

/* Whether, besides, it has the only whole numbers of its columns. */
bool first_row_stands_out(const DataTable *table);

/* Notes a guess if the names of the axes, of which some may be NULL, depend on the encoding that
 * was assumed. Drops them if they are plainly garbled. */
void header_vet_names(Task *task, DataTable *table, const char **names, size_t count);

/* A name without its unit or argument: "x" of "x [mm]", and "f" of "f(x)". */
TextSlice name_stem(TextSlice name);

#endif

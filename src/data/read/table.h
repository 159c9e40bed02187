/* The numbers of a file, in rows, whatever its separators, decimal marks, titles and comments. */
#ifndef RELIEF_DATA_READ_TABLE_H
#define RELIEF_DATA_READ_TABLE_H

#include "base/task.h"

#include <math.h>
#include <stdint.h>

typedef struct {
    uint32_t first, count; /* of the table's cells */
    uint32_t line;
} Row;

typedef struct {
    const char *name; /* from the header, or NULL */
    size_t numbers;
    const char *text; /* its first cell that is neither a number nor empty, or NULL */
    uint32_t text_line;
} Column;

typedef struct {
    const char *path;
    ARRAY(double) cells; /* NaN if empty or text */
    ARRAY(Row) rows;     /* at least one */
    ARRAY(Column) columns;
    uint32_t header_line; /* 0 if there is none */
    bool by_blanks;       /* so an empty cell leaves no trace */
    const char *corner;   /* the first row's first cell, if that is not a number; else NULL */
} DataTable;

DataTable table_read(Task *task, const char *path);

/* From decoded text. `path` names it in messages. */
DataTable table_parse(Task *task, const char *path, const char *text);

/* Returns the memory of the cells and rows. */
void table_release(Task *task, DataTable *table);

/* Rejects a column that holds text. */
void table_require_numbers(Task *task, const DataTable *table, size_t column);

static inline double table_cell(const DataTable *table, size_t row, size_t column) {
    const Row at = table->rows.items[row];
    return column < at.count ? table->cells.items[at.first + column] : (double)NAN;
}

/* Rejects the input with "path:line: " and a message. */
#define REJECT_AT(task, path, line, format, ...)                                                   \
    task_reject((task), "%s:%u: " format, (path), (unsigned)(line), __VA_ARGS__)

#endif

/* The values of a file, in rows, whatever its separators, decimal marks, titles and comments. */
#ifndef RELIEF_DATA_READ_TABLE_H
#define RELIEF_DATA_READ_TABLE_H

#include "data/read/directions.h"

#include <math.h>
#include <stdint.h>

typedef struct {
    uint32_t first, count; /* of the table's cells */
    uint32_t line;
} Row;

/* A cell that a message may quote. */
typedef struct {
    const char *text;
    uint32_t line; /* 0 for none */
} Sighting;

typedef struct {
    const char *name; /* from the header, or NULL */
    const char *top;  /* the text of its cell in the first row */
    uint32_t counts[CELL_KINDS];
    Sighting first[CELL_KINDS];       /* of each kind but the empty */
    Sighting second_text, other_text; /* the next, and the next that differs */
    bool quoted;                      /* in the first row */
    const char *unit;                 /* of `measured` */
    uint32_t units;                   /* how many of its numbers have one */
    Sighting measured, other_unit;
    Sighting bare; /* a number below the first row that is not 0 and has no unit */
    bool has_hundreds, has_thousands; /* whole numbers without marks: of three digits, of more */
    bool has_decimal_comma;
    uint32_t unmarked; /* how many numbers have neither a point nor a comma */
} Column;

/* Why the dates may be in another order than they were read in. */
typedef struct {
    Sighting open;     /* a date whose day and month the file does not tell apart */
    Sighting conflict; /* one that does not fit the order of those before, or of --dates */
    const char *guess; /* what was assumed, or NULL */
} DateDoubts;

/* What an Esri grid says of itself. Its top row is the northern one. */
typedef struct {
    double columns, rows;
    Point first; /* the centre of the south-western cell */
    double cell; /* 0 if the table is no such grid */
    double no_data;
} RasterHead;

typedef struct {
    const char *path;
    Directions directions;
    ARRAY(double) cells; /* NaN if empty or text */
    ARRAY(Row) rows;     /* at least one */
    ARRAY(Column) columns;
    ARRAY(uint32_t) void_lines; /* that have NaN or NA in every cell, and so are no rows */
    uint32_t header_line;       /* 0 if there is none */
    bool by_blanks;             /* so an empty cell leaves no trace */
    bool by_gnuplot;            /* whose undefined points are void lines, and leave gaps */
    const char *corner;    /* the first row's first cell, if that is empty or text; else NULL */
    Sighting side_name;    /* a name alone under the corner, as pandas writes it */
    bool encoding_guessed; /* Windows-1252 was assumed */
    RasterHead raster;
    DateDoubts dates;
    const char *guesses; /* not yet told, or NULL */
} DataTable;

DataTable table_read(Task *task, const char *path, const TableOptions *options);

/* From decoded text. `path` names it in messages. */
DataTable table_parse(Task *task, const char *path, const char *text, Directions directions);

/* Notes what had to be assumed in reading the table, and how to overrule it. */
void table_guess(Task *task, DataTable *table, const char *guess);

/* Tells all that was assumed, in one warning. */
void table_tell_guesses(Task *task, DataTable *table);

/* Returns the memory of the cells and rows. */
void table_release(Task *task, DataTable *table);

static inline double table_cell(const DataTable *table, size_t row, size_t column) {
    const Row at = table->rows.items[row];
    return column < at.count ? table->cells.items[at.first + column] : (double)NAN;
}

/* The cells of a row, up to the last that has a value. */
static inline size_t table_row_length(const DataTable *table, size_t row) {
    size_t length = table->rows.items[row].count;
    while (length > 0 && isnan(table_cell(table, row, length - 1))) {
        length--;
    }
    return length;
}

/* How many void lines come before a line, given that at least `known` do. */
static inline size_t table_voids_above(const DataTable *table, uint32_t line, size_t known) {
    while (known < table->void_lines.count && table->void_lines.items[known] < line) {
        known++;
    }
    return known;
}

/* How many of a column's cells are neither empty nor text. */
static inline size_t column_values(const Column *column) {
    return (size_t)column->counts[CELL_NUMBER] + column->counts[CELL_DATE] +
           column->counts[CELL_CLOCK] + column->counts[CELL_MONTH];
}

/* Rejects the input with "path:line: " and a message. */
#define REJECT_AT(task, path, line, format, ...)                                                   \
    task_reject((task), "%s:%u: " format, (path), (unsigned)(line), __VA_ARGS__)

#endif

/* What a column of a table holds: its kind of values, and their unit. */
#ifndef RELIEF_DATA_READ_COLUMN_H
#define RELIEF_DATA_READ_COLUMN_H

#include "data/read/table.h"

#define NO_COLUMN SIZE_MAX
#define ROW_NUMBERS (NO_COLUMN - 1)

/* One cell, and where it stands. */
typedef struct {
    TextSlice text;
    size_t column;
    uint32_t line;
} CellPlace;

/* Keeps the cell, unless one has been sighted. */
void sight_once(Task *task, Sighting *sighting, CellPlace place);

void column_add(Task *task, Column *column, CellValue cell, CellPlace place, bool in_first_row);

/* Forgets the cell of the first row, which has turned out to be a name or a margin. */
void column_drop_top(Column *column);

/* The kind of most of its values. Text if it has none, and empty if it has no text either. */
CellKind column_kind(const Column *column);

/* An index that pandas or R wrote, or the like. */
bool column_is_index(const Column *column);

/* Such as "1a" and "1b", whose letters are no units. */
bool column_holds_codes(const Column *column);

/* The column of times that belongs to a column of dates, or NO_COLUMN. */
size_t column_clock_beside(const DataTable *table, size_t index);

/* Rejects a column that holds anything but one kind, or numbers in several units. Returns their
 * unit, or NULL. */
const char *column_require(Task *task, const DataTable *table, size_t index, CellKind kind);

/* As a message calls a column, or ROW_NUMBERS. */
const char *column_title(Task *task, const DataTable *table, size_t column);

/* The names that give a column a role, for slice_is_among. */
const char *role_names(ColumnRole role, bool surface);

/* The name of an axis, which may be NULL, with a unit, which may be NULL too. */
const char *name_with_unit(Task *task, const char *name, ColumnRole role, const char *unit);

static inline TextSlice unit_of(TextSlice text, CellValue cell) {
    return (TextSlice){text.end - cell.unit_length, text.end};
}

/* Whether two units are the same, but perhaps for the s of a plural. */
bool units_agree(TextSlice one, TextSlice other);

#endif

#include "data/read/roles.h"

#include "data/read/column_list.h"
#include "data/read/header.h"

#include <string.h>

static bool is_taken(const Roles *roles, size_t column) {
    return roles->columns[ROLE_X] == column || roles->columns[ROLE_Y] == column ||
           roles->columns[ROLE_THIRD] == column;
}

/* A bare name wins over one with more to it: "y" over "y error". */
static size_t column_named(Task *task, const DataTable *table, const char *names) {
    for (int bare = 1; bare >= 0; bare--) {
        size_t found = NO_COLUMN;
        for (size_t i = 0; i < table->columns.count; i++) {
            const char *name = table->columns.items[i].name;
            if (name == NULL ||
                !slice_is_among(bare ? slice_of(name) : name_stem(slice_of(name)), names)) {
                continue;
            }
            if (found != NO_COLUMN) {
                REJECT_AT(task, table->path, table->header_line,
                          "both '%s' and '%s' could be the same column: choose with --columns",
                          table->columns.items[found].name, name);
            }
            found = i;
        }
        if (found != NO_COLUMN) return found;
    }
    return NO_COLUMN;
}

static bool is_free(const DataTable *table, const Roles *roles, size_t index, bool even_index) {
    const Column *column = &table->columns.items[index];
    return column_kind(column) == CELL_NUMBER && !column_holds_codes(column) &&
           !is_taken(roles, index) && (even_index || !column_is_index(column));
}

static size_t next_free(const DataTable *table, const Roles *roles, bool even_index) {
    for (size_t i = 0; i < table->columns.count; i++) {
        if (is_free(table, roles, i, even_index)) return i;
    }
    return NO_COLUMN;
}

static size_t count_free(const DataTable *table, const Roles *roles) {
    size_t count = 0;
    for (size_t i = 0; i < table->columns.count; i++) {
        count += is_free(table, roles, i, false);
    }
    return count;
}

static _Noreturn void reject_too_few(Task *task, const DataTable *table, bool surface) {
    for (size_t i = 0; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        if (column_kind(column) != CELL_TEXT || surface || table->rows.count < 2) {
            if (surface || column_kind(column) == CELL_NUMBER) {
                column_require(task, table, i, CELL_NUMBER);
            }
            continue;
        }
        REJECT_AT(task, table->path, column->first[CELL_TEXT].line,
                  "'%s' is not a number or a date, and a curve needs two columns of them; to draw "
                  "one column against the row's number, name it with --columns",
                  column->first[CELL_TEXT].text);
    }
    REJECT_AT(task, table->path, table->rows.items[0].line, "%s",
              surface ? "a surface needs rows of x, y and z, or a matrix; `relief plot --data` "
                        "draws rows of x and y"
                      : "a curve needs two columns of numbers, x and y; --columns 1 draws one "
                        "column against the row's number");
}

/* A row with a cell too many or too few has most likely split a number, or joined two. */
static void check_row_lengths(Task *task, const DataTable *table) {
    const Row *rows = table->rows.items;
    size_t width = rows[0].count;
    uint32_t model = rows[0].line;
    size_t filled = table->columns.count;
    while (filled > 1 && column_values(&table->columns.items[filled - 1]) == 0) {
        filled--;
    }
    if (table->header_line > 0) {
        model = table->header_line;
        for (width = 0; width < table->columns.count && table->columns.items[width].name != NULL;) {
            width++;
        }
    }
    for (size_t row = 0; row < table->rows.count; row++) {
        const size_t used = table_row_length(table, row);
        const bool short_row =
            table->header_line == 0 && rows[row].count < filled && rows[row].count < width;
        if (used <= width && !short_row) continue;
        REJECT_AT(task, table->path, rows[row].line,
                  "this row has %u cells, but line %u has %zu. With decimal commas, separate the "
                  "cells by semicolons; for an empty cell write NA",
                  (unsigned)rows[row].count, (unsigned)model, width);
    }
}

/* In "t,d" the d is a distance and no slope, and in "t,x" the x is what varies, as it is beside
 * dates or R's row numbers. */
static void reconsider_curve(const DataTable *table, Roles *roles, size_t timeline) {
    size_t *columns = roles->columns;
    const size_t unnamed = (size_t)(columns[ROLE_X] == NO_COLUMN && timeline == NO_COLUMN) +
                           (columns[ROLE_Y] == NO_COLUMN);
    if (count_free(table, roles) < unnamed || columns[ROLE_THIRD] == timeline) {
        columns[ROLE_THIRD] = NO_COLUMN;
    }
    if (columns[ROLE_X] == NO_COLUMN) columns[ROLE_X] = timeline;
    if (columns[ROLE_X] == timeline || columns[ROLE_X] == NO_COLUMN ||
        columns[ROLE_Y] != NO_COLUMN) {
        return;
    }
    size_t other = next_free(table, roles, false);
    if (other == NO_COLUMN) {
        other = timeline != NO_COLUMN ? timeline : next_free(table, roles, true);
    } else {
        const char *name = other < columns[ROLE_X] ? table->columns.items[other].name : NULL;
        if (name == NULL || !slice_is_among(name_stem(slice_of(name)), "t time ")) return;
    }
    if (other == NO_COLUMN) return;
    columns[ROLE_Y] = columns[ROLE_X];
    columns[ROLE_X] = other;
}

/* In "x1,x2,y" the y is the height. */
static void reconsider_surface(const DataTable *table, Roles *roles) {
    size_t *columns = roles->columns;
    if (columns[ROLE_X] != NO_COLUMN || columns[ROLE_THIRD] != NO_COLUMN ||
        columns[ROLE_Y] + 1 != table->columns.count || count_free(table, roles) < 2) {
        return;
    }
    columns[ROLE_THIRD] = columns[ROLE_Y];
    columns[ROLE_Y] = NO_COLUMN;
}

/* A column that only stamps the whole table with its date does not change. */
static bool changes(const DataTable *table, size_t column) {
    const size_t clock = column_clock_beside(table, column);
    for (size_t row = 1; row < table->rows.count; row++) {
        if (table_cell(table, row, column) != table_cell(table, 0, column)) return true;
    }
    return clock != NO_COLUMN;
}

/* The first column of dates, or else of times or months, unless two of numbers come before it. For
 * months one is enough, which may be the year. */
static size_t find_timeline(const DataTable *table) {
    size_t found = NO_COLUMN;
    size_t numbers = 0;
    for (size_t i = 0; i < table->columns.count && numbers < 2; i++) {
        const Column *column = &table->columns.items[i];
        const CellKind kind = column_kind(column);
        numbers += kind == CELL_NUMBER && !column_is_index(column);
        const bool timed =
            kind == CELL_DATE || kind == CELL_CLOCK || (kind == CELL_MONTH && numbers == 0);
        if (!timed || !changes(table, i)) continue;
        if (kind == CELL_DATE) return i;
        if (found == NO_COLUMN) found = i;
    }
    return found;
}

/* The first column that the reader may have meant too: one of values that is not used, or one of
 * text ahead of those that are. */
static size_t first_passed_over(const DataTable *table, const Roles *roles, bool named) {
    const size_t x = roles->columns[ROLE_X];
    for (size_t i = 0; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        if (is_taken(roles, i) || column_is_index(column) || i == column_clock_beside(table, x)) {
            continue;
        }
        if (column_kind(column) == CELL_NUMBER) return i;
        if (named || column_kind(column) == CELL_EMPTY) continue;
        if (column_kind(column) != CELL_TEXT ||
            (column->other_text.line > 0 && i < roles->columns[ROLE_Y])) {
            return i;
        }
    }
    return NO_COLUMN;
}

static void tell_choice(Task *task, DataTable *table, const Roles *roles, bool surface) {
    const size_t *columns = roles->columns;
    const char *third = "";
    if (columns[ROLE_THIRD] != NO_COLUMN) {
        third = task_format(task, surface ? ", and z is %s" : ", and %s gives the slopes",
                            column_title(task, table, columns[ROLE_THIRD]));
    }
    const size_t unused = first_passed_over(table, roles, false);
    const char *rest = "";
    if (unused != NO_COLUMN) {
        rest = task_format(task, "; %s is not used", column_title(task, table, unused));
    }
    table_guess(task, table,
                task_format(task, "x is %s%s y is %s%s%s (choose with --columns)",
                            column_title(task, table, columns[ROLE_X]),
                            *third != '\0' ? "," : " and",
                            column_title(task, table, columns[ROLE_Y]), third, rest));
}

/* Returns whether the header named them all. */
static bool choose_by_header(Task *task, const DataTable *table, Roles *roles, bool surface) {
    size_t *columns = roles->columns;
    for (int role = 0; role < ROLE_COUNT; role++) {
        columns[role] = column_named(task, table, role_names((ColumnRole)role, surface));
    }
    const int needed = surface ? ROLE_COUNT : ROLE_THIRD;
    const bool named = columns[ROLE_X] != NO_COLUMN && columns[ROLE_Y] != NO_COLUMN &&
                       columns[needed - 1] != NO_COLUMN;
    if (surface) reconsider_surface(table, roles);
    if (!surface) reconsider_curve(table, roles, find_timeline(table));
    size_t unnamed = 0;
    for (int role = 0; role < needed; role++) {
        unnamed += columns[role] == NO_COLUMN;
    }
    const bool even_index = count_free(table, roles) < unnamed;
    for (int role = 0; role < needed; role++) {
        if (columns[role] == NO_COLUMN) columns[role] = next_free(table, roles, even_index);
        if (columns[role] == NO_COLUMN) reject_too_few(task, table, surface);
    }
    if (!surface && table->header_line == 0 && count_free(table, roles) == 1 &&
        column_kind(&table->columns.items[columns[ROLE_X]]) == CELL_NUMBER) {
        columns[ROLE_THIRD] = next_free(table, roles, false);
    }
    return named;
}

static void choose_unaided(Task *task, DataTable *table, Roles *roles, bool surface) {
    const bool named = choose_by_header(task, table, roles, surface);
    const size_t unused = first_passed_over(table, roles, named);
    const bool slopes =
        !surface && table->header_line == 0 && roles->columns[ROLE_THIRD] != NO_COLUMN;
    if (!named && (unused != NO_COLUMN || slopes)) tell_choice(task, table, roles, surface);
    if (named && unused != NO_COLUMN) {
        task_warn(task, "%s: %s is not used; --columns chooses the columns to draw", table->path,
                  column_title(task, table, unused));
    }
}

/* Checks a chosen column, and returns the name of its axis. */
static const char *vet_column(Task *task, DataTable *table, size_t index, ColumnRole role,
                              bool surface) {
    const Column *column = &table->columns.items[index];
    const CellKind kind = column_kind(column);
    const bool timeline = role == ROLE_X && !surface && kind != CELL_TEXT && kind != CELL_EMPTY;
    const char *unit = column_require(task, table, index, timeline ? kind : CELL_NUMBER);
    const char *name = column->name;
    if (name != NULL && cell_read(slice_of(name), 0).kind == CELL_NUMBER && role == ROLE_Y &&
        table->directions.columns == NULL) {
        table_guess(
            task, table,
            task_format(task, "line %u is read as the header", (unsigned)table->header_line));
    }
    const char *plain = role_names(role, surface);
    if (name != NULL && (*name == '\0' || slice_is_among(slice_of(name), plain))) name = NULL;
    return name_with_unit(task, name, role, unit);
}

Roles roles_choose(Task *task, DataTable *table, bool surface) {
    Roles roles = {.columns = {NO_COLUMN, NO_COLUMN, NO_COLUMN}};
    if (table->side_name.line > table->rows.items[0].line) {
        REJECT_AT(task, table->path, table->side_name.line, "%s",
                  "this is a matrix, which has no columns of points; `relief --data` draws it");
    }
    if (table->directions.columns != NULL) {
        columns_as_typed(task, table, surface, roles.columns);
    } else {
        choose_unaided(task, table, &roles, surface);
    }
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (roles.columns[role] >= ROW_NUMBERS) continue;
        roles.names[role] = vet_column(task, table, roles.columns[role], (ColumnRole)role, surface);
    }
    check_row_lengths(task, table);
    header_vet_names(task, table, roles.names, ROLE_COUNT);
    return roles;
}

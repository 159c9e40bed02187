#include "data/read/roles.h"

#include "base/ascii.h"
#include "base/suggest.h"
#include "data/read/column.h"
#include "data/read/header.h"

#include <string.h>

enum { LISTED_COLUMNS = 8 };

static const char *const CURVE_NAMES[ROLE_COUNT] = {
    "x ", "y f ", "slope slopes d m dy dy/dx dydx df/dx y' f' y′ f′ derivative gradient "};
static const char *const SURFACE_NAMES[ROLE_COUNT] = {"x ", "y ", "z f "};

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

/* As a message calls it. */
static const char *title_of(Task *task, const DataTable *table, size_t column) {
    if (column == ROW_NUMBERS) return "the row's number";
    const char *name = table->columns.items[column].name;
    const bool legible = name != NULL && *name != '\0' && !table->encoding_guessed;
    return legible ? task_format(task, "'%s'", name) : task_format(task, "column %zu", column + 1);
}

static _Noreturn void reject_too_few(Task *task, const DataTable *table, bool surface) {
    for (size_t i = 0; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        if (column_kind(column) != CELL_TEXT || surface || table->rows.count < 2) {
            if (surface || column_kind(column) == CELL_NUMBER)
                column_require(task, table, i, CELL_NUMBER);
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

static _Noreturn void reject_unknown(Task *task, const DataTable *table, const char *typed) {
    Suggestion suggestion = suggestion_for(typed, strlen(typed));
    const char *list = "";
    for (size_t i = 0; i < table->columns.count; i++) {
        const char *name = table->columns.items[i].name;
        if (name != NULL && *name != '\0') suggestion_offer(&suggestion, name);
        if (i >= LISTED_COLUMNS) continue;
        list = task_format(task, "%s%s%s", list, i > 0 ? ", " : "", title_of(task, table, i));
    }
    const char *advice = table->columns.count > LISTED_COLUMNS ? " and more" : "";
    if (suggestion.best != NULL)
        advice = task_format(task, "; did you mean '%s'?", suggestion.best);
    if (table->encoding_guessed) advice = "; its header is not UTF-8, so name the --encoding";
    task_reject(task, "--columns: %s has no column '%.80s', only %s%s", table->path, typed, list,
                advice);
}

static bool same_in_any_case(Slice one, Slice other) {
    if (slice_length(one) != slice_length(other)) return false;
    for (size_t i = 0; i < slice_length(one); i++) {
        if (ascii_lower(one.start[i]) != ascii_lower(other.start[i])) return false;
    }
    return true;
}

/* By its number, its name, or else its name in any letter case and without a unit. */
static size_t column_typed(Task *task, const DataTable *table, Slice typed) {
    const char *text = field_text(task, typed);
    const CellValue number = cell_read(typed, 0);
    if (*text != '\0' && text[strspn(text, "0123456789")] == '\0' &&
        number.value <= (double)table->columns.count) {
        return number.value == 0 ? ROW_NUMBERS : (size_t)number.value - 1;
    }
    for (int exact = 1; exact >= 0 && *text != '\0'; exact--) {
        size_t found = NO_COLUMN;
        for (size_t i = 0; i < table->columns.count; i++) {
            const char *name = table->columns.items[i].name;
            if (name == NULL || !(exact ? strcmp(name, text) == 0
                                        : same_in_any_case(slice_of(name), typed) ||
                                              same_in_any_case(name_stem(slice_of(name)), typed))) {
                continue;
            }
            if (found == NO_COLUMN) {
                found = i;
                continue;
            }
            task_reject(task, "--columns: '%s' could be column %zu or %zu of %s; give its number",
                        text, found + 1, i + 1, table->path);
        }
        if (found != NO_COLUMN) return found;
    }
    reject_unknown(task, table, text);
}

/* The items of "a,b", "1:3" or "\"a, b\",c". */
static size_t split_list(Task *task, const char *list, Slice items[ROLE_COUNT + 1]) {
    const bool colons = list[strspn(list, "0123456789:")] == '\0';
    char separator = strchr(list, ',') == NULL && strchr(list, ';') != NULL ? ';' : ',';
    if (colons) separator = ':';
    Scanner scanner = {.at = list, .line = 1, .separator = separator};
    Record record = {0};
    record_next(task, &scanner, &record);
    /* A name may start with what would be a comment's sign in a file. */
    if (record.comment) record.fields.items[0].start = list + strspn(list, " ");
    const size_t count = record.fields.count <= ROLE_COUNT ? record.fields.count : ROLE_COUNT + 1;
    for (size_t i = 0; i < count; i++) {
        items[i] = record.fields.items[i];
    }
    return count;
}

/* "y=speed" gives its role; any other item has that of its place. */
static Role take_role(Slice *item, Role place, bool surface) {
    const char *equals = memchr(item->start, '=', slice_length(*item));
    for (int role = 0; role < ROLE_COUNT && equals != NULL; role++) {
        const Slice key = slice_trimmed((Slice){item->start, equals});
        if (!slice_is_among(key, (surface ? SURFACE_NAMES : CURVE_NAMES)[role])) continue;
        *item = slice_trimmed((Slice){equals + 1, item->end});
        return (Role)role;
    }
    return place;
}

static void choose_as_typed(Task *task, const DataTable *table, Roles *roles, bool surface) {
    Slice items[ROLE_COUNT + 1];
    const size_t count = split_list(task, table->directions.columns, items);
    size_t *columns = roles->columns;
    bool fits = count <= ROLE_COUNT;
    for (size_t i = 0; i < count && fits; i++) {
        const Role role = take_role(&items[i], count == 1 ? ROLE_Y : (Role)i, surface);
        fits = columns[role] == NO_COLUMN;
        columns[role] = column_typed(task, table, items[i]);
    }
    if (count == 1 && !surface) columns[ROLE_X] = ROW_NUMBERS;
    if (fits && columns[ROLE_X] != NO_COLUMN && columns[ROLE_Y] != NO_COLUMN &&
        (!surface || columns[ROLE_THIRD] != NO_COLUMN)) {
        return;
    }
    task_reject(task, "--columns '%.80s': %s", table->directions.columns,
                surface ? "a surface takes three columns, for x, y and z"
                        : "a curve takes the columns of x, y and perhaps the slope; for several "
                          "curves, give --data again");
}

/* In "t,d" the d is a distance and no slope, and in "t,x" the x is what varies, as it is beside
 * dates or R's row numbers. */
static void reconsider_curve(const DataTable *table, Roles *roles, size_t timeline) {
    size_t *columns = roles->columns;
    const size_t unnamed = (size_t)(columns[ROLE_X] == NO_COLUMN && timeline == NO_COLUMN) +
                           (columns[ROLE_Y] == NO_COLUMN);
    if (count_free(table, roles) < unnamed || columns[ROLE_THIRD] == timeline)
        columns[ROLE_THIRD] = NO_COLUMN;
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

void roles_tell(Task *task, DataTable *table, const Roles *roles, bool surface) {
    const size_t *columns = roles->columns;
    const char *third = "";
    if (columns[ROLE_THIRD] != NO_COLUMN) {
        third = task_format(task, surface ? ", and z is %s" : ", and %s gives the slopes",
                            title_of(task, table, columns[ROLE_THIRD]));
    }
    const size_t unused = first_passed_over(table, roles, false);
    const char *rest = "";
    if (unused != NO_COLUMN)
        rest = task_format(task, "; %s is not used", title_of(task, table, unused));
    table_guess(task, table,
                task_format(task, "x is %s%s y is %s%s%s (choose with --columns)",
                            title_of(task, table, columns[ROLE_X]), *third != '\0' ? "," : " and",
                            title_of(task, table, columns[ROLE_Y]), third, rest));
}

/* Returns whether the header named them all. */
static bool choose_by_header(Task *task, const DataTable *table, Roles *roles, bool surface) {
    size_t *columns = roles->columns;
    for (int role = 0; role < ROLE_COUNT; role++) {
        columns[role] = column_named(task, table, (surface ? SURFACE_NAMES : CURVE_NAMES)[role]);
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
    roles->guessed = !named && (unused != NO_COLUMN || slopes);
    if (roles->guessed) roles_tell(task, table, roles, surface);
    if (named && unused != NO_COLUMN) {
        task_warn(task, "%s: %s is not used; --columns chooses the columns to draw", table->path,
                  title_of(task, table, unused));
    }
}

/* Checks a chosen column, and returns the name of its axis. */
static const char *vet_column(Task *task, DataTable *table, size_t index, Role role, bool surface) {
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
    const char *plain = (surface ? SURFACE_NAMES : CURVE_NAMES)[role];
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
        choose_as_typed(task, table, &roles, surface);
    } else {
        choose_unaided(task, table, &roles, surface);
    }
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (roles.columns[role] >= ROW_NUMBERS) continue;
        roles.names[role] = vet_column(task, table, roles.columns[role], (Role)role, surface);
    }
    check_row_lengths(task, table);
    header_vet_names(task, table, roles.names, ROLE_COUNT);
    return roles;
}

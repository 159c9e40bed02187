#include "data/read/header.h"

#include "base/ascii.h"

#include <string.h>

enum { LONGEST_NAME = 80 };

static const char *const CURVE_NAMES[ROLE_COUNT] = {
    "x ", "y f ", "slope slopes d m dy dy/dx dydx df/dx y' f' y′ f′ derivative gradient "};
static const char *const SURFACE_NAMES[ROLE_COUNT] = {"x ", "y ", "z f "};

const char *field_text(Task *task, Slice field) {
    if (slice_length(field) > LONGEST_NAME) {
        field.end = field.start + LONGEST_NAME;
        while (((unsigned char)*field.end & 0xC0U) == 0x80) {
            field.end--;
        }
    }
    char *text = NEW(task, char, slice_length(field) + 1);
    size_t length = 0;
    for (const char *at = field.start; at < field.end; at++) {
        if (at[0] == '"' && at + 1 < field.end && at[1] == '"') at++;
        text[length++] = (char)((unsigned char)*at < ' ' ? ' ' : *at);
    }
    return text;
}

static Slice whole(const char *text) {
    return (Slice){text, text + strlen(text)};
}

/* A name without its unit or argument: "x" of "x [mm]", and "f" of "f(x)". */
static Slice stem(Slice name) {
    const char *at = name.start;
    while (at < name.end && *at != '(' && *at != '[' && blank_length(at) == 0) {
        at++;
    }
    return (Slice){name.start, at};
}

static size_t used_width(const DataTable *table) {
    size_t width = table->columns.count;
    while (table->columns.items[width - 1].numbers == 0 &&
           table->columns.items[width - 1].text == NULL) {
        width--;
    }
    return width;
}

/* R quotes its names, and writes none over its row numbers. */
static bool skips_row_numbers(const DataTable *table, const Record *header) {
    if (header->fields.count + 1 != used_width(table) || *header->start.at != '"') return false;
    for (size_t row = 0; row < table->rows.count; row++) {
        if (table_cell(table, row, 0) != (double)row + 1) return false;
    }
    return table->columns.count > 2;
}

/* 0 for a title, 1 for a line that could name the columns, 2 for one that names x or y. */
static int header_rank(const DataTable *table, const Record *record) {
    size_t named = 0;
    size_t known = 0;
    size_t sentences = 0;
    for (size_t i = 0; i < record->fields.count; i++) {
        const Slice field = record->fields.items[i];
        const Slice word = stem(field);
        named += slice_length(word) > 0 && !slice_starts(word, "--") && !slice_starts(word, ":-") &&
                 !slice_starts(word, "==");
        known += slice_is_among(word, "x y ");
        sentences += slice_length(field) > LONGEST_NAME;
    }
    const size_t count = record->fields.count;
    const size_t width = used_width(table);
    const bool fits = count >= width && count <= table->columns.count;
    if (named < 2 || sentences > 0) return 0;
    if (known >= 2 && (fits || (!record->comment && count <= width + 1 && !table->by_blanks))) {
        return 2;
    }
    if (known >= 2 && !record->comment && count + 1 == width) return 2;
    if (record->comment) return known > 0 && fits;
    return fits || skips_row_numbers(table, record) || (!table->by_blanks && count > width);
}

/* Names with spaces in them can be told apart if wider gaps part the columns. */
static int read_header(Task *task, const DataTable *table, Scanner *scanner, Record *record) {
    if (!record_next(task, scanner, record)) return 0;
    const int rank = header_rank(table, record);
    if (rank > 0 || !table->by_blanks) return rank;
    Scanner wide = record->start;
    wide.separator = SEPARATOR_WIDE_BLANKS;
    record_next(task, &wide, record);
    return header_rank(table, record);
}

void header_find(Task *task, DataTable *table, Scanner top) {
    Record record = {0};
    Scanner best = top;
    int best_rank = 0;
    for (Scanner scanner = top; scanner.line < table->rows.items[0].line;) {
        const Scanner before = scanner;
        const int rank = read_header(task, table, &scanner, &record);
        if (scanner.line == before.line) break;
        if (rank == 0 || rank < best_rank) continue;
        best = before;
        best_rank = rank;
    }
    if (best_rank > 0) {
        table->header_line = best.line;
        read_header(task, table, &best, &record);
        const size_t shift = skips_row_numbers(table, &record);
        if (shift > 0) table->columns.items[0].name = "";
        for (size_t i = 0; i < record.fields.count && i + shift < table->columns.count; i++) {
            table->columns.items[i + shift].name = field_text(task, record.fields.items[i]);
        }
    }
    ARRAY_FREE(task, &record.fields);
}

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
            if (name == NULL || !slice_is_among(bare ? whole(name) : stem(whole(name)), names)) {
                continue;
            }
            if (found != NO_COLUMN) {
                REJECT_AT(task, table->path, table->header_line,
                          "both '%s' and '%s' could be the same column: rename or remove one",
                          table->columns.items[found].name, name);
            }
            found = i;
        }
        if (found != NO_COLUMN) return found;
    }
    return NO_COLUMN;
}

/* An index that pandas or R wrote, or the like. */
static bool is_index(const Column *column) {
    return column->name != NULL && (column->name[0] == '\0' ||
                                    slice_is_among(whole(column->name), "index id no no. nr row "));
}

static size_t next_free(const DataTable *table, const Roles *roles, bool even_index) {
    for (size_t i = 0; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        if (column->numbers > 0 && !is_taken(roles, i) && (even_index || !is_index(column))) {
            return i;
        }
    }
    return NO_COLUMN;
}

static size_t count_free(const DataTable *table, const Roles *roles) {
    size_t count = 0;
    for (size_t i = 0; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        count += column->numbers > 0 && !is_taken(roles, i) && !is_index(column);
    }
    return count;
}

static _Noreturn void reject_too_few(Task *task, const DataTable *table, bool surface) {
    for (size_t i = 0; i < table->columns.count; i++) {
        table_require_numbers(task, table, i);
    }
    REJECT_AT(task, table->path, table->rows.items[0].line, "%s",
              surface ? "a surface needs rows of x, y and z, or a matrix with x above it and y "
                        "beside it; `relief plot --data` draws rows of x and y"
                      : "a curve needs two columns of numbers, x and y");
}

/* A row with a cell too many or too few has most likely split a number, or joined two. */
static void check_row_lengths(Task *task, const DataTable *table) {
    const Row *rows = table->rows.items;
    size_t width = rows[0].count;
    uint32_t model = rows[0].line;
    size_t filled = table->columns.count;
    while (table->columns.items[filled - 1].numbers == 0) {
        filled--;
    }
    if (table->header_line > 0) {
        model = table->header_line;
        for (width = 0; width < table->columns.count && table->columns.items[width].name != NULL;) {
            width++;
        }
    }
    for (size_t row = 0; row < table->rows.count; row++) {
        size_t used = rows[row].count;
        while (isnan(table_cell(table, row, used - 1))) {
            used--;
        }
        const bool short_row =
            table->header_line == 0 && rows[row].count < filled && rows[row].count < width;
        if (used <= width && !short_row) continue;
        REJECT_AT(task, table->path, rows[row].line,
                  "this row has %u cells, but line %u has %zu. With decimal commas, separate the "
                  "cells by semicolons; for an empty cell write NA",
                  (unsigned)rows[row].count, (unsigned)model, width);
    }
}

static void warn_of_unused(Task *task, const DataTable *table, const Roles *roles) {
    for (size_t i = 0; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        const bool dates = column->text != NULL && is_ascii_digit(column->text[0]);
        if (is_taken(roles, i) || is_index(column) || (column->numbers == 0 && !dates)) continue;
        task_warn(task, "%s: column %zu is not used; a header can name the columns to draw",
                  table->path, i + 1);
        return;
    }
}

/* In "t,d" the d is a distance and no slope, and in "t,x" the x is what varies. */
static void reconsider_names(const DataTable *table, Roles *roles) {
    size_t *columns = roles->columns;
    const size_t unnamed = (size_t)(columns[ROLE_X] == NO_COLUMN) + (columns[ROLE_Y] == NO_COLUMN);
    if (count_free(table, roles) < unnamed) columns[ROLE_THIRD] = NO_COLUMN;
    if (columns[ROLE_X] == NO_COLUMN || columns[ROLE_Y] != NO_COLUMN) return;
    const size_t other = next_free(table, roles, false);
    const char *name = other < columns[ROLE_X] ? table->columns.items[other].name : NULL;
    if (name == NULL || !slice_is_among(stem(whole(name)), "t time ")) return;
    columns[ROLE_Y] = columns[ROLE_X];
    columns[ROLE_X] = other;
}

Roles header_roles(Task *task, const DataTable *table, bool surface) {
    const char *const *names = surface ? SURFACE_NAMES : CURVE_NAMES;
    Roles roles = {{NO_COLUMN, NO_COLUMN, NO_COLUMN}, {NULL}};
    size_t unnamed = 0;
    for (int role = 0; role < ROLE_COUNT; role++) {
        roles.columns[role] = column_named(task, table, names[role]);
    }
    if (!surface) reconsider_names(table, &roles);
    for (int role = 0; role < (surface ? ROLE_COUNT : ROLE_THIRD); role++) {
        unnamed += roles.columns[role] == NO_COLUMN;
    }
    const bool even_index = count_free(table, &roles) < unnamed;
    for (int role = 0; role < ROLE_COUNT; role++) {
        const bool optional = role == ROLE_THIRD && !surface;
        size_t *column = &roles.columns[role];
        if (*column == NO_COLUMN && (!optional || table->header_line == 0)) {
            *column = next_free(table, &roles, even_index);
        }
        if (*column == NO_COLUMN && optional) continue;
        if (*column == NO_COLUMN) reject_too_few(task, table, surface);
        table_require_numbers(task, table, *column);
        const char *name = table->columns.items[*column].name;
        if (name != NULL && *name != '\0' && !slice_is_among(whole(name), names[role])) {
            roles.names[role] = name;
        }
        if (name != NULL && cell_read(whole(name), 0).kind == CELL_NUMBER) {
            task_warn(task, "%s:%u: this line has text in it, so it is read as the header",
                      table->path, (unsigned)table->header_line);
        }
    }
    check_row_lengths(task, table);
    warn_of_unused(task, table, &roles);
    return roles;
}

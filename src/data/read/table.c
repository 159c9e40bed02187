#include "data/read/table.h"

#include "base/ascii.h"
#include "base/text.h"
#include "data/read/header.h"

#include <string.h>

static const size_t LARGEST_FILE = (size_t)256 << 20U;
static const double LARGEST_VALUE = 1e150; /* so that no square overflows */

typedef struct {
    const char *text;
    uint32_t line; /* 0 for none */
} Sighting;

/* What the file's numbers show of a comma or a point. */
typedef struct {
    bool decimal, grouping;
    Sighting doubtful;
} Usage;

typedef struct {
    Task *task;
    DataTable table;
    char grouping;
    Usage comma, point;
    Record record;
    ARRAY(CellValue) cells; /* of the record */
    size_t numbers, texts;
    size_t words_above; /* the cells of the last line that had no number */
    Scanner top;
    Sighting stray; /* a line of text after the last row so far */
} Parser;

static void read_cells(Parser *parser) {
    const Record *record = &parser->record;
    parser->numbers = parser->texts = parser->cells.count = 0;
    for (size_t i = 0; i < record->fields.count && !record->comment; i++) {
        const CellValue cell = cell_read(record->fields.items[i], parser->grouping);
        PUSH(parser->task, &parser->cells, cell);
        parser->numbers += cell.kind == CELL_NUMBER;
        parser->texts += cell.kind == CELL_TEXT;
    }
}

static bool is_mistyped_number(const Parser *parser, size_t index) {
    const char *text = parser->record.fields.items[index].start;
    return parser->cells.items[index].kind == CELL_TEXT &&
           is_ascii_digit(text[*text == '-' || *text == '.' ? 1 : 0]);
}

/* The cells of the next line that has any, up to the last that is not empty. */
static size_t next_row_width(Task *task, Scanner scanner, size_t *numbers) {
    Record record = {0};
    size_t width = 0;
    while (width == 0 && record_next(task, &scanner, &record)) {
        for (size_t i = 0; i < record.fields.count && !record.comment; i++) {
            const CellKind kind = cell_read(record.fields.items[i], 0).kind;
            *numbers += kind == CELL_NUMBER;
            if (kind != CELL_EMPTY) width = record.fields.count;
        }
    }
    ARRAY_FREE(task, &record.fields);
    return width;
}

/* Tells the first row from a title or a header with numbers in it. `rest` follows the record. */
static bool starts_data(const Parser *parser, Scanner rest) {
    if (parser->numbers == 0) return false;
    const CellValue *cells = parser->cells.items;
    if (parser->numbers > 1 &&
        (parser->texts == 0 || (cells[0].kind == CELL_NUMBER && cells[1].kind == CELL_NUMBER))) {
        return true;
    }
    size_t numbers = 0;
    const size_t width = next_row_width(parser->task, rest, &numbers);
    if (width > 0 && (numbers == 0 || width != parser->cells.count)) return false;
    size_t mistyped = 0;
    for (size_t i = 0; i < parser->cells.count; i++) {
        mistyped += is_mistyped_number(parser, i);
    }
    if (parser->table.by_blanks && parser->texts > parser->numbers) return false;
    return parser->numbers > 1 || mistyped == parser->texts ||
           parser->words_above == parser->cells.count;
}

static bool repeats_a_line_above(const Parser *parser) {
    const char *line = parser->record.start.at;
    const size_t length = strcspn(line, "\n");
    const char *at = parser->top.at;
    for (uint32_t i = 1; i < parser->table.rows.items[0].line && i < 100; i++) {
        const size_t above = strcspn(at, "\n");
        if (above == length && memcmp(at, line, length) == 0) return true;
        at += above + 1;
    }
    return false;
}

static void note_marks(Parser *parser, CellValue cell, Slice field) {
    parser->comma.decimal |= cell.decimal == ',';
    parser->point.decimal |= cell.decimal == '.';
    parser->comma.grouping |= cell.grouping == ',';
    parser->point.grouping |= cell.grouping == '.';
    if (cell.doubtful == 0) return;
    Sighting *first = cell.doubtful == ',' ? &parser->comma.doubtful : &parser->point.doubtful;
    if (first->line > 0) return;
    *first = (Sighting){field_text(parser->task, field), parser->record.start.line};
}

static void add_row(Parser *parser) {
    Task *task = parser->task;
    DataTable *table = &parser->table;
    const Slice *fields = parser->record.fields.items;
    const uint32_t line = parser->record.start.line;
    if (parser->stray.line > 0) {
        REJECT_AT(task, table->path, parser->stray.line,
                  "'%s' is not a number; start a comment with #", parser->stray.text);
    }
    if (table->rows.count == 0 && parser->cells.items[0].kind != CELL_NUMBER) {
        table->corner = field_text(task, fields[0]);
    }
    PUSH(task, &table->rows,
         (Row){(uint32_t)table->cells.count, (uint32_t)parser->cells.count, line});
    for (size_t i = 0; i < parser->cells.count; i++) {
        const CellValue cell = parser->cells.items[i];
        if (i == table->columns.count) PUSH(task, &table->columns, (Column){0});
        Column *column = &table->columns.items[i];
        if (fabs(cell.value) > LARGEST_VALUE) {
            REJECT_AT(task, table->path, line, "'%s' is beyond the limit of 1e150",
                      field_text(task, fields[i]));
        }
        PUSH(task, &table->cells, cell.value);
        column->numbers += cell.kind == CELL_NUMBER;
        note_marks(parser, cell, fields[i]);
        if (cell.kind == CELL_TEXT && column->text == NULL) {
            column->text = field_text(task, fields[i]);
            column->text_line = line;
        }
    }
}

/* A line of words, or a total under a column of numbers. It may end the table, and not break it. */
static bool note_if_stray(Parser *parser) {
    size_t first = 0;
    while (parser->cells.items[first].kind == CELL_EMPTY) {
        first++;
    }
    const DataTable *table = &parser->table;
    const bool under_numbers =
        first < table->columns.count && table->columns.items[first].numbers > 0;
    if (parser->cells.items[first].kind != CELL_TEXT || (parser->numbers > 0 && !under_numbers)) {
        return false;
    }
    if (parser->stray.line > 0 || repeats_a_line_above(parser)) return true;
    parser->stray = (Sighting){field_text(parser->task, parser->record.fields.items[first]),
                               parser->record.start.line};
    if (!is_mistyped_number(parser, first)) return true;
    REJECT_AT(parser->task, table->path, parser->stray.line, "'%s' is not a number",
              parser->stray.text);
}

static void read_rows(Parser *parser) {
    Scanner scanner = parser->top;
    while (record_next(parser->task, &scanner, &parser->record)) {
        read_cells(parser);
        if (parser->numbers + parser->texts == 0) continue;
        if (parser->table.rows.count == 0 ? starts_data(parser, scanner) : !note_if_stray(parser)) {
            add_row(parser);
        }
        if (parser->numbers == 0 && parser->texts > 1) parser->words_above = parser->cells.count;
    }
    ARRAY_FREE(parser->task, &parser->record.fields);
    ARRAY_FREE(parser->task, &parser->cells);
}

static _Noreturn void reject_doubtful(const Parser *parser, Sighting sighting) {
    REJECT_AT(parser->task, parser->table.path, sighting.line,
              "'%s' may have a decimal mark or a thousands separator: write the file's numbers "
              "with decimal points and without separators",
              sighting.text);
}

/* The mark that groups thousands in numbers such as "1,234", judged by the others; or 0. */
static char judge_grouping(const Parser *parser) {
    const Usage comma = parser->comma;
    const Usage point = parser->point;
    const bool semicolons = parser->top.separator == ';';
    if (comma.doubtful.line > 0 && !comma.decimal && !point.grouping) {
        if (comma.grouping || (point.decimal && !semicolons)) return ',';
        if (!semicolons || point.decimal || point.doubtful.line > 0) {
            reject_doubtful(parser, comma.doubtful);
        }
    }
    if (point.doubtful.line > 0 && !point.decimal) {
        if (point.grouping) return '.';
        if (comma.decimal) reject_doubtful(parser, point.doubtful);
        if (semicolons) {
            task_warn(parser->task,
                      "%s:%u: the point in '%s' is read as a decimal mark; if it groups thousands, "
                      "remove it",
                      parser->table.path, (unsigned)point.doubtful.line, point.doubtful.text);
        }
    }
    return 0;
}

/* Tabs that line up columns come in runs, and leave each row with the same count of numbers. */
static bool is_lined_up_by_tabs(const DataTable *table) {
    size_t usual = 0;
    bool uneven = false;
    for (size_t row = 0; row < table->rows.count; row++) {
        size_t numbers = 0;
        for (size_t i = 0; i < table->rows.items[row].count; i++) {
            numbers += isnan(table_cell(table, row, i)) ? 0 : 1;
        }
        if (row > 0 && numbers != usual) return false;
        usual = numbers;
        uneven |= table->rows.items[row].count != table->rows.items[0].count;
    }
    return uneven;
}

static Parser parse_with(Task *task, const char *path, Scanner top, char grouping) {
    Parser parser = {.task = task, .grouping = grouping, .top = top};
    parser.table = (DataTable){.path = path, .by_blanks = top.separator == SEPARATOR_BLANKS};
    read_rows(&parser);
    return parser;
}

DataTable table_parse(Task *task, const char *path, const char *text) {
    Scanner top = {text, 1, record_separator(task, text)};
    Parser parser = parse_with(task, path, top, 0);
    if (parser.table.rows.count == 0) {
        task_reject(task,
                    "%s has no rows of numbers; separate the cells by commas, semicolons, "
                    "tabs or spaces",
                    path);
    }
    const char grouping = judge_grouping(&parser);
    if (top.separator == '\t' && is_lined_up_by_tabs(&parser.table)) {
        top.separator = SEPARATOR_BLANKS;
    }
    if (grouping != 0 || top.separator != parser.top.separator) {
        const Parser again = parse_with(task, path, top, grouping);
        if (again.table.rows.count > 0) {
            table_release(task, &parser.table);
            parser = again;
        }
    }
    if (parser.stray.line > 0) {
        task_warn(task, "%s:%u: the lines from '%s' on are not read as data", path,
                  (unsigned)parser.stray.line, parser.stray.text);
    }
    header_find(task, &parser.table, parser.top);
    return parser.table;
}

DataTable table_read(Task *task, const char *path) {
    Utf8 text = text_read(task, path, LARGEST_FILE);
    const DataTable table =
        table_parse(task, strcmp(path, "-") == 0 ? "standard input" : path, text.items);
    ARRAY_FREE(task, &text);
    return table;
}

void table_release(Task *task, DataTable *table) {
    ARRAY_FREE(task, &table->cells);
    ARRAY_FREE(task, &table->rows);
}

void table_require_numbers(Task *task, const DataTable *table, size_t column) {
    const Column *at = &table->columns.items[column];
    if (at->text == NULL) return;
    REJECT_AT(task, table->path, at->text_line,
              "'%s' is not a number; where there is no value, leave the cell empty or write NA",
              at->text);
}

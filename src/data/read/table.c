#include "data/read/table.h"

#include "base/ascii.h"
#include "base/text.h"
#include "data/read/column.h"
#include "data/read/header.h"
#include "data/read/notation.h"
#include "data/read/raster.h"

#include <string.h>

static const size_t LARGEST_FILE = (size_t)256 << 20U;
static const double LARGEST_VALUE = 1e150; /* so that no square overflows */

enum {
    ROWS_BEFORE_RESERVING = 1000,
    FEWEST_MONTHS = 4, /* that are surely no names of people */
};

typedef struct {
    Task *task;
    DataTable table;
    Notation notation;
    Evidence evidence;
    Record record;
    ARRAY(CellValue) cells; /* of the record */
    size_t values, texts;
    size_t words_above; /* the cells of the last line that had no number */
    Scanner top;
    Sighting stray; /* a line of text after the last row so far */
} TableParser;

static void read_cells(TableParser *parser) {
    const Record *record = &parser->record;
    parser->values = parser->texts = parser->cells.count = 0;
    for (size_t i = 0; i < record->fields.count && !record->comment; i++) {
        const CellValue cell = cell_read(record->fields.items[i], parser->notation.grouping);
        PUSH(parser->task, &parser->cells, cell);
        parser->texts += cell.kind == CELL_TEXT;
        parser->values += cell.kind != CELL_TEXT && cell.kind != CELL_EMPTY;
    }
}

static bool starts_like_a_number(const TableParser *parser, size_t index) {
    const char *text = parser->record.fields.items[index].start;
    return is_ascii_digit(text[*text == '-' || *text == '.' ? 1 : 0]);
}

/* The next line that has any cells, but for one name alone, which pandas puts under the top margin
 * of a matrix. It has no fields if there is none. Counts its numbers. */
static Record next_row(Task *task, Scanner scanner, bool may_be_margin, size_t *numbers) {
    Record record = {0};
    size_t filled = 0;
    while (filled == 0 && record_next(task, &scanner, &record)) {
        for (size_t i = 0; i < record.fields.count && !record.comment; i++) {
            const CellKind kind = cell_read(record.fields.items[i], 0).kind;
            *numbers += kind == CELL_NUMBER || kind == CELL_DATE;
            filled += kind != CELL_EMPTY;
        }
        if (may_be_margin && filled == 1 && *numbers == 0) {
            may_be_margin = false;
            filled = 0;
        }
    }
    if (filled == 0) record.fields.count = 0;
    return record;
}

/* A date, a month or "10 mm" may also be a title or a column's name. It is a value if there is
 * another below it. */
static bool is_value_like_below(const TableParser *parser, size_t index, const Record *below) {
    const CellValue cell = parser->cells.items[index];
    if (cell.kind == CELL_NUMBER && cell.unit_length == 0) return true;
    if (cell.kind == CELL_TEXT || cell.kind == CELL_EMPTY) return false;
    if (index >= below->fields.count) return below->fields.count == 0;
    const TextSlice text = below->fields.items[index];
    const CellValue other = cell_read(text, 0);
    if (other.kind != cell.kind || cell.kind != CELL_NUMBER) return other.kind == cell.kind;
    const CellKind first = parser->cells.items[0].kind;
    if (first != CELL_TEXT && first != CELL_EMPTY) return other.unit_length > 0;
    return units_agree(unit_of(parser->record.fields.items[index], cell), unit_of(text, other));
}

/* Tells the first row from a title or a header with numbers in it. `rest` follows the record. */
static bool starts_data(const TableParser *parser, Scanner rest) {
    if (parser->values == 0) return false;
    size_t numbers_below = 0;
    Record below = next_row(parser->task, rest, parser->values > 1, &numbers_below);
    size_t values = 0;
    size_t leading = 0;
    size_t texts = 0;
    size_t mistyped = 0;
    size_t measured = 0;
    for (size_t i = 0; i < parser->cells.count; i++) {
        const CellValue cell = parser->cells.items[i];
        const bool value = is_value_like_below(parser, i, &below);
        const bool text = !value && cell.kind != CELL_EMPTY;
        values += value;
        leading += value && i < 2;
        texts += text;
        mistyped += text && starts_like_a_number(parser, i);
        measured += text && cell.unit_length > 0;
    }
    const size_t width = below.fields.count;
    ARRAY_FREE(parser->task, &below.fields);
    if (values == 0 || (values == 1 && measured > 1)) return false;
    if (values > 1 && (texts == 0 || leading == 2)) return true;
    if (width > 0 && (numbers_below == 0 || width != parser->cells.count)) return false;
    if (parser->table.by_blanks && texts > values) return false;
    return values > 1 || mistyped == texts || parser->words_above == parser->cells.count;
}

static bool repeats_a_line_above(const TableParser *parser) {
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

/* Arrays that doubled would take up to twice the memory. The first rows tell how much the others
 * will need. */
static void reserve_for_rest(TableParser *parser) {
    DataTable *table = &parser->table;
    const char *at = parser->record.start.at;
    size_t lines = table->rows.count + 1;
    for (const char *end = strchr(at, '\n'); end != NULL; end = strchr(end + 1, '\n')) {
        lines++;
    }
    const size_t most = table->cells.count + strlen(at) + 1;
    const size_t cells = lines * parser->cells.count;
    RESERVE(parser->task, &table->rows, lines);
    RESERVE(parser->task, &table->cells, cells < most ? cells : most);
}

static void add_cell(TableParser *parser, size_t index) {
    Task *task = parser->task;
    DataTable *table = &parser->table;
    CellValue cell = parser->cells.items[index];
    const CellPlace place = {parser->record.fields.items[index], index, parser->record.start.line};
    if (index == table->columns.count) PUSH(task, &table->columns, (Column){0});
    Column *column = &table->columns.items[index];
    if (fabs(cell.value) > LARGEST_VALUE) {
        REJECT_AT(task, table->path, place.line, "'%s' is beyond the limit of 1e150",
                  field_text(task, place.text));
    }
    if (cell.kind == CELL_NUMBER) evidence_add_number(task, &parser->evidence, column, cell, place);
    if (cell.kind == CELL_DATE) {
        cell.value = evidence_add_date(task, &parser->evidence, parser->notation.order, place);
    }
    if (table->rows.count == 1) {
        column->top = field_text(task, place.text);
        column->quoted = place.text.start > parser->top.at && place.text.start[-1] == '"';
    }
    column_add(task, column, cell, place, table->rows.count == 1);
    PUSH(task, &table->cells, cell.value);
}

static void add_row(TableParser *parser) {
    Task *task = parser->task;
    DataTable *table = &parser->table;
    if (parser->stray.line > 0) {
        REJECT_AT(task, table->path, parser->stray.line,
                  "'%s' is not a number; start a comment with #", parser->stray.text);
    }
    const CellKind first = parser->cells.items[0].kind;
    if (table->rows.count == 0 && (first == CELL_EMPTY || first == CELL_TEXT)) {
        table->corner = field_text(task, parser->record.fields.items[0]);
    }
    if (table->rows.count == ROWS_BEFORE_RESERVING) reserve_for_rest(parser);
    PUSH(task, &table->rows,
         (Row){(uint32_t)table->cells.count, (uint32_t)parser->cells.count,
               parser->record.start.line});
    for (size_t i = 0; i < parser->cells.count; i++) {
        add_cell(parser, i);
    }
}

/* A line of words, or a total under a column of values. It may end the table, and not break it. */
static bool note_if_stray(TableParser *parser) {
    size_t first = 0;
    while (parser->cells.items[first].kind == CELL_EMPTY) {
        first++;
    }
    DataTable *table = &parser->table;
    if (parser->cells.items[first].kind != CELL_TEXT) return false;
    const Column *above = first < table->columns.count ? &table->columns.items[first] : NULL;
    const bool under_values =
        above != NULL && column_values(above) > 0 &&
        (above->counts[CELL_TEXT] == 0 || above->counts[CELL_NUMBER] > 0) &&
        (above->counts[CELL_MONTH] == 0 || above->counts[CELL_MONTH] >= FEWEST_MONTHS ||
         slice_is_among(parser->record.fields.items[first], "total sum mean average "));
    if (parser->values > 0 && !under_values) return false;
    if (parser->stray.line > 0 || repeats_a_line_above(parser)) return true;
    const Sighting sighting = {field_text(parser->task, parser->record.fields.items[first]),
                               parser->record.start.line};
    if (starts_like_a_number(parser, first)) {
        REJECT_AT(parser->task, table->path, sighting.line, "'%s' is not a %s", sighting.text,
                  above != NULL && above->counts[CELL_DATE] > 0 ? "date" : "number");
    }
    const bool names_side = table->rows.count == 1 && table->corner != NULL && first == 0 &&
                            parser->values + parser->texts == 1 &&
                            table->side_name.line < table->rows.items[0].line;
    *(names_side ? &table->side_name : &parser->stray) = sighting;
    return true;
}

static void note_if_void(TableParser *parser) {
    const Record *record = &parser->record;
    if (parser->cells.count < 2 || !slice_starts(record->fields.items[0], "n")) return;
    PUSH(parser->task, &parser->table.void_lines, record->start.line);
}

/* gnuplot marks such a point with a u, and writes any numbers at all for it. */
static bool is_undefined_point(const TableParser *parser) {
    return parser->table.by_gnuplot &&
           slice_is_among(parser->record.fields.items[parser->cells.count - 1], "u ");
}

static void note_line_above(TableParser *parser) {
    const bool lone =
        parser->values == 0 && parser->texts == 1 && parser->cells.items[0].kind == CELL_TEXT;
    parser->table.side_name = (Sighting){NULL, 0};
    if (!lone) return;
    parser->table.side_name = (Sighting){field_text(parser->task, parser->record.fields.items[0]),
                                         parser->record.start.line};
}

static void read_rows(TableParser *parser) {
    Scanner scanner = parser->top;
    while (record_next(parser->task, &scanner, &parser->record)) {
        read_cells(parser);
        const bool at_top = parser->table.rows.count == 0;
        if (parser->values + parser->texts == 0) {
            note_if_void(parser);
        } else if (is_undefined_point(parser)) {
            PUSH(parser->task, &parser->table.void_lines, parser->record.start.line);
        } else if (at_top ? starts_data(parser, scanner) : !note_if_stray(parser)) {
            add_row(parser);
        } else if (at_top) {
            note_line_above(parser);
        }
        if (parser->values == 0 && parser->texts > 1) parser->words_above = parser->cells.count;
    }
    ARRAY_FREE(parser->task, &parser->record.fields);
    ARRAY_FREE(parser->task, &parser->cells);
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

static TableParser parse_with(Task *task, DataTable empty, Scanner top, Notation notation) {
    TableParser parser = {.task = task, .table = empty, .notation = notation, .top = top};
    parser.table.by_blanks = top.separator == SEPARATOR_BLANKS;
    read_rows(&parser);
    return parser;
}

static _Noreturn void reject_empty(Task *task, const char *path, const char *text) {
    const char first = text[strspn(text, " \t\n[")];
    task_reject(task, "%s has no rows of numbers; %s", path,
                first == '{' || first == '<'
                    ? "it looks like JSON, XML or a web page, so save its table as CSV"
                    : "separate the cells by commas, semicolons, tabs or spaces");
}

DataTable table_parse(Task *task, const char *path, const char *text, Directions directions) {
    const char *start = text + strspn(text, "\n");
    Scanner top = scanner_for(task, text);
    const DataTable empty = {.path = path,
                             .raster = raster_head_take(task, path, &top),
                             .directions = directions,
                             .by_gnuplot = starts_in_any_case(start, "# curve 0 of", 12) ||
                                           starts_in_any_case(start, "# surface 0 of", 14)};

    TableParser parser = parse_with(task, empty, top, (Notation){.order = directions.order});
    if (parser.table.rows.count > 0 && top.separator == '\t' &&
        is_lined_up_by_tabs(&parser.table)) {
        top.separator = SEPARATOR_BLANKS;
    }
    const NotationVerdict verdict =
        evidence_judge(task, &parser.evidence, &parser.table, top.separator);
    if (verdict.notation.grouping != 0 || verdict.notation.order != directions.order ||
        top.separator != parser.top.separator) {
        table_release(task, &parser.table);
        parser = parse_with(task, empty, top, verdict.notation);
    }
    DataTable *table = &parser.table;
    if (table->rows.count == 0) reject_empty(task, path, text);
    table->dates = verdict.dates;
    if (verdict.mark_guess != NULL) table_guess(task, table, verdict.mark_guess);
    if (parser.stray.line > 0) {
        task_warn(task, "%s:%u: the lines from '%s' on are not read as data", path,
                  (unsigned)parser.stray.line, parser.stray.text);
    }
    header_find(task, table, parser.top);
    if (table->raster.cell > 0) raster_apply(task, table);
    return *table;
}

DataTable table_read(Task *task, const char *path, const TableOptions *options) {
    const Directions directions = directions_read(task, options);
    DecodedText file = text_read_as(task, path, LARGEST_FILE, options->encoding);
    DataTable table = table_parse(task, strcmp(path, "-") == 0 ? "standard input" : path,
                                  file.text.items, directions);
    ARRAY_FREE(task, &file.text);
    table.encoding_guessed = file.guessed;
    return table;
}

void table_guess(Task *task, DataTable *table, const char *guess) {
    table->guesses =
        table->guesses == NULL ? guess : task_format(task, "%s; %s", table->guesses, guess);
}

void table_tell_guesses(Task *task, DataTable *table) {
    if (table->guesses != NULL) task_warn(task, "%s: %s", table->path, table->guesses);
    table->guesses = NULL;
}

void table_release(Task *task, DataTable *table) {
    ARRAY_FREE(task, &table->cells);
    ARRAY_FREE(task, &table->rows);
}

#include "data/read/header.h"

#include "base/ascii.h"
#include "base/number.h"
#include "data/read/column.h"

#include <string.h>

TextSlice name_stem(TextSlice name) {
    const char *at = name.start;
    while (at < name.end && *at != '(' && *at != '[' && blank_length(at) == 0) {
        at++;
    }
    return (TextSlice){name.start, at};
}

static size_t used_width(const DataTable *table) {
    const Column *columns = table->columns.items;
    size_t width = table->columns.count;
    while (width > 1 &&
           column_values(&columns[width - 1]) + columns[width - 1].counts[CELL_TEXT] == 0) {
        width--;
    }
    return width;
}

/* Whether the first column holds whole numbers, none of them twice. */
static bool numbers_the_rows(Task *task, const DataTable *table) {
    Numbers numbers = {0};
    bool distinct = true;
    for (size_t row = 0; row < table->rows.count && distinct; row++) {
        const double value = table_cell(table, row, 0);
        distinct = value >= 0 && value == floor(value);
        PUSH(task, &numbers, value);
    }
    if (distinct) numbers_sort(numbers.items, numbers.count);
    for (size_t i = 1; i < numbers.count && distinct; i++) {
        distinct = numbers.items[i] > numbers.items[i - 1];
    }
    ARRAY_FREE(task, &numbers);
    return distinct;
}

/* A capital and then small letters, as in "My data", make a title. */
static bool is_sentence(const Record *record) {
    const char first = *record->fields.items[0].start;
    const char second = *record->fields.items[1].start;
    return first != ascii_lower(first) && (is_ascii_digit(second) || second == ascii_lower(second));
}

/* Why a header may have one name fewer than the rows have cells. */
typedef enum {
    SHORT_NOT,
    SHORT_ROW_NAMES,       /* R and pandas write no name over them */
    SHORT_MAYBE_ROW_NAMES, /* the same, with nothing but the count to show it */
    SHORT_DATE_AND_TIME,   /* one name stands over both */
} ShortHeader;

static ShortHeader why_short(Task *task, const DataTable *table, const Record *header) {
    const Column *columns = table->columns.items;
    const size_t count = header->fields.count;
    if (header->comment || count < 2 || count + 1 != used_width(table)) return SHORT_NOT;
    if (columns[0].counts[CELL_DATE] > 0 && columns[1].counts[CELL_CLOCK] > 0) {
        return SHORT_DATE_AND_TIME;
    }
    if (table->corner != NULL && columns[0].counts[CELL_NUMBER] > 0) return SHORT_NOT;
    const char start = *header->start.at;
    if (start == '"' && columns[0].quoted && !columns[count].quoted) return SHORT_ROW_NAMES;
    if (table->by_blanks && start != '"' && start != ' ' && is_sentence(header)) return SHORT_NOT;
    if (columns[0].counts[CELL_NUMBER] == 0 || columns[0].units > 1) return SHORT_ROW_NAMES;
    /* Where commas part the cells, a decimal comma is the likelier cause of a cell too many. */
    if ((header->start.separator == ',' && start != '"') || !numbers_the_rows(task, table)) {
        return SHORT_NOT;
    }
    return start == '"' ? SHORT_ROW_NAMES : SHORT_MAYBE_ROW_NAMES;
}

/* 0 for a title, 1 for a line that could name the columns, 2 for one that names x or y. */
static int header_rank(Task *task, const DataTable *table, const Record *record) {
    size_t named = 0;
    size_t known = 0;
    size_t sentences = 0;
    for (size_t i = 0; i < record->fields.count; i++) {
        const TextSlice field = record->fields.items[i];
        const TextSlice word = name_stem(field);
        named += slice_length(word) > 0 && !slice_starts(word, "--") && !slice_starts(word, ":-") &&
                 !slice_starts(word, "==");
        known += slice_is_among(word, "x y ");
        sentences += slice_length(field) > LONGEST_FIELD_TEXT;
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
    return fits || (!table->by_blanks && count > width) ||
           why_short(task, table, record) != SHORT_NOT;
}

/* Names with spaces in them can be told apart if wider gaps part the columns. */
static int read_header(Task *task, const DataTable *table, Scanner *scanner, Record *record) {
    if (!record_next(task, scanner, record)) return 0;
    const int rank = header_rank(task, table, record);
    if (rank > 0 || !table->by_blanks) return rank;
    Scanner wide = record->start;
    wide.separator = SEPARATOR_WIDE_BLANKS;
    record_next(task, &wide, record);
    return header_rank(task, table, record);
}

static void name_columns(Task *task, DataTable *table, const Record *header) {
    const ShortHeader reason = why_short(task, table, header);
    const size_t unnamed = reason == SHORT_NOT ? SIZE_MAX : reason == SHORT_DATE_AND_TIME;
    size_t field = 0;
    for (size_t i = 0; i < table->columns.count && field < header->fields.count; i++) {
        table->columns.items[i].name =
            i == unnamed ? "" : field_text(task, header->fields.items[field++]);
    }

    if (reason == SHORT_MAYBE_ROW_NAMES && table->directions.columns == NULL &&
        table->directions.margins == MARGINS_AUTO) {
        table_guess(task, table,
                    "the header is one name short, so column 1 is read as the rows' numbers (see "
                    "--columns)");
    }
}

void header_find(Task *task, DataTable *table, Scanner top) {
    Record record = {0};
    Scanner best = top;
    int best_rank = 0;
    size_t voids = 0;
    for (Scanner scanner = top; scanner.line < table->rows.items[0].line;) {
        const Scanner before = scanner;
        const int rank = read_header(task, table, &scanner, &record);
        if (scanner.line == before.line || record.start.line >= table->rows.items[0].line) break;
        const size_t voids_before = voids;
        voids = table_voids_above(table, scanner.line, voids);
        if (rank == 0 || rank < best_rank || voids > voids_before) continue;
        best = before;
        best_rank = rank;
    }
    if (best_rank > 0) {
        table->header_line = best.line;
        read_header(task, table, &best, &record);
        name_columns(task, table, &record);
    }
    ARRAY_FREE(task, &record.fields);
}

void header_from_first_row(DataTable *table) {
    for (size_t i = 0; i < table->rows.items[0].count; i++) {
        Column *column = &table->columns.items[i];
        column->name = column->top;
        column_drop_top(column);
    }
    table->header_line = table->rows.items[0].line;
    table->corner = NULL;
    table->rows.count--;
    memmove(table->rows.items, table->rows.items + 1, table->rows.count * sizeof(Row));
}

bool first_row_counts_columns(const DataTable *table) {
    const size_t first = table->corner != NULL;
    if (table->header_line > 0 || table->rows.count < 3 || (first > 0 && *table->corner != '\0')) {
        return false;
    }
    for (size_t i = first; i < table->rows.items[0].count; i++) {
        const char *text = table->columns.items[i].top;
        if (table_cell(table, 0, i) != (double)(i - first) || strpbrk(text, ".,") != NULL) {
            return false;
        }
    }
    return true;
}

bool first_row_stands_out(const DataTable *table) {
    bool alone = first_row_counts_columns(table);
    for (size_t i = 0; i < table->columns.count; i++) {
        alone = alone && table->columns.items[i].unmarked == 1;
    }
    return alone;
}

/* In Western words a letter beyond ASCII seldom follows two others. */
static bool is_garbled(const char *name) {
    int run = 0;
    for (const char *at = name; *at != '\0' && run < 3; at++) {
        const unsigned char byte = (unsigned char)*at;
        run = byte < 0x80 ? 0 : run + (byte >= 0xC0);
    }
    return run == 3;
}

void header_vet_names(Task *task, DataTable *table, const char **names, size_t count) {
    const char *foreign = NULL;
    bool garbled = false;
    for (size_t i = 0; i < count && table->encoding_guessed; i++) {
        for (const char *at = names[i]; at != NULL && *at != '\0'; at++) {
            if ((unsigned char)*at >= 0x80) foreign = names[i];
        }
        garbled |= names[i] != NULL && is_garbled(names[i]);
    }
    if (foreign == NULL) return;
    const char *how =
        garbled ? "neither UTF-8 nor, by its look, Windows-1252, so it labels no axis"
                : task_format(task, "not UTF-8, so '%s' is read as Windows-1252", foreign);
    table_guess(task, table,
                task_format(task, "the header is %s (name its --encoding, such as %s)", how,
                            garbled ? "windows-1251 or gbk" : "windows-1252 or windows-1250"));
    if (garbled) memset(names, 0, count * sizeof *names);
}

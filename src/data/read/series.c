#include "data/read/series.h"

#include "base/number.h"
#include "data/read/header.h"
#include "data/read/roles.h"

enum { FEWEST_ALONG_ROWS = 4 };

/* Two long rows are x and y, each perhaps after its name. */
static bool runs_along_rows(const DataTable *table) {
    if (table->rows.count != 2 || table->header_line > 0 || table->directions.columns != NULL) {
        return false;
    }
    const size_t named = column_kind(&table->columns.items[0]) == CELL_TEXT;
    for (size_t i = named; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        if (column->units > 0 || column->counts[CELL_NUMBER] != column_values(column) ||
            column->counts[CELL_TEXT] > 0) {
            return false;
        }
    }
    return table_row_length(table, 0) >= FEWEST_ALONG_ROWS;
}

static PointSeries series_along_rows(Task *task, DataTable *table) {
    PointSeries series = {0};
    const Column *first = &table->columns.items[0];
    const size_t named = column_kind(first) == CELL_TEXT;
    const bool y_first = named > 0 && slice_is_among(slice_of(first->top), "y ");
    for (size_t i = named; i < table->columns.count; i++) {
        const Datum datum = {table_cell(table, y_first, i), table_cell(table, !y_first, i), NAN,
                             table->rows.items[0].line};
        if (!isnan(datum.x) || !isnan(datum.y)) PUSH(task, &series.data, datum);
    }
    table_guess(task, table,
                task_format(task, "x is read along line %u and y along line %u (see --columns)",
                            (unsigned)table->rows.items[y_first].line,
                            (unsigned)table->rows.items[!y_first].line));
    return series;
}

/* Whether the first row is a word and then numbers that name the columns, such as years. */
static bool corner_starts_header(const DataTable *table) {
    const Column *first = &table->columns.items[0];
    const bool word = first->counts[CELL_TEXT] == 1 && strpbrk(table->corner, "\\/") == NULL &&
                      !is_one_of(*table->corner, "0123456789-+.");
    return column_kind(first) != CELL_TEXT &&
           (word || first_row_counts_columns(table) || table->directions.columns != NULL);
}

/* pandas heads an array with "0,1", which is also a point. It is none if x starts anew below it. */
static bool count_starts_header(const DataTable *table) {
    if (!first_row_counts_columns(table) || table->columns.items[0].unmarked > 1) return false;
    const double x = table_cell(table, 1, 0);
    return x == 0 || (x < 0 && table_cell(table, 2, 0) > x && first_row_stands_out(table));
}

static void find_header_of_numbers(Task *task, DataTable *table) {
    if (table->header_line > 0 || table->rows.count < 3) return;
    if (table->corner != NULL ? corner_starts_header(table) : count_starts_header(table)) {
        header_from_first_row(table);
    } else if (first_row_stands_out(table) && table->rows.count > FEWEST_ALONG_ROWS) {
        table_guess(task, table,
                    task_format(task,
                                "line %u is read as a point (if it is a header, start it with #)",
                                (unsigned)table->rows.items[0].line));
    }
}

/* How a plain number may stand for a date. */
typedef enum { CODE_NONE, CODE_DIGITS, CODE_SPREADSHEET, CODE_UNIX, DATE_CODES } DateCode;

/* NaN unless it is a likely date in that code. */
static double decoded_date(DateCode code, double number) {
    enum { SPREADSHEET_EPOCH = 25569 };
    if (code == CODE_SPREADSHEET && range_holds((Range){20000, 55000}, number)) {
        return number - SPREADSHEET_EPOCH;
    }
    if (code == CODE_UNIX && range_holds((Range){5e8, 4e9}, number)) {
        return number / SECONDS_PER_DAY;
    }
    if (code != CODE_DIGITS || !range_holds((Range){1e7, 3e7}, number) || number != floor(number)) {
        return NAN;
    }
    const int digits = (int)number;
    return calendar_days((CivilDate){digits / 10000, digits / 100 % 100, digits % 100});
}

static bool all_decode(const DataTable *table, size_t column, DateCode code) {
    for (size_t row = 0; row < table->rows.count; row++) {
        const double number = table_cell(table, row, column);
        if (!isnan(number) && isnan(decoded_date(code, number))) return false;
    }
    return true;
}

/* Numbers are dates only if their header or --dates ymd says that they are. */
static DateCode find_date_code(Task *task, DataTable *table, size_t index) {
    const Column *column = &table->columns.items[index];
    const bool directed = table->directions.order_given && table->directions.order == ORDER_YMD;
    if (directed && all_decode(table, index, CODE_DIGITS)) return CODE_DIGITS;
    if (table->directions.no_dates || column->name == NULL ||
        !slice_is_among(slice_of(column->name), "date datum fecha datetime timestamp yyyymmdd ")) {
        return CODE_NONE;
    }
    const Sighting first = column->first[CELL_NUMBER];
    for (DateCode code = CODE_DIGITS; code < DATE_CODES && first.line > 0; code++) {
        const double date = decoded_date(code, cell_read(slice_of(first.text), 0).value);
        const bool counts_days = code == CODE_SPREADSHEET;
        if (isnan(date) || !all_decode(table, index, code) ||
            (counts_days && slice_starts(slice_of(column->name), "timestamp"))) {
            continue;
        }
        table_guess(task, table,
                    task_format(task,
                                "'%s' is read as the date %s (--dates none keeps it a number)",
                                first.text, scale_text(task, SCALE_DATES, date)));
        return code;
    }
    return CODE_NONE;
}

static void check_date_order(Task *task, DataTable *table) {
    const DateDoubts doubts = table->dates;
    if (table->directions.no_dates) {
        task_reject(task, "--dates none: the x of %s holds dates; choose other --columns",
                    table->path);
    }
    if (doubts.conflict.line > 0) {
        REJECT_AT(task, table->path, doubts.conflict.line, "'%s' is not a date in the order %s",
                  doubts.conflict.text,
                  table->directions.order_given ? "that --dates gives" : "of those before it");
    }
    if (doubts.open.line > 0) {
        REJECT_AT(task, table->path, doubts.open.line,
                  "in '%s' the day and the month cannot be told apart; give --dates dmy or "
                  "--dates mdy",
                  doubts.open.text);
    }
    if (doubts.guess != NULL) table_guess(task, table, doubts.guess);
}

/* Months run on past December, and times past midnight, if each is a little after the last. */
static void unwind_cycle(PointSeries *series, double period) {
    Datum *data = series->data.items;
    for (size_t i = 1; i < series->data.count; i++) {
        const double step = data[i].x - data[i - 1].x;
        if (!(step > 0 || step + period <= period / 2)) return;
    }
    double turns = 0;
    for (size_t i = 1; i < series->data.count; i++) {
        if (data[i].x + turns < data[i - 1].x) turns += period;
        data[i].x += turns;
    }
}

/* Adds a point without a y before each row that follows an undefined one. */
static void leave_gaps(Task *task, const DataTable *table, PointSeries *series) {
    const size_t count = series->data.count;

    PointSeries gapped = *series;
    gapped.data.items = NULL;
    gapped.data.count = gapped.data.capacity = 0;
    size_t voids = 0;
    for (size_t i = 0; i < count; i++) {
        const Datum *datum = &series->data.items[i];
        const size_t before = voids;
        voids = table_voids_above(table, datum->line, voids);
        if (i > 0 && voids > before) {
            PUSH(task, &gapped.data,
                 (Datum){mix(datum[-1].x, datum->x, 0.5), NAN, NAN, datum->line - 1});
        }
        PUSH(task, &gapped.data, *datum);
    }
    ARRAY_FREE(task, &series->data);
    *series = gapped;
}

static PointSeries series_down_columns(Task *task, DataTable *table) {
    static const AxisScale SCALES[CELL_KINDS] = {
        [CELL_DATE] = SCALE_DATES, [CELL_CLOCK] = SCALE_CLOCK, [CELL_MONTH] = SCALE_MONTHS};
    find_header_of_numbers(task, table);
    if (table->corner != NULL && table->header_line == 0 && table->columns.count > 2 &&
        column_kind(&table->columns.items[0]) == CELL_NUMBER && table->directions.columns == NULL) {
        REJECT_AT(task, table->path, table->rows.items[0].line, "%s",
                  "this row has no x; a matrix is a surface, and needs both x and y");
    }
    const Roles roles = roles_choose(task, table, false);
    const size_t x = roles.columns[ROLE_X];
    PointSeries series = {.has_slopes = roles.columns[ROLE_THIRD] != NO_COLUMN,
                          .names = {roles.names[ROLE_X], roles.names[ROLE_Y]}};
    if (x != ROW_NUMBERS) series.scale = SCALES[column_kind(&table->columns.items[x])];
    if (series.scale == SCALE_DATES) check_date_order(task, table);
    const bool numbers = x != ROW_NUMBERS && series.scale == SCALE_NUMBERS;
    const DateCode code = numbers ? find_date_code(task, table, x) : CODE_NONE;
    if (code != CODE_NONE) series.scale = SCALE_DATES;
    const size_t clock = column_clock_beside(table, x);
    if (clock != NO_COLUMN) column_require(task, table, clock, CELL_CLOCK);
    RESERVE(task, &series.data, table->rows.count);
    for (size_t row = 0; row < table->rows.count; row++) {
        Vec3 at = role_point(table, &roles, row);
        if (code != CODE_NONE) at.x = decoded_date(code, at.x);
        if (clock != NO_COLUMN) at.x += table_cell(table, row, clock);
        if (isnan(at.x) && isnan(at.y)) continue;
        PUSH(task, &series.data, (Datum){at.x, at.y, at.z, table->rows.items[row].line});
    }
    if (table->by_gnuplot) leave_gaps(task, table, &series);
    if (series.scale == SCALE_MONTHS) unwind_cycle(&series, MONTHS_PER_YEAR);
    if (series.scale == SCALE_CLOCK) unwind_cycle(&series, 1);
    return series;
}

PointSeries series_from_table(Task *task, DataTable *table) {
    if (table->directions.margins != MARGINS_AUTO) {
        task_reject(task, "--margins is for the matrix of a surface; a curve takes --columns");
    }
    if (table->raster.cell > 0) {
        task_reject(task, "%s is a grid of heights, and needs both x and y", table->path);
    }
    const PointSeries series =
        (runs_along_rows(table) ? series_along_rows : series_down_columns)(task, table);
    size_t filled = 0;
    for (size_t i = 0; i < series.data.count; i++) {
        const Datum *datum = &series.data.items[i];
        if (isnan(datum->x)) REJECT_AT(task, table->path, datum->line, "%s", "this row has no x");
        filled += isnan(datum->y) ? 0 : 1;
    }
    if (filled < 2) {
        REJECT_AT(task, table->path, table->rows.items[0].line,
                  "a curve needs at least two points, and the file has %zu", filled);
    }
    if (table->directions.order_given && series.scale != SCALE_DATES) {
        task_reject(task, "--dates: the x of %s holds no dates", table->path);
    }
    table_tell_guesses(task, table);
    table_release(task, table);
    return series;
}

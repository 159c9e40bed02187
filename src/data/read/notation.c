#include "data/read/notation.h"

enum { FEWEST_EVEN_DATES = 8 };

static const double MOST_UNEVEN = 1.15; /* the longest step by the shortest: 31 days by 28 */

void evidence_add_number(Task *task, Evidence *evidence, Column *column, CellValue cell,
                         CellPlace place) {
    evidence->comma.decimal |= cell.decimal == ',';
    evidence->point.decimal |= cell.decimal == '.';
    evidence->comma.grouping |= cell.grouping == ',';
    evidence->point.grouping |= cell.grouping == '.';
    column->has_decimal_comma |= cell.decimal == ',';
    const bool unmarked = cell.decimal == 0 && cell.grouping == 0 && cell.doubtful == 0;
    column->unmarked += unmarked;
    if (unmarked && fabs(cell.value) >= 100) {
        *(fabs(cell.value) < 1000 ? &column->has_hundreds : &column->has_thousands) = true;
    }
    if (cell.doubtful == 0) return;
    MarkUsage *usage = cell.doubtful == ',' ? &evidence->comma : &evidence->point;
    if (usage->doubtful.line == 0) usage->column = place.column;
    sight_once(task, &usage->doubtful, place);
}

static void note_steps(Evidence *evidence, const DateReadings *date, size_t column) {
    if (evidence->dates == 0) evidence->date_column = column;
    if (column != evidence->date_column) return;
    for (int order = 0; order < DATE_ORDERS; order++) {
        OrderTrial *trial = &evidence->orders[order];
        trial->steps = evidence->dates == 0
                           ? range_empty()
                           : range_with(trial->steps, date->days[order] - trial->last);
        trial->last = date->days[order];
    }
    evidence->dates++;
}

double evidence_add_date(Task *task, Evidence *evidence, DateOrder order, CellPlace place) {
    DateReadings date;
    if (!date_read(place.text, &date)) return NAN;
    double days = date.days[order];
    for (int other = 0; other < DATE_ORDERS; other++) {
        if (isnan(date.days[other])) sight_once(task, &evidence->orders[other].misfit, place);
        if (isnan(days)) days = date.days[other];
    }
    if (date.days[ORDER_DMY] != date.days[ORDER_MDY]) sight_once(task, &evidence->two_ways, place);
    if (date.short_year) sight_once(task, &evidence->short_year, place);
    evidence->dotted |= date.dotted;
    note_steps(evidence, &date, place.column);
    if (isnan(date.zone)) return days;
    if (!evidence->has_zone) evidence->zone = date.zone;
    evidence->has_zone = true;
    return days + (evidence->zone - date.zone);
}

static _Noreturn void reject_doubtful(Task *task, const DataTable *table, Sighting sighting) {
    REJECT_AT(task, table->path, sighting.line,
              "'%s' may have a decimal mark or a thousands separator: write the file's numbers "
              "with decimal points and without separators",
              sighting.text);
}

static const char *mark_guess(Task *task, Sighting sighting, bool groups) {
    return task_format(task,
                       groups ? "the mark in '%s' on line %u is read as grouping thousands (if it "
                                "is decimal, add a 0 to the number)"
                              : "the mark in '%s' on line %u is read as decimal (if it groups "
                                "thousands, remove it)",
                       sighting.text, (unsigned)sighting.line);
}

/* "987" beside "1,234" is of the same size only if the mark groups; "1234" would have one too. */
static bool looks_grouped(const DataTable *table, const MarkUsage *usage) {
    const Column *column = &table->columns.items[usage->column];
    return column->has_hundreds && !column->has_thousands;
}

/* Where commas part the cells they are seldom decimal, and where semicolons do they mostly are. */
static void judge_comma(Task *task, const Evidence *evidence, const DataTable *table,
                        char separator, NotationVerdict *verdict) {
    const MarkUsage *comma = &evidence->comma;
    const MarkUsage *point = &evidence->point;
    const bool likely = looks_grouped(table, comma);
    if (comma->grouping || (point->decimal && separator != ';') || (likely && separator == ',')) {
        verdict->notation.grouping = ',';
    } else if (separator == ';' && !point->decimal && point->doubtful.line == 0) {
        if (likely) verdict->mark_guess = mark_guess(task, comma->doubtful, false);
    } else if (likely || (separator == ',' && !table->columns.items[comma->column].has_thousands)) {
        verdict->notation.grouping = ',';
        verdict->mark_guess = mark_guess(task, comma->doubtful, true);
    } else {
        reject_doubtful(task, table, comma->doubtful);
    }
}

static void judge_point(Task *task, const Evidence *evidence, const DataTable *table,
                        char separator, NotationVerdict *verdict) {
    const MarkUsage *point = &evidence->point;
    const Column *column = &table->columns.items[point->column];
    const bool likely = looks_grouped(table, point);
    if (point->grouping || evidence->comma.decimal) {
        /* A column with "1,5" and "1.234" alone may have been typed both ways. */
        if (!point->grouping && !likely && (column->has_decimal_comma || column->has_thousands)) {
            reject_doubtful(task, table, point->doubtful);
        }
        verdict->notation.grouping = '.';
    } else if (separator == ';') {
        if (likely) verdict->notation.grouping = '.';
        verdict->mark_guess = mark_guess(task, point->doubtful, likely);
    }
}

static bool steps_evenly(const OrderTrial *trial) {
    const double one = fabs(trial->steps.low);
    const double other = fabs(trial->steps.high);
    return trial->steps.low * trial->steps.high > 0 &&
           greater(one, other) <= MOST_UNEVEN * lesser(one, other);
}

/* Returns whether it could choose between day and month first. Points are written only after a
 * day; and the first of each month for a year and more is not twelve days of each January. */
static bool choose_order(const Evidence *evidence, DateOrder *order) {
    const bool day_first = steps_evenly(&evidence->orders[ORDER_DMY]);
    const bool month_first = steps_evenly(&evidence->orders[ORDER_MDY]);
    if (evidence->dotted) return true;
    if (month_first) *order = ORDER_MDY;
    return evidence->dates >= FEWEST_EVEN_DATES && day_first != month_first;
}

static void judge_dates(Task *task, const Evidence *evidence, const Directions *directions,
                        NotationVerdict *verdict) {
    static const char *const ORDER_NAMES[] = {"day, month, year", "month, day, year",
                                              "year, month, day"};
    DateOrder order = directions->order;
    for (int other = 1; other < DATE_ORDERS && !directions->order_given; other++) {
        const uint32_t fails = evidence->orders[order].misfit.line;
        const uint32_t other_fails = evidence->orders[other].misfit.line;
        if (fails > 0 && (other_fails == 0 || other_fails > fails)) order = (DateOrder)other;
    }
    verdict->dates.conflict = evidence->orders[order].misfit;
    const bool undecided = !directions->order_given && evidence->two_ways.line > 0;
    const bool both =
        undecided && order == ORDER_DMY && evidence->orders[ORDER_MDY].misfit.line == 0;
    if (both && !choose_order(evidence, &order)) verdict->dates.open = evidence->two_ways;
    verdict->notation.order = order;
    if (both || (undecided && evidence->short_year.line > 0)) {
        verdict->dates.guess = task_format(task, "'%s' is read as %s (see --dates)",
                                           evidence->two_ways.text, ORDER_NAMES[order]);
    } else if (evidence->short_year.line > 0 && !directions->order_given) {
        verdict->dates.guess = task_format(
            task, "'%s' is read as ending in a year from 1969 to 2068", evidence->short_year.text);
    }
}

NotationVerdict evidence_judge(Task *task, const Evidence *evidence, const DataTable *table,
                               char separator) {
    NotationVerdict verdict = {0};
    if (evidence->comma.doubtful.line > 0 && !evidence->comma.decimal &&
        !evidence->point.grouping) {
        judge_comma(task, evidence, table, separator, &verdict);
    }
    if (evidence->point.doubtful.line > 0 && !evidence->point.decimal &&
        verdict.notation.grouping == 0) {
        judge_point(task, evidence, table, separator, &verdict);
    }
    judge_dates(task, evidence, &table->directions, &verdict);
    return verdict;
}

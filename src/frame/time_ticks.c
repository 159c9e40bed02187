#include "frame/time_ticks.h"

#include "base/rounding.h"

enum { MOST_TICKS = 200, HOUR = 3600, FIRST_MONDAY = 4 };

typedef enum { UNIT_SECOND, UNIT_DAY, UNIT_MONTH } TimeUnit;

typedef struct {
    TimeUnit unit;
    double count;
} TimeStep;

static const TimeStep LADDER[] = {{UNIT_SECOND, 0.001},    {UNIT_SECOND, 0.002},
                                  {UNIT_SECOND, 0.005},    {UNIT_SECOND, 0.01},
                                  {UNIT_SECOND, 0.02},     {UNIT_SECOND, 0.05},
                                  {UNIT_SECOND, 0.1},      {UNIT_SECOND, 0.2},
                                  {UNIT_SECOND, 0.5},      {UNIT_SECOND, 1},
                                  {UNIT_SECOND, 2},        {UNIT_SECOND, 5},
                                  {UNIT_SECOND, 10},       {UNIT_SECOND, 15},
                                  {UNIT_SECOND, 30},       {UNIT_SECOND, 60},
                                  {UNIT_SECOND, 120},      {UNIT_SECOND, 300},
                                  {UNIT_SECOND, 600},      {UNIT_SECOND, 900},
                                  {UNIT_SECOND, 1800},     {UNIT_SECOND, HOUR},
                                  {UNIT_SECOND, 2 * HOUR}, {UNIT_SECOND, 3 * HOUR},
                                  {UNIT_SECOND, 6 * HOUR}, {UNIT_SECOND, 12 * HOUR},
                                  {UNIT_DAY, 1},           {UNIT_DAY, 2},
                                  {UNIT_DAY, 4},           {UNIT_DAY, 7},
                                  {UNIT_DAY, 14},          {UNIT_MONTH, 1},
                                  {UNIT_MONTH, 2},         {UNIT_MONTH, 3},
                                  {UNIT_MONTH, 6}};

static const double MEAN_MONTH = 365.2425 / MONTHS_PER_YEAR; /* in days */

/* Above the ladder come 1, 2, 5, 10 and more years. */
static TimeStep step_on(int rung, AxisScale scale) {
    const int above = rung - (int)COUNT(LADDER);
    if (above >= 0) return (TimeStep){UNIT_MONTH, MONTHS_PER_YEAR * decimal_multiple(1, above)};
    const TimeStep step = LADDER[rung > 0 ? rung : 0];
    return scale == SCALE_MONTHS && step.unit != UNIT_MONTH ? (TimeStep){UNIT_MONTH, 1} : step;
}

/* In the units of the scale; on average, where months differ. */
static double length_of(TimeStep step, AxisScale scale) {
    if (step.unit == UNIT_MONTH) return step.count * (scale == SCALE_MONTHS ? 1 : MEAN_MONTH);
    return step.unit == UNIT_DAY ? step.count : step.count / SECONDS_PER_DAY;
}

int time_ticks_rung(Range range, AxisScale scale, double parts) {
    enum { HIGHEST = COUNT(LADDER) + 15 };
    /* Each month of a year should have its name, if there is room. */
    const double least = range_width(range) / (parts * (scale == SCALE_MONTHS ? 1.25 : 0.85));
    int rung = 0;
    while (rung < HIGHEST &&
           (length_of(step_on(rung, scale), scale) < least ||
            (scale == SCALE_MONTHS && length_of(step_on(rung + 1, scale), scale) == 1))) {
        rung++;
    }
    return rung;
}

static const char *day_text(Task *task, double days) {
    const CivilDate date = calendar_date(days);
    return task_format(task, "%d %s", date.day, calendar_month_name(date.month));
}

static Ticks even_ticks(Task *task, Range range, AxisScale scale, TimeStep step) {
    const double length = length_of(step, scale);
    const double start = scale == SCALE_MONTHS ? 1 : floor(range.low);
    const Multiples multiples =
        multiples_in((Range){range.low - start, range.high - start}, length);
    Ticks ticks = {0};
    for (int i = 0; i < multiples.count && i < MOST_TICKS; i++) {
        const double value = start + (multiples.first + i) * length;
        const bool midnight = fabs(value - rint(value)) < length / 2;
        const char *text = scale == SCALE_MONTHS ? calendar_month_name(value)
                           : scale == SCALE_DATES && midnight && floor(range.high) > start
                               ? day_text(task, rint(value))
                               : calendar_time_text(task, value, length);
        PUSH(task, &ticks.list, (Tick){value, text});
    }
    return ticks;
}

/* Weeks start on Mondays. */
static Ticks day_ticks(Task *task, Range range, double step) {
    const Multiples multiples =
        multiples_in((Range){range.low - FIRST_MONDAY, range.high - FIRST_MONDAY}, step);
    Ticks ticks = {0};
    for (int i = 0; i < multiples.count && i < MOST_TICKS; i++) {
        const double day = FIRST_MONDAY + (multiples.first + i) * step;
        PUSH(task, &ticks.list, (Tick){day, day_text(task, day)});
    }
    return ticks;
}

static Ticks month_ticks(Task *task, Range range, int step) {
    const CivilDate low = calendar_date(range.low);
    const int first = (MONTHS_PER_YEAR * low.year + low.month - 1) / step;
    Ticks ticks = {0};
    for (int i = 0; i < MOST_TICKS && i * step <= MONTHS_PER_YEAR * LAST_YEAR; i++) {
        const int months = (first + i) * step;
        const CivilDate date = {months / MONTHS_PER_YEAR, months % MONTHS_PER_YEAR + 1, 1};
        const double day = calendar_days(date);
        if (!range_holds(range, day)) continue;
        const char *text = task_format(task, "%d", date.year);
        if (step < MONTHS_PER_YEAR) text = calendar_month_name(date.month);
        PUSH(task, &ticks.list, (Tick){day, text});
    }
    return ticks;
}

/* Days, and the months of one year, leave the year to the note. */
static void add_years(Task *task, Ticks *ticks, TimeUnit unit) {
    Tick *list = ticks->list.items;
    const int first = calendar_date(list[0].value).year;
    const int last = calendar_date(list[ticks->list.count - 1].value).year;
    if (first == last) {
        ticks->note = task_format(task, "(%d)", first);
    } else if (unit == UNIT_DAY) {
        ticks->note = task_format(task, "(%d to %d)", first, last);
    }
    for (size_t i = 0; i < ticks->list.count && ticks->note == NULL; i++) {
        list[i].text = task_format(task, "%s %d", list[i].text, calendar_date(list[i].value).year);
    }
}

static const char *days_note(Task *task, Range range) {
    const char *last =
        task_format(task, "%s %d", day_text(task, range.high), calendar_date(range.high).year);
    if (floor(range.low) == floor(range.high)) return task_format(task, "(%s)", last);
    return task_format(task, "(%s to %s)", day_text(task, range.low), last);
}

Ticks time_ticks_on_rung(Task *task, Range range, AxisScale scale, int rung) {
    const TimeStep step = step_on(rung, scale);
    if (scale != SCALE_DATES) return even_ticks(task, range, scale, step);
    Ticks ticks = step.unit == UNIT_SECOND ? even_ticks(task, range, scale, step)
                  : step.unit == UNIT_DAY  ? day_ticks(task, range, step.count)
                                           : month_ticks(task, range, (int)lesser(step.count, 1e6));
    if (ticks.list.count == 0) return ticks;
    if (step.unit == UNIT_SECOND) {
        const Range shown = {ticks.list.items[0].value,
                             ticks.list.items[ticks.list.count - 1].value};
        ticks.note = days_note(task, (Range){shown.low + 1e-9, shown.high + 1e-9});
    } else if (step.unit == UNIT_DAY || step.count < MONTHS_PER_YEAR) {
        add_years(task, &ticks, step.unit);
    }
    return ticks;
}

Ticks time_ticks_in_full(Task *task, Ticks ticks, AxisScale scale) {
    for (size_t i = 0; i < ticks.list.count; i++) {
        ticks.list.items[i].text = scale_text(task, scale, ticks.list.items[i].value);
    }
    return ticks;
}

#include "base/calendar.h"

#include "base/geometry.h"
#include "base/number.h"

enum { EPOCH_YEAR = 1970, MILLISECONDS_PER_DAY = 1000 * SECONDS_PER_DAY };

static int days_before_year(int year) {
    const int past = year - 1;
    return 365 * past + past / 4 - past / 100 + past / 400;
}

static int month_length(int year, int month) {
    static const int LENGTHS[MONTHS_PER_YEAR] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const int leap_day = days_before_year(year + 1) - days_before_year(year) - 365;
    return LENGTHS[month - 1] + (month == 2 ? leap_day : 0);
}

double calendar_days(CivilDate date) {
    if (date.year < 1 || date.year > LAST_YEAR || date.month < 1 || date.month > MONTHS_PER_YEAR ||
        date.day < 1 || date.day > month_length(date.year, date.month)) {
        return NAN;
    }
    int days = days_before_year(date.year) - days_before_year(EPOCH_YEAR) + date.day - 1;
    for (int month = 1; month < date.month; month++) {
        days += month_length(date.year, month);
    }
    return days;
}

CivilDate calendar_date(double days) {
    const int since_year_one = (int)clamp(floor(days) + days_before_year(EPOCH_YEAR), 0,
                                          days_before_year(LAST_YEAR + 1) - 1);
    CivilDate date = {since_year_one / 366 + 1, 1, 1};
    while (days_before_year(date.year + 1) <= since_year_one) {
        date.year++;
    }
    date.day += since_year_one - days_before_year(date.year);
    while (date.month < MONTHS_PER_YEAR && date.day > month_length(date.year, date.month)) {
        date.day -= month_length(date.year, date.month++);
    }
    return date;
}

const char *calendar_month_name(double month) {
    static const char *const NAMES[MONTHS_PER_YEAR] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                                       "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const int past = (int)fmod(rint(month) - 1, MONTHS_PER_YEAR);
    return NAMES[(past + MONTHS_PER_YEAR) % MONTHS_PER_YEAR];
}

static long milliseconds_into_day(double days) {
    return lround((days - floor(days)) * MILLISECONDS_PER_DAY) % MILLISECONDS_PER_DAY;
}

const char *calendar_time_text(Task *task, double days, double step) {
    const long time = milliseconds_into_day(days);
    const long grain = milliseconds_into_day(step);
    char *text = task_format(task, "%02ld:%02ld:%02ld.%03ld", time / 3600000, time / 60000 % 60,
                             time / 1000 % 60, time % 1000);
    static const struct {
        long unit;
        size_t length;
    } CUTS[] = {{10, 11}, {100, 10}, {1000, 8}, {60000, 5}};
    for (size_t i = 0; i < COUNT(CUTS); i++) {
        if (time % CUTS[i].unit == 0 && grain % CUTS[i].unit == 0) text[CUTS[i].length] = '\0';
    }
    return text;
}

const char *scale_text(Task *task, AxisScale scale, double place) {
    if (scale == SCALE_NUMBERS) return task_format(task, "%s", number_text(place, 10).text);
    if (scale == SCALE_MONTHS) return calendar_month_name(place);
    const char *time = calendar_time_text(task, place, 1);
    if (scale == SCALE_CLOCK) return time;
    const CivilDate date = calendar_date(place + 0.5 / MILLISECONDS_PER_DAY);
    const bool timed = milliseconds_into_day(place) > 0;
    return task_format(task, "%04d-%02d-%02d%s%s", date.year, date.month, date.day,
                       timed ? " " : "", timed ? time : "");
}

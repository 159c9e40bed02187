/* The Gregorian calendar. A date is a number: the days since 1 January 1970. */
#ifndef RELIEF_BASE_CALENDAR_H
#define RELIEF_BASE_CALENDAR_H

#include "base/task.h"

enum { MONTHS_PER_YEAR = 12, SECONDS_PER_DAY = 86400, LAST_YEAR = 9999 };

/* What the numbers along an axis stand for. */
typedef enum {
    SCALE_NUMBERS,
    SCALE_DATES,
    SCALE_CLOCK,  /* times of day, in days since a midnight */
    SCALE_MONTHS, /* of no year in particular: 1 is January, and so is 13 */
} AxisScale;

typedef struct {
    int year, month, day; /* each from 1 */
} CivilDate;

/* NaN if there is no such day in the years 1 to LAST_YEAR. */
double calendar_days(CivilDate date);

/* The day that holds a moment, or the nearest one of those years. */
CivilDate calendar_date(double days);

/* "Jan" for 1, and for 13. */
const char *calendar_month_name(double month);

/* The time of day as "09:30", with seconds and their decimals where it has any, or where a `step`
 * in days, which may be 1, does. It is rounded to a millisecond. */
const char *calendar_time_text(Task *task, double days, double step);

/* A place on a scale, written in full: "2024-01-31 09:30", "09:30", "Jan" or a number. */
const char *scale_text(Task *task, AxisScale scale, double place);

#endif

/* Dates and times of day, as people and programs write them. Values are those of the calendar. */
#ifndef RELIEF_DATA_READ_DATE_H
#define RELIEF_DATA_READ_DATE_H

#include "base/calendar.h"
#include "data/read/cell.h"

typedef enum { ORDER_DMY, ORDER_MDY, ORDER_YMD, DATE_ORDERS } DateOrder;

typedef struct {
    double days[DATE_ORDERS]; /* NaN in an order that gives no date; all alike where it is plain */
    double zone;              /* how far it is ahead of UTC, in days; NaN if it does not say */
    bool short_year;          /* of two digits: from 1969 to 2068 */
    bool dotted;              /* as in "1.2.2024" */
} DateReadings;

/* Whether the text is a date in some order. It needs a year and a month, and may have a time. */
bool date_read(TextSlice text, DateReadings *readings);

/* A time of day such as "9:30", "21:30:05.2" or "9:30 PM", in days; else NaN. */
double clock_read(TextSlice text);

/* From 1 for a month's name, whole or short, in one of some European languages; else 0. */
int month_named(TextSlice text);

/* The place on a scale that the user means by a text: a date whose order is plain, a time or a
 * month. NaN if it is none. */
double scale_place(AxisScale scale, TextSlice text);

#endif

/* Ticks along an axis of dates, times of day or months. As with numbers, the steps form a ladder.
 */
#ifndef RELIEF_FRAME_TIME_TICKS_H
#define RELIEF_FRAME_TIME_TICKS_H

#include "base/calendar.h"
#include "frame/ticks.h"

/* The lowest rung that cuts the range into about `parts` at most. */
int time_ticks_rung(Range range, AxisScale scale, double parts);

/* The note gives the year, or the day, where the texts leave it out. */
Ticks time_ticks_on_rung(Task *task, Range range, AxisScale scale, int rung);

/* Writes the places of the ticks that the user listed as dates, times or months. */
Ticks time_ticks_in_full(Task *task, Ticks ticks, AxisScale scale);

#endif

#include "data/read/directions.h"

/* The place of a text among some choices; 0, which is "auto", for no text. */
static size_t choice_of(Task *task, const char *option, const char *text,
                        const char *const choices[5]) {
    if (text == NULL) return 0;
    for (size_t i = 0; i < 5; i++) {
        if (slice_is_among(slice_trimmed(slice_of(text)), task_format(task, "%s ", choices[i]))) {
            return i;
        }
    }
    task_reject(task, "%s: '%.80s' is not known; use %s, %s, %s, %s or %s", option, text,
                choices[0], choices[1], choices[2], choices[3], choices[4]);
}

Directions directions_read(Task *task, const TableOptions *options) {
    static const char *const MARGINS[] = {"auto", "both", "top", "left", "none"};
    static const char *const DATES[] = {"auto", "dmy", "mdy", "ymd", "none"};
    const size_t dates = choice_of(task, "--dates", options->dates, DATES);
    Directions directions = {.columns = options->columns,
                             .margins =
                                 (Margins)choice_of(task, "--margins", options->margins, MARGINS),
                             .order_given = dates > 0 && dates <= DATE_ORDERS,
                             .no_dates = dates > DATE_ORDERS};
    if (directions.order_given) directions.order = (DateOrder)(dates - 1);
    if (directions.columns != NULL && directions.margins != MARGINS_AUTO) {
        task_reject(task, "--columns is for rows of points, and --margins for a matrix: give one");
    }
    return directions;
}

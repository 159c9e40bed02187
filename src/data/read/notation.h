/* What one cell leaves open and the whole file may settle: whether "1,234" is a thousand and more,
 * and whether "01/02/2024" is in February. */
#ifndef RELIEF_DATA_READ_NOTATION_H
#define RELIEF_DATA_READ_NOTATION_H

#include "base/geometry.h"
#include "data/read/column.h"

typedef struct {
    char grouping; /* the mark that groups thousands where it might be decimal, or 0 */
    DateOrder order;
} Notation;

/* What the file's numbers show of a comma or a point. */
typedef struct {
    bool decimal, grouping;
    Sighting doubtful;
    size_t column; /* of the doubtful one */
} MarkUsage;

/* What the dates would be in one order. */
typedef struct {
    Sighting misfit; /* the first that cannot be in it */
    double last;     /* of the first column of dates */
    Range steps;
} OrderTrial;

/* All zero has seen nothing. */
typedef struct {
    MarkUsage comma, point;
    OrderTrial orders[DATE_ORDERS];
    size_t dates, date_column;
    Sighting two_ways, short_year;
    bool dotted, has_zone;
    double zone; /* the first that a date names, in which all are given */
} Evidence;

void evidence_add_number(Task *task, Evidence *evidence, Column *column, CellValue cell,
                         CellPlace place);

/* Returns the date's value in the given order, or else in any. */
double evidence_add_date(Task *task, Evidence *evidence, DateOrder order, CellPlace place);

typedef struct {
    Notation notation;
    const char *mark_guess; /* or NULL */
    DateDoubts dates;       /* which matter only if the dates are used */
} NotationVerdict;

/* Rejects a mark that stays in doubt. */
NotationVerdict evidence_judge(Task *task, const Evidence *evidence, const DataTable *table,
                               char separator);

#endif

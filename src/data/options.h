/* What the user said about a data file. A text is NULL where nothing was said. */
#ifndef RELIEF_DATA_OPTIONS_H
#define RELIEF_DATA_OPTIONS_H

/* --spline, --touch and --tension. */
typedef struct {
    const char *spline, *touch;
    double tension;
} Joining;

/* --columns, --margins, --encoding and --dates. */
typedef struct {
    const char *columns, *margins, *encoding, *dates;
} TableOptions;

#endif

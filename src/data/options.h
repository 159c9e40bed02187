/* What the user said about a data file. A text is NULL where nothing was said. */
#ifndef RELIEF_DATA_OPTIONS_H
#define RELIEF_DATA_OPTIONS_H

#include "base/geometry.h"

/* --spline, --touch and --tension. */
typedef struct {
    const char *spline, *touch;
    double tension;
} Joining;

/* --columns, --margins, --encoding and --dates. */
typedef struct {
    const char *columns, *margins, *encoding, *dates;
} TableOptions;

typedef struct {
    const char *path;
    TableOptions table;
    Joining joining;
    Rect span;       /* for a matrix without coordinates; a range without width is open */
    bool for_values; /* and not for a picture, so that rounded heights stay as they are */
} DataRequest;

#endif

/* The JSON of --report. */
#ifndef RELIEF_SAVE_REPORT_H
#define RELIEF_SAVE_REPORT_H

#include "output/output.h"
#include "save/picture.h"

typedef struct {
    const char *name;
    const char *output; /* NULL for memory */
    Facts facts;
    Placement placement;
    const char *const *warnings;
    size_t warning_count;
} ReportEntry;

/* All zero is an empty report. */
typedef ARRAY(char) Report;

/* The placement of a figure that is a file of its own. */
Placement placement_alone(const Facts *facts);

void report_add(Task *task, Report *report, const ReportEntry *entry);

/* A zero follows the last byte. */
Bytes report_finish(Task *task, Report *report);

#endif

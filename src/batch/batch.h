/* Every figure of some figure files. */
#ifndef RELIEF_BATCH_BATCH_H
#define RELIEF_BATCH_BATCH_H

#include "figure/settings.h"
#include "output/output.h"

typedef struct {
    ReliefListener hear; /* or NULL */
    void *context;
} Listener;

typedef struct {
    const Settings *settings; /* the files, the options of the run, and the overrides */
    Listener listener;
    const char *path;    /* of -o, or NULL */
    Bytes *memory;       /* if not NULL, it gets one PDF, and no file is written */
    const char **report; /* gets the JSON, if the settings ask for a report */
} BatchRequest;

/* Draws what it can. If anything went wrong, the task then fails with the first message of the
 * gravest kind. */
void batch_run(Task *task, const BatchRequest *request);

#endif

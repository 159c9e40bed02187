/* Draws one figure of a batch, on any thread, and keeps only what is needed afterwards. */
#ifndef RELIEF_BATCH_OUTCOME_H
#define RELIEF_BATCH_OUTCOME_H

#include "batch/plan.h"
#include "batch/target.h"
#include "save/picture.h"

typedef struct {
    Task task;   /* with the figure's status, message and warnings; release it after use */
    size_t line; /* of the section, or of the fault; 0 if that is on the command line */
    bool unchanged;
    const char *path;
    Facts facts;
    Bytes piece; /* for a book */
} JobResult;

/* Writes the figure's file, unless the target is a book. The outcome's task must be new. */
void outcome_make(JobResult *outcome, const Job *job, const BatchOutput *target);

#endif

/* Where a batch goes: a file for each figure, or one PDF. */
#ifndef RELIEF_BATCH_TARGET_H
#define RELIEF_BATCH_TARGET_H

#include "figure/settings.h"
#include "output/output.h"

typedef struct {
    bool is_book;
    const char *path; /* of the book, NULL in memory; or the folder, as a prefix of names */
    Format format;
    Handout handout;
} BatchOutput;

/* `path` is that of -o, or NULL. */
BatchOutput target_read(Task *task, const Settings *settings, const char *path, bool to_memory);

/* The file that a figure goes to. */
const char *target_path(Task *task, const BatchOutput *target, const char *name);

#endif

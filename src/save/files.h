/* Writes files so that each is whole or as it was. */
#ifndef RELIEF_SAVE_FILES_H
#define RELIEF_SAVE_FILES_H

#include "output/output.h"

enum { LONGEST_PATH = 4096 };

typedef struct {
    const char *path; /* "-" is standard output */
    Bytes bytes;
} Delivery;

/* Writes each to a temporary name, and renames them only when all are whole and on disk. A symbolic
 * link is followed and a file's permissions are kept. A device or a pipe is written in place. */
void files_write(Task *task, const Delivery *deliveries, size_t count);

/* Whether the path is a regular file with these very bytes. */
bool file_holds(Delivery delivery);

/* Makes the folders that lead to a path, up to its last slash. */
void folders_make(Task *task, const char *path);

bool is_folder(const char *path);

/* Whether the path is a device or a pipe. */
bool is_stream(const char *path);

/* What follows the last slash. */
const char *file_name(const char *path);

/* The file's name without its ending. */
const char *file_stem(Task *task, const char *path);

/* `name` as seen from the folder of the file at `path`. */
const char *path_beside(Task *task, const char *path, const char *name);

#endif

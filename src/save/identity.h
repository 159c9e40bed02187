/* Keeps a run from writing over what it reads, over what else it writes, or over a stranger. */
#ifndef RELIEF_SAVE_IDENTITY_H
#define RELIEF_SAVE_IDENTITY_H

#include "base/task.h"

#include <sys/types.h>

typedef enum { USE_FIGURE_FILE, USE_DATA_FILE, USE_FIGURE, USE_OUTPUT, USE_REPORT } FileUse;

/* A file is its device and inode. One that is yet to be made is those of the deepest folder that
 * exists, and the way on from there. */
typedef struct {
    dev_t device;
    ino_t inode;
    const char *unborn;
    FileUse use;
    const char *path;
} FileClaim;

/* The files of one run. All zero is none. */
typedef ARRAY(FileClaim) FileClaims;

/* The path, which may be "-", must outlive the claims. The file need not exist. */
void claims_add(Task *task, FileClaims *claims, FileUse use, const char *path);

/* Rejects the run if a file that it writes has another use, under whatever name or link. It frees
 * the claims. */
void claims_check(Task *task, FileClaims *claims);

/* For a path that Relief chose: rejects it if it holds anything that Relief did not write. */
void check_replaceable(Task *task, const char *path);

#endif

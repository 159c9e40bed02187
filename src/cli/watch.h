/* Waits for files to be saved. It polls, which also sees editors that replace a file. */
#ifndef RELIEF_CLI_WATCH_H
#define RELIEF_CLI_WATCH_H

#include <stdbool.h>

typedef struct Watched Watched;

/* Notes how the file is now. NULL is the empty list. Returns false without memory. */
bool watch_add(Watched **list, const char *path);

/* Returns when one of the files has changed, and has then kept still for a moment. */
void watch_wait(Watched *list);

void watch_free(Watched **list);

#endif

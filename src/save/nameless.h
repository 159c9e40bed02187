/* A file that is in no folder until it is whole, as Linux has them. */
#ifndef RELIEF_SAVE_NAMELESS_H
#define RELIEF_SAVE_NAMELESS_H

#include <stdbool.h>

/* A descriptor for writing, or -1 where the system or the folder has no such files. */
int nameless_open(const char *folder);

/* Gives it a name that is not taken. On failure errno says why. */
bool nameless_link(int descriptor, const char *path);

#endif

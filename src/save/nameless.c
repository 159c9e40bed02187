#define _GNU_SOURCE

#include "save/nameless.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

int nameless_open(const char *folder) {
#ifdef O_TMPFILE
    return open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
#else
    (void)folder;
    return -1;
#endif
}

bool nameless_link(int descriptor, const char *path) {
    char opened[48];
    (void)snprintf(opened, sizeof opened, "/proc/self/fd/%d", descriptor);
    return linkat(AT_FDCWD, opened, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

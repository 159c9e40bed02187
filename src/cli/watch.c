#define _POSIX_C_SOURCE 200809L
#define _DARWIN_C_SOURCE

#include "watch.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

enum { PAUSE_NANOSECONDS = 50 * 1000 * 1000 };

/* All zero for a file that is not there. */
typedef struct {
    ino_t inode;
    off_t size;
    struct timespec changed;
} Stamp;

struct Watched {
    Watched *next;
    Stamp stamp;
    char path[];
};

static Stamp stamp_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) return (Stamp){0};
#ifdef __APPLE__
    return (Stamp){status.st_ino, status.st_size, status.st_ctimespec};
#else
    return (Stamp){status.st_ino, status.st_size, status.st_ctim};
#endif
}

bool watch_add(Watched **list, const char *path) {
    if (*list != NULL && strcmp((*list)->path, path) == 0) return true;
    const size_t size = strlen(path) + 1;
    Watched *watched = malloc(sizeof *watched + size);
    if (watched == NULL) return false;
    watched->next = *list;
    watched->stamp = stamp_of(path);
    memcpy(watched->path, path, size);
    *list = watched;
    return true;
}

static bool changes_in_a_moment(Watched *list) {
    (void)nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    bool changed = false;
    for (Watched *watched = list; watched != NULL; watched = watched->next) {
        const Stamp old = watched->stamp;
        const Stamp now = watched->stamp = stamp_of(watched->path);
        changed = changed || now.inode != old.inode || now.size != old.size ||
                  now.changed.tv_sec != old.changed.tv_sec ||
                  now.changed.tv_nsec != old.changed.tv_nsec;
    }
    return changed;
}

void watch_wait(Watched *list) {
    while (!changes_in_a_moment(list)) {
    }
    while (changes_in_a_moment(list)) {
    }
}

void watch_free(Watched **list) {
    while (*list != NULL) {
        Watched *next = (*list)->next;
        free(*list);
        *list = next;
    }
}

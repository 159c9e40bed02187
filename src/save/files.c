#define _POSIX_C_SOURCE 200809L

#include "save/files.h"

#include "save/nameless.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, NAME_ROOM = 48, MOST_TRIES = 10000 };

typedef struct {
    Delivery delivery;
    const char *target; /* with links followed; NULL for a stream */
    char *temporary;    /* the target's folder, with NAME_ROOM for a name */
    bool staged;
} Staging;

const char *file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *file_stem(Task *task, const char *path) {
    const char *name = file_name(path);
    const char *dot = strrchr(name, '.');
    return dot == NULL || dot == name ? name : task_format(task, "%.*s", (int)(dot - name), name);
}

const char *path_beside(Task *task, const char *path, const char *name) {
    if (name[0] == '/') return name;
    return task_format(task, "%.*s%s", (int)(file_name(path) - path), path, name);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_stream(const char *path) {
    /* These name a descriptor that is already open, even if a regular file is behind it. */
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
        strcmp(path, "/dev/stderr") == 0 || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0) {
        return true;
    }
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

static _Noreturn void fail_on(Task *task, const char *action, const char *path, int error) {
    char reason[128] = "unknown error";
    (void)strerror_r(error, reason, sizeof reason);
    task_fail(task, "cannot %s %s: %s%s", action, strcmp(path, "-") == 0 ? "standard output" : path,
              reason, error == ENOENT ? "; make its folder first" : "");
}

static const char *follow_links(Task *task, const char *path) {
    const char *at = path;
    for (int i = 0; i < MOST_LINKS; i++) {
        char link[LONGEST_PATH];
        const ssize_t size = readlink(at, link, sizeof link - 1);
        if (size <= 0) return at;
        at = path_beside(task, at, task_format(task, "%.*s", (int)size, link));
    }
    fail_on(task, "write", path, ELOOP);
}

/* This and the next four return 0 or an errno. A pipe that does not block is waited for. */
static int write_all(int descriptor, Bytes bytes) {
    for (size_t done = 0; done < bytes.size;) {
        const ssize_t written = write(descriptor, bytes.data + done, bytes.size - done);
        if (written < 0 && errno == EINTR) continue;
        if (written < 0 && errno == EAGAIN) {
            struct pollfd room = {.fd = descriptor, .events = POLLOUT};
            if (poll(&room, 1, -1) >= 0 || errno == EINTR) continue;
        }
        if (written <= 0) return written < 0 ? errno : EIO;
        done += (size_t)written;
    }
    return 0;
}

static int close_after(int descriptor, int error) {
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static int write_stream(Delivery delivery) {
    if (strcmp(delivery.path, "-") == 0) return write_all(STDOUT_FILENO, delivery.bytes);
    const int descriptor = open(delivery.path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, delivery.bytes));
}

/* `old` is the file that this one replaces, or NULL. Some file systems have no permissions to set,
 * and some cannot sync. */
static int write_to_disk(int descriptor, Bytes bytes, const struct stat *old) {
    if (old != NULL) (void)fchmod(descriptor, old->st_mode & 0777U);
    const int error = write_all(descriptor, bytes);
    if (error != 0 || fsync(descriptor) == 0) return error;
    return errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

/* The file gets even its temporary name only when it is whole, where the system can do that, so
 * that a program that is killed leaves nothing behind. */
static int stage(Staging *staging) {
    struct stat status;
    const struct stat *old = stat(staging->target, &status) == 0 ? &status : NULL;
    if (old == NULL && errno != ENOENT) return errno;
    if (old != NULL && S_ISDIR(old->st_mode)) return EISDIR;
    if (old != NULL && access(staging->target, W_OK) != 0) return errno;
    const Bytes bytes = staging->delivery.bytes;
    char *name = staging->temporary + strlen(staging->temporary);
    int nameless = nameless_open(name == staging->temporary ? "." : staging->temporary);
    const int error = nameless >= 0 ? write_to_disk(nameless, bytes, old) : 0;
    if (error != 0) return close_after(nameless, error);
    for (int i = 0; i < MOST_TRIES; i++) {
        (void)snprintf(name, NAME_ROOM, ".relief-%ld-%d.tmp", (long)getpid(), i);
        if (nameless >= 0) {
            staging->staged = nameless_link(nameless, staging->temporary);
            if (staging->staged) return close_after(nameless, 0);
            if (errno == EEXIST) continue;
            (void)close(nameless);
            nameless = -1;
        }
        const int descriptor =
            open(staging->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno == EEXIST) continue;
        if (descriptor < 0) return errno;
        staging->staged = true;
        return close_after(descriptor, write_to_disk(descriptor, bytes, old));
    }
    return nameless >= 0 ? close_after(nameless, EEXIST) : EEXIST;
}

static Staging staging_for(Task *task, Delivery delivery) {
    if (is_stream(delivery.path)) return (Staging){.delivery = delivery};
    const char *target = follow_links(task, delivery.path);
    const size_t folder = (size_t)(file_name(target) - target);
    char *temporary = memcpy(NEW(task, char, folder + NAME_ROOM), target, folder);
    return (Staging){delivery, target, temporary, false};
}

/* Returns the delivery that failed, or NULL. It neither allocates nor jumps. */
static const Staging *write_files(Staging *stagings, size_t count, int *error) {
    const Staging *failed = NULL;
    for (size_t i = 0; i < count && failed == NULL; i++) {
        if (stagings[i].target != NULL) *error = stage(&stagings[i]);
        if (*error != 0) failed = &stagings[i];
    }
    for (size_t i = 0; i < count; i++) {
        if (!stagings[i].staged) continue;
        if (failed == NULL && rename(stagings[i].temporary, stagings[i].target) != 0) {
            *error = errno;
            failed = &stagings[i];
        }
        if (failed != NULL) (void)unlink(stagings[i].temporary);
    }
    return failed;
}

void files_write(Task *task, const Delivery *deliveries, size_t count) {
    Staging *stagings = NEW(task, Staging, count);
    for (size_t i = 0; i < count; i++) {
        stagings[i] = staging_for(task, deliveries[i]);
    }
    /* Streams go first: they may block, and must not do so while signals are held back. */
    for (size_t i = 0; i < count; i++) {
        const int error = stagings[i].target == NULL ? write_stream(deliveries[i]) : 0;
        if (error != 0) fail_on(task, "write", deliveries[i].path, error);
    }
    /* An interrupt waits until no temporary file is left. */
    sigset_t interrupts;
    sigset_t before;
    sigemptyset(&interrupts);
    sigaddset(&interrupts, SIGINT);
    sigaddset(&interrupts, SIGTERM);
    sigaddset(&interrupts, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &interrupts, &before);
    int error = 0;
    const Staging *failed = write_files(stagings, count, &error);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (failed != NULL) fail_on(task, "write", failed->delivery.path, error);
}

bool file_holds(Delivery delivery) {
    struct stat status;
    if (is_stream(delivery.path) || stat(delivery.path, &status) != 0) return false;
    if ((size_t)status.st_size != delivery.bytes.size) return false;
    const int descriptor = open(delivery.path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return false;
    size_t same = 0;
    while (same < delivery.bytes.size) {
        unsigned char block[16384];
        const ssize_t size = read(descriptor, block, sizeof block);
        if (size <= 0 || (size_t)size > delivery.bytes.size - same) break;
        if (memcmp(block, delivery.bytes.data + same, (size_t)size) != 0) break;
        same += (size_t)size;
    }
    (void)close(descriptor);
    return same == delivery.bytes.size;
}

void folders_make(Task *task, const char *path) {
    char *folder = task_format(task, "%s", path);
    for (char *slash = strchr(folder, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        if (slash == folder) continue;
        *slash = '\0';
        const int error = mkdir(folder, 0777) == 0 ? 0 : errno;
        if (error != 0 && !is_folder(folder)) fail_on(task, "make the folder", folder, error);
        *slash = '/';
    }
}

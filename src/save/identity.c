#define _POSIX_C_SOURCE 200809L

#include "save/identity.h"

#include "output/output.h"
#include "save/files.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_STEPS = 4096, HEAD_BYTES = 16384, TAIL_BYTES = 256 };

/* A path on its way to being resolved, one name at a time. */
typedef struct {
    char existing[LONGEST_PATH], unborn[LONGEST_PATH], rest[LONGEST_PATH];
} PathWalk;

static bool is_input(FileUse use) {
    return use == USE_FIGURE_FILE || use == USE_DATA_FILE;
}

static bool append_name(char path[LONGEST_PATH], const char *name) {
    const size_t length = strlen(path);
    return (size_t)snprintf(path + length, LONGEST_PATH - length, "/%s", name) <
           LONGEST_PATH - length;
}

/* A dangling link goes on to where it points. */
static bool walk_into(PathWalk *walk, const char *name) {
    const size_t length = strlen(walk->existing);
    struct stat status;
    char link[LONGEST_PATH];
    if (!append_name(walk->existing, name)) return false;
    if (stat(walk->existing, &status) == 0) return true;
    const ssize_t size = readlink(walk->existing, link, sizeof link - 1);
    walk->existing[length] = '\0';
    if (size <= 0) return append_name(walk->unborn, name);
    link[size] = '\0';
    if (link[0] == '/') memcpy(walk->existing, "/", sizeof "/");
    if (!append_name(link, walk->rest)) return false;
    memcpy(walk->rest, link, strlen(link) + 1);
    return true;
}

/* Returns false for a path that is too long or loops, and so cannot be opened either. */
static bool walk_path(PathWalk *walk, const char *path) {
    if (strlen(path) >= LONGEST_PATH) return false;
    memcpy(walk->existing, path[0] == '/' ? "/" : ".", sizeof ".");
    memcpy(walk->rest, path, strlen(path) + 1);
    walk->unborn[0] = '\0';
    for (int step = 0; step < MOST_STEPS; step++) {
        char name[LONGEST_PATH];
        const char *start = walk->rest + strspn(walk->rest, "/");
        const size_t length = strcspn(start, "/");
        if (length == 0) return true;
        (void)snprintf(name, sizeof name, "%.*s", (int)length, start);
        memmove(walk->rest, start + length, strlen(start + length) + 1);
        char *last = strrchr(walk->unborn, '/');
        if (last != NULL && strcmp(name, "..") == 0) {
            *last = '\0';
        } else if (strcmp(name, ".") != 0 &&
                   !(last != NULL ? append_name(walk->unborn, name) : walk_into(walk, name))) {
            return false;
        }
    }
    return false;
}

void claims_add(Task *task, FileClaims *claims, FileUse use, const char *path) {
    struct stat status;
    const char *unborn = "";
    if (strcmp(path, "-") == 0) {
        if (fstat(is_input(use) ? STDIN_FILENO : STDOUT_FILENO, &status) != 0) return;
    } else if (stat(path, &status) != 0) {
        PathWalk walk;
        if (!walk_path(&walk, path) || stat(walk.existing, &status) != 0) return;
        unborn = task_format(task, "%s", walk.unborn);
    }
    if (unborn[0] == '\0' && !S_ISREG(status.st_mode)) return;
    PUSH(task, claims, (FileClaim){status.st_dev, status.st_ino, unborn, use, path});
}

static int compare_files(const FileClaim *a, const FileClaim *b) {
    if (a->device != b->device) return a->device < b->device ? -1 : 1;
    if (a->inode != b->inode) return a->inode < b->inode ? -1 : 1;
    return strcmp(a->unborn, b->unborn);
}

static int compare_claims(const void *first, const void *second) {
    const FileClaim *a = first;
    const FileClaim *b = second;
    const int order = compare_files(a, b);
    if (order != 0) return order;
    return a->use != b->use ? (int)a->use - (int)b->use : strcmp(a->path, b->path);
}

static const char *describe(Task *task, const FileClaim *claim) {
    const char *const uses[] = {[USE_FIGURE_FILE] = "the figure file",
                                [USE_DATA_FILE] = "the data file",
                                [USE_FIGURE] = "the figure",
                                [USE_OUTPUT] = "-o",
                                [USE_REPORT] = "--report"};
    const bool piped = is_input(claim->use) && strcmp(claim->path, "-") == 0;
    return task_format(task, "%s %s", uses[claim->use], piped ? "on standard input" : claim->path);
}

/* Two streams are both appended to a file behind them. */
static bool may_share(const FileClaim *first, const FileClaim *second) {
    return is_input(second->use) ||
           (!is_input(first->use) && is_stream(first->path) && is_stream(second->path));
}

void claims_check(Task *task, FileClaims *claims) {
    if (claims->count > 1) qsort(claims->items, claims->count, sizeof(FileClaim), compare_claims);
    const FileClaim *clash = NULL;
    for (size_t i = 1; i < claims->count; i++) {
        const FileClaim *first = &claims->items[i - 1];
        if (compare_files(first, first + 1) != 0 || may_share(first, first + 1)) continue;
        /* The choice does not depend on the inodes' numbers. */
        if (clash == NULL || strcmp(first->path, clash->path) < 0) clash = first;
    }
    if (clash != NULL) {
        task_reject(task, "%s would overwrite %s; give each a file of its own",
                    describe(task, clash + 1), describe(task, clash));
    }
    ARRAY_FREE(task, claims);
}

/* Reads without carriage returns, which version control may have added to a text. */
static Bytes read_part(int descriptor, off_t start, unsigned char *bytes, size_t most) {
    const ssize_t size = pread(descriptor, bytes, most, start);
    size_t kept = 0;
    for (ssize_t i = 0; i < size; i++) {
        if (bytes[i] != '\r') bytes[kept++] = bytes[i];
    }
    return (Bytes){bytes, kept};
}

static bool is_own_file(const char *path, off_t size) {
    unsigned char head[HEAD_BYTES];
    unsigned char tail[TAIL_BYTES];
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return false;
    const bool own = output_is_own(
        read_part(descriptor, 0, head, sizeof head),
        read_part(descriptor, size > TAIL_BYTES ? size - TAIL_BYTES : 0, tail, sizeof tail));
    (void)close(descriptor);
    return own;
}

void check_replaceable(Task *task, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) return;
    if (is_own_file(path, status.st_size)) return;
    task_reject(task,
                "%s is not a file that Relief wrote, so it is not replaced; move it, or choose "
                "another place with -o",
                path);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for nftw and wait4 */
#undef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#define _DEFAULT_SOURCE 1
#define _DARWIN_C_SOURCE 1
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "support/run.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
enum { RESIDENT_UNIT = 1 };
#else
enum { RESIDENT_UNIT = 1024 };
#endif

/* NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables) */
extern char **environ;
static char scratch_root[1024]; /* atexit passes nothing to its handler */
/* NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables) */

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    (void)remove(path);
    return 0;
}

static void remove_scratch(void) {
    nftw(scratch_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static const char *new_folder_in(Task *task, const char *parent) {
    char *path = task_format(task, "%s/relief-XXXXXX", parent);
    if (!mkdtemp(path)) task_fail(task, "cannot make %s: %s", path, strerror(errno));
    return path;
}

const char *scratch_folder(Task *task) {
    if (!scratch_root[0]) {
        const char *temporary = getenv("TMPDIR");
        const char *root = new_folder_in(task, temporary && *temporary ? temporary : "/tmp");
        if (strlen(root) >= sizeof scratch_root) task_fail(task, "%s is too long", root);
        memcpy(scratch_root, root, strlen(root) + 1);
        (void)atexit(remove_scratch);
    }
    return new_folder_in(task, scratch_root);
}

const char *scratch_path(Task *task, const char *name) {
    return task_format(task, "%s/%s", scratch_folder(task), name);
}

/* Reads an open file from its start, and closes it. */
static Contents drain(Task *task, FILE *file) {
    const long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    if (size < 0 || fseek(file, 0, SEEK_SET) != 0) task_fail(task, "cannot measure a file");
    char *bytes = NEW(task, char, (size_t)size + 1);
    const size_t count = fread(bytes, 1, (size_t)size, file);
    (void)fclose(file);
    return (Contents){bytes, count};
}

Contents contents_of(Task *task, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) task_fail(task, "cannot read %s: %s", path, strerror(errno));
    return drain(task, file);
}

void save_bytes(Task *task, const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    if (!file) task_fail(task, "cannot write %s: %s", path, strerror(errno));
    const bool whole = fwrite(bytes, 1, size, file) == size;
    if (fclose(file) != 0 || !whole) task_fail(task, "cannot write %s", path);
}

void save_text(Task *task, const char *path, const char *text) {
    save_bytes(task, path, text, strlen(text));
}

bool path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool program_exists(Task *task, const char *name) {
    for (const char *path = getenv("PATH"); path && *path;) {
        const size_t length = strcspn(path, ":");
        if (access(task_format(task, "%.*s/%s", (int)length, path, name), X_OK) == 0) return true;
        path += length + (path[length] == ':');
    }
    return false;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

static pid_t start(Task *task, const char *const *argv, FILE *out, FILE *err) {
    /* posix_spawn does not change its arguments, but its type does not say so. */
    char *const *arguments = NULL;
    memcpy(&arguments, &argv, sizeof arguments);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(err), STDERR_FILENO);
    pid_t child = 0;
    const int error = posix_spawnp(&child, argv[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error) task_fail(task, "cannot start %s: %s", argv[0], strerror(error));
    return child;
}

void skip_test(Task *task, const char *reason) {
    task_fail(task, "%s%s", getenv("RELIEF_REQUIRE_TEX") != NULL ? "" : SKIP_MARK, reason);
}

Run run_program(Task *task, const char *const *argv) {
    if (strchr(argv[0], '/') == NULL && !program_exists(task, argv[0])) {
        skip_test(task, task_format(task, "%s is not installed", argv[0]));
    }
    FILE *out = tmpfile();
    FILE *err = tmpfile();
    if (!out || !err) task_fail(task, "cannot make a temporary file: %s", strerror(errno));
    const double started = now();
    const pid_t child = start(task, argv, out, err);
    int status = 0;
    struct rusage usage;
    if (wait4(child, &status, 0, &usage) != child) task_fail(task, "lost %s", argv[0]);
    const double seconds = now() - started;
    const Contents printed = drain(task, out);
    return (Run){.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                 .out = printed.bytes,
                 .out_size = printed.size,
                 .err = drain(task, err).bytes,
                 .seconds = seconds,
                 .cpu_seconds = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                 .peak_bytes = (size_t)usage.ru_maxrss * RESIDENT_UNIT};
}

Run run_succeeded(Task *task, Run run) {
    if (run.status != 0) task_fail(task, "exit status %d: %s", run.status, run.err);
    return run;
}

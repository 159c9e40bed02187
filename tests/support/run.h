/* Other programs, scratch folders and whole files. What cannot be done fails the task. */
#ifndef TESTS_SUPPORT_RUN_H
#define TESTS_SUPPORT_RUN_H

#include "base/task.h"

/* A zero follows the last byte. */
typedef struct {
    const char *bytes;
    size_t size;
} Contents;

typedef struct {
    int status; /* the exit status, or 128 plus the signal */
    const char *out, *err;
    size_t out_size;
    double seconds;     /* from start to exit */
    double cpu_seconds; /* user and system */
    size_t peak_bytes;  /* resident; never less than the caller's own at the start */
} Run;

#define SKIP_MARK "skipped: "

/* Ends a test that needs what this machine lacks. With RELIEF_REQUIRE_TEX set, as in .ci/run,
 * which installs everything, the test fails instead. */
_Noreturn void skip_test(Task *task, const char *reason);

/* Runs argv[0], found on the PATH, with an empty standard input. The list ends with NULL. If the
 * PATH has no such program, the test is skipped. */
Run run_program(Task *task, const char *const *argv);

#define RUN(task, ...) run_program((task), (const char *const[]){__VA_ARGS__, NULL})
#define RUN_RELIEF(task, ...) RUN((task), RELIEF_PROGRAM, __VA_ARGS__)

/* The run, if it ended with status 0. Otherwise the task fails with what it printed. */
Run run_succeeded(Task *task, Run run);

bool program_exists(Task *task, const char *name);

/* A new empty folder, removed when the test program ends. */
const char *scratch_folder(Task *task);

/* The path of `name` in a new empty folder. */
const char *scratch_path(Task *task, const char *name);

Contents contents_of(Task *task, const char *path);
void save_bytes(Task *task, const char *path, const void *bytes, size_t size);
void save_text(Task *task, const char *path, const char *text);
bool path_exists(const char *path);

#endif

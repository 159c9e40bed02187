/* Runs a table of tests under CUnit, each with a fresh task. */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include "base/task.h"

#include <CUnit/CUnit.h>

typedef struct {
    const char *name;
    void (*run)(Task *task);
} Test;

#define TEST(function)                                                                             \
    { #function, function }

/* Says why a program tests nothing, and returns the exit status that CTest shows as skipped. */
int suite_skip(const char *reason);

/* A test whose task fails has failed, unless it ended by skip_test. Returns the program's exit
 * status, which is that of a skip if no test failed and one was skipped. */
int suite_run(const char *name, const Test *tests, size_t count);

#endif

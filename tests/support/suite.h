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

/* A test whose task fails has failed. Returns the program's exit status. */
int suite_run(const char *name, const Test *tests, size_t count);

#endif

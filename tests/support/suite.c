#include "support/suite.h"

#include "support/run.h"

#include <CUnit/Basic.h>
#include <stdio.h>
#include <string.h>

enum { SKIPPED = 77 };

/* CUnit passes nothing to a test function, so the table has to be reachable from here. */
static struct {
    const Test *table;
    bool skipped;
} current; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

int suite_skip(const char *reason) {
    (void)printf(SKIP_MARK "%s\n", reason);
    return SKIPPED;
}

static void run_body(Task *task, void *test) {
    ((const Test *)test)->run(task);
}

static void run_current(void) {
    const Test *found = current.table;
    while (strcmp(found->name, CU_get_current_test()->pName) != 0) {
        found++;
    }
    Test test = *found;
    Task task = {0};
    const Status status = task_run(&task, run_body, &test);
    if (status != STATUS_OK && strncmp(task.message, SKIP_MARK, strlen(SKIP_MARK)) == 0) {
        (void)printf("\n%s (%s)\n", task.message, test.name);
        current.skipped = true;
    } else {
        if (status != STATUS_OK) (void)fprintf(stderr, "%s: %s\n", test.name, task.message);
        CU_ASSERT_EQUAL(status, STATUS_OK);
    }
    task_release(&task);
}

int suite_run(const char *name, const Test *tests, size_t count) {
    if (CU_initialize_registry() != CUE_SUCCESS) return 1;
    current.table = tests;
    CU_pSuite suite = CU_add_suite(name, NULL, NULL);
    for (size_t i = 0; i < count; i++) {
        CU_add_test(suite, tests[i].name, run_current);
    }
    CU_basic_set_mode(CU_BRM_NORMAL);
    CU_basic_run_tests();
    const bool passed = CU_get_number_of_failures() == 0 && CU_get_number_of_tests_run() == count;
    CU_cleanup_registry();
    return !passed ? 1 : current.skipped ? SKIPPED : 0;
}

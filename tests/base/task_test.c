#include "support/suite.h"

#include <stdint.h>
#include <string.h>

static void refuse(Task *task, void *unused) {
    (void)unused;
    task_reject(task, "wrong %d", 7);
}

static void overflow(Task *task, void *unused) {
    (void)unused;
    task_alloc(task, SIZE_MAX / 2, 4);
}

static void failures_return_to_the_innermost_run(Task *task) {
    CU_ASSERT_EQUAL(task_run(task, refuse, NULL), STATUS_BAD_INPUT);
    CU_ASSERT_STRING_EQUAL(task->message, "wrong 7");
    CU_ASSERT_EQUAL(task_run(task, overflow, NULL), STATUS_FAILED);
}

static void arrays_keep_their_items_as_they_grow(Task *task) {
    ARRAY(int) first = {0}, second = {0};
    for (int i = 0; i < 10000; i++) {
        PUSH(task, &first, i);
        PUSH(task, &second, -i);
    }
    for (int i = 0; i < 10000; i++) {
        CU_ASSERT(first.items[i] == i && second.items[i] == -i);
    }
    ARRAY_FREE(task, &first);
    CU_ASSERT_EQUAL(first.count, 0);
}

static void a_repeated_warning_is_kept_once(Task *task) {
    task_warn(task, "near %s", "x");
    task_warn(task, "near x");
    CU_ASSERT_EQUAL(task->warnings.count, 1);
}

int main(void) {
    const Test tests[] = {TEST(failures_return_to_the_innermost_run),
                          TEST(arrays_keep_their_items_as_they_grow),
                          TEST(a_repeated_warning_is_kept_once)};
    return suite_run("task", tests, COUNT(tests));
}

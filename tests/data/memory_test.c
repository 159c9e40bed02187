/* Whichever allocation fails while a file is read, the message names the file and the cause. */
#include "data/load.h"
#include "support/run.h"
#include "support/says.h"

#ifdef __GLIBC__
#include "support/heap.h"

static void read_points(Task *task, void *context) {
    data_curve(task, context, METHOD_FIT);
}

static void a_lack_of_memory_names_the_file(Task *task) {
    DataRequest request = {.path = scratch_path(task, "large.csv")};
    save_text(task, request.path, "x,y\n0,1\n1,3\n2,4\n");
    long failures = 0;
    for (bool failed = true; failed && failures < 1000; failures++) {
        Task inner = {0};
        heap.has_failed = false;
        heap.until_failure = failures + 1;
        const Status status = task_run(&inner, read_points, &request);
        heap.until_failure = 0;
        failed = heap.has_failed;
        CU_ASSERT(status == STATUS_OK ||
                  (status == STATUS_FAILED && says(inner.message, "large.csv: out of memory")));
        task_release(&inner);
    }
    CU_ASSERT(failures > 5 && failures < 1000);
}

int main(void) {
    const Test tests[] = {TEST(a_lack_of_memory_names_the_file)};
    return suite_run("memory", tests, COUNT(tests));
}
#else
int main(void) {
    enum { SKIPPED = 77 };
    puts("skipped: only glibc lets a test stand in for malloc");
    return SKIPPED;
}
#endif

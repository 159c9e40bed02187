/* Makes each allocation fail in turn, those inside libharu and zlib too. */
#include "output/pages.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#ifdef __GLIBC__

#include "support/heap.h"

static void write_formats(Task *task, void *unused) {
    (void)unused;
    const Page *page = sampler_page(task);
    output_page(task, page, FORMAT_PDF);
    output_page(task, page, FORMAT_SVG);
    output_page(task, page, FORMAT_TIKZ);
}

static void write_book(Task *task, void *unused) {
    (void)unused;
    Book *book = book_new(task, (Handout){PAPER_A4, 1, 2});
    const Bytes piece = output_piece(task, sampler_page(task));
    for (int i = 0; i < 3; i++) {
        book_add(book, piece, "a figure");
    }
    book_finish(book);
}

static void fail_each_allocation(void (*write)(Task *task, void *context)) {
    long failures = 0;
    for (bool failed = true; failed;) {
        Task task = {0};
        const long before = heap.live;
        heap.until_failure = failures + 1;
        const Status status = task_run(&task, write, NULL);
        failed = heap.until_failure == 0;
        heap.until_failure = 0;
        const Task ended = task;
        const bool reported =
            status == STATUS_FAILED && strcmp(ended.message, "out of memory") == 0;
        task_release(&task);
        const long leaked = heap.live - before;
        if (leaked != 0 || reported != failed) {
            (void)printf("allocation %ld: '%s', %ld leaked\n", failures + 1, ended.message, leaked);
        }
        CU_ASSERT(leaked == 0 && (failed ? reported : status == STATUS_OK));
        failures += failed;
    }
    CU_ASSERT(failures > 200); /* so libharu's were among them */
}

static void a_page_fails_cleanly(Task *task) {
    (void)task;
    fail_each_allocation(write_formats);
}

static void a_book_fails_cleanly(Task *task) {
    (void)task;
    fail_each_allocation(write_book);
}

int main(void) {
    const Test tests[] = {TEST(a_page_fails_cleanly), TEST(a_book_fails_cleanly)};
    return suite_run("memory", tests, COUNT(tests));
}

#else

int main(void) {
    return suite_skip("replacing malloc needs glibc");
}

#endif

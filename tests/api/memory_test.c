/* Every allocation fails in turn: Relief's, libharu's, zlib's and the C library's. */
#include "relief.h"
#include "support/run.h"
#include "support/says.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

#ifdef __GLIBC__

#include "support/heap.h"

typedef struct {
    ReliefCommand command;
    const char *output; /* NULL for numbers */
    const char *options[16];
} Case;

/* Relief replaces only what looks like its own work. */
static const char old[] = "% Drawn by Relief.\n\\begin{tikzpicture}[]\n\\end{tikzpicture}%\n";

typedef struct {
    ReliefStatus status;
    char message[MESSAGE_SIZE];
    long leaked;
} Attempt;

static Attempt attempt(const Case *what, long failure, bool goes_on_failing) {
    const long live = heap.live;
    heap.goes_on_failing = goes_on_failing;
    heap.has_failed = false;
    heap.until_failure = failure;
    Relief *relief = relief_new(what->command);
    for (const char *const *option = what->options; option[1] != NULL; option += 2) {
        relief_set(relief, option[0], option[1]);
    }
    const char *text = NULL;
    Attempt result = {.status = what->output != NULL ? relief_save(relief, NULL)
                                                     : relief_render(relief, &text, NULL)};
    (void)snprintf(result.message, sizeof result.message, "%s", relief_message(relief));
    relief_free(relief);
    heap.until_failure = 0;
    result.leaked = heap.live - live;
    return result;
}

/* A failure that the C library gets round, as qsort does, must give the whole file. */
static bool ended_well(Task *task, const Case *what, const Attempt *result, Contents whole) {
    if (result->leaked != 0) return false;
    if (result->status != RELIEF_OK) {
        if (result->status != RELIEF_FAILED || !says(result->message, "memory")) return false;
    }
    if (what->output == NULL) return true;
    const Contents now = contents_of(task, what->output);
    if (strcmp(now.bytes, old) == 0) return result->status != RELIEF_OK;
    save_text(task, what->output, old);
    /* A batch to a folder may fail after it has written a figure. */
    return (result->status == RELIEF_OK || what->command == RELIEF_BATCH) &&
           now.size == whole.size && memcmp(now.bytes, whole.bytes, now.size) == 0;
}

static void fail_each_allocation(Task *task, Case what) {
    enter_scratch_folder(task);
    save_text(task, "d.csv", "x,y\n0,0\n1,1\n2,4\n");
    save_text(task, "f.relief", "axes = none\n[a{k}]\nfor = k in 1, sqrt(4)\nplot = k x\n");
    CU_ASSERT_EQUAL_FATAL(attempt(&what, 0, false).status, RELIEF_OK);
    const Contents whole = what.output != NULL ? contents_of(task, what.output) : (Contents){0};
    const char *listing = folder_listing(task, ".");
    if (what.output != NULL) save_text(task, what.output, old);
    long refusals = 0;
    /* Each fails alone, and then along with all that follow it. */
    for (long turn = 0; turn == 0 || heap.has_failed; turn++) {
        const Attempt result = attempt(&what, 1 + turn / 2, turn % 2 == 1);
        refusals += result.status == RELIEF_FAILED ? 1 : 0;
        if (ended_well(task, &what, &result, whole)) continue;
        task_fail(task, "allocation %ld: status %d, %ld leaked: %s", 1 + turn / 2, result.status,
                  result.leaked, result.message);
    }
    CU_ASSERT(refusals >= 6);
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), listing);
}

static void a_surface_as_pdf(Task *task) {
    fail_each_allocation(task, (Case){RELIEF_3D,
                                      "relief.pdf",
                                      {"surface", "x y", "mesh", "2", "size", "2cm", "color", "red",
                                       "opacity", "1/2", "tolerance", "1pt", "report", "r.json"}});
}

static void a_plot_as_svg(Task *task) {
    fail_each_allocation(
        task,
        (Case){RELIEF_PLOT, "relief.svg", {"data", "d.csv", "plot", "floor x", "format", "svg"}});
}

static void a_contour_map_as_tikz(Task *task) {
    fail_each_allocation(task, (Case){RELIEF_CONTOUR,
                                      "relief.tex",
                                      {"contour", "x + y", "levels", "2", "format", "tikz"}});
}

static void a_batch_to_files_and_to_a_book(Task *task) {
    fail_each_allocation(task, (Case){RELIEF_BATCH, "a1.pdf", {"file", "f.relief", "j", "1"}});
    fail_each_allocation(task,
                         (Case){RELIEF_BATCH,
                                "relief.pdf",
                                {"file", "f.relief", "j", "1", "grid", "1x1", "report", "r"}});
}

static void a_figure_file_that_exhausts_memory_is_named(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "f.relief", "[a]\nplot = x\n");
    const Case batch = {RELIEF_BATCH, NULL, {"file", "f.relief", "j", "1"}};
    bool named = false;
    for (long failure = 1; failure < 100 && !named; failure++) {
        const Attempt result = attempt(&batch, failure, true);
        named =
            strstr(result.message, "out of memory while reading the figure file f.relief") != NULL;
    }
    CU_ASSERT(named);
}

static void numbers(Task *task) {
    fail_each_allocation(task, (Case){RELIEF_EVAL, NULL, {"data", "d.csv", "at", "x=1/2"}});
    fail_each_allocation(task, (Case){RELIEF_INTEGRATE, NULL, {"formula", "x", "x", "0:pi"}});
}

int main(void) {
    const Test tests[] = {TEST(a_surface_as_pdf),
                          TEST(a_plot_as_svg),
                          TEST(a_contour_map_as_tikz),
                          TEST(a_batch_to_files_and_to_a_book),
                          TEST(a_figure_file_that_exhausts_memory_is_named),
                          TEST(numbers)};
    return suite_run("memory", tests, COUNT(tests));
}

#else

int main(void) {
    return suite_skip("replacing malloc needs glibc");
}

#endif

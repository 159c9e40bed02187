/* No run writes over its own input, over its other outputs, or over a file that it did not make. */
#define _POSIX_C_SOURCE 200809L

#include "support/run.h"
#include "support/says.h"
#include "support/suite.h"

#include <string.h>
#include <unistd.h>

static const char points[] = "0,0\n1,1\n2,4\n";
static const char figures[] = "[a]\nplot = x\n[b]\nplot\ndata = d.csv\n";

/* The shell only splits the words, and redirects. */
static Run relief(Task *task, const char *words) {
    return RUN(task, "sh", "-c", task_format(task, "exec \"$0\" %s", words), RELIEF_PROGRAM);
}

static void a_clash_is_refused_before_anything_is_written(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "d.csv", points);
    save_text(task, "f.relief", figures);
    save_text(task, "g.relief",
              "[a]\nplot = x\n[soft]\nplot = x\n[{k}]\nfor = k in d\nplot\ndata = {k}.csv\n");
    CU_ASSERT(symlink("d.csv", "soft.pdf") == 0 && link("d.csv", "hard.pdf") == 0);
    CU_ASSERT(symlink(".", "here") == 0 && symlink("s.pdf", "dangling") == 0);
    const char *listing = folder_listing(task, ".");
    const char *const cases[][2] = {
        {"plot --data d.csv -o p.pdf --report d.csv",
         "--report d.csv would overwrite the data file d.csv"},
        {"plot --data d.csv -o d.csv --format svg", "the data file"},
        {"plot --data d.csv -o soft.pdf", "the data file"},
        {"plot --data here/d.csv -o hard.pdf", "the data file"},
        {"plot --data - -o hard.pdf <d.csv", "on standard input"},
        {"plot --data d.csv -o - >>d.csv", "the data file"},
        {"x -o s.pdf --report ./s.pdf", "would overwrite -o s.pdf"},
        {"x -o s.pdf --report \"$PWD/here/dangling\"", "would overwrite -o s.pdf"},
        {"x --report here/relief.pdf", "would overwrite"},
        {"batch f.relief -o f.relief --format pdf", "the figure file f.relief"},
        {"batch - -o here/f.relief --format pdf <f.relief", "the figure file"},
        {"batch f.relief --only a --report d.csv", "the data file"},
        {"batch f.relief -o hard.pdf", "the data file"},
        {"batch f.relief --report b.pdf", "would overwrite the figure b.pdf"},
        {"batch f.relief -o new/ --report new/../new/./a.pdf", "the figure new/a.pdf"},
        {"batch g.relief", "the figure soft.pdf would overwrite the data file d.csv"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const Run run = relief(task, cases[i][0]);
        CU_ASSERT(says(run.err, cases[i][1]) && run.status == 2);
        CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), listing);
    }
    CU_ASSERT_STRING_EQUAL(contents_of(task, "d.csv").bytes, points);
    CU_ASSERT_STRING_EQUAL(contents_of(task, "f.relief").bytes, figures);
    run_succeeded(
        task, relief(task, "plot --data d.csv --data soft.pdf -o /dev/null --report /dev/null"));
}

static void a_file_that_nobody_named_is_replaced_only_if_relief_wrote_it(Task *task) {
    const char *const formats[][2] = {{"tikz", "tex"}, {"svg", "svg"}, {"pdf", "pdf"}};
    for (size_t i = 0; i < COUNT(formats); i++) {
        enter_scratch_folder(task);
        const char *batch = task_format(task, "batch lecture.relief --format %s", formats[i][0]);
        const char *single = task_format(task, "plot x --format %s", formats[i][0]);
        const char *lecture = task_format(task, "lecture.%s", formats[i][1]);
        const char *usual = task_format(task, "relief.%s", formats[i][1]);
        save_text(task, "lecture.relief", "plot = x\n");
        run_succeeded(task, relief(task, batch));
        CU_ASSERT(says(relief(task, task_format(task, "%s --line red", batch)).err, "1 drawn"));
        /* The author's own file starts with a figure, and goes on. */
        const Contents figure = contents_of(task, lecture);
        char *own = memcpy(NEW(task, char, figure.size + 5), figure.bytes, figure.size);
        memcpy(own + figure.size, "mine", sizeof "mine");
        save_bytes(task, lecture, own, figure.size + 4);
        save_text(task, usual, "\\documentclass{article}\n");
        const Run runs[] = {relief(task, batch), relief(task, single)};
        for (size_t k = 0; k < COUNT(runs); k++) {
            CU_ASSERT(runs[k].status == 2 && says(runs[k].err, "is not a file that Relief wrote"));
        }
        CU_ASSERT_EQUAL(contents_of(task, lecture).size, figure.size + 4);
        CU_ASSERT_STRING_EQUAL(contents_of(task, usual).bytes, "\\documentclass{article}\n");
        run_succeeded(task, relief(task, task_format(task, "%s -o %s", single, usual)));
        run_succeeded(task, relief(task, single));
    }
}

static void a_pdf_that_another_program_saved_is_kept(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "f.relief", "[a-{k}]\nfor = k in 1:1000\nplot = x\naxes = none\n");
    run_succeeded(task, relief(task, "batch f.relief --grid 1x1"));
    run_succeeded(task, relief(task, "batch f.relief --grid 1x2 --only a-1"));
    run_succeeded(task, RUN(task, "qpdf", "--replace-input", "--qdf", "relief.pdf"));
    CU_ASSERT(says(relief(task, "batch f.relief --grid 1x1").err, "is not replaced"));
}

int main(void) {
    const Test tests[] = {TEST(a_clash_is_refused_before_anything_is_written),
                          TEST(a_file_that_nobody_named_is_replaced_only_if_relief_wrote_it),
                          TEST(a_pdf_that_another_program_saved_is_kept)};
    return suite_run("overwriting", tests, COUNT(tests));
}

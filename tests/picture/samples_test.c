/* Every sample is drawn without a warning, and read without one by four programs. */
#include "support/run.h"
#include "support/suite.h"

#include <glob.h>
#include <string.h>

static void check_silent(Task *task, const char *who, const char *printed) {
    if (*printed) task_fail(task, "%s warns: %s", who, printed);
}

/* One PDF holds all figures of a file, so each reader starts just once. */
static void check_samples(Task *task, const char *source) {
    const char *pdf = scratch_path(task, "samples.pdf");
    const char *page = scratch_path(task, "page");
    const Run drawn = run_succeeded(task, RUN_RELIEF(task, "batch", source, "-o", pdf));
    if (strstr(drawn.err, "warning")) task_fail(task, "%s", drawn.err);

    const Run qpdf = run_succeeded(task, RUN(task, "qpdf", "--check", pdf));
    check_silent(task, "qpdf", qpdf.err);
    CU_ASSERT_PTR_NOT_NULL(strstr(qpdf.out, "No syntax or stream encoding errors"));
    check_silent(task, "pdftoppm",
                 run_succeeded(task, RUN(task, "pdftoppm", "-r", "20", pdf, page)).err);
    const Run mutool = run_succeeded(task, RUN(task, "mutool", "draw", "-q", "-N", "-r", "20", "-o",
                                               task_format(task, "%s%%d.ppm", page), pdf));
    check_silent(task, "mutool", mutool.err);
    const Run gs = run_succeeded(task, RUN(task, "gs", "-q", "-dPDFSTOPONWARNING", "-r20",
                                           "-sDEVICE=ppmraw", "-o", page, pdf));
    check_silent(task, "gs", gs.out);
    check_silent(task, "gs", gs.err);
}

static void every_sample_is_clean(Task *task) {
    glob_t files;
    CU_ASSERT_EQUAL_FATAL(glob(RELIEF_SOURCE_DIR "/samples/*.relief", 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        check_samples(task, files.gl_pathv[i]);
    }
    globfree(&files);
}

static void minus_signs_are_true_and_searchable(Task *task) {
    const char *pdf = scratch_path(task, "saddle.pdf");
    run_succeeded(task, RUN_RELIEF(task, "x^2 - y^2", "-x", "-pi:pi", "-o", pdf));
    const char *text = run_succeeded(task, RUN(task, "pdftotext", "-enc", "UTF-8", pdf, "-")).out;
    CU_ASSERT(strstr(text, "−2") && strstr(text, "−π") && !strchr(text, '-'));
}

int main(void) {
    const Test tests[] = {TEST(every_sample_is_clean), TEST(minus_signs_are_true_and_searchable)};
    return suite_run("samples", tests, COUNT(tests));
}

/* relief batch, as a user runs it. */
#define _POSIX_C_SOURCE 200809L

#include "support/run.h"
#include "support/says.h"
#include "support/suite.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define BATCH(task, ...) RUN_RELIEF((task), "batch", __VA_ARGS__)

static const char course[] = RELIEF_SOURCE_DIR "/tests/batch/format1/course.relief";

static ino_t inode_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_ino : 0;
}

static void start_with(Task *task, const char *text) {
    enter_scratch_folder(task);
    save_text(task, "f.relief", text);
}

/* Runs relief batch f.relief -o out/ in the background, with one more option. */
static pid_t start_batch(Task *task, const char *option) {
    const pid_t child = fork();
    if (child < 0) task_fail(task, "cannot fork");
    if (child > 0) return child;
    (void)signal(SIGINT, SIG_DFL);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    execl(RELIEF_PROGRAM, "relief", "batch", "f.relief", "-o", "out/", option, NULL);
    _exit(1);
}

/* Whether the path comes to be another file than `old`, within a generous time. */
static bool comes_anew(const char *path, ino_t old) {
    for (int i = 0; i < 30000 && inode_of(path) == old; i++) {
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    }
    return inode_of(path) != old;
}

static bool dies_of_interrupt(pid_t child) {
    int status = 0;
    kill(child, SIGINT);
    return waitpid(child, &status, 0) == child && WIFSIGNALED(status) && WTERMSIG(status) == SIGINT;
}

static void any_number_of_threads_gives_the_same_bytes(Task *task) {
    enter_scratch_folder(task);
    const Run run = run_succeeded(task, BATCH(task, course, "-o", "one/", "-j", "1"));
    CU_ASSERT(says(run.err, "10 figures: 10 drawn"));
    run_succeeded(task, BATCH(task, course, "-o", "five", "-j5"));
    CU_ASSERT(says(folder_listing(task, "one"),
                   "map.pdf measured.pdf saddle.pdf solid.pdf wave-1.pdf wave-2.pdf week1 "));
    CU_ASSERT_EQUAL(RUN(task, "diff", "-r", "one", "five").status, 0);
    run_succeeded(task, BATCH(task, course, "-o", "one.pdf", "-j", "1"));
    run_succeeded(task, BATCH(task, course, "-o", "five.pdf", "-j", "5"));
    CU_ASSERT(same_contents(task, "one.pdf", "five.pdf"));
}

static void a_section_is_its_command_line_and_can_be_overridden(Task *task) {
    start_with(task, "mesh = 9\nlet = a = 1\n[s]\nsurface = a x y\nmesh = 7\nview = 10,30\n");
    run_succeeded(task, BATCH(task, "f.relief", "--mesh", "3", "--let", "a=2", "--format", "svg"));
    run_succeeded(task, RUN_RELIEF(task, "2 x y", "--mesh", "3", "--view", "10,30", "-o", "t.svg"));
    CU_ASSERT(same_contents(task, "s.svg", "t.svg"));
}

static void a_comment_may_end_a_line_where_it_can_be_nothing_else(Task *task) {
    start_with(task,
               "[s]\nsurface = x y  # a saddle\nwalls # closed = solid\nmesh = 2\t#few\nline = "
               "#f00 # red\n"
               "colormap = #000, #fff # grey\ntitle = No. #1 # 2\nxlabel = \"a # b\" # quoted\n");
    run_succeeded(task, BATCH(task, "f.relief"));
    run_succeeded(task,
                  RUN_RELIEF(task, "x y", "--walls", "--mesh", "2", "--line", "red", "--colormap",
                             "black,white", "--title", "No. #1 # 2", "--xlabel", "a # b"));
    CU_ASSERT(same_contents(task, "s.pdf", "relief.pdf"));
}

static void a_guessed_encoding_is_told(Task *task) {
    start_with(task, "[a]\nplot = x\ntitle = caf\xE9\n");
    CU_ASSERT(says(run_succeeded(task, BATCH(task, "f.relief")).err, "read as Windows-1252"));
    save_text(task, "f.relief", "[a]\nplot = x\ntitle = café\n");
    const Run again = BATCH(task, "f.relief");
    CU_ASSERT(says(again.err, "1 unchanged") && strstr(again.err, "warning") == NULL);
}

static void one_pdf_has_pages_and_bookmarks(Task *task) {
    enter_scratch_folder(task);
    run_succeeded(task, BATCH(task, course, "-o", "book.pdf", "--report", "r.json"));
    run_succeeded(task, RUN(task, "qpdf", "--check", "book.pdf"));
    CU_ASSERT_STRING_EQUAL(RUN(task, "qpdf", "--show-npages", "book.pdf").out, "10\n");
    CU_ASSERT(says(RUN(task, "mutool", "show", "book.pdf", "outline").out, "\"wave-2\"\t#page=3"));
    CU_ASSERT(
        says(contents_of(task, "r.json").bytes, "\"map\", \"output\": \"book.pdf\", \"page\": 9"));
    run_succeeded(task, BATCH(task, course, "-o", "h.pdf", "--paper", "letter", "--grid", "2x2"));
    CU_ASSERT_STRING_EQUAL(RUN(task, "qpdf", "--show-npages", "h.pdf").out, "3\n");
    CU_ASSERT(says(RUN(task, "pdfinfo", "h.pdf").out, "612 x 792"));
}

static void a_bad_figure_leaves_the_others(Task *task) {
    start_with(task,
               "[a]\nplot = x\n[b]\nplot = x\nplot = sine(x)\n[c]\nplot = x\nsize = 3cm ; small\n"
               "[A]\nplot = 1\n[../d]\nplot = 1\n[e]\nplot\ndata = none.csv\n[f]\nplot = x^2\n");
    const Run run = BATCH(task, "f.relief", "missing.relief", "-o", "out/");
    CU_ASSERT_EQUAL(run.status, 2);
    const char *const parts[] = {"f.relief:5: [b]",   "f.relief:8: [c] --size",
                                 "f.relief:9: [A]",   "f.relief:11: [../d]",
                                 "f.relief:15: [e]",  "missing.relief",
                                 "a line of its own", "2 drawn, 0 unchanged, 5 failed"};
    for (size_t i = 0; i < COUNT(parts); i++) {
        CU_ASSERT(says(run.err, parts[i]));
    }
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "out"), "a.pdf f.pdf ");
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "f.relief out ");
}

static void only_picks_figures_and_wrong_runs_write_nothing(Task *task) {
    start_with(task,
               "[line-{k}]\nfor = k in 1:3\nplot = k x\n[bad]\nplot = (\n[cubic]\nplot = x^3\n");
    const char *const cases[][3] = {{"--only", "cubik", "did you mean cubic?"},
                                    {"-o", "all.svg", "only a PDF"},
                                    {"--grid", "2", "--grid CxR"},
                                    {"--report", "f.relief", "would overwrite"},
                                    {"--axes", "round", "relief: --axes 'round'"},
                                    {"-j", "0", "1 and 256"},
                                    {"--surface", "x", "not an option of relief batch"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const Run run = BATCH(task, "f.relief", cases[i][0], cases[i][1]);
        CU_ASSERT(run.status == 2 && says(run.err, cases[i][2]));
    }
    run_succeeded(task, BATCH(task, "f.relief", "--only", "l*2", "--only", "cubic"));
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "cubic.pdf f.relief line-2.pdf ");
}

static void unchanged_files_are_left_alone(Task *task) {
    start_with(task, "[a]\nplot = x\n[b]\nplot = x^2\n");
    run_succeeded(task, BATCH(task, "f.relief"));
    run_succeeded(task, BATCH(task, "f.relief", "-o", "book.pdf", "--only", "a"));
    const ino_t before[] = {inode_of("a.pdf"), inode_of("b.pdf"), inode_of("book.pdf")};
    save_text(task, "f.relief", "[a]\nplot = x\n[b]\nplot = x^3\n");
    CU_ASSERT(says(BATCH(task, "f.relief").err, "1 drawn, 1 unchanged"));
    run_succeeded(task, BATCH(task, "f.relief", "-o", "book.pdf", "--only", "a"));
    CU_ASSERT(inode_of("a.pdf") == before[0] && inode_of("b.pdf") != before[1]);
    CU_ASSERT_EQUAL(inode_of("book.pdf"), before[2]);
}

static void an_interrupt_leaves_only_whole_files(Task *task) {
    start_with(task, "[{k}]\nfor = k in 1:100000\nplot = x\n");
    const pid_t child = start_batch(task, "-j4");
    CU_ASSERT(comes_anew("out/5.pdf", 0));
    CU_ASSERT(dies_of_interrupt(child));
    CU_ASSERT_FALSE(path_exists("out/100000.pdf"));
    const size_t size = contents_of(task, "out/1.pdf").size;
    const char *whole = task_format(task, "%zuc", size);
    CU_ASSERT_STRING_EQUAL(
        RUN(task, "find", "out", "-type", "f", "(", "-name", ".*", "-o", "!", "-size", whole, ")")
            .out,
        "");
}

/* The figure in hand waits for data from a pipe, which never comes. */
static void a_second_interrupt_ends_it_at_once(Task *task) {
    start_with(task, "[a]\nplot\ndata = pipe\n");
    CU_ASSERT_EQUAL_FATAL(mkfifo("pipe", 0600), 0);
    const pid_t child = start_batch(task, "-j1");
    const int writer = open("pipe", O_WRONLY);
    int status = 0;
    int sent = 0;
    for (; sent < 30000 && waitpid(child, &status, WNOHANG) == 0; sent++) {
        kill(child, SIGINT);
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    }
    close(writer);
    CU_ASSERT(sent >= 2 && WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "out"), "");
}

static void only_does_not_hide_a_limit(Task *task) {
    start_with(task,
               "[w-{k}]\nfor = k in 1:200000\nplot = k x\n[a-{k}]\nfor = k in 1..2\nplot = k x\n");
    const char *const patterns[] = {"w-5", "w-1*", "*-2"};
    for (size_t i = 0; i < COUNT(patterns); i++) {
        const Run run = BATCH(task, "f.relief", "--only", patterns[i]);
        CU_ASSERT(run.status == 2 && says(run.err, "f.relief:2:") &&
                  says(run.err, "limit is 100000"));
    }
    run_succeeded(task, BATCH(task, "f.relief", "--only", "a-*"));
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "a-1.pdf a-2.pdf f.relief ");
    CU_ASSERT_PTR_NULL(strstr(BATCH(task, "none.relief", "--only", "a").err, "--only"));
}

static void watching_redraws_on_save(Task *task) {
    start_with(task, "[a]\nplot\ndata = d.csv\n");
    save_text(task, "d.csv", "0,0\n1,1\n2,4\n");
    const pid_t child = start_batch(task, "--watch");
    CU_ASSERT(comes_anew("out/a.pdf", 0));
    const ino_t first = inode_of("out/a.pdf");
    save_text(task, "d.csv", "0,0\n1,1\n2,4\n3,0\n");
    CU_ASSERT(comes_anew("out/a.pdf", first));
    save_text(task, "f.relief", "[a]\nplot = (\n[b]\nplot = x\n");
    CU_ASSERT(comes_anew("out/b.pdf", 0));
    CU_ASSERT(dies_of_interrupt(child));
}

int main(void) {
    const Test tests[] = {TEST(any_number_of_threads_gives_the_same_bytes),
                          TEST(a_section_is_its_command_line_and_can_be_overridden),
                          TEST(a_comment_may_end_a_line_where_it_can_be_nothing_else),
                          TEST(a_guessed_encoding_is_told),
                          TEST(one_pdf_has_pages_and_bookmarks),
                          TEST(a_bad_figure_leaves_the_others),
                          TEST(only_picks_figures_and_wrong_runs_write_nothing),
                          TEST(unchanged_files_are_left_alone),
                          TEST(an_interrupt_leaves_only_whole_files),
                          TEST(a_second_interrupt_ends_it_at_once),
                          TEST(only_does_not_hide_a_limit),
                          TEST(watching_redraws_on_save)};
    return suite_run("batch", tests, COUNT(tests));
}

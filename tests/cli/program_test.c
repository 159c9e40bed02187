/* The program's arguments, messages, exit statuses and report. */
#include "base/number.h"
#include "relief.h"
#include "support/run.h"
#include "support/says.h"
#include "support/strokes.h"
#include "support/suite.h"

#include <string.h>

static void arguments_come_in_any_order_and_form(Task *task) {
    enter_scratch_folder(task);
    run_succeeded(task, RUN_RELIEF(task, "-x^2-y", "-x", "-pi:pi", "--mesh", "4", "--walls"));
    run_succeeded(task, RUN_RELIEF(task, "--mesh=4", "--walls", "on", "--x=-pi:pi", "--output",
                                   "b.pdf", "--surface", "-x^2-y"));
    CU_ASSERT(same_contents(task, "relief.pdf", "b.pdf"));
    run_succeeded(task, RUN_RELIEF(task, "-o", "c.svg", "plot", "--", "-x"));
    const Run piped = RUN_RELIEF(task, "plot", "--plot", "-x", "--format", "svg", "-o", "-");
    CU_ASSERT_STRING_EQUAL(piped.out, contents_of(task, "c.svg").bytes);
    CU_ASSERT(says(piped.out, "<svg"));
    run_succeeded(task, RUN_RELIEF(task, "plot", "x", "--format", "tikz"));
    CU_ASSERT(says(contents_of(task, "relief.tex").bytes, "\\begin{tikzpicture}"));
}

static void options_survive_a_word_processor(Task *task) {
    enter_scratch_folder(task);
    run_succeeded(
        task, RUN_RELIEF(task, "-x", "-1:2", "--color", "red", "--walls", "-x^2", "--mesh", "2"));
    const char *const cases[][7] = {
        {"-x=-1:2", "--colour", "red", "--Walls", "-x^2", "--mesh", "2"},
        {"–x", "–1..2", "–colour=red", "—walls", "–x^2", "–mesh", "2"},
        {"-x-1:2", "––color", "red", "-–walls", "‘−x^2’", "—mesh", "2"},
        {"-x=[-1,2]", "--colour_bar=off", "--color=red", "--walls", "-x^2", "--mesh", "2"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *const *words = cases[i];
        run_succeeded(task, RUN_RELIEF(task, words[0], words[1], words[2], words[3], words[4],
                                       words[5], words[6], "–o", "b.pdf"));
        CU_ASSERT(same_contents(task, "relief.pdf", "b.pdf"));
    }
    CU_ASSERT_STRING_EQUAL(RUN_RELIEF(task, "eval", "−x", "–at", "x=2").out, "-2\n");
    CU_ASSERT(says(RUN_RELIEF(task, "eval", "-x=y^2", "--at", "x=1,y=1").err, "equation"));
}

static void wrong_input_is_status_2_and_touches_nothing(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "old.pdf", "old");
    const char *const cases[][4] = {
        {"sine(x)", "--mesh", "4", "sin"},
        {"x", "--mseh", "4", "did you mean --mesh?"},
        {"x", "-x", "1:1", "empty"},
        {"x", "--view", "--walls", "--view needs a value"},
        {"x^2", "-", "y^2", "in quotes"},
        {"x", "-mesh", "3", "as --mesh 12"},
        {"plto", "sin x", "--walls", "did you mean relief plot?"},
        {"plot", "x", "--view=1,2", "not an option of relief plot"},
        {"x", "-o", "old.png", "no .png files"},
        {"x", "-o", ".", "is a folder"},
        {"x", "--report", "old.pdf", "a file of its own"},
        {"--axes", "none", "--walls", "nothing to draw"},
        {"sqrt(-1-x^2)", "--mesh", "4", "relief: "},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const Run run = RUN_RELIEF(task, "-o", "old.pdf", "--report", "r.json", cases[i][0],
                                   cases[i][1], cases[i][2]);
        CU_ASSERT(run.status == 2 && run.out_size == 0);
        CU_ASSERT(says(run.err, cases[i][3]));
    }
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "old.pdf ");
    CU_ASSERT_STRING_EQUAL(contents_of(task, "old.pdf").bytes, "old");
}

static void a_failed_write_is_status_1_and_keeps_the_older_file(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "old.pdf", "old");
    save_text(task, "f.relief", "[new]\nplot = x\n");
    const char *limited = "ulimit -f 1; exec \"$0\" \"$@\"";
    const Run runs[] = {
        RUN(task, "sh", "-c", limited, RELIEF_PROGRAM, "plot", "x", "-o", "old.pdf"),
        RUN(task, "sh", "-c", limited, RELIEF_PROGRAM, "batch", "f.relief"),
        RUN(task, "sh", "-c", limited, RELIEF_PROGRAM, "batch", "f.relief", "-o", "old.pdf"),
        RUN(task, "sh", "-c", "exec \"$0\" eval 1 >&-", RELIEF_PROGRAM),
        RUN_RELIEF(task, "plot", "x", "-o", "old.pdf", "--report", "missing/r.json"),
    };
    for (size_t i = 0; i < COUNT(runs); i++) {
        CU_ASSERT(runs[i].status == 1 && says(runs[i].err, "cannot write"));
        CU_ASSERT_PTR_NULL(strstr(runs[i].err, "1 drawn"));
    }
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "f.relief old.pdf ");
    CU_ASSERT_STRING_EQUAL(contents_of(task, "old.pdf").bytes, "old");
}

static void numbers_go_to_standard_output(Task *task) {
    CU_ASSERT_STRING_EQUAL(RUN_RELIEF(task, "eval", "3/2-2i").out, "1.5-2i\n");
    CU_ASSERT_STRING_EQUAL(
        RUN_RELIEF(task, "eval", "a sqrt(x)", "--at", "x=4", "--at", "x=-1", "--let", "a=3").out,
        "6\nnan\n");
    double area = 0;
    number_read(RUN_RELIEF(task, "integrate", "x sin x", "-x", "0:pi").out, &area);
    CU_ASSERT_DOUBLE_EQUAL(area, PI, 1e-10);
    const char *plane = scratch_path(task, "plane.csv");
    save_text(task, plane, "x,y,z\n0,0,0\n1,0,1\n0,1,2\n1,1,3\n");
    CU_ASSERT_STRING_EQUAL(
        RUN_RELIEF(task, "eval", "--data", plane, "--at", "y=1/2,x=1", "--at", "2,2").out,
        "2\nnan\n");
    CU_ASSERT_EQUAL(RUN_RELIEF(task, "eval", "--data", plane, "--at", "y=1").status, 2);
}

static void read_numbers_after(const char *text, const char *key, double *numbers, size_t count) {
    const char *at = strstr(text, key);
    for (size_t i = 0; i < count && at != NULL; i++) {
        at += strcspn(at, "-0123456789");
        at += number_read(at, &numbers[i]);
    }
}

static void the_report_finds_a_point_on_the_page(Task *task) {
    enter_scratch_folder(task);
    const char *name = "a\"b\\\xFF\t.pdf";
    run_succeeded(task, RUN_RELIEF(task, "--curve", "(t, 5 + t^2, t^3)", "-t", "1:2", "--axes",
                                   "none", "--title", "T", "-o", name, "--report", "r.json"));
    const char *report = contents_of(task, "r.json").bytes;
    CU_ASSERT(says(report, "\"name\": \"a\\\"b\\\\\\ufffd\\u0009\""));
    double size[2] = {0};
    double rows[8] = {0};
    read_numbers_after(report, "\"size\"", size, 2);
    read_numbers_after(report, "\"projection\"", rows, 8);
    const Strokes strokes = strokes_of_pdf(task, name);
    CU_ASSERT(point_distance(strokes.page_size, (Point){size[0], size[1]}) < 0.01);
    for (int i = 0; i <= 4; i++) {
        const double t = 1 + i / 4.0;
        const Vec3 point = {t, 5 + t * t, t * t * t};
        const Point page = {vec_dot((Vec3){rows[0], rows[1], rows[2]}, point) + rows[3],
                            vec_dot((Vec3){rows[4], rows[5], rows[6]}, point) + rows[7]};
        CU_ASSERT(strokes_distance(&strokes, page) < 0.055);
    }
}

static void help_shows_every_option_within_80_columns(Task *task) {
    const char *const commands[] = {"x", "plot", "contour", "batch", "integrate", "eval"};
    const char *all = "";
    for (size_t i = 0; i < COUNT(commands); i++) {
        const Run run = run_succeeded(task, RUN_RELIEF(task, commands[i], "--help"));
        all = task_format(task, "%s%s", all, run.out);
    }
    for (size_t i = 0; relief_option(i) != NULL; i++) {
        CU_ASSERT(says(all, task_format(task, "-%s ", relief_option(i)->key)));
    }
    for (const char *line = all; *line != '\0'; line += strcspn(line, "\n") + 1) {
        CU_ASSERT(strcspn(line, "\n") <= 80);
    }
    CU_ASSERT(says(RUN_RELIEF(task, "--version").out, relief_version()));
    CU_ASSERT_EQUAL(RUN(task, RELIEF_PROGRAM).status, 2);
}

static void the_examples_of_help_work(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "course.relief", "[wave-{k}]\nfor = k in 1, 2\nsurface = sin(k x)\n");
    const char *script =
        "relief() { \"$0\" \"$@\"; }; set -e; "
        "for command in x plot contour batch integrate eval; do "
        "eval \"$(relief $command --help | sed -n 's/ --watch//; /^  relief /p')\"; done";
    run_succeeded(task, RUN(task, "sh", "-c", script, RELIEF_PROGRAM));
    CU_ASSERT(path_exists("saddle.pdf") && path_exists("tan.svg") && path_exists("handout.pdf"));
}

int main(void) {
    const Test tests[] = {TEST(arguments_come_in_any_order_and_form),
                          TEST(options_survive_a_word_processor),
                          TEST(wrong_input_is_status_2_and_touches_nothing),
                          TEST(a_failed_write_is_status_1_and_keeps_the_older_file),
                          TEST(numbers_go_to_standard_output),
                          TEST(the_report_finds_a_point_on_the_page),
                          TEST(help_shows_every_option_within_80_columns),
                          TEST(the_examples_of_help_work)};
    return suite_run("program", tests, COUNT(tests));
}

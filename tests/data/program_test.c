/* Data through each command that takes it. */
#include "base/geometry.h"
#include "support/drawn.h"
#include "support/says.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static const char *text_of_plot(Task *task, const char *rows, const char *options) {
    save_text(task, "d.csv", rows);
    const Drawn drawn = draw(task, task_format(task, "plot --data d.csv%s", options));
    return run_succeeded(task, RUN(task, "pdftotext", "-raw", drawn.pdf, "-")).out;
}

static void dates_get_ticks_of_their_own(Task *task) {
    enter_scratch_folder(task);
    static const char *const ROWS[][3] = {
        {"2001-01-01,1\n2005-06-01,2\n", "2001 2002 2003", "2005"},
        {"2024-01-10,1\n2024-06-20,2\n", "Feb Mar Apr", "(2024)"},
        {"2023-07-01,1\n2024-12-20,2\n", "Jul 2023", "Jan 2024"},
        {"day,v\n2024-02-27,1\n2024-03-02,2\n", "28 Feb 29 Feb 1 Mar", "day (2024)"},
        {"2024-05-06 09:10,1\n2024-05-06 14:20,2\n", "10:00 11:00", "(6 May 2024)"},
        {"10:00:00,1\n10:00:50,2\n", "10:00:00", "10:00:30"},
        {"Nov,1\nDec,2\nJan,4\n", "Nov Dec Jan", "Jan"}};
    for (size_t i = 0; i < COUNT(ROWS); i++) {
        const char *text = text_of_plot(task, ROWS[i][0], "");
        CU_ASSERT(says(text, ROWS[i][1]) && says(text, ROWS[i][2]));
    }
    const char *rows = "2024-01-01,1\n2024-01-05,3\n";
    CU_ASSERT(says(text_of_plot(task, rows, " --xticks 19724,"), "2024-01-02"));
    CU_ASSERT_STRING_EQUAL(RUN_RELIEF(task, "eval", "--data", "d.csv", "--at", "x=2024-01-03").out,
                           "2\n");
    CU_ASSERT(says(RUN_RELIEF(task, "eval", "--data", "d.csv", "--at", "x=1/3/2024").err,
                   "write one as"));
    const char *within = text_of_plot(task, rows, " -x 2023-12-30:2024-01-03");
    CU_ASSERT(says(within, "31 Dec") && strstr(within, "4 Jan") == NULL);
    CU_ASSERT(refuses(task, "plot --data d.csv -x 0:10", "dates from 2024-01-01 to 2024-01-05"));
    save_text(task, "e.csv", "0,1\n1,3\n");
    CU_ASSERT(refuses(task, "plot --data d.csv --data e.csv", "cannot share an axis"));
}

static void a_bare_matrix_fills_the_given_ranges(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "m.txt", "5 6 7 5\n6 9 8 6\n5 7 6 5\n");
    const Drawn drawn = draw(task, "--data m.txt -x 10:40 -y -1:1");
    CU_ASSERT(ink_distance(&drawn, (Vec3){40, 0, 6}) < 0.1);
    CU_ASSERT(says(drawn.messages, "x = 10 to 40"));
}

static void a_level_that_equals_a_plateau_is_one_line_at_its_edge(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "m.csv", "y\\x,0,1,2\n0,99,100,100\n1,100,100,100\n2,100,100,101\n");
    const Drawn drawn = draw(task, "contour --data m.csv --levels 100, --axes none");
    CU_ASSERT(ink_distance(&drawn, (Vec3){1, 1.9, 0}) < 0.2);
    CU_ASSERT(ink_distance(&drawn, (Vec3){1.9, 1, 0}) < 0.2);
    const Point corner = drawn_page(&drawn, (Vec3){1, 1, 0});
    for (size_t i = 0; i < drawn.strokes.chords.count; i++) {
        const Point off = point_sub(drawn.strokes.chords.items[i].to, corner);
        CU_ASSERT(lesser(off.x, off.y) > -0.1 && lesser(off.x, off.y) < 4);
    }
}

static void values_are_those_of_the_file_though_the_picture_is_smoothed(Task *task) {
    enter_scratch_folder(task);
    ARRAY(char) text = {0};
    for (int i = 0; i < 200 * 200; i++) {
        const int row = i / 200;
        const char *cell = task_format(task, "%.2f%c", sin(i % 200 / 40.0) * cos(row / 50.0),
                                       i % 200 < 199 ? ' ' : '\n');
        for (; *cell != '\0'; cell++) {
            PUSH(task, &text, *cell);
        }
    }
    save_bytes(task, "m.txt", text.items, text.count);
    CU_ASSERT_STRING_EQUAL(RUN_RELIEF(task, "eval", "--data", "m.txt", "--at", "40,0").out,
                           "0.84\n");
    const Drawn drawn = draw(task, "--data m.txt --margins none");
    const Drawn formula = draw(task, "sin(x/40)cos(y/50) -x 0:199 -y 0:199");
    CU_ASSERT(says(drawn.messages, "rounded to 0.01"));
    CU_ASSERT(contents_of(task, drawn.pdf).size < 3 * contents_of(task, formula.pdf).size / 2);
}

int main(void) {
    const Test tests[] = {TEST(dates_get_ticks_of_their_own),
                          TEST(a_bare_matrix_fills_the_given_ranges),
                          TEST(a_level_that_equals_a_plateau_is_one_line_at_its_edge),
                          TEST(values_are_those_of_the_file_though_the_picture_is_smoothed)};
    return suite_run("program", tests, COUNT(tests));
}

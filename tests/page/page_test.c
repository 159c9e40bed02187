#include "page/page.h"
#include "support/suite.h"

static const Pen thin = {.width = 0.4};

static Path square(Task *task, double low, double high) {
    Path path = {0};
    path_move(task, &path, (Point){low, low});
    path_line(task, &path, (Point){high, low});
    path_line(task, &path, (Point){high, high});
    path_line(task, &path, (Point){low, high});
    path_close(task, &path);
    return path;
}

static bool spans(Range range, double low, double high) {
    return fabs(range.low - low) < 1e-9 && fabs(range.high - high) < 1e-9;
}

static void the_quantum_follows_the_tolerance(Task *task) {
    const double cases[][2] = {{0.05, 0.02},  {0.001, 0.0004}, {0.025, 0.01},
                               {0.02, 0.008}, {0.06, 0.02},    {10, 0.05}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CU_ASSERT_DOUBLE_EQUAL(page_quantum(page_new(task, cases[i][0])), cases[i][1], 1e-15);
    }
}

static void ink_follows_a_curve_and_not_its_controls(Task *task) {
    Page *page = page_new(task, 0.05);
    Path arch = {0};
    path_move(task, &arch, (Point){0, 0});
    path_cubic(task, &arch, (Point){0, 40}, (Point){30, 40}, (Point){30, 0});
    page_stroke(page, &arch, thin);
    CU_ASSERT(spans(page_ink(page).x, -0.2, 30.2));
    CU_ASSERT(spans(page_ink(page).y, -0.2, 30.2)); /* 3/4 of the controls' height */
    CU_ASSERT(spans(page_paper(page).y, -1.2, 31.2));
}

static void clips_limit_the_ink(Task *task) {
    Page *page = page_new(task, 0.05);
    const Path outer = square(task, 10, 50), inner = square(task, 30, 90);
    const Path all = square(task, -100, 100), away = square(task, 60, 70), nothing = {0};
    page_begin_clip(page, &outer);
    page_begin_group(page, 0.5, BLEND_NORMAL);
    page_begin_clip(page, &inner);
    page_fill(page, &all, (Colour){1, 0, 0});
    page_stroke(page, &away, thin);
    page_end_clip(page);
    page_end_group(page);
    page_end_clip(page);
    page_begin_clip(page, &nothing);
    page_stroke(page, &all, thin);
    page_end_clip(page);
    CU_ASSERT(spans(page_ink(page).x, 30, 50) && spans(page_ink(page).y, 30, 50));
    CU_ASSERT_EQUAL(page_segments(page), 0);
}

static void turned_text_turns_its_ink(Task *task) {
    Page *page = page_new(task, 0.05);
    const Text *text = text_typeset(task, "a label", "Height", 10);
    const Rect flat = text_extent(text);
    page_text(page, text, (Point){5, 7}, PI / 2, (Colour){0, 0, 0});
    CU_ASSERT(spans(page_ink(page).x, 5 - flat.y.high, 5 - flat.y.low));
    CU_ASSERT(spans(page_ink(page).y, 7 + flat.x.low, 7 + flat.x.high));
}

static void segments_are_those_that_are_written(Task *task) {
    Page *page = page_new(task, 0.05);
    Path path = square(task, 0, 10);
    path_move(task, &path, (Point){20, 0}); /* a move alone draws nothing */
    path_move(task, &path, (Point){30, 0});
    path_line(task, &path, (Point){30.001, 0}); /* rounds to nothing */
    path_line(task, &path, (Point){40, 0});
    page_stroke(page, &path, thin);
    page_fill(page, &path, (Colour){0, 0, 0});
    CU_ASSERT_EQUAL(page_segments(page), 5);
}

static void a_page_without_ink_has_the_smallest_sheet(Task *task) {
    Page *page = page_new(task, 0.05);
    page_text(page, text_typeset(task, "a label", "  ${}$", 9), (Point){50, 50}, 0, thin.colour);
    CU_ASSERT(page_ink(page).x.low > page_ink(page).x.high);
    CU_ASSERT(spans(page_paper(page).x, 0, 3) && spans(page_paper(page).y, 0, 3));
}

static void stroke_to_nowhere(Task *task, void *page) {
    const Path path = square(task, 0, NAN);
    page_stroke(page, &path, thin);
}

static void end_the_wrong_scope(Task *task, void *page) {
    (void)task;
    page_begin_group(page, 1, BLEND_MULTIPLY);
    page_end_clip(page);
}

static void misuse_fails_the_task(Task *task) {
    CU_ASSERT_EQUAL(task_run(task, stroke_to_nowhere, page_new(task, 0.05)), STATUS_FAILED);
    CU_ASSERT_EQUAL(task_run(task, end_the_wrong_scope, page_new(task, 0.05)), STATUS_FAILED);
}

int main(void) {
    const Test tests[] = {TEST(the_quantum_follows_the_tolerance),
                          TEST(ink_follows_a_curve_and_not_its_controls),
                          TEST(clips_limit_the_ink),
                          TEST(turned_text_turns_its_ink),
                          TEST(segments_are_those_that_are_written),
                          TEST(a_page_without_ink_has_the_smallest_sheet),
                          TEST(misuse_fails_the_task)};
    return suite_run("page", tests, COUNT(tests));
}

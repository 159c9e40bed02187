#include "base/rounding.h"
#include "frame/ticks.h"
#include "support/random.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static void check_texts(Task *task, Ticks ticks, const char *expected) {
    const char *all = "";
    for (size_t i = 0; i < ticks.list.count; i++) {
        const char *text = ticks.list.items[i].text;
        all = task_format(task, "%s%s%.*s", all, i ? " " : "", (int)strlen(text) - 2, text + 1);
    }
    if (ticks.note) all = task_format(task, "%s %s", all, ticks.note);
    if (strcmp(all, expected) != 0) (void)fprintf(stderr, "%s\n  is not %s\n", all, expected);
    CU_ASSERT_STRING_EQUAL(all, expected);
}

static void ticks_are_round_and_short(Task *task) {
    static const struct {
        Range range;
        bool in_pi;
        const char *texts;
    } cases[] = {
        {{-2, 2}, false, "-2 -1 0 1 2"},
        {{0.1, 0.5}, false, "0.1 0.2 0.3 0.4 0.5"},
        {{-0.37, 1.21}, false, "0 0.5 1"},
        {{1990, 2030}, false, "1990 2000 2010 2020 2030"},
        {{-1e-12, 1e-12}, false, "-1 -0.5 0 0.5 1 $({\\times}10^{-12})$"},
        {{0, 4e12}, false, "0 1 2 3 4 $({\\times}10^{12})$"},
        {{1e9 - 2, 1e9 + 2}, false, "-2 -1 0 1 2 $(+10^{9})$"},
        {{-1000002, -1000000}, false, "-2 -1.5 -1 -0.5 0 $(-10^{6})$"},
        {{5, 5 + 4e-12}, false, "0 1 2 3 4 $({\\times}10^{-12}+5)$"},
        {{-PI, PI}, true, "-\\pi -\\pi/2 0 \\pi/2 \\pi"},
        {{0, 2 * PI}, true, "0 \\pi/2 \\pi 3\\pi/2 2\\pi"},
        {{0, 2 * PI / 3}, true, "0 \\pi/6 \\pi/3 \\pi/2 2\\pi/3"},
        {{0, 20 * PI}, true, "0 5\\pi 10\\pi 15\\pi 20\\pi"},
        {{0, PI / 1000}, true, "0 0.001 0.002 0.003"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const int rung = ticks_rung(cases[i].range, cases[i].in_pi, 4.5);
        check_texts(task, ticks_on_rung(task, cases[i].range, cases[i].in_pi, rung),
                    cases[i].texts);
    }
}

static void typed_ticks_keep_their_form(Task *task) {
    static const char *const texts[] = {"-7", "-0.50", "pi", "2e6"};
    static const double values[] = {-7, -0.5, PI, 2e6};
    Axis axis = {.ticks_given = true};
    for (size_t i = 0; i < COUNT(values); i++) {
        PUSH(task, &axis.ticks, values[i]);
        PUSH(task, &axis.tick_texts, texts[i]);
    }
    const Ticks ticks = ticks_as_typed(task, &(Definitions){0}, &axis, (Range){-1, 1e7});
    CU_ASSERT_EQUAL_FATAL(ticks.list.count, 3);
    CU_ASSERT_STRING_EQUAL(ticks.list.items[0].text, "$-0.5$");
    CU_ASSERT_PTR_NOT_NULL(strstr(ticks.list.items[1].text, "\\pi"));
    CU_ASSERT_STRING_EQUAL(ticks.list.items[2].text, "$2{\\times}10^{6}$");
}

static void round_values_are_the_typed_numbers(Task *task) {
    const Numbers values = round_values(task, (Range){0.05, 0.74}, 7);
    const double expected[] = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7};
    CU_ASSERT_EQUAL_FATAL(values.count, COUNT(expected));
    for (size_t i = 0; i < COUNT(expected); i++) {
        CU_ASSERT_EQUAL(values.items[i], expected[i]);
    }
    const Range range = round_range((Range){-3.93, 3.98});
    CU_ASSERT(range.low == -4 && range.high == 4);
}

static void any_range_is_rounded_outward_by_little(Task *task) {
    Random random = {1};
    for (int i = 0; i < 2000; i++) {
        const double width = pow(10, random_between(&random, -200, 200));
        const double low = width * sinh(random_between(&random, -20, 20));
        const Range range = {low, low + width};
        const Range round = round_range(range);
        CU_ASSERT(round.low <= range.low && round.high >= range.high);
        CU_ASSERT(range_width(round) < 1.2 * width);
        const Numbers values = round_values(task, range, 10);
        CU_ASSERT_FATAL(values.count >= 6 && values.count <= 16);
        CU_ASSERT(range_holds(range_padded(range, 1e-6 * width), values.items[0]));
        CU_ASSERT(range_holds(range_padded(range, 1e-6 * width), values.items[values.count - 1]));
    }
}

int main(void) {
    const Test tests[] = {TEST(ticks_are_round_and_short), TEST(typed_ticks_keep_their_form),
                          TEST(round_values_are_the_typed_numbers),
                          TEST(any_range_is_rounded_outward_by_little)};
    return suite_run("ticks", tests, COUNT(tests));
}

#include "base/number.h"
#include "support/suite.h"

static void numbers_read_as_the_compiler_reads_them(Task *task) {
    (void)task;
    const struct {
        const char *text;
        double value;
        size_t length;
    } rows[] = {{"1.5", 1.5, 3},       {"-.25x", -0.25, 4},
                {"1e-3", 1e-3, 4},     {"3e^x", 3, 1},
                {"0.001", 0.001, 5},   {"6.02E23", 6.02e23, 7},
                {"1e-300", 1e-300, 6}, {"3.14159265358979323846", 3.14159265358979323846, 22},
                {"e1", 0, 0},          {"-.", 0, 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        double value = 0;
        CU_ASSERT_EQUAL(number_read(rows[i].text, &value), rows[i].length);
        CU_ASSERT_EQUAL(value, rows[i].value);
    }
}

static void numbers_print_without_a_signed_zero(Task *task) {
    (void)task;
    CU_ASSERT_STRING_EQUAL(number_text(-0.0, 6).text, "0");
    CU_ASSERT_STRING_EQUAL(number_text(-1.0 / 3, 3).text, "-0.333");
    CU_ASSERT_STRING_EQUAL(number_text(1.5e20, 15).text, "1.5e+20");
}

static void the_ends_of_a_range_can_be_told_apart(Task *task) {
    const struct {
        double low, high;
        const char *text;
    } rows[] = {{7003, 7007, "7003:7007"},   {-1.0 / 3, 2.0 / 3, "-0.333:0.667"},
                {0, 25000, "0:25000"},       {1.00001, 1.00002, "1.00001:1.00002"},
                {1e20, 2e20, "1e+20:2e+20"}, {1, 1 + 0x1p-52, "1:1.0000000000000002"},
                {7003, 7003, "7003:7003"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        const EndsText ends = number_text_of_ends(rows[i].low, rows[i].high);
        CU_ASSERT_STRING_EQUAL(task_format(task, "%s:%s", ends.low.text, ends.high.text),
                               rows[i].text);
    }
}

int main(void) {
    const Test tests[] = {TEST(numbers_read_as_the_compiler_reads_them),
                          TEST(numbers_print_without_a_signed_zero),
                          TEST(the_ends_of_a_range_can_be_told_apart)};
    return suite_run("number", tests, COUNT(tests));
}

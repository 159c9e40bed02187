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

int main(void) {
    const Test tests[] = {TEST(numbers_read_as_the_compiler_reads_them),
                          TEST(numbers_print_without_a_signed_zero)};
    return suite_run("number", tests, COUNT(tests));
}

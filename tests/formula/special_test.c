/* The special functions against mpmath's values. If RELIEF_SPECIAL_VALUES names a larger table,
 * that one is checked, and the worst error of each function is printed. */
#include "base/number.h"
#include "support/suite.h"
#include "tapes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TOLERANCE 1e-11

typedef struct {
    char formula[32];
    Point at, value;
} Row;

static bool read_row(FILE *file, Row *row) {
    char texts[4][32];
    if (fscanf(file, "%31s %31s %31s %31s %31s", row->formula, texts[0], texts[1], texts[2],
               texts[3]) != 5) {
        return false;
    }
    double *const numbers[] = {&row->at.x, &row->at.y, &row->value.x, &row->value.y};
    for (size_t i = 0; i < COUNT(numbers); i++) {
        CU_ASSERT(number_read(texts[i], numbers[i]) > 0);
    }
    return true;
}

/* Relative, or absolute below 1. */
static double error_at(Tape *tape, Row row) {
    double parts[2];
    tape_values(tape, row.at.x, row.at.y, parts);
    const double error = hypot(parts[0] - row.value.x, parts[1] - row.value.y) /
                         greater(1, hypot(row.value.x, row.value.y));
    if (!(error <= TOLERANCE)) {
        printf("%s at %g%+gi is off by %g\n", row.formula, row.at.x, row.at.y, error);
    }
    CU_ASSERT(error <= TOLERANCE);
    return error;
}

static Tape *real_tape(Task *task, const char *formula) {
    char *text = task_format(task, "%s", formula);
    *strrchr(text, 'z') = 'x';
    return parts_tape(task, text);
}

static void values_agree_with_mpmath(Task *task) {
    const char *other = getenv("RELIEF_SPECIAL_VALUES");
    FILE *file = fopen(other ? other : RELIEF_SOURCE_DIR "/tests/formula/special_values.txt", "r");
    CU_ASSERT_PTR_NOT_NULL(file);
    if (file == NULL) return;
    Row row;
    bool more = read_row(file, &row);
    CU_ASSERT(more);
    while (more) {
        const Row first = row;
        Tape *on_plane = parts_tape(task, row.formula);
        Tape *on_axis = real_tape(task, row.formula);
        double worst = 0;
        for (; more && strcmp(row.formula, first.formula) == 0; more = read_row(file, &row)) {
            worst = greater(worst, error_at(on_plane, row));
            if (row.at.y == 0 && row.value.y == 0) worst = greater(worst, error_at(on_axis, row));
        }
        if (other != NULL) printf("%s %.1e\n", first.formula, worst);
    }
    CU_ASSERT_EQUAL(fclose(file), 0);
}

static void poles_zeros_and_overflow_are_exact(Task *task) {
    const struct {
        const char *formula;
        Point at;
        double height;
    } rows[] = {
        {"gamma(z)", {0, 0}, INFINITY},
        {"gamma(z)", {-3, 0}, INFINITY},
        {"gamma(x)", {-3, 0}, -INFINITY},
        {"gamma(x)", {-2, 0}, INFINITY},
        {"1/gamma(z)", {-2, 0}, 0},
        {"gamma(x)", {11, 0}, 3628800},
        {"gamma(z)", {200, 1}, INFINITY},
        {"gamma(z)", {-3, 1e4}, 0},
        {"zeta(z)", {1, 0}, INFINITY},
        {"zeta(x)", {-4, 0}, 0},
        {"zeta(x)", {0, 0}, -0.5},
        {"zeta(z)", {1e9, 5}, 1},
        {"lngamma(x)", {1, 0}, 0},
        {"lambertw(x)", {-exp(-1), 0}, -1},
        {"besselj(0,x)", {0, 0}, 1},
        {"bessely(0,x)", {0, 0}, -INFINITY},
        {"erfc(z)", {1e6, 1}, 0},
        {"erf(z)", {1, 40}, INFINITY},
        {"airyai(x)", {1e4, 0}, 0},
        {"airybi(x)", {1e4, 0}, INFINITY},
        {"1/z", {0, 0}, NAN},
        {"atan(1/x)", {0, 0}, NAN},
        {"max(-1/floor(x), 0)", {0.5, 0}, NAN},
        {"exp(1/z)", {1e-4, 1e-5}, INFINITY},
        {"exp(exp(xy))", {3, 3}, INFINITY},
        {"sin(1/z)", {0, 1e-4}, INFINITY},
        {"z exp(z)^3 / (z+1)", {400, 1}, INFINITY},
        {"tan z", {1, 1e4}, 1},
        {"tanh x", {1e4, 0}, 1},
        {"z^z", {0, 0}, NAN},
        {"z^(1/3)", {0, 0}, 0},
        {"hypot(x, y)", {3e200, 0}, 3e200},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        double height = 0;
        tape_values(height_tape(task, rows[i].formula), rows[i].at.x, rows[i].at.y, &height);
        const bool right = isnan(rows[i].height) ? isnan(height) : height == rows[i].height;
        if (!right) printf("%s gives %.17g\n", rows[i].formula, height);
        CU_ASSERT(right);
    }
}

int main(void) {
    const Test tests[] = {TEST(values_agree_with_mpmath), TEST(poles_zeros_and_overflow_are_exact)};
    return suite_run("special", tests, COUNT(tests));
}

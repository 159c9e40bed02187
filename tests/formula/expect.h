/* Holds a formula against its value at one point, or against the message that rejects it. */
#ifndef TESTS_FORMULA_EXPECT_H
#define TESTS_FORMULA_EXPECT_H

#include "exercise.h"
#include "support/suite.h"
#include "tapes.h"

#include <stdio.h>

#define X 0.7
#define Y (-1.3)
#define POINT "x=0.7, y=-1.3"

typedef struct {
    const char *formula;
    double re, im;
} Case;

static inline Definitions definitions_of(Task *task, const char *const texts[], size_t count) {
    Definitions definitions = {0};
    for (size_t i = 0; i < count; i++) {
        PUSH(task, &definitions, texts[i]);
    }
    return definitions;
}

static inline void expect_near(Case row, double re, double im) {
    const bool near =
        isnan(row.re) ? isnan(re) : hypot(re - row.re, im - row.im) <= 1e-13 * (1 + fabs(row.re));
    if (!near) printf("%s gives %.15g%+.15gi\n", row.formula, re, im);
    CU_ASSERT(near);
}

/* Both by folding constants, as eval does, and on a tape, as figures do. */
static inline void expect_values(Task *task, const Case rows[], size_t count) {
    for (size_t i = 0; i < count; i++) {
        const ComplexValue value = formula_evaluate(task, NULL, rows[i].formula, POINT);
        expect_near(rows[i], value.re, value.im);
        double parts[2];
        tape_values(parts_tape(task, rows[i].formula), X, Y, parts);
        expect_near(rows[i], parts[0], parts[1]);
    }
}

static inline void parse_on_plane(Task *task, void *context) {
    const Exercise *exercise = context;
    if (exercise->at != NULL) {
        (void)formula_evaluate(task, &exercise->definitions, exercise->formula, exercise->at);
    } else {
        (void)builder_parse(plane_builder(task, &exercise->definitions), "--surface",
                            exercise->formula);
    }
}

static inline void expect_rejection(Task *task, Exercise exercise, const char *message) {
    const bool rejected = task_run(task, parse_on_plane, &exercise) == STATUS_BAD_INPUT;
    if (!rejected || !strstr(task->message, message)) {
        printf("%.60s: %s\n", exercise.formula, rejected ? task->message : "accepted");
    }
    CU_ASSERT(rejected && strstr(task->message, message) != NULL);
}

#endif

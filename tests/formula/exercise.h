/* Puts any text through everything that takes a formula. The fuzz target and its kept cases share
 * this. Lines before the last are definitions, but for one that starts with @: a point. */
#ifndef TESTS_FORMULA_EXERCISE_H
#define TESTS_FORMULA_EXERCISE_H

#include "formula/evaluate.h"

#include <string.h>

typedef struct {
    Definitions definitions;
    const char *formula, *at;
    bool consistent;
} Exercise;

static inline void exercise_tape(Task *task, void *context) {
    Exercise *exercise = context;
    Builder *builder = builder_new(task, &exercise->definitions);
    const Node x = builder_input(builder, 0);
    builder_bind_plane(builder, x, builder_input(builder, 1));
    const Node height =
        builder_height(builder, builder_parse(builder, "fuzz", exercise->formula).parts[0]);
    Tape *tape = builder_finish(builder, &height, 1);
    const Point points[] = {{0, 0}, {0.3, -0.7}, {-1, 2}, {1e300, -1e-300}};
    for (size_t i = 0; i < COUNT(points); i++) {
        const Point at = points[i];
        Jet jet;
        double value = 0;
        const uint64_t piece = tape_jets(tape, at.x, at.y, &jet);
        const Bound bound = tape_bound(tape, (Rect){{at.x - 0.1, at.x + 0.1}, {at.y - 0.1, at.y}});
        const bool same_piece = tape_values(tape, at.x, at.y, &value) == piece;
        const bool same_value = value == jet.value || (isnan(value) && isnan(jet.value));
        const bool ordered = !isnan(bound.outputs[0].low) && !isnan(bound.outputs[0].high);
        exercise->consistent = exercise->consistent && same_piece && same_value && ordered;
    }
    (void)builder_restrict(builder, height, "fuzz", exercise->formula);
}

static inline void exercise_value(Task *task, void *context) {
    const Exercise *exercise = context;
    (void)formula_evaluate_text(task, &exercise->definitions, exercise->formula, exercise->at);
    (void)formula_constant(task, &exercise->definitions, "fuzz", exercise->formula);
}

static inline void exercise_tex(Task *task, void *context) {
    Exercise *exercise = context;
    int depth = 0;
    for (const char *c = formula_to_tex(task, &exercise->definitions, exercise->formula); *c; c++) {
        depth += (*c == '{') - (*c == '}');
        if (depth < 0 || *c < ' ' || *c > '~' || strchr("$%#&", *c)) exercise->consistent = false;
    }
    if (depth != 0) exercise->consistent = false;
}

/* Returns whether each step ended with a sound result or a rejection. It cuts the text up. */
static inline bool exercise_formula(Task *task, char *text) {
    Exercise exercise = {.at = "z=0.5-2i", .consistent = true};
    for (char *end = strchr(text, '\n'); end != NULL; text = end + 1, end = strchr(text, '\n')) {
        *end = '\0';
        if (*text == '@') exercise.at = text + 1;
        if (*text != '@') PUSH(task, &exercise.definitions, text);
    }
    exercise.formula = text;
    void (*const steps[])(Task *, void *) = {exercise_tape, exercise_value, exercise_tex};
    for (size_t i = 0; i < COUNT(steps); i++) {
        if (task_run(task, steps[i], &exercise) == STATUS_FAILED) return false;
    }
    return exercise.consistent;
}

#endif

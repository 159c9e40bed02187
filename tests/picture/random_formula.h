/* Random real formulas in x and y, each with its text and an evaluator of its own. */
#ifndef TESTS_PICTURE_RANDOM_FORMULA_H
#define TESTS_PICTURE_RANDOM_FORMULA_H

#include "picture/scene.h"
#include "support/random.h"

typedef struct Term Term;

/* Made to vary gently over -2..2, between its poles, jumps, creases and edges. */
const Term *term_random(Task *task, Random *random, int depth);

const char *term_text(const Term *term);

/* A Sheet's height, with the term as its context. */
Value term_value(double x, double y, const void *term);

#endif

/* The surfaces that the benchmark draws, each for Relief and for gnuplot. */
#ifndef TESTS_BENCH_CASES_H
#define TESTS_BENCH_CASES_H

#include "base/task.h"

enum { CASE_COUNT = 12, CASE_OPTION_COUNT = 8 };

typedef struct {
    const char *name, *formula, *gnuplot_formula;
    const char *x, *y, *z;
    int azimuth, elevation;
    const char *ratio;
    int mesh[2];
} Case;

typedef struct {
    const char *key, *value;
} CaseOption;

typedef struct {
    CaseOption items[CASE_OPTION_COUNT];
} CaseOptions;

extern const Case CASES[CASE_COUNT];

/* Relief's options, with the mesh multiplied by `finer`. */
CaseOptions case_options(Task *task, const Case *figure, int finer);

/* A section of a figure file. */
const char *case_section(Task *task, const Case *figure, const char *name);

/* gnuplot's commands, from choosing the terminal to closing the file. */
const char *case_script(Task *task, const Case *figure, const char *output);

#endif

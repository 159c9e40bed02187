/* The fastest of several runs, as that is the one least disturbed. */
#ifndef TESTS_BENCH_BEST_H
#define TESTS_BENCH_BEST_H

#include "support/run.h"

#include <math.h>

typedef struct {
    double seconds;
    size_t peak_bytes;
} Best;

#define NO_RUN ((Best){INFINITY, 0})

static inline void improve(Task *task, Best *best, Run run) {
    run_succeeded(task, run);
    best->seconds = fmin(best->seconds, run.seconds);
    if (run.peak_bytes > best->peak_bytes) best->peak_bytes = run.peak_bytes;
}

#endif

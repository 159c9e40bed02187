/* "k in 1, 2, 3" after `for` or --each, and what it makes of {k}. */
#ifndef RELIEF_FIGURE_SWEEP_H
#define RELIEF_FIGURE_SWEEP_H

#include "figure/value.h"

enum { MOST_FIGURES = 100000 };

typedef struct {
    const char *text;
    const char *shown; /* in names and labels, where a computed number is kept short */
    bool is_number;
} SweepValue;

typedef struct {
    const char *variable;
    size_t line;
    ARRAY(SweepValue) values;
} Sweep;

/* Several sweeps give every combination, and the last one varies fastest. */
typedef ARRAY(Sweep) Sweeps;

/* Sifts definitions, in place, for those that a sweep's values may use: not the ones that need a
 * swept name themselves. */
Definitions sweeps_usable(Task *task, Definitions all);

/* Appends the sweep that a value such as "k in 1, 2, 3" describes. */
void sweeps_add(Sweeps *sweeps, Value whole, size_t line);

/* The number of combinations, or MOST_FIGURES + 1 if there are more. */
size_t sweeps_count(const Sweeps *sweeps);

const SweepValue *sweeps_value(const Sweeps *sweeps, size_t combination, size_t sweep);

/* Replaces each {k}. In text and formulas, braces that are an argument of TeX stay. */
const char *sweeps_fill(Task *task, const Sweeps *sweeps, size_t combination, ValueKind kind,
                        const char *text);

/* As for a path, but a slash in a value makes no folder. */
const char *sweeps_name(Task *task, const Sweeps *sweeps, size_t combination, const char *name);

#endif

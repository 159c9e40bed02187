/* A compiled map from (u, v) to a few real outputs: values, derivatives, breaks and bounds.
 * A tape holds its own scratch space, so it serves one thread. */
#ifndef RELIEF_FORMULA_TAPE_TAPE_H
#define RELIEF_FORMULA_TAPE_TAPE_H

#include "base/geometry.h"
#include "base/task.h"

#include <stddef.h>
#include <stdint.h>

/* x, y and z, and the two parts of the complex value that gives the phase. */
enum { MOST_OUTPUTS = 5 };

typedef struct Tape Tape;

/* A value and its partial derivatives. The value is NaN where there is none, and may be
 * infinite at a pole or on overflow. */
typedef struct {
    double value, du, dv;
} Jet;

/* Every curve along which an output may jump, bend sharply, blow up or end is where some guard
 * passes from one branch to another. A guard is continuous wherever the guards before it keep
 * their branches. It may also change branch where nothing happens to the outputs. */
typedef struct {
    bool stepped; /* its branch is floor(value); otherwise 1 for value >= 0, else 0 */
    bool divides; /* it comes from a denominator, so the break may be removable */
} GuardKind;

/* What interval arithmetic could not rule out on a box of inputs. */
typedef struct {
    Range outputs[MOST_OUTPUTS]; /* hold all defined values; may be infinite */
    bool nowhere;                /* proved undefined on the whole box */
    uint64_t guards;             /* bit (k mod 64): guard k may change branch, or touch zero */
    /* Some operation varies on a scale finer than the box, so that a 3 by 3 grid of samples may
     * miss a feature, for a reason that `guards` does not give. A box with neither flag has
     * only such boxes inside it. */
    bool sharp;
} Bound;

/* A real function of two variables from outside the formula language: data, or a callback. */
typedef struct {
    const void *context;
    Jet (*evaluate)(const void *context, double a, double b);
    /* Optional. Its range on a box, whether it has features finer than the box, and whether
     * it may be undefined in part of it. */
    Range (*bound)(const void *context, Rect box, bool *sharp);
} External;

/* Returns the piece: a hash of all guards' branches, equal throughout one smooth piece. */
uint64_t tape_jets(Tape *tape, double u, double v, Jet outputs[]);

/* As tape_jets, without the derivatives. */
uint64_t tape_values(Tape *tape, double u, double v, double outputs[]);

/* The guards' values at the point last evaluated, in the order of evaluation. A guard that is
 * undefined there, or lies in an arm of `if` that was not taken, is NaN: a branch of its own. */
const double *tape_guards(const Tape *tape);
size_t tape_guard_count(const Tape *tape);
GuardKind tape_guard_kind(const Tape *tape, size_t guard);

/* How far the guard's value was from a change of branch, at the point last evaluated. */
double tape_guard_clearance(const Tape *tape, size_t guard);

/* Whether, at the point last evaluated, an operation that was needed has a pole where the guard
 * changes branch. A guard of a denominator may also serve the condition that avoids it. */
bool tape_guards_a_pole(const Tape *tape, size_t guard);

/* The guard's value and derivatives at the point last evaluated, whether or not it was needed. */
Jet tape_guard_jet(const Tape *tape, size_t guard);

/* Whether every guard is linear, and every output is one linear function where it has a value. */
bool tape_is_affine(const Tape *tape, Task *task);

Bound tape_bound(Tape *tape, Rect box);

/* About how many nanoseconds tape_jets takes, from a fixed table. Budgets of work use it.
 * That of zeta grows with the imaginary part, and is the one at the point last evaluated. */
double tape_cost(const Tape *tape);

#endif

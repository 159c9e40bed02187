/* The inside of a tape. */
#ifndef RELIEF_FORMULA_TAPE_PROGRAM_H
#define RELIEF_FORMULA_TAPE_PROGRAM_H

#include "formula/tape/graph.h"

enum { TAPE_INPUTS = 3 };

typedef struct {
    int slot;
    GuardKind kind;
} TapeGuard;

/* An instruction's need of a guard. */
typedef struct {
    int instruction, guard;
} GuardUse;

/* What is known of a slot's value on a box, beside its range. */
typedef enum {
    BREAK_NONE,
    BREAK_BEND, /* a guard behind it changes branch, but it is continuous */
    BREAK_JUMP, /* its range may stay wide however small the box */
} Break;

/* Slots hold the inputs, then the constants, and then the results in the order of the code. */
struct Tape {
    ARRAY(Instruction) code;
    ARRAY(TapeGuard) guards;
    ARRAY(GuardUse) uses; /* in the order of the code */
    int outputs[MOST_OUTPUTS];
    int output_count;
    int first_result, slot_count;
    bool selects; /* some instruction is OP_SELECT, so not all are always needed */
    double cost;
    ARRAY(int) zeta_heights; /* the slots that hold the imaginary part of an argument of zeta */

    Jet *jets;
    double *guard_values;
    Range *ranges;
    Break *breaks;
    bool *needed;       /* by slot */
    bool *need, *sharp; /* by instruction */
};

Tape *tape_compile(Graph *graph, const int outputs[], int count);

#endif

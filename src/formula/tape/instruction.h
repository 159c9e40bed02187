/* The operations of a tape. All operands are real: a complex one takes two of them. */
#ifndef RELIEF_FORMULA_TAPE_INSTRUCTION_H
#define RELIEF_FORMULA_TAPE_INSTRUCTION_H

#include "formula/tape/function.h"
#include "formula/tape/tape.h"

typedef enum {
    /* These only name a slot, and never run. */
    OP_NUMBER,
    OP_INPUT,
    OP_SECOND, /* the second result of its operand */

    OP_NEGATE,
    OP_SQUARE,
    OP_WHOLE_POWER, /* to `order`, which is at least 3 */
    OP_ABS,
    OP_FLOOR,
    OP_DEFINED, /* 1, or -1 for NaN */
    OP_FUNCTION,
    OP_SIN_COS, /* two results */

    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_POWER,     /* of a base that is not negative */
    OP_ODD_POWER, /* sign(a) |a|^b, for a constant b */
    OP_MAX,
    OP_MIN,
    OP_AT_LEAST, /* 1 if a >= b, else 0 */
    OP_HYPOT,
    OP_ANGLE, /* of the point (a, b), in (-pi, pi] */
    OP_EXTERNAL,
    OP_SELECT, /* b if a is 1, and c if it is 0 */

    /* Two results each. */
    OP_COMPLEX_WHOLE_POWER, /* to `order`, which is at least 2 */
    OP_COMPLEX_FUNCTION,
    OP_COMPLEX_MULTIPLY,
    OP_COMPLEX_DIVIDE,
} Op;

enum { MOST_OPERANDS = 4 };

typedef struct {
    Op op;
    int order;
    int in[MOST_OPERANDS];
    union {
        double number;
        const Function *function;
        const External *external;
    };
} Instruction;

static inline int op_operands(Op op) {
    if (op <= OP_INPUT) return 0;
    if (op <= OP_SIN_COS) return 1;
    if (op == OP_SELECT) return 3;
    return op >= OP_COMPLEX_MULTIPLY ? 4 : 2;
}

static inline int op_results(Op op) {
    return op == OP_SIN_COS || op >= OP_COMPLEX_WHOLE_POWER ? 2 : 1;
}

/* Runs instructions whose operands index `slots`. Their results go to `out`, one after another. */
void instructions_run(const Instruction *code, size_t count, const Jet *slots, Jet *out);

/* What one instruction gives on intervals. An empty range means undefined throughout. */
typedef struct {
    Range results[2];
    bool sharp;    /* an operand spans more than the operation's own scale */
    bool singular; /* the operands reach a singularity, which a guard may already mark */
} Enclosure;

Enclosure instruction_enclose(const Instruction *instruction, const Range in[MOST_OPERANDS]);

#endif

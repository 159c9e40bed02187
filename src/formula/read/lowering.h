/* What the parts of lowering share: names, numbers and conditions in lower.c, tuples in tuples.c,
 * and derivatives in calculus.c. */
#ifndef RELIEF_FORMULA_READ_LOWERING_H
#define RELIEF_FORMULA_READ_LOWERING_H

#include "formula/read/lower.h"

/* A sum's index, or a function's parameter. */
typedef struct Local {
    const char *name;
    Operand value;
    const struct Local *outer;
} Local;

/* The text that is being lowered: the formula, or a definition that it uses. */
typedef struct Activation {
    const SourceText *source;
    const Local *locals;
    const Definition *definition;
    const struct Activation *caller;
} Activation;

typedef struct Variation Variation;

typedef struct {
    FormulaScope *scope;
    Algebra *algebra;
    int depth;
    long steps, terms;
    bool met_complex;
    bool unused;                /* in a piece that a constant condition rules out */
    const Variation *variation; /* of the innermost derivative that is being taken, or NULL */
} Lowering;

static inline Operand operand_of(Quantity number) {
    return (Operand){.number = number};
}

static inline bool is_call_named(const Syntax *node, const char *name) {
    return node->kind == SYNTAX_CALL && strcmp(node->builtin->name, name) == 0;
}

Operand lower_any(Lowering *lowering, Activation frame, const Syntax *node);

/* These reject anything but what they name. `role` is the subject of the message. */
Quantity lower_scalar(Lowering *lowering, Activation frame, const Syntax *node);
Quantity lower_condition(Lowering *lowering, Activation frame, const Syntax *node);
double lower_whole(Lowering *lowering, Activation frame, const Syntax *node, const char *role);

/* The number that `node` has given. Rejects a tuple. */
Quantity require_number(const SourceText *source, const Syntax *node, Operand value);

/* The body of the function of --let that `call` names, at one argument for each parameter. */
Operand lower_body(Lowering *lowering, Activation frame, const Syntax *call,
                   const Operand arguments[]);

/* A tuple of `count` parts to be filled in, or for a count of 0 a number. */
Operand operand_new(Lowering *lowering, int count);

/* A number counts as its own only part. */
static inline int operand_size(Operand value) {
    return value.count > 0 ? value.count : 1;
}

static inline Quantity *operand_part(Operand *value, int index) {
    return value->count > 0 ? &value->parts[index] : &value->number;
}

/* Rejects `node`, which has given `b`, unless a and b are two numbers or tuples of one length.
 * `action` is a verb such as "add". */
void require_alike(const SourceText *source, const Syntax *node, const char *action, Operand a,
                   Operand b);

/* a + b, or a - b if that is how `term` joins its sum. */
Operand operand_sum(Lowering *lowering, Activation frame, const Syntax *term, Operand a, Operand b);

Operand lower_tuple(Lowering *lowering, Activation frame, const Syntax *node);
Operand lower_product(Lowering *lowering, Activation frame, const Syntax *node);
Operand lower_pieces(Lowering *lowering, Activation frame, const Syntax *node);

/* dot, cross, norm, unit or component. */
Operand lower_tuple_call(Lowering *lowering, Activation frame, const Syntax *node);

/* A builtin of one argument, which has been given a tuple. */
Operand lower_call_on_tuple(Lowering *lowering, Activation frame, const Syntax *call,
                            Operand tuple);

Operand lower_diff(Lowering *lowering, Activation frame, const Syntax *node);

/* f'(a), f''(a) or grad(f, P). */
Operand lower_derived(Lowering *lowering, Activation frame, const Syntax *call,
                      const Operand arguments[]);

/* The value of a variable or of a name of --let, as the open derivatives vary it. `binding` is
 * NULL for a name of --let. */
Operand varied_name(Lowering *lowering, Activation frame, const Syntax *name,
                    const Binding *binding, Operand value);

/* Rejects a call such as conj() of a value that varies with the complex variable of a derivative.
 */
void require_analytic(const Lowering *lowering, Activation frame, const Syntax *call,
                      Quantity argument);

#endif

/* Whether a tape is linear wherever it has a value. */
#include "formula/tape/program.h"

/* From the simplest up. A step is constant between guards; a masked value is one linear function
 * in some of the pieces between guards, and has no value in the rest. */
typedef enum { FORM_CONSTANT, FORM_STEP, FORM_LINEAR, FORM_MASKED, FORM_OTHER } Linearity;

static Linearity linearity_of(const Tape *tape, const Instruction *instruction,
                              const Linearity *forms) {
    const int *in = instruction->in;
    Linearity least = FORM_OTHER;
    Linearity most = FORM_CONSTANT;
    bool steps = false;
    for (int i = 0; i < op_operands(instruction->op); i++) {
        if (forms[in[i]] < least) least = forms[in[i]];
        if (forms[in[i]] > most) most = forms[in[i]];
        steps |= forms[in[i]] == FORM_STEP;
    }
    if (instruction->op == OP_EXTERNAL) return FORM_OTHER;
    if (most <= FORM_STEP && instruction->op != OP_SELECT) return FORM_STEP;
    switch (instruction->op) {
    case OP_SELECT: {
        const bool masks = forms[in[0]] <= FORM_STEP && forms[in[1]] != FORM_STEP &&
                           forms[in[2]] == FORM_CONSTANT && isnan(tape->jets[in[2]].value);
        if (masks && most <= FORM_MASKED) return FORM_MASKED;
        return most <= FORM_STEP ? FORM_STEP : FORM_OTHER;
    }
    case OP_AT_LEAST: return most == FORM_LINEAR && !steps ? FORM_STEP : FORM_OTHER;
    case OP_NEGATE:
    case OP_ADD:
    case OP_SUBTRACT: return steps ? FORM_OTHER : most;
    case OP_MULTIPLY: return least == FORM_CONSTANT ? most : FORM_OTHER;
    case OP_DIVIDE: return forms[in[1]] == FORM_CONSTANT ? most : FORM_OTHER;
    default: return FORM_OTHER;
    }
}

bool tape_is_affine(const Tape *tape, Task *task) {
    ARRAY(Linearity) forms = {0};
    RESERVE(task, &forms, (size_t)tape->first_result + tape->code.count + 1);
    for (int slot = 0; slot < tape->first_result; slot++) {
        PUSH(task, &forms, slot < TAPE_INPUTS ? FORM_LINEAR : FORM_CONSTANT);
    }
    bool affine = true;
    for (size_t i = 0; i < tape->code.count && affine; i++) {
        const Linearity form = linearity_of(tape, &tape->code.items[i], forms.items);
        affine = form != FORM_OTHER && op_results(tape->code.items[i].op) == 1;
        PUSH(task, &forms, form);
    }
    for (int i = 0; i < tape->output_count && affine; i++) {
        affine = forms.items[tape->outputs[i]] != FORM_STEP;
    }
    for (size_t i = 0; i < tape->guards.count && affine; i++) {
        affine = forms.items[tape->guards.items[i].slot] == FORM_LINEAR;
    }
    ARRAY_FREE(task, &forms);
    return affine;
}

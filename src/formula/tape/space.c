#include "formula/tape/space.h"

#include "formula/special/elementary.h"
#include "formula/special/sine.h"
#include "formula/tape/interval.h"
#include "formula/tape/program.h"

/* Sums and products need no derivatives here, and are most of a polynomial's time. */
static void run_values(const Instruction *code, size_t count, const Jet *slots, Jet *out) {
    for (const Instruction *at = code; count > 0 && at < code + count; at++, out++) {
        const double a = slots[at->in[0]].value;
        const double b = slots[at->in[1]].value;
        switch (at->op) {
        case OP_ADD: out->value = a + b; break;
        case OP_SUBTRACT: out->value = a - b; break;
        case OP_MULTIPLY: out->value = a * b; break;
        case OP_NEGATE: out->value = -a; break;
        case OP_SQUARE: out->value = a * a; break;
        case OP_WHOLE_POWER: out->value = whole_power(a, at->order - 1) * a; break;
        case OP_SIN_COS: {
            const Wave wave = wave_at(a);
            out->value = wave.sine + 0.0;
            (++out)->value = wave.cosine;
            break;
        }
        default: instructions_run(at, 1, slots, out); out += op_results(at->op) - 1;
        }
    }
}

void tape_values_at(Tape *tape, Vec3 point, double outputs[]) {
    for (int input = 0; input < TAPE_INPUTS; input++) {
        tape->jets[input].value = vec_part(point, input) + 0.0;
    }
    run_values(tape->code.items, tape->code.count, tape->jets, tape->jets + tape->first_result);
    for (int i = 0; i < tape->output_count; i++) {
        outputs[i] = tape->jets[tape->outputs[i]].value;
    }
}

static Range product_of(Range a, Range b) {
    const double ends[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
    if (isnan(ends[0] + ends[1] + ends[2] + ends[3])) return interval_multiply(a, b);
    return (Range){lesser(lesser(ends[0], ends[1]), lesser(ends[2], ends[3])),
                   greater(greater(ends[0], ends[1]), greater(ends[2], ends[3]))};
}

/* Polynomials and comparisons are nearly all that a statement has, and need no test of sharpness.
 */
static bool enclose_plainly(Op op, Range a, Range b, Range *out) {
    if (interval_is_empty(a) || (op >= OP_ADD && interval_is_empty(b))) return false;
    switch (op) {
    case OP_ADD: *out = interval_add(a, b); return true;
    case OP_SUBTRACT: *out = interval_subtract(a, b); return true;
    case OP_MULTIPLY: *out = product_of(a, b); return true;
    case OP_NEGATE: *out = interval_negate(a); return true;
    case OP_SQUARE: *out = interval_square(a); return true;
    case OP_AT_LEAST: *out = (Range){a.low >= b.high, a.high >= b.low}; return true;
    default: return false;
    }
}

static Range *enclose(const Instruction *instruction, const Range *ranges, Range *out) {
    const int *in = instruction->in;
    if (enclose_plainly(instruction->op, ranges[in[0]], ranges[in[1]], out)) return out + 1;
    const Range operands[MOST_OPERANDS] = {ranges[in[0]], ranges[in[1]], ranges[in[2]],
                                           ranges[in[3]]};
    const Enclosure enclosure = instruction_enclose(instruction, operands);
    for (int k = 0; k < op_results(instruction->op); k++) {
        *out++ = enclosure.results[k];
    }
    return out;
}

static bool may_break(const Tape *tape, GuardUse use) {
    const Op op = tape->code.items[use.instruction].op;
    if (op == OP_ABS || op == OP_MAX || op == OP_MIN || op == OP_ODD_POWER) return false;
    const TapeGuard guard = tape->guards.items[use.guard];
    const Range range = tape->ranges[guard.slot];
    return guard.kind.stepped ? ceil(range.low) <= range.high : range_holds(range, 0);
}

bool tape_ranges_on(Tape *tape, Box box, Range outputs[]) {
    for (int input = 0; input < TAPE_INPUTS; input++) {
        tape->ranges[input] = box_range(box, input);
    }
    Range *out = tape->ranges + tape->first_result;
    for (size_t i = 0; i < tape->code.count; i++) {
        out = enclose(&tape->code.items[i], tape->ranges, out);
    }
    for (int i = 0; i < tape->output_count; i++) {
        outputs[i] = tape->ranges[tape->outputs[i]];
    }
    for (size_t i = 0; i < tape->uses.count; i++) {
        if (may_break(tape, tape->uses.items[i])) return false;
    }
    return true;
}

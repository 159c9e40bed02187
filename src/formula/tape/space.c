#include "formula/tape/space.h"

#include "formula/tape/interval.h"
#include "formula/tape/program.h"

void tape_values_at(Tape *tape, Vec3 point, double outputs[]) {
    for (int input = 0; input < TAPE_INPUTS; input++) {
        tape->jets[input].value = vec_part(point, input) + 0.0;
    }
    instructions_run(tape->code.items, tape->code.count, tape->jets,
                     tape->jets + tape->first_result);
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

/* The arithmetic of polynomials is done here, as it is nearly all that an equation has. */
static Range *enclose(const Instruction *instruction, const Range *ranges, Range *out) {
    const Range a = ranges[instruction->in[0]];
    const Range b = ranges[instruction->in[1]];
    const Op op = instruction->op;
    if (op >= OP_ADD && op <= OP_MULTIPLY && !interval_is_empty(a) && !interval_is_empty(b)) {
        if (op == OP_MULTIPLY) *out = product_of(a, b);
        if (op != OP_MULTIPLY) *out = op == OP_ADD ? interval_add(a, b) : interval_subtract(a, b);
        return out + 1;
    }
    const Range in[MOST_OPERANDS] = {a, b, ranges[instruction->in[2]], ranges[instruction->in[3]]};
    const Enclosure enclosure = instruction_enclose(instruction, in);
    for (int k = 0; k < op_results(op); k++) {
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

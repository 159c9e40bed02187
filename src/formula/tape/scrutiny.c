#include "formula/tape/scrutiny.h"

#include "formula/tape/interval.h"
#include "formula/tape/program.h"

/* Each point of the box is within a quarter of it of a sample. Tangents reach twice that far. */
#define TANGENT_REACH 0.5

static void sample_ranges(Tape *tape, Rect box, SlotEstimate *estimates) {
    for (int slot = 0; slot < tape->slot_count; slot++) {
        const bool result = slot >= tape->first_result;
        estimates[slot] = (SlotEstimate){.range = result ? range_empty() : tape->ranges[slot]};
    }
    for (int i = 0; i < SCRUTINY_SAMPLES; i++) {
        double outputs[MOST_OUTPUTS];
        tape_values(tape, range_at(box.x, i % 2 == 0 ? 0.25 : 0.75),
                    range_at(box.y, i < 2 ? 0.25 : 0.75), outputs);
        for (int slot = tape->first_result; slot < tape->slot_count; slot++) {
            const Jet jet = tape->jets[slot];
            const double reach = TANGENT_REACH * (fabs(jet.du) * range_width(box.x) +
                                                  fabs(jet.dv) * range_width(box.y));
            estimates[slot].range = interval_hull(estimates[slot].range,
                                                  interval(jet.value - reach, jet.value + reach));
        }
    }
}

/* The ripple that an instruction passes on from its operands to a result of this width. */
static double passed_ripple(const Instruction *instruction, const SlotEstimate *estimates,
                            double width) {
    const SlotEstimate *a = &estimates[instruction->in[0]];
    const SlotEstimate *b = &estimates[instruction->in[1]];
    double sum = 0;
    for (int i = op_operands(instruction->op); i-- > 0;) {
        sum += estimates[instruction->in[i]].ripple;
    }
    if (sum == 0) return 0;
    switch (instruction->op) {
    case OP_NEGATE:
    case OP_ABS:
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MAX:
    case OP_MIN:
    case OP_HYPOT: return sum;
    case OP_MULTIPLY:
        return times(a->ripple, interval_abs(b->range).high) +
               times(b->ripple, interval_abs(a->range).high);
    case OP_DIVIDE: return b->ripple > 0 ? width : a->ripple / interval_abs(b->range).low;
    case OP_SELECT: return a->ripple > 0 ? width : sum;
    default: return width;
    }
}

static void estimate_results(const Tape *tape, size_t index, int slot, SlotEstimate *estimates) {
    const Instruction *instruction = &tape->code.items[index];
    Range in[MOST_OPERANDS] = {0};
    bool rough = false;
    for (int i = op_operands(instruction->op); i-- > 0;) {
        in[i] = estimates[instruction->in[i]].range;
        rough = rough || estimates[instruction->in[i]].rough;
    }
    const Enclosure enclosure = instruction_enclose(instruction, in);
    const bool singular = enclosure.sharp || enclosure.singular;
    for (int k = 0; k < op_results(instruction->op); k++) {
        SlotEstimate *result = &estimates[slot + k];
        result->rough = rough || singular || tape->breaks[slot + k] != BREAK_NONE;
        result->range = result->rough ? enclosure.results[k]
                                      : interval_meet(result->range, enclosure.results[k]);
        if (interval_is_empty(result->range)) result->range = enclosure.results[k];
        const double width = range_width(result->range);
        const double ripple =
            singular && tape->sharp[index] ? width : passed_ripple(instruction, estimates, width);
        result->ripple = isnan(ripple) ? INFINITY : greater(ripple, 0);
    }
}

Scrutiny tape_scrutinize(Task *task, Tape *tape, Rect box, SlotEstimates *scratch) {
    RESERVE(task, scratch, (size_t)tape->slot_count);
    SlotEstimate *estimates = scratch->items;
    sample_ranges(tape, box, estimates);
    int slot = tape->first_result;
    for (size_t i = 0; i < tape->code.count; i++) {
        estimate_results(tape, i, slot, estimates);
        slot += op_results(tape->code.items[i].op);
    }
    Scrutiny scrutiny = {0};
    for (int i = 0; i < tape->output_count; i++) {
        scrutiny.ripple[i] = estimates[tape->outputs[i]].ripple;
    }
    for (size_t i = 0; i < tape->guards.count; i++) {
        const TapeGuard guard = tape->guards.items[i];
        if (interval_may_branch(estimates[guard.slot].range, guard.kind.stepped)) {
            scrutiny.guards |= (uint64_t)1 << i % 64;
        }
    }
    return scrutiny;
}

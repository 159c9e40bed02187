/* A tape at a point and on a box. */
#include "formula/special/special.h"
#include "formula/tape/interval.h"
#include "formula/tape/program.h"

#include <string.h>

/* The number of zeta's terms grows with the imaginary part. */
#define ZETA_COST_BY_HEIGHT 20.0

/* Finds the instructions that the outputs depend on, given the arms that are taken: at the last
 * point, or on the last box. */
static void find_needed(Tape *tape, bool on_box) {
    bool *needed = tape->needed;
    memset(needed, false, (size_t)tape->slot_count);
    for (int i = 0; i < tape->output_count; i++) {
        needed[tape->outputs[i]] = true;
    }
    int slot = tape->slot_count;
    for (size_t i = tape->code.count; i-- > 0;) {
        const Instruction *instruction = &tape->code.items[i];
        const int *in = instruction->in;
        const int last = slot - 1;
        slot -= op_results(instruction->op);
        tape->need[i] = needed[slot] || needed[last];
        if (!tape->need[i]) continue;
        if (instruction->op == OP_SELECT) {
            const double value = tape->jets[in[0]].value;
            const Range truth = on_box ? tape->ranges[in[0]] : (Range){value, value};
            needed[in[0]] = true;
            if (truth.high > 0) needed[in[1]] = true;
            if (truth.low <= 0) needed[in[2]] = true;
            continue;
        }
        for (int k = op_operands(instruction->op); k-- > 0;) {
            needed[in[k]] = true;
        }
    }
}

static void read_needed_guards(Tape *tape) {
    find_needed(tape, false);
    for (size_t i = 0; i < tape->guards.count; i++) {
        tape->guard_values[i] = NAN;
    }
    for (size_t i = 0; i < tape->uses.count; i++) {
        const GuardUse use = tape->uses.items[i];
        if (!tape->need[use.instruction]) continue;
        tape->guard_values[use.guard] = tape->jets[tape->guards.items[use.guard].slot].value;
    }
}

static inline uint64_t branch_of(double value, bool stepped) {
    if (isnan(value)) return 2;
    if (!stepped) return value >= 0;
    const double whole = floor(value) + 0.0;
    uint64_t bits = 0;
    memcpy(&bits, &whole, sizeof bits);
    return bits ^ (bits >> 32U);
}

static uint64_t read_guards(Tape *tape) {
    if (tape->selects) read_needed_guards(tape);
    uint64_t piece = 0;
    for (size_t i = 0; i < tape->guards.count; i++) {
        const TapeGuard guard = tape->guards.items[i];
        if (!tape->selects) tape->guard_values[i] = tape->jets[guard.slot].value;
        piece = (piece + 1 + branch_of(tape->guard_values[i], guard.kind.stepped)) *
                0x9E3779B97F4A7C15U;
        piece ^= piece >> 29U;
    }
    return piece;
}

static inline uint64_t run(Tape *tape, double u, double v) {
    tape->jets[0].value = u + 0.0;
    tape->jets[1].value = v + 0.0;
    instructions_run(tape->code.items, tape->code.count, tape->jets,
                     tape->jets + tape->first_result);
    return tape->guards.count > 0 ? read_guards(tape) : 0;
}

uint64_t tape_jets(Tape *tape, double u, double v, Jet outputs[]) {
    const uint64_t piece = run(tape, u, v);
    for (int i = 0; i < tape->output_count; i++) {
        outputs[i] = tape->jets[tape->outputs[i]];
    }
    return piece;
}

uint64_t tape_values(Tape *tape, double u, double v, double outputs[]) {
    const uint64_t piece = run(tape, u, v);
    for (int i = 0; i < tape->output_count; i++) {
        outputs[i] = tape->jets[tape->outputs[i]].value;
    }
    return piece;
}

const double *tape_guards(const Tape *tape) {
    return tape->guard_values;
}

size_t tape_guard_count(const Tape *tape) {
    return tape->guards.count;
}

double tape_guard_clearance(const Tape *tape, size_t guard) {
    const double value = tape_guards(tape)[guard];
    return fabs(tape_guard_kind(tape, guard).stepped ? value - rint(value) : value);
}

bool tape_guards_a_pole(const Tape *tape, size_t guard) {
    if (!tape->guards.items[guard].kind.divides) return false;
    for (size_t i = 0; i < tape->uses.count; i++) {
        const GuardUse use = tape->uses.items[i];
        if ((size_t)use.guard != guard || (tape->selects && !tape->need[use.instruction])) continue;
        const Op op = tape->code.items[use.instruction].op;
        if (op != OP_AT_LEAST && op != OP_ABS && op != OP_FLOOR && op != OP_MIN && op != OP_MAX) {
            return true;
        }
    }
    return false;
}

GuardKind tape_guard_kind(const Tape *tape, size_t guard) {
    return tape->guards.items[guard].kind;
}

Jet tape_guard_jet(const Tape *tape, size_t guard) {
    return tape->jets[tape->guards.items[guard].slot];
}

double tape_cost(const Tape *tape) {
    double cost = tape->cost;
    for (size_t i = 0; i < tape->zeta_heights.count; i++) {
        const double height = fabs(tape->jets[tape->zeta_heights.items[i]].value);
        if (height <= LARGEST_ZETA_HEIGHT) cost += ZETA_COST_BY_HEIGHT * height;
    }
    return cost;
}

static bool may_change(const Tape *tape, int guard) {
    const TapeGuard at = tape->guards.items[guard];
    return interval_may_branch(tape->ranges[at.slot], at.kind.stepped);
}

/* What a change of an instruction's own guard does to its result. */
static Break break_at_guard(const Instruction *instruction, const Enclosure *enclosure) {
    switch (instruction->op) {
    case OP_ABS:
    case OP_MAX:
    case OP_MIN: return BREAK_BEND;
    case OP_FUNCTION:
    case OP_POWER:
    case OP_ODD_POWER:
        return isfinite(range_width(enclosure->results[0])) ? BREAK_BEND : BREAK_JUMP;
    default: return BREAK_JUMP;
    }
}

/* Whether the guards of an operation mark its singular points, and not just a cut from them. */
static bool guards_singularity(const Instruction *instruction, const Range in[]) {
    const bool polar = instruction->op == OP_ANGLE || instruction->op == OP_COMPLEX_FUNCTION;
    return !polar || in[1].low == in[1].high;
}

/* Reads the operands' ranges, and returns the worst of their breaks. */
static Break read_operands(const Tape *tape, const Instruction *instruction, Range in[]) {
    Break worst = BREAK_NONE;
    for (int i = 0; i < op_operands(instruction->op); i++) {
        in[i] = tape->ranges[instruction->in[i]];
        const bool untaken =
            instruction->op == OP_SELECT && i > 0 && (i == 1 ? in[0].high <= 0 : in[0].low > 0);
        const Break own = tape->breaks[instruction->in[i]];
        if (!untaken && own > worst) worst = own;
    }
    return worst;
}

/* An operand that jumps says nothing about scales, and one that bends may rest on a singular
 * point along a whole guard, as in sqrt(max(x, 0)). Guards report both. */
static void enclose_all(Tape *tape) {
    int slot = tape->first_result;
    size_t use = 0;
    for (size_t i = 0; i < tape->code.count; i++) {
        const Instruction *instruction = &tape->code.items[i];
        Range in[MOST_OPERANDS] = {0};
        const Break before = read_operands(tape, instruction, in);
        const Enclosure enclosure = instruction_enclose(instruction, in);
        bool crossed = false;
        for (; use < tape->uses.count && tape->uses.items[use].instruction == (int)i; use++) {
            crossed = crossed || may_change(tape, tape->uses.items[use].guard);
        }
        const bool marked =
            before != BREAK_NONE || (crossed && guards_singularity(instruction, in));
        tape->sharp[i] =
            before != BREAK_JUMP && (enclosure.sharp || (enclosure.singular && !marked));
        const Break own = crossed ? break_at_guard(instruction, &enclosure) : BREAK_NONE;
        for (int k = 0; k < op_results(instruction->op); k++, slot++) {
            tape->ranges[slot] = enclosure.results[k];
            tape->breaks[slot] = own > before ? own : before;
        }
    }
}

Bound tape_bound(Tape *tape, Rect box) {
    tape->ranges[0] = box.x;
    tape->ranges[1] = box.y;
    enclose_all(tape);
    if (tape->selects) find_needed(tape, true);
    Bound bound = {0};
    for (int i = 0; i < tape->output_count; i++) {
        bound.outputs[i] = tape->ranges[tape->outputs[i]];
        bound.nowhere = bound.nowhere || interval_is_empty(bound.outputs[i]);
    }
    if (bound.nowhere) return bound;
    for (size_t i = 0; i < tape->code.count; i++) {
        bound.sharp = bound.sharp || (tape->sharp[i] && tape->need[i]);
    }
    for (size_t i = 0; i < tape->uses.count; i++) {
        const GuardUse use = tape->uses.items[i];
        if (tape->need[use.instruction] && may_change(tape, use.guard)) {
            bound.guards |= (uint64_t)1 << ((unsigned)use.guard % 64);
        }
    }
    return bound;
}

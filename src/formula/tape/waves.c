#include "formula/tape/waves.h"

#include "formula/tape/program.h"

#include <stdlib.h>

enum { HEIGHT_OUTPUT = 2, SURVEY_STEPS = 4 };

#define LEAST_PROBE_SHARE 0.02
#define MOST_FINENESS 4.0 /* either way; roots are found faster on a bounded function */
#define POLE_HEIGHT 1e12

typedef struct WaveGauge WaveGauge;

typedef struct {
    bool read;
    bool folded; /* its zeros are breaks, or its sign is lost in a square */
} SlotUse;

/* One periodic instruction. Its fineness is the logarithm of the finest period over its own. */
typedef struct {
    External external; /* gives the fineness */
    WaveGauge *gauge;
    size_t instruction;
    int operand;     /* which one is its phase */
    double period;   /* of that */
    bool everywhere; /* it is too fine */
    double fineness;
    Range fineness_on_box;
} FineWave;

/* Measures all waves in one run of the true tape, and remembers the last point and box. */
struct WaveGauge {
    Tape *tape;
    WaveFilter filter;
    ARRAY(FineWave) waves;
    const SlotUse *uses;
    Point point;
    Rect box;
    Rect *left_out;
};

static bool is_bessel(const Instruction *instruction) {
    return instruction->op == OP_FUNCTION && (instruction->function == function_of(FN_BESSELJ) ||
                                              instruction->function == function_of(FN_BESSELY));
}

/* The operand in which an instruction is periodic, or nearly so; or -1. */
static int phase_operand(const Instruction *instruction) {
    if (instruction->op == OP_SIN_COS || instruction->op == OP_FLOOR || is_bessel(instruction)) {
        return 0;
    }
    if (instruction->op != OP_COMPLEX_FUNCTION) return -1;
    const Function *function = instruction->function;
    if (function == function_of(FN_EXP)) return 1;
    const bool circular = function == function_of(FN_SIN) || function == function_of(FN_COS) ||
                          function == function_of(FN_TAN);
    return circular ? 0 : -1;
}

static int phase_slot(const Tape *tape, const FineWave *wave) {
    return tape->code.items[wave->instruction].in[wave->operand];
}

/* The lengths on the floor of a unit of u and of v, at the point last evaluated. */
static Point floor_speeds(const WaveGauge *gauge) {
    const Jet x = gauge->tape->jets[gauge->tape->outputs[0]];
    const Jet y = gauge->tape->jets[gauge->tape->outputs[1]];
    const Point units = gauge->filter.units;
    return (Point){point_length((Point){x.du * units.x, y.du * units.y}),
                   point_length((Point){x.dv * units.x, y.dv * units.y})};
}

static void measure_at(WaveGauge *gauge, Point point) {
    if (point.x == gauge->point.x && point.y == gauge->point.y) return;
    double outputs[MOST_OUTPUTS];
    gauge->point = point;
    tape_values(gauge->tape, point.x, point.y, outputs);
    const Point speeds = floor_speeds(gauge);
    for (size_t i = 0; i < gauge->waves.count; i++) {
        FineWave *wave = &gauge->waves.items[i];
        const Jet phase = gauge->tape->jets[phase_slot(gauge->tape, wave)];
        const Point slope = {phase.du != 0 ? phase.du / speeds.x : 0,
                             phase.dv != 0 ? phase.dv / speeds.y : 0};
        const double fineness = log(point_length(slope) * gauge->filter.period / wave->period);
        wave->fineness =
            isnan(fineness) ? -MOST_FINENESS : clamp(fineness, -MOST_FINENESS, MOST_FINENESS);
    }
}

/* Only a condition reads the fineness, so it needs no derivatives. */
static Jet fineness_at(const void *context, double u, double v) {
    const FineWave *wave = context;
    WaveGauge *gauge = wave->gauge;
    measure_at(gauge, (Point){u, v});
    if (wave->fineness >= 0) *gauge->left_out = rect_with(*gauge->left_out, gauge->point);
    return (Jet){wave->fineness, 0, 0};
}

static bool is_same_box(Rect a, Rect b) {
    return a.x.low == b.x.low && a.x.high == b.x.high && a.y.low == b.y.low && a.y.high == b.y.high;
}

/* From five samples. Fine waves that lie between them show as a sharp bound of the wave itself. */
static Range fineness_on(const void *context, Rect box, bool *sharp) {
    static const Point shares[] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0.5, 0.5}};
    const FineWave *asked = context;
    WaveGauge *gauge = asked->gauge;
    *sharp = false;
    for (size_t k = 0; k < COUNT(shares) && !is_same_box(box, gauge->box); k++) {
        measure_at(gauge, (Point){range_at(box.x, shares[k].x), range_at(box.y, shares[k].y)});
        for (size_t i = 0; i < gauge->waves.count; i++) {
            FineWave *wave = &gauge->waves.items[i];
            wave->fineness_on_box =
                range_with(k == 0 ? range_empty() : wave->fineness_on_box, wave->fineness);
        }
    }
    gauge->box = box;
    return range_padded(asked->fineness_on_box, range_width(asked->fineness_on_box) / 8);
}

/* Counts the waves that are too fine at a probe, and also go round there: the phase of
 * sin(sqrt(abs(x))) is steep at 0, but gets nowhere. */
static void count_fine_waves(WaveGauge *gauge, Point probe, size_t counts[]) {
    measure_at(gauge, probe);
    const Point speeds = floor_speeds(gauge);
    const Rect domain = gauge->filter.domain;
    const Point reach = {lesser(gauge->filter.period / speeds.x, range_width(domain.x)),
                         lesser(gauge->filter.period / speeds.y, range_width(domain.y))};
    tape_bound(gauge->tape, (Rect){{probe.x - reach.x, probe.x + reach.x},
                                   {probe.y - reach.y, probe.y + reach.y}});
    for (size_t i = 0; i < gauge->waves.count; i++) {
        const FineWave *wave = &gauge->waves.items[i];
        const double span = range_width(gauge->tape->ranges[phase_slot(gauge->tape, wave)]);
        counts[i] += wave->fineness >= 0 && span > 1.5 * wave->period ? 1 : 0;
    }
}

static SlotUse *uses_of(Task *task, const Tape *tape) {
    SlotUse *uses = NEW(task, SlotUse, (size_t)tape->slot_count);
    for (size_t i = 0; i < tape->guards.count; i++) {
        uses[tape->guards.items[i].slot].folded = true;
    }
    for (size_t i = 0; i < tape->code.count; i++) {
        const Instruction *instruction = &tape->code.items[i];
        for (int k = op_operands(instruction->op); k-- > 0;) {
            uses[instruction->in[k]].read = true;
            uses[instruction->in[k]].folded |= instruction->op == OP_SQUARE;
        }
    }
    uses[tape->outputs[HEIGHT_OUTPUT]].read = true;
    return uses;
}

/* As the picture shows it: tan x, abs(sin x) and sin(x)^2 repeat after half a turn. */
static double period_of(const Instruction *instruction, const SlotUse results[]) {
    if (instruction->op == OP_FLOOR) return 1;
    if (is_bessel(instruction)) return results[0].folded ? PI : 2 * PI;
    if (instruction->op != OP_SIN_COS) {
        return instruction->function == function_of(FN_EXP) ? 2 * PI : PI;
    }
    return results[0].folded || results[1].folded ? PI : 2 * PI;
}

static void list_waves(Task *task, WaveGauge *gauge) {
    const Tape *tape = gauge->tape;
    gauge->uses = uses_of(task, tape);
    int slot = tape->first_result;
    for (size_t i = 0; i < tape->code.count; i++) {
        const Instruction *instruction = &tape->code.items[i];
        const int operand = phase_operand(instruction);
        if (operand >= 0) {
            PUSH(task, &gauge->waves,
                 (FineWave){.gauge = gauge,
                            .instruction = i,
                            .operand = operand,
                            .period = period_of(instruction, &gauge->uses[slot])});
        }
        slot += op_results(instruction->op);
    }
}

/* Keeps the waves that are often too fine, but for those that a kept one feeds. Returns false if
 * the floor would change with them, or the height would not. */
static bool keep_fine_waves(Task *task, WaveGauge *gauge, const size_t counts[]) {
    const Tape *tape = gauge->tape;
    bool *changed = NEW(task, bool, (size_t)tape->slot_count);
    const double least = greater(LEAST_PROBE_SHARE * (double)gauge->filter.probe_count, 1);
    size_t next = 0;
    size_t kept = 0;
    int slot = tape->first_result;
    for (size_t i = 0; i < tape->code.count; i++) {
        const Instruction *instruction = &tape->code.items[i];
        bool fed = false;
        for (int k = op_operands(instruction->op); k-- > 0;) {
            fed = fed || changed[instruction->in[k]];
        }
        const bool periodic = phase_operand(instruction) >= 0;
        const bool fine = periodic && !fed && (double)counts[next] >= least;
        if (fine) {
            gauge->waves.items[next].everywhere = counts[next] == gauge->filter.probe_count;
            gauge->waves.items[kept++] = gauge->waves.items[next];
        }
        next += periodic ? 1 : 0;
        for (int k = op_results(instruction->op); k-- > 0;) {
            changed[slot++] = fed || fine;
        }
    }
    gauge->waves.count = kept;
    return changed[tape->outputs[HEIGHT_OUTPUT]] && !changed[tape->outputs[0]] &&
           !changed[tape->outputs[1]];
}

/* A wave that is too fine all over the domain needs no gauge, and the new tape gets cheaper. */
static void survey_domain(WaveGauge *gauge) {
    const Rect domain = gauge->filter.domain;
    for (int k = 0; k < (SURVEY_STEPS + 1) * (SURVEY_STEPS + 1); k++) {
        const div_t place = div(k, SURVEY_STEPS + 1);
        measure_at(gauge, (Point){range_at(domain.x, (double)place.rem / SURVEY_STEPS),
                                  range_at(domain.y, (double)place.quot / SURVEY_STEPS)});
        for (size_t i = 0; i < gauge->waves.count; i++) {
            FineWave *wave = &gauge->waves.items[i];
            wave->everywhere = wave->everywhere && wave->fineness >= 0;
        }
    }
    for (size_t i = 0; i < gauge->waves.count; i++) {
        if (gauge->waves.items[i].everywhere) *gauge->left_out = domain;
    }
}

static int is_too_fine(Graph *graph, FineWave *wave) {
    if (wave->everywhere) return graph_number(graph, 1);
    wave->external = (External){wave, fineness_at, fineness_on};
    const Instruction gauge = {.op = OP_EXTERNAL,
                               .in = {graph_input(graph, 0), graph_input(graph, 1)},
                               .external = &wave->external};
    const int fineness = graph_apply(graph, gauge).first;
    return graph_binary(graph, OP_AT_LEAST, fineness, graph_number(graph, 0));
}

/* The results of a wave's instruction, whose operands are vertices, with its phase held where it
 * is too fine. */
static Pair held_wave(Graph *graph, FineWave *wave, Instruction instruction, double phase) {
    const int too_fine = is_too_fine(graph, wave);
    const Pair moving = graph_apply(graph, instruction);
    if (instruction.op == OP_FLOOR) {
        const int ramp =
            graph_binary(graph, OP_SUBTRACT, instruction.in[0], graph_number(graph, 0.5));
        return (Pair){.first = graph_select(graph, too_fine, ramp, moving.first)};
    }
    if (is_bessel(&instruction)) {
        return (Pair){.first = graph_select(graph, too_fine, graph_number(graph, 0), moving.first)};
    }
    instruction.in[wave->operand] = graph_number(graph, phase);
    const Pair held = graph_apply(graph, instruction);
    const int first = graph_select(graph, too_fine, held.first, moving.first);
    return (Pair){first, graph_select(graph, too_fine, held.second, moving.second)};
}

/* Where a wave has its mean. For a complex sine or tangent that is the mean of its modulus. */
static double mean_phase(const Instruction *instruction, SlotUse first_result) {
    if (instruction->op == OP_SIN_COS) return first_result.read ? 0 : PI / 2;
    return instruction->function == function_of(FN_EXP) ? 0 : PI / 4;
}

/* Each wave is held this far past the phase at which it has its mean. */
static Tape *rewritten(Task *task, WaveGauge *gauge, double shift) {
    const Tape *tape = gauge->tape;
    Graph graph = {.task = task};
    int *vertices = NEW(task, int, (size_t)tape->slot_count);
    int slot = 0;
    for (; slot < tape->first_result; slot++) {
        vertices[slot] = slot < TAPE_INPUTS ? graph_input(&graph, slot)
                                            : graph_number(&graph, tape->jets[slot].value);
    }
    size_t next = 0;
    for (size_t i = 0; i < tape->code.count; i++) {
        Instruction instruction = tape->code.items[i];
        for (int k = 0; k < MOST_OPERANDS; k++) {
            instruction.in[k] = k < op_operands(instruction.op) ? vertices[instruction.in[k]] : 0;
        }
        const bool fine = next < gauge->waves.count && gauge->waves.items[next].instruction == i;
        const Pair results = fine ? held_wave(&graph, &gauge->waves.items[next++], instruction,
                                              shift + mean_phase(&instruction, gauge->uses[slot]))
                                  : graph_apply(&graph, instruction);
        vertices[slot++] = results.first;
        if (op_results(instruction.op) == 2) vertices[slot++] = results.second;
    }
    int outputs[MOST_OUTPUTS];
    for (int i = 0; i < tape->output_count; i++) {
        outputs[i] = vertices[tape->outputs[i]];
    }
    Tape *result = tape_compile(&graph, outputs, tape->output_count);
    bool gauged = false;
    for (size_t i = 0; i < gauge->waves.count; i++) {
        gauged = gauged || !gauge->waves.items[i].everywhere;
    }
    if (gauged) result->cost += tape->cost;
    ARRAY_FREE(task, &graph.vertices);
    ARRAY_FREE(task, &graph.table);
    return result;
}

static size_t count_heights(Tape *tape, const WaveFilter *filter) {
    size_t count = 0;
    for (size_t i = 0; i < filter->probe_count; i++) {
        double outputs[MOST_OUTPUTS];
        tape_values(tape, filter->probes[i].x, filter->probes[i].y, outputs);
        count += fabs(outputs[HEIGHT_OUTPUT]) < POLE_HEIGHT ? 1 : 0;
    }
    return count;
}

Tape *tape_without_fine_waves(Task *task, Tape *tape, const WaveFilter *filter, Rect *left_out) {
    WaveGauge *gauge = NEW(task, WaveGauge, 1);
    *gauge = (WaveGauge){.tape = tape,
                         .filter = *filter,
                         .point = {NAN, NAN},
                         .box = rect_empty(),
                         .left_out = left_out};
    list_waves(task, gauge);
    if (gauge->waves.count == 0) return NULL;
    size_t *counts = NEW(task, size_t, gauge->waves.count);
    for (size_t i = 0; i < filter->probe_count; i++) {
        count_fine_waves(gauge, filter->probes[i], counts);
    }
    if (!keep_fine_waves(task, gauge, counts)) return NULL;
    survey_domain(gauge);
    /* The mean of a wave may be a pole, as in 1/sin(1/x). */
    Tape *at_mean = rewritten(task, gauge, 0);
    const double lost =
        (double)count_heights(tape, filter) - (double)count_heights(at_mean, filter);
    const bool spoilt = lost > LEAST_PROBE_SHARE / 2 * (double)filter->probe_count;
    return spoilt ? rewritten(task, gauge, 1) : at_mean;
}

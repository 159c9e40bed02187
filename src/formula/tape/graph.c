#include "formula/tape/graph.h"

#include "formula/tape/interval.h"

#include <string.h>

enum { FIRST_TABLE_SIZE = 128 };

/* What tells instructions of one kind and the same operands apart. */
static uint64_t payload(const Instruction *instruction) {
    uint64_t bits = 0;
    switch (instruction->op) {
    case OP_NUMBER: memcpy(&bits, &instruction->number, sizeof bits); return bits;
    case OP_FUNCTION:
    case OP_COMPLEX_FUNCTION: return (uintptr_t)instruction->function;
    case OP_EXTERNAL: return (uintptr_t)instruction->external;
    default: return 0;
    }
}

static size_t hash_of(const Instruction *instruction) {
    const uint64_t odd = 0x9E3779B97F4A7C15U;
    uint64_t hash = payload(instruction);
    hash = ((hash ^ (hash >> 32U)) + instruction->op + 64 * (uint64_t)instruction->order) * odd;
    for (int i = 0; i < MOST_OPERANDS; i++) {
        hash = ((hash ^ (hash >> 29U)) + (uint64_t)instruction->in[i]) * odd;
    }
    return (size_t)(hash >> 32U);
}

static bool is_same(const Instruction *a, const Instruction *b) {
    return a->op == b->op && a->order == b->order && payload(a) == payload(b) &&
           memcmp(a->in, b->in, sizeof a->in) == 0;
}

/* The entry that holds the instruction, or the empty one where it belongs. */
static int *entry_for(const Graph *graph, const Instruction *instruction) {
    const size_t mask = graph->table.count - 1;
    for (size_t at = hash_of(instruction) & mask;; at = (at + 1) & mask) {
        int *entry = &graph->table.items[at];
        if (*entry == 0 || is_same(&graph_at(graph, *entry - 1)->instruction, instruction)) {
            return entry;
        }
    }
}

static void grow_table(Graph *graph) {
    const size_t size = graph->table.count > 0 ? 2 * graph->table.count : FIRST_TABLE_SIZE;
    graph->table.items =
        task_grow(graph->task, graph->table.items, &graph->table.capacity, size, sizeof(int));
    graph->table.count = size;
    memset(graph->table.items, 0, size * sizeof(int));
    for (int i = 0; i < (int)graph->vertices.count; i++) {
        *entry_for(graph, &graph_at(graph, i)->instruction) = i + 1;
    }
}

static int intern(Graph *graph, Instruction instruction, Range span) {
    if (2 * graph->vertices.count >= graph->table.count) grow_table(graph);
    int *entry = entry_for(graph, &instruction);
    if (*entry == 0) {
        if (graph->vertices.count >= MOST_VERTICES) {
            task_reject(
                graph->task,
                "the formula is too large: written out, it has more than 2,000,000 operations");
        }
        PUSH(graph->task, &graph->vertices, (Vertex){instruction, span});
        *entry = (int)graph->vertices.count;
    }
    return *entry - 1;
}

int graph_number(Graph *graph, double value) {
    const Instruction number = {.op = OP_NUMBER, .number = isnan(value) ? NAN : value + 0.0};
    return intern(graph, number, isnan(value) ? range_empty() : (Range){value, value});
}

int graph_input(Graph *graph, int which) {
    return intern(graph, (Instruction){.op = OP_INPUT, .order = which}, interval_all());
}

static bool is_constant(const Graph *graph, const Instruction *instruction) {
    for (int i = op_operands(instruction->op); i-- > 0;) {
        if (!graph_is_number(graph, instruction->in[i])) return false;
    }
    return true;
}

static Pair folded(Graph *graph, Instruction instruction) {
    Jet slots[MOST_OPERANDS] = {0};
    Jet results[2] = {0};
    for (int i = op_operands(instruction.op); i-- > 0;) {
        slots[i].value = graph_value(graph, instruction.in[i]);
        instruction.in[i] = i;
    }
    instructions_run(&instruction, 1, slots, results);
    const int first = graph_number(graph, results[0].value);
    const bool two = op_results(instruction.op) == 2;
    return (Pair){first, two ? graph_number(graph, results[1].value) : first};
}

Pair graph_apply(Graph *graph, Instruction instruction) {
    if (is_constant(graph, &instruction)) return folded(graph, instruction);
    Range in[MOST_OPERANDS] = {0};
    for (int i = op_operands(instruction.op); i-- > 0;) {
        in[i] = graph_at(graph, instruction.in[i])->span;
    }
    Enclosure spans = {.results = {interval_all(), interval_all()}};
    if (instruction.op != OP_EXTERNAL && instruction.op != OP_DEFINED) {
        spans = instruction_enclose(&instruction, in);
    }
    const int first = intern(graph, instruction, spans.results[0]);
    if (op_results(instruction.op) == 1) return (Pair){first, first};
    const Instruction second = {.op = OP_SECOND, .in = {first}};
    return (Pair){first, intern(graph, second, spans.results[1])};
}

int graph_unary(Graph *graph, Op op, int a) {
    const Vertex operand = *graph_at(graph, a);
    if (op == OP_ABS && operand.span.low >= 0) return a;
    if (operand.instruction.op == OP_NEGATE) {
        if (op == OP_NEGATE) return operand.instruction.in[0];
        if (op == OP_ABS || op == OP_SQUARE) a = operand.instruction.in[0];
    }
    return graph_apply(graph, (Instruction){.op = op, .in = {a}}).first;
}

/* A simpler vertex with exactly the same values, or -1. Constants stand on the left of sums and
 * products. Zero times anything is not among these, since it keeps the other factor's domain. */
static int simplified(Graph *graph, Op op, int a, int b) {
    const double left = graph_value(graph, a);
    const double right = graph_value(graph, b);
    if (op == OP_ADD && left == 0) return b;
    if (op == OP_SUBTRACT && right == 0) return a;
    if (op == OP_SUBTRACT && left == 0) return graph_unary(graph, OP_NEGATE, b);
    if (op == OP_MULTIPLY && left == 1) return b;
    if (op == OP_MULTIPLY && left == -1) return graph_unary(graph, OP_NEGATE, b);
    if (op == OP_MULTIPLY && a == b) return graph_unary(graph, OP_SQUARE, a);
    if (op == OP_DIVIDE && right == 1) return a;
    return -1;
}

int graph_binary(Graph *graph, Op op, int a, int b) {
    Instruction instruction = {.op = op, .in = {a, b}};
    const bool swap = graph_is_number(graph, b) || (!graph_is_number(graph, a) && a > b);
    if ((op == OP_ADD || op == OP_MULTIPLY) && swap) {
        instruction.in[0] = b;
        instruction.in[1] = a;
    }
    const int simple = simplified(graph, op, instruction.in[0], instruction.in[1]);
    return simple >= 0 ? simple : graph_apply(graph, instruction).first;
}

int graph_function(Graph *graph, FunctionId function, int order, int a) {
    const Instruction call = {OP_FUNCTION, order, {a}, .function = function_of(function)};
    return graph_apply(graph, call).first;
}

int graph_select(Graph *graph, int condition, int yes, int no) {
    const double truth = graph_value(graph, condition);
    if (!isnan(truth)) return truth != 0 ? yes : no;
    return graph_apply(graph, (Instruction){.op = OP_SELECT, .in = {condition, yes, no}}).first;
}

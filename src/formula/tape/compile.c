/* From the graph to a tape: only what the outputs and their guards need, in a working order. */
#include "formula/tape/guards.h"
#include "formula/tape/program.h"

#include <string.h>

/* What the compiler has made of a vertex. Guards count from 1, so that all zero is nothing yet. */
typedef struct {
    bool opened;
    int slot;
    int guard[2]; /* plain, and stepped */
} Compiled;

typedef struct {
    int vertex;
    bool guards_found;
    size_t first_guard, end_guard;
} Visit;

typedef struct {
    Graph *graph;
    Tape *tape;
    ARRAY(Compiled) marks;
    ARRAY(Visit) stack;
    ARRAY(Visit) order;
    Guards guards;
} Compiler;

static Compiled *mark_of(Compiler *compiler, int vertex) {
    while (compiler->marks.count <= (size_t)vertex) {
        PUSH(compiler->graph->task, &compiler->marks, (Compiled){0});
    }
    return &compiler->marks.items[vertex];
}

/* Starts the visit of a vertex that has had none. */
static bool opens(Compiler *compiler, int vertex) {
    Compiled *mark = mark_of(compiler, vertex);
    if (mark->opened) return false;
    mark->opened = true;
    PUSH(compiler->graph->task, &compiler->stack, (Visit){.vertex = vertex});
    return true;
}

static bool opens_operand(Compiler *compiler, const Instruction *instruction) {
    for (int i = 0; i < op_operands(instruction->op); i++) {
        if (opens(compiler, instruction->in[i])) return true;
    }
    return false;
}

static bool opens_guard(Compiler *compiler, Visit visit) {
    for (size_t i = visit.first_guard; i < visit.end_guard; i++) {
        if (opens(compiler, compiler->guards.items[i].vertex)) return true;
    }
    return false;
}

/* Depth first, so that a condition comes before its arms; with a stack of its own, since a long
 * sum is as deep as it is long. A vertex follows its guards, unless they read it. */
static void order_from(Compiler *compiler, int root) {
    Graph *graph = compiler->graph;
    opens(compiler, root);
    while (compiler->stack.count > 0) {
        Visit *top = &compiler->stack.items[compiler->stack.count - 1];
        const Instruction instruction = graph_at(graph, top->vertex)->instruction;
        if (!top->guards_found) {
            if (opens_operand(compiler, &instruction)) continue;
            top->guards_found = true;
            top->first_guard = compiler->guards.count;
            guards_of(graph, top->vertex, &compiler->guards);
            top->end_guard = compiler->guards.count;
        }
        const Visit visit = *top;
        if (instruction.op != OP_EXTERNAL && opens_guard(compiler, visit)) continue;
        compiler->stack.count--;
        PUSH(graph->task, &compiler->order, visit);
        if (instruction.op == OP_EXTERNAL) opens_guard(compiler, visit);
    }
}

static void assign_slots(Compiler *compiler) {
    Tape *tape = compiler->tape;
    tape->first_result = TAPE_INPUTS;
    for (size_t i = 0; i < compiler->order.count; i++) {
        tape->first_result += graph_is_number(compiler->graph, compiler->order.items[i].vertex);
    }
    int next_constant = TAPE_INPUTS;
    tape->slot_count = tape->first_result;
    for (size_t i = 0; i < compiler->order.count; i++) {
        const int vertex = compiler->order.items[i].vertex;
        const Instruction *instruction = &graph_at(compiler->graph, vertex)->instruction;
        int slot = tape->slot_count;
        switch (instruction->op) {
        case OP_INPUT: slot = instruction->order; break;
        case OP_NUMBER: slot = next_constant++; break;
        case OP_SECOND: slot = mark_of(compiler, instruction->in[0])->slot + 1; break;
        default: tape->slot_count += op_results(instruction->op); break;
        }
        mark_of(compiler, vertex)->slot = slot;
    }
}

static double cost_of(const Instruction *instruction) {
    switch (instruction->op) {
    case OP_FUNCTION: return instruction->function->cost;
    case OP_COMPLEX_FUNCTION: return instruction->function->complex_cost;
    case OP_EXTERNAL: return 60;
    case OP_SIN_COS:
    case OP_POWER:
    case OP_ODD_POWER:
    case OP_ANGLE: return 25;
    case OP_DIVIDE:
    case OP_HYPOT: return 6;
    default: return op_results(instruction->op) == 2 ? 12 : 2.5;
    }
}

/* Records that the next instruction needs a guard. */
static void use_guard(Compiler *compiler, Guard guard) {
    Task *task = compiler->graph->task;
    Tape *tape = compiler->tape;
    Compiled *mark = mark_of(compiler, guard.vertex);
    int *number = &mark->guard[guard.kind.stepped];
    if (*number == 0) {
        PUSH(task, &tape->guards, (TapeGuard){mark->slot, guard.kind});
        *number = (int)tape->guards.count;
        tape->cost += 2;
    }
    if (guard.kind.divides) tape->guards.items[*number - 1].kind.divides = true;
    PUSH(task, &tape->uses, (GuardUse){(int)tape->code.count, *number - 1});
}

static void emit(Compiler *compiler, Visit visit) {
    Tape *tape = compiler->tape;
    const Vertex *vertex = graph_at(compiler->graph, visit.vertex);
    Instruction instruction = vertex->instruction;
    if (instruction.op == OP_NUMBER) {
        const int slot = mark_of(compiler, visit.vertex)->slot;
        tape->jets[slot].value = instruction.number;
        tape->ranges[slot] = vertex->span;
    }
    if (instruction.op <= OP_SECOND) return;
    for (size_t i = visit.first_guard; i < visit.end_guard; i++) {
        use_guard(compiler, compiler->guards.items[i]);
    }
    for (int i = 0; i < op_operands(instruction.op); i++) {
        instruction.in[i] = mark_of(compiler, instruction.in[i])->slot;
    }
    tape->selects = tape->selects || instruction.op == OP_SELECT;
    tape->cost += cost_of(&instruction);
    if (instruction.op == OP_COMPLEX_FUNCTION && instruction.function == function_of(FN_ZETA)) {
        PUSH(compiler->graph->task, &tape->zeta_heights, instruction.in[1]);
    }
    PUSH(compiler->graph->task, &tape->code, instruction);
}

Tape *tape_compile(Graph *graph, const int outputs[], int count) {
    Task *task = graph->task;
    Tape *tape = NEW(task, Tape, 1);
    Compiler compiler = {.graph = graph, .tape = tape};
    for (int i = 0; i < count; i++) {
        order_from(&compiler, outputs[i]);
    }
    assign_slots(&compiler);
    const size_t slots = (size_t)tape->slot_count;
    tape->jets = NEW(task, Jet, slots);
    tape->ranges = NEW(task, Range, slots);
    tape->breaks = NEW(task, Break, slots);
    tape->needed = NEW(task, bool, slots);
    tape->jets[0].du = tape->jets[1].dv = 1;
    tape->cost = 8;
    for (size_t i = 0; i < compiler.order.count; i++) {
        emit(&compiler, compiler.order.items[i]);
    }
    tape->output_count = count;
    for (int i = 0; i < count; i++) {
        tape->outputs[i] = mark_of(&compiler, outputs[i])->slot;
    }
    tape->guard_values = NEW(task, double, tape->guards.count);
    tape->sharp = NEW(task, bool, tape->code.count);
    tape->need = NEW(task, bool, tape->code.count);
    memset(tape->need, true, tape->code.count);
    ARRAY_FREE(task, &compiler.marks);
    ARRAY_FREE(task, &compiler.stack);
    ARRAY_FREE(task, &compiler.order);
    ARRAY_FREE(task, &compiler.guards);
    return tape;
}

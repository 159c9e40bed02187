#include "formula/tape/guards.h"

/* A product is split into at most this many factors; the rest stays whole. */
enum { MOST_FACTORS = 64 };

typedef struct {
    Graph *graph;
    Guards *guards;
    bool divides;
    int factors;
} GuardSearch;

/* Guards the step from below zero to zero and above. */
static void guard_sign(GuardSearch *search, int vertex) {
    const Range span = graph_at(search->graph, vertex)->span;
    if (span.low >= 0 || span.high < 0) return;
    PUSH(search->graph->task, search->guards, (Guard){vertex, {.divides = search->divides}});
}

static void guard_steps(GuardSearch *search, int vertex) {
    const Range span = graph_at(search->graph, vertex)->span;
    if (!(floor(span.low) < floor(span.high))) return;
    PUSH(search->graph->task, search->guards, (Guard){vertex, {true, search->divides}});
}

static bool is_root(const Instruction *instruction) {
    return instruction->op == OP_FUNCTION && instruction->function == function_of(FN_SQRT);
}

/* A quantity such as 1 - cos x touches zero at the crests of a wave, where the wave's slope
 * changes sign. */
static void guard_crests(GuardSearch *search, int vertex) {
    Graph *graph = search->graph;
    for (int depth = 0; depth < MOST_FACTORS; depth++) {
        const Instruction at = graph_at(graph, vertex)->instruction;
        if (at.op == OP_SIN_COS) guard_sign(search, graph_apply(graph, at).second);
        if (at.op == OP_SECOND && graph_at(graph, at.in[0])->instruction.op == OP_SIN_COS) {
            guard_sign(search, at.in[0]);
        }
        const bool arithmetic = at.op >= OP_ADD && at.op <= OP_DIVIDE;
        if (arithmetic && graph_is_number(graph, at.in[0])) {
            vertex = at.in[1];
        } else if ((arithmetic && graph_is_number(graph, at.in[1])) ||
                   (at.op >= OP_NEGATE && at.op <= OP_ABS)) {
            vertex = at.in[0];
        } else {
            return;
        }
    }
}

/* Guards each factor that may pass through zero. With `all` false, takes only those under an even
 * power or in bars, at whose zeros the product touches zero without a change of sign. */
static void guard_factors(GuardSearch *search, int vertex, bool all) {
    const Vertex at = *graph_at(search->graph, vertex);
    const Op op = search->factors++ < MOST_FACTORS ? at.instruction.op : OP_INPUT;
    const int *in = at.instruction.in;
    if (!range_holds(at.span, 0)) return;
    if (op == OP_MULTIPLY) {
        guard_factors(search, in[0], all);
        guard_factors(search, in[1], all);
    } else if (op == OP_SQUARE || op == OP_ABS || op == OP_WHOLE_POWER) {
        guard_factors(search, in[0], all || at.instruction.order % 2 == 0);
    } else if (op == OP_NEGATE || op == OP_DIVIDE || op == OP_ODD_POWER) {
        guard_factors(search, in[0], all);
    } else if (op == OP_POWER || (op == OP_FUNCTION && is_root(&at.instruction))) {
        if (all) guard_sign(search, in[0]);
        guard_factors(search, in[0], false);
    } else if (at.span.low == 0 || at.span.high == 0) {
        guard_crests(search, vertex);
    } else if (all) {
        guard_sign(search, vertex);
    }
}

/* The edge of where a quantity is not negative. It stays whole, since a zero factor would
 * otherwise put a defined point on the undefined side. */
static void guard_edge(GuardSearch *search, int vertex) {
    guard_sign(search, vertex);
    guard_factors(search, vertex, false);
}

static int difference(GuardSearch *search, int a, int b) {
    return graph_binary(search->graph, OP_SUBTRACT, a, b);
}

static void guard_function(GuardSearch *search, const Function *function, int x) {
    Graph *graph = search->graph;
    const Range domain = function->domain;
    if (isfinite(domain.low)) {
        guard_edge(search, difference(search, x, graph_number(graph, domain.low)));
    }
    if (isfinite(domain.high)) {
        guard_edge(search, difference(search, graph_number(graph, domain.high), x));
    }
    search->divides = true;
    if (function->poles == POLES_AT_ONE) {
        guard_sign(search, difference(search, x, graph_number(graph, 1)));
    } else if (function->poles == POLES_FROM_ZERO_DOWN) {
        guard_steps(search, graph_function(graph, FN_POLE_STEPS, 0, x));
    }
}

/* A cut along the real axis outside `clear`. An argument that stays on the axis meets its ends. */
static void guard_cut(GuardSearch *search, Range clear, const int z[2]) {
    Graph *graph = search->graph;
    const Range re = graph_at(graph, z[0])->span;
    if (graph_value(graph, z[1]) == 0) {
        guard_function(search, &(Function){.domain = clear}, z[0]);
    } else if (re.low < clear.low || re.high > clear.high) {
        guard_sign(search, z[1]);
    }
}

/* Whether a quantity may rest at zero over a region, by a step or a choice among its operands. */
static bool may_rest(GuardSearch *search, int vertex) {
    const Instruction at = graph_at(search->graph, vertex)->instruction;
    if (at.op == OP_FLOOR || at.op == OP_MAX || at.op == OP_MIN || at.op == OP_AT_LEAST ||
        at.op == OP_SELECT) {
        return true;
    }
    for (int i = op_operands(at.op); i-- > 0 && search->factors++ < MOST_FACTORS;) {
        if (may_rest(search, at.in[i])) return true;
    }
    return false;
}

/* Where the second part stays at zero, the angle leaps as the first changes sign: so it does in
 * atan2(floor(y), x). */
static void guard_angle(GuardSearch *search, const int z[2]) {
    guard_cut(search, (Range){0, INFINITY}, z);
    search->divides = false;
    if (range_holds(graph_at(search->graph, z[1])->span, 0) && may_rest(search, z[1])) {
        guard_sign(search, z[0]);
    }
}

static void guard_power(GuardSearch *search, const Instruction *power) {
    search->divides = graph_at(search->graph, power->in[1])->span.low < 0;
    if (power->op == OP_POWER) {
        guard_edge(search, power->in[0]);
    } else {
        guard_factors(search, power->in[0], true);
    }
}

void guards_of(Graph *graph, int vertex, Guards *guards) {
    const Instruction at = graph_at(graph, vertex)->instruction;
    GuardSearch search = {graph, guards, .divides = at.op == OP_DIVIDE};
    switch (at.op) {
    case OP_DIVIDE: guard_factors(&search, at.in[1], true); break;
    case OP_ABS: guard_factors(&search, at.in[0], true); break;
    case OP_POWER:
    case OP_ODD_POWER: guard_power(&search, &at); break;
    case OP_FLOOR: guard_steps(&search, at.in[0]); break;
    case OP_MAX:
    case OP_MIN:
    case OP_AT_LEAST: guard_sign(&search, difference(&search, at.in[0], at.in[1])); break;
    case OP_FUNCTION: guard_function(&search, at.function, at.in[0]); break;
    case OP_ANGLE: guard_angle(&search, at.in); break;
    case OP_COMPLEX_FUNCTION:
        if (function_has_cut(at.function)) guard_cut(&search, at.function->domain, at.in);
        break;
    case OP_EXTERNAL: guard_sign(&search, graph_unary(graph, OP_DEFINED, vertex)); break;
    default: break;
    }
}

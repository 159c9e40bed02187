#include "formula/locus/clearing.h"

enum { LARGEST_EXPANDED_POWER = 16 };

/* A formula as two parts: p / q, or p + q s for one special vertex s. */
typedef struct {
    int p, q;
} Parts;

typedef struct Expansion Expansion;

/* One pass over a formula's arithmetic. A rule returns q = -1 where the formula has no such form.
 */
struct Expansion {
    Graph *graph;
    Parts (*rule)(const Expansion *expansion, int vertex, Parts a, Parts b);
    int special;
    int square; /* of the special vertex; -1 if the formula must be linear in it */
};

static Parts expand(const Expansion *expansion, int root) {
    Graph *graph = expansion->graph;
    VertexList order = graph_reached(graph, root);
    VertexList ps = graph_notes(graph, root);
    VertexList qs = graph_notes(graph, root);
    Parts parts = {root, -1};
    for (size_t k = 0; k < order.count; k++) {
        const int vertex = order.items[k];
        const Instruction at = graph_instruction(graph, vertex);
        parts = expansion->rule(expansion, vertex, (Parts){ps.items[at.in[0]], qs.items[at.in[0]]},
                                (Parts){ps.items[at.in[1]], qs.items[at.in[1]]});
        if (parts.q < 0) break;
        ps.items[vertex] = parts.p;
        qs.items[vertex] = parts.q;
    }
    ARRAY_FREE(graph->task, &order);
    ARRAY_FREE(graph->task, &ps);
    ARRAY_FREE(graph->task, &qs);
    return parts;
}

static int exponent_of(Instruction power) {
    return power.op == OP_SQUARE ? 2 : power.order;
}

static Parts as_fraction(const Expansion *expansion, int vertex, Parts a, Parts b) {
    Graph *graph = expansion->graph;
    const Instruction at = graph_instruction(graph, vertex);
    switch (at.op) {
    case OP_NEGATE: return (Parts){graph_unary(graph, OP_NEGATE, a.p), a.q};
    case OP_SQUARE:
    case OP_WHOLE_POWER: {
        const int above = graph_whole_power(graph, a.p, exponent_of(at));
        return (Parts){above, graph_whole_power(graph, a.q, exponent_of(at))};
    }
    case OP_ADD:
    case OP_SUBTRACT: {
        if (a.q == b.q) return (Parts){graph_binary(graph, at.op, a.p, b.p), a.q};
        const int first = graph_times(graph, a.p, b.q);
        const int above = graph_binary(graph, at.op, first, graph_times(graph, b.p, a.q));
        return (Parts){above, graph_times(graph, a.q, b.q)};
    }
    case OP_DIVIDE:
        if (graph_is_number(graph, at.in[1])) {
            return (Parts){graph_binary(graph, OP_DIVIDE, a.p, b.p), a.q};
        }
        b = (Parts){b.q, b.p};
        break;
    case OP_MULTIPLY: break;
    default: return (Parts){vertex, graph_number(graph, 1)};
    }
    if (a.p == b.q) return (Parts){b.p, a.q};
    if (b.p == a.q) return (Parts){a.p, b.q};
    const int above = graph_times(graph, a.p, b.p);
    return (Parts){above, graph_times(graph, a.q, b.q)};
}

bool clear_fractions(Graph *graph, int root, Cleared *cleared) {
    const Parts parts = expand(&(Expansion){.graph = graph, .rule = as_fraction}, root);
    *cleared = (Cleared){parts.p, parts.q};
    return !graph_is_number(graph, parts.q);
}

static bool is_plain(const Graph *graph, Parts parts) {
    return graph_value(graph, parts.q) == 0;
}

static Parts linear_product(const Expansion *expansion, Parts a, Parts b) {
    Graph *graph = expansion->graph;
    int p = graph_times(graph, a.p, b.p);
    if (!is_plain(graph, a) && !is_plain(graph, b)) {
        if (expansion->square < 0) return (Parts){p, -1};
        p = graph_plus(graph, p,
                       graph_times(graph, graph_times(graph, a.q, b.q), expansion->square));
    }
    const int first = graph_times(graph, a.p, b.q);
    return (Parts){p, graph_plus(graph, first, graph_times(graph, a.q, b.p))};
}

static Parts linear_power(const Expansion *expansion, Parts base, int exponent) {
    if (exponent > LARGEST_EXPANDED_POWER) return (Parts){base.p, -1};
    Parts power = base;
    for (int i = 1; i < exponent && power.q >= 0; i++) {
        power = linear_product(expansion, power, base);
    }
    return power;
}

static Parts as_linear(const Expansion *expansion, int vertex, Parts a, Parts b) {
    Graph *graph = expansion->graph;
    Instruction at = graph_instruction(graph, vertex);
    const int zero = graph_number(graph, 0);
    const int operands = op_operands(at.op);
    if (vertex == expansion->special) return (Parts){zero, graph_number(graph, 1)};
    if (operands > 2 || at.op == OP_SECOND || operands == 0) return (Parts){vertex, zero};
    if (is_plain(graph, a) && (operands == 1 || is_plain(graph, b))) {
        at.in[0] = a.p;
        if (operands == 2) at.in[1] = b.p;
        return (Parts){graph_rebuild(graph, at).first, zero};
    }
    switch (at.op) {
    case OP_NEGATE: return linear_product(expansion, a, (Parts){graph_number(graph, -1), zero});
    case OP_SQUARE:
    case OP_WHOLE_POWER: return linear_power(expansion, a, exponent_of(at));
    case OP_ADD:
    case OP_SUBTRACT: {
        const int p = graph_binary(graph, at.op, a.p, b.p);
        return (Parts){p, graph_binary(graph, at.op, a.q, b.q)};
    }
    case OP_MULTIPLY: return linear_product(expansion, a, b);
    case OP_DIVIDE:
        if (!graph_is_number(graph, at.in[1])) return (Parts){vertex, -1};
        return linear_product(expansion, a,
                              (Parts){graph_number(graph, 1 / graph_value(graph, b.p)), zero});
    default: return (Parts){vertex, -1};
    }
}

static bool uses(const Graph *graph, int root, int vertex) {
    VertexList reached = graph_reached(graph, root);
    bool found = false;
    for (size_t i = 0; i < reached.count; i++) {
        found |= reached.items[i] == vertex;
    }
    ARRAY_FREE(graph->task, &reached);
    return found;
}

static bool split_linearly(const Expansion *expansion, int root, Parts *parts) {
    *parts = expand(expansion, root);
    return parts->q >= 0 && !uses(expansion->graph, parts->p, expansion->special) &&
           !uses(expansion->graph, parts->q, expansion->special);
}

int radicand_of(Graph *graph, int vertex) {
    const Instruction at = graph_instruction(graph, vertex);
    if (graph_is_call(graph, vertex, FN_SQRT)) return at.in[0];
    if (at.op != OP_HYPOT) return -1;
    int squares[2];
    for (int i = 0; i < 2; i++) {
        squares[i] = radicand_of(graph, at.in[i]);
        if (squares[i] < 0) squares[i] = graph_unary(graph, OP_SQUARE, at.in[i]);
    }
    return graph_plus(graph, squares[0], squares[1]);
}

bool clear_radical(Graph *graph, int root, int radical, Cleared *cleared) {
    const int radicand = radicand_of(graph, radical);
    Parts parts;
    if (!split_linearly(&(Expansion){graph, as_linear, radical, radicand}, root, &parts)) {
        return false;
    }
    const int none = graph_number(graph, 1);
    if (is_plain(graph, parts)) {
        *cleared = (Cleared){parts.p, none};
    } else if (graph_value(graph, parts.p) == 0) {
        *cleared = (Cleared){graph_times(graph, parts.q, radicand), none};
    } else {
        const int left = graph_unary(graph, OP_SQUARE, parts.p);
        const int right = graph_times(graph, graph_unary(graph, OP_SQUARE, parts.q), radicand);
        cleared->zeros = graph_minus(graph, left, right);
        cleared->divide = graph_times(graph, parts.p, parts.q);
    }
    return true;
}

/* The sine, and then the cosine. At a multiple of a right angle one is plainly zero. */
static Pair wave_of(Graph *graph, int angle) {
    Pair wave = graph_apply(graph, (Instruction){.op = OP_SIN_COS, .in = {angle}});
    if (fabs(graph_value(graph, wave.first)) < 1e-15) wave.first = graph_number(graph, 0);
    if (fabs(graph_value(graph, wave.second)) < 1e-15) wave.second = graph_number(graph, 0);
    return wave;
}

/* The point (a, b), turned back by an angle. */
static Pair turned_back(Graph *graph, int a, int b, int angle) {
    const Pair wave = wave_of(graph, angle);
    const int products[] = {graph_times(graph, a, wave.second), graph_times(graph, b, wave.first),
                            graph_times(graph, b, wave.second), graph_times(graph, a, wave.first)};
    const int along = graph_plus(graph, products[0], products[1]);
    return (Pair){along, graph_minus(graph, products[2], products[3])};
}

/* F as k (angle - c), for a constant k. */
static bool solve_for_angle(Graph *graph, int root, int angle, int *solution, double *rate) {
    Parts parts;
    if (!split_linearly(&(Expansion){graph, as_linear, angle, -1}, root, &parts)) return false;
    *rate = graph_value(graph, parts.q);
    if (isnan(*rate) || *rate == 0) return false;
    *solution = graph_times(graph, graph_number(graph, -1 / *rate), parts.p);
    return true;
}

bool clear_angle(Graph *graph, int root, int angle, Cleared *cleared) {
    int solution = 0;
    double rate = 0;
    if (!solve_for_angle(graph, root, angle, &solution, &rate)) return false;
    const Instruction at = graph_instruction(graph, angle);
    const Pair turned = turned_back(graph, at.in[0], at.in[1], solution);
    *cleared = (Cleared){turned.second, turned.first};
    return true;
}

/* The formula without one sine and cosine, if their argument is an angle plus a constant. */
static int without_wave(Graph *graph, int root, int sine, int angle) {
    const Instruction wave = graph_instruction(graph, sine);
    int solution = 0;
    double rate = 0;
    if (!solve_for_angle(graph, wave.in[0], angle, &solution, &rate) || rate != 1 ||
        !graph_is_number(graph, solution)) {
        return root;
    }
    const Instruction at = graph_instruction(graph, angle);
    const Pair turned = turned_back(graph, at.in[0], at.in[1], solution);
    int parts[2];
    for (int i = 0; i < 2; i++) {
        const Instruction part = graph_instruction(graph, at.in[i]);
        parts[i] = part.op == OP_NEGATE ? part.in[0] : at.in[i];
    }
    /* In the order that gives the very vertices of r and rho. */
    const int size = graph_binary(graph, OP_HYPOT, parts[0] < parts[1] ? parts[0] : parts[1],
                                  parts[0] < parts[1] ? parts[1] : parts[0]);
    const int cosine = graph_apply(graph, wave).second;
    root = graph_replace(graph, root, cosine, graph_binary(graph, OP_DIVIDE, turned.first, size));
    return graph_replace(graph, root, sine, graph_binary(graph, OP_DIVIDE, turned.second, size));
}

int without_waves_of_angles(Graph *graph, int root) {
    VertexList reached = graph_reached(graph, root);
    for (size_t i = 0; i < reached.count; i++) {
        if (graph_instruction(graph, reached.items[i]).op != OP_ANGLE) continue;
        for (size_t k = i + 1; k < reached.count; k++) {
            if (graph_instruction(graph, reached.items[k]).op != OP_SIN_COS) continue;
            root = without_wave(graph, root, reached.items[k], reached.items[i]);
        }
    }
    ARRAY_FREE(graph->task, &reached);
    return root;
}

#include "formula/locus/faces.h"

#include "formula/locus/clearing.h"
#include "formula/tape/space.h"

enum { MOST_REWRITES = 2000, MOST_RADICALS = 4, MOST_CREASES = 24 };

/* How far to each side of a step of floor() a face is ended, as a share of the step. Newton's
 * method cannot work on the step itself. */
#define BESIDE_STEP 2e-5
#define PROPORTIONAL 1e-12

typedef struct {
    Locus *locus;
    Graph *graph;
    const char *name;
    bool strict;
    bool breaks_drawn;
    int rewrites;
} FaceSearch;

static void add_zeros(FaceSearch *search, int root, bool drawn);

static _Noreturn void reject_intricate(const FaceSearch *search) {
    task_reject(search->graph->task,
                "%s: it has too many cases. The limit is %d smooth faces, and each abs, min or max "
                "may double their number",
                search->name, MOST_FACES);
}

static bool are_proportional(const SpaceFunction *a, const SpaceFunction *b) {
    static const Vec3 trials[] = {{0.31, 0.57, 0.83},   {-1.9, 0.23, 0.47}, {0.71, -2.3, 0.13},
                                  {0.19, 0.41, -1.7},   {37, 53, -29},      {-0.61, -0.43, -0.29},
                                  {0.013, 0.029, 0.017}};
    if (a->vertex == b->vertex) return true;
    double ratio = NAN;
    for (size_t i = 0; i < COUNT(trials); i++) {
        double first[MOST_OUTPUTS];
        double second[MOST_OUTPUTS];
        tape_values_at(a->tape, trials[i], first);
        tape_values_at(b->tape, trials[i], second);
        if (i == 0) ratio = first[0] / second[0];
        if (!(fabs(first[0] / second[0] / ratio - 1) < PROPORTIONAL)) return false;
    }
    return true;
}

static void add_face(const FaceSearch *search, int root, bool drawn) {
    Locus *locus = search->locus;
    const LocusFace face = {space_function(search->graph, root), drawn, search->strict};
    for (LocusFace *old = locus->faces.items; old < ARRAY_END(&locus->faces); old++) {
        if (!are_proportional(&old->function, &face.function)) continue;
        if (drawn && !old->drawn) *old = face;
        return;
    }
    if (locus->faces.count == MOST_FACES) reject_intricate(search);
    PUSH(search->graph->task, &locus->faces, face);
}

/* Such a function is zero at most along a curve, where it bounds nothing. */
static bool is_sum_of_squares(const Graph *graph, int vertex) {
    const Vertex *at = graph_at(graph, vertex);
    return at->instruction.op == OP_HYPOT || (at->instruction.op == OP_ADD && at->span.low == 0 &&
                                              graph_degree(graph, vertex) < NOT_POLYNOMIAL);
}

/* Where a formula may jump, blow up or end. */
static void add_break(FaceSearch *search, int root) {
    if (!is_sum_of_squares(search->graph, root)) add_zeros(search, root, search->breaks_drawn);
}

static bool add_factors(FaceSearch *search, int root, bool drawn) {
    const Graph *graph = search->graph;
    const Instruction at = graph_instruction(graph, root);
    const bool power =
        at.op == OP_POWER || at.op == OP_ODD_POWER || graph_is_call(graph, root, FN_SQRT);
    if (at.op == OP_MULTIPLY) {
        for (int i = 0; i < 2; i++) {
            const bool alone = graph_is_number(graph, at.in[1 - i]);
            if (alone || !is_sum_of_squares(graph, at.in[i])) add_zeros(search, at.in[i], drawn);
        }
    } else if (at.op == OP_DIVIDE || power || (at.op >= OP_NEGATE && at.op <= OP_ABS)) {
        add_zeros(search, at.in[0], drawn);
        if (at.op == OP_DIVIDE) add_break(search, at.in[1]);
    } else {
        return false;
    }
    return true;
}

/* An absolute value under a power has no crease, or one that its two cases cannot show. */
static bool is_under_power(const Graph *graph, const VertexList *reached, int vertex) {
    for (size_t i = 0; i < reached->count; i++) {
        const int user = reached->items[i];
        const Instruction at = graph_instruction(graph, user);
        const bool power =
            at.op == OP_POWER || at.op == OP_WHOLE_POWER || graph_is_call(graph, user, FN_SQRT);
        for (int k = 0; k < op_operands(at.op); k++) {
            if (at.in[k] == vertex && (!power || k > 0)) return false;
        }
    }
    return true;
}

static void add_comparisons_in(FaceSearch *search, int root) {
    VertexList reached = graph_reached(search->graph, root);
    for (size_t i = 0; i < reached.count; i++) {
        const Instruction at = graph_instruction(search->graph, reached.items[i]);
        if (at.op == OP_AT_LEAST) add_break(search, graph_minus(search->graph, at.in[0], at.in[1]));
    }
    ARRAY_FREE(search->graph->task, &reached);
}

/* Takes the outermost choice apart. Where two cases meet, each is the other's edge. */
static bool add_cases(FaceSearch *search, int root, const VertexList *reached, bool drawn) {
    Graph *graph = search->graph;
    for (size_t i = reached->count; i-- > 0;) {
        const int vertex = reached->items[i];
        const Instruction at = graph_instruction(graph, vertex);
        int cases[2] = {at.in[0], at.in[1]};
        if (at.op == OP_ABS && !is_under_power(graph, reached, vertex)) {
            cases[1] = graph_unary(graph, OP_NEGATE, at.in[0]);
        } else if (at.op == OP_SELECT) {
            cases[0] = at.in[2];
            add_comparisons_in(search, at.in[0]);
        } else if (at.op == OP_AT_LEAST) {
            cases[0] = graph_number(graph, 0);
            cases[1] = graph_number(graph, 1);
            add_comparisons_in(search, vertex);
        } else if (at.op != OP_MAX && at.op != OP_MIN) {
            continue;
        }
        for (int k = 0; k < 2; k++) {
            add_zeros(search, graph_replace(graph, root, vertex, cases[k]), drawn);
        }
        return true;
    }
    return false;
}

static void add_cleared(FaceSearch *search, Cleared cleared, bool drawn) {
    add_zeros(search, cleared.zeros, drawn);
    if (!is_sum_of_squares(search->graph, cleared.divide)) add_zeros(search, cleared.divide, false);
}

static int outermost_radical(Graph *graph, int root) {
    VertexList reached = graph_reached(graph, root);
    int radical = -1;
    for (size_t i = 0; i < reached.count; i++) {
        if (radicand_of(graph, reached.items[i]) >= 0) radical = reached.items[i];
    }
    ARRAY_FREE(graph->task, &reached);
    return radical;
}

/* Whether it is a plane or a quadric in disguise, as rho = 2 cos(phi) is. */
static bool clears_to_quadric(Graph *graph, int root) {
    Cleared cleared;
    if (clear_fractions(graph, root, &cleared)) root = cleared.zeros;
    for (int i = 0; i < MOST_RADICALS; i++) {
        const int radical = outermost_radical(graph, root);
        if (radical < 0 || !clear_radical(graph, root, radical, &cleared)) break;
        root = cleared.zeros;
    }
    return graph_degree(graph, root) <= 2;
}

/* A root that never ends is smooth enough as it is, and squaring would raise the degree. */
static bool add_without_radical(FaceSearch *search, int root, const VertexList *reached,
                                bool drawn) {
    Graph *graph = search->graph;
    if (outermost_radical(graph, root) < 0) return false;
    const bool quadric = clears_to_quadric(graph, root);
    for (size_t i = reached->count; i-- > 0;) {
        const int radicand = radicand_of(graph, reached->items[i]);
        if (radicand < 0) continue;
        const bool ends = graph_at(graph, radicand)->span.low < 0;
        Cleared cleared;
        if (!(quadric || ends) || !clear_radical(graph, root, reached->items[i], &cleared)) {
            continue;
        }
        add_cleared(search, cleared, drawn);
        if (ends) add_break(search, radicand);
        return true;
    }
    return false;
}

static void add_cut_of(FaceSearch *search, int angle) {
    const int across = graph_instruction(search->graph, angle).in[1];
    if (graph_at(search->graph, across)->span.low < 0) add_break(search, across);
}

static bool add_without_angle(FaceSearch *search, int root, const VertexList *reached, bool drawn) {
    Graph *graph = search->graph;
    const int plain = without_waves_of_angles(graph, root);
    if (plain != root && clears_to_quadric(graph, plain)) {
        add_zeros(search, plain, drawn);
        return true;
    }
    for (size_t i = reached->count; i-- > 0;) {
        const int angle = reached->items[i];
        Cleared cleared;
        if (graph_instruction(graph, angle).op != OP_ANGLE ||
            !clear_angle(graph, root, angle, &cleared)) {
            continue;
        }
        add_cleared(search, cleared, drawn);
        add_cut_of(search, angle);
        return true;
    }
    return false;
}

static void add_steps(FaceSearch *search, int argument) {
    Graph *graph = search->graph;
    for (int side = -1; side <= 1; side++) {
        const int moved = graph_plus(graph, argument, graph_number(graph, side * BESIDE_STEP));
        const int angle = graph_times(graph, graph_number(graph, PI), moved);
        const int wave = graph_apply(graph, (Instruction){.op = OP_SIN_COS, .in = {angle}}).first;
        if (side != 0 || search->breaks_drawn) add_face(search, wave, side == 0);
    }
}

/* Where the operand of `user` reaches `end`, from the side that `sign` says. */
static void add_domain_edge(FaceSearch *search, int root, int user, double end, double sign,
                            bool drawn) {
    Graph *graph = search->graph;
    Instruction at = graph_instruction(graph, user);
    const Instruction operand = graph_instruction(graph, at.in[0]);
    const Range span = graph_at(graph, at.in[0])->span;
    if (!range_holds(span, end) || is_sum_of_squares(graph, at.in[0])) return;
    const int inner = operand.op == OP_ABS && end == 0 ? operand.in[0] : at.in[0];
    const int side = graph_times(graph, graph_number(graph, sign),
                                 graph_minus(graph, inner, graph_number(graph, end)));
    if (inner == at.in[0]) add_break(search, side);
    if (inner != at.in[0]) add_zeros(search, side, false);
    at.in[0] = graph_number(graph, end);
    const int limit = graph_apply(graph, at).first;
    const bool steep =
        at.op != OP_POWER || graph_value(graph, at.in[1]) < 1 || inner != operand.in[0];
    if (!drawn || !steep || !isfinite(graph_value(graph, limit)) ||
        search->locus->creases.count == MOST_CREASES) {
        return;
    }
    const LocusCrease crease = {space_function(graph, side),
                                space_function(graph, graph_replace(graph, root, user, limit))};
    PUSH(graph->task, &search->locus->creases, crease);
}

static void add_axis(const FaceSearch *search, Instruction polar) {
    Graph *graph = search->graph;
    Locus *locus = search->locus;
    const int *in = polar.in;
    if (graph_degree(graph, in[0]) != 1 || graph_degree(graph, in[1]) != 1) return;
    for (size_t i = 0; i < locus->axes.count; i++) {
        const SpaceFunction *planes = locus->axes.items[i].planes;
        if (planes[0].vertex == in[0] && planes[1].vertex == in[1]) return;
    }
    const LocusAxis axis = {{space_function(graph, in[0]), space_function(graph, in[1])}};
    if (locus->axes.count < MOST_CREASES) PUSH(graph->task, &locus->axes, axis);
}

/* For what no rewriting could take out of a face. */
static void add_inner_breaks(FaceSearch *search, int root, const VertexList *reached, bool drawn) {
    for (size_t i = 0; i < reached->count; i++) {
        const int vertex = reached->items[i];
        const Instruction at = graph_instruction(search->graph, vertex);
        if (at.op == OP_FLOOR) add_steps(search, at.in[0]);
        if (at.op == OP_DIVIDE) add_break(search, at.in[1]);
        if (at.op == OP_ANGLE) add_cut_of(search, vertex);
        if (drawn && (at.op == OP_ANGLE || at.op == OP_HYPOT)) add_axis(search, at);
        if (at.op == OP_POWER) add_domain_edge(search, root, vertex, 0, 1, drawn);
        if (at.op != OP_FUNCTION) continue;
        const Range domain = at.function->domain;
        if (isfinite(domain.low)) add_domain_edge(search, root, vertex, domain.low, 1, drawn);
        if (isfinite(domain.high)) add_domain_edge(search, root, vertex, domain.high, -1, drawn);
    }
}

static bool add_without_fractions(FaceSearch *search, int root, bool drawn) {
    Cleared cleared;
    if (!clear_fractions(search->graph, root, &cleared)) return false;
    add_zeros(search, cleared.zeros, drawn);
    add_break(search, cleared.divide);
    return true;
}

static void add_zeros(FaceSearch *search, int root, bool drawn) {
    Graph *graph = search->graph;
    if (graph_is_number(graph, root)) return;
    if (search->rewrites++ > MOST_REWRITES) reject_intricate(search);
    if (add_factors(search, root, drawn)) return;
    VertexList reached = graph_reached(graph, root);
    if (!add_cases(search, root, &reached, drawn) && !add_without_fractions(search, root, drawn) &&
        !add_without_angle(search, root, &reached, drawn) &&
        !add_without_radical(search, root, &reached, drawn)) {
        const bool vanishes = range_holds(graph_at(graph, root)->span, 0);
        if (vanishes) add_face(search, root, drawn);
        add_inner_breaks(search, root, &reached, drawn && vanishes);
    }
    ARRAY_FREE(graph->task, &reached);
}

void add_faces(Locus *locus, const char *name, int difference, ComparisonRole role, bool strict) {
    FaceSearch search = {locus, locus->graph, name, strict, role == COMPARISON_BOUNDS_SOLID, 0};
    add_zeros(&search, difference, role != COMPARISON_TRIMS);
}

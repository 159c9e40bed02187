#include "formula/locus/locus.h"

#include "formula/locus/faces.h"
#include "formula/locus/statement.h"
#include "formula/locus/turn.h"
#include "formula/read/lower.h"
#include "formula/tape/program.h"
#include "formula/tape/rewrite.h"

enum { DEEPEST_CONDITION = 400 };

typedef struct {
    FormulaScope *scope;
    Graph *graph;
    Locus *locus;
    LocusText text;
    ComparisonRole role;    /* of the inequalities */
    const Syntax *equation; /* the one that has been met, or NULL */
    int depth;
} LocusReader;

SpaceFunction space_function(Graph *graph, int vertex) {
    int outputs[4] = {vertex};
    for (int axis = 0; axis < 3; axis++) {
        outputs[axis + 1] =
            graph_derivative(graph, vertex, (Vec3){axis == 0, axis == 1, axis == 2});
    }
    return (SpaceFunction){tape_compile(graph, outputs, 4), graph_degree(graph, vertex), vertex};
}

SpaceFunction locus_slope(const Locus *locus, const SpaceFunction *function, Vec3 direction) {
    return space_function(locus->graph,
                          graph_derivative(locus->graph, function->vertex, direction));
}

SpaceFunction locus_curvature(const Locus *locus, const SpaceFunction *function,
                              const Vec3 directions[2]) {
    Graph *graph = locus->graph;
    int seconds[3];
    for (int i = 0; i < 3; i++) {
        const int first = graph_derivative(graph, function->vertex, directions[i / 2]);
        seconds[i] = graph_derivative(graph, first, directions[(i + 1) / 2]);
    }
    const int product = graph_times(graph, seconds[0], seconds[2]);
    return space_function(graph,
                          graph_minus(graph, product, graph_unary(graph, OP_SQUARE, seconds[1])));
}

Tape *locus_along(const Locus *locus, const SpaceFunction *function, Vec3 direction) {
    const int outputs[] = {function->vertex,
                           graph_derivative(locus->graph, function->vertex, direction)};
    return tape_compile(locus->graph, outputs, 2);
}

static int lower_side(const LocusReader *reader, const SourceText *source, const Syntax *side) {
    const Quantity value = lower_formula(reader->scope, source, side);
    if (is_complex(value)) {
        source_reject(
            source, side->span,
            "this is complex, but x, y and z are real here: take its re(), im() or abs()");
    }
    return value.re;
}

static int number(const LocusReader *reader, double value) {
    return graph_number(reader->graph, value);
}

/* A comparison that has no value does not hold, whatever the others do. */
static int false_if_undefined(Graph *graph, int truth) {
    const int zero = graph_number(graph, 0);
    const int defined =
        graph_binary(graph, OP_AT_LEAST, graph_unary(graph, OP_DEFINED, truth), zero);
    return graph_select(graph, defined, truth, zero);
}

/* Each is 0 or 1, and never undefined. */
static int joined(Graph *graph, bool all, int first, int second) {
    if (all) return graph_times(graph, first, second);
    return graph_value(graph, first) == 0 ? second : graph_binary(graph, OP_MAX, first, second);
}

/* Negations are pushed down to here, so that "not" adds no points at which a side is undefined. */
static int read_inequalities(const LocusReader *reader, const SourceText *source,
                             const Syntax *node, bool negated) {
    Algebra *algebra = &reader->scope->algebra;
    int all = number(reader, !negated);
    int left = lower_side(reader, source, node->first);
    for (const Syntax *side = node->first->next; side != NULL; side = side->next) {
        const int right = lower_side(reader, source, side);
        if (side->relation == RELATION_EQUAL) {
            source_reject(
                source, node->span, "%s",
                reader->text.solid
                    ? "a solid is bounded by inequalities; for the surface where an equation "
                      "holds, use --implicit"
                    : "an equation can stand only alone, or be joined to inequalities by `and`");
        }
        Quantity holds = quantity_compare(algebra, side->relation, quantity_real(algebra, left),
                                          quantity_real(algebra, right));
        if (negated) holds = quantity_not(algebra, holds);
        const bool strict = side->relation == RELATION_LESS || side->relation == RELATION_GREATER;
        if (side->relation != RELATION_UNEQUAL) {
            add_faces(reader->locus, reader->text.name, graph_minus(reader->graph, left, right),
                      reader->role, strict != negated);
        }
        const bool total =
            graph_degree(reader->graph, left) + graph_degree(reader->graph, right) < NOT_POLYNOMIAL;
        all = joined(reader->graph, !negated, all,
                     total ? holds.re : false_if_undefined(reader->graph, holds.re));
        left = right;
    }
    return all;
}

/* Anything else that is true or false, such as a defined function. */
static int read_truth(const LocusReader *reader, const SourceText *source, const Syntax *node,
                      bool negated) {
    Algebra *algebra = &reader->scope->algebra;
    const Quantity holds = lower_formula(reader->scope, source, node);
    if (holds.type != TYPE_TRUTH) {
        source_reject(source, node->span, "expected a condition, such as x^2 + y^2 <= %s",
                      reader->text.plane ? "1" : "z <= 1");
    }
    VertexList reached = graph_reached(reader->graph, holds.re);
    for (size_t i = 0; i < reached.count; i++) {
        const Instruction at = graph_instruction(reader->graph, reached.items[i]);
        if (at.op != OP_AT_LEAST) continue;
        add_faces(reader->locus, reader->text.name, graph_minus(reader->graph, at.in[0], at.in[1]),
                  reader->role, false);
    }
    ARRAY_FREE(reader->graph->task, &reached);
    return false_if_undefined(reader->graph, negated ? quantity_not(algebra, holds).re : holds.re);
}

static int read_condition(LocusReader *reader, const SourceText *source, const Syntax *node,
                          bool negated) {
    node = resolved(reader->scope, &source, node);
    if (!is_condition(node)) return read_truth(reader, source, node, negated);
    if (node->kind == SYNTAX_COMPARISON) return read_inequalities(reader, source, node, negated);
    if (reader->depth++ > DEEPEST_CONDITION) {
        source_reject(source, node->span, "this condition is defined in terms of itself");
    }
    negated = negated != (node->kind == SYNTAX_NOT);
    const bool all = (node->kind != SYNTAX_OR) != (negated && node->kind != SYNTAX_NOT);
    int truth = number(reader, all);
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        truth = joined(reader->graph, all, truth, read_condition(reader, source, child, negated));
    }
    reader->depth--;
    return truth;
}

static void add_equation(const LocusReader *reader, int left, int right) {
    Graph *graph = reader->graph;
    int *vertices = reader->locus->vertices;
    const int difference = graph_binary(graph, OP_SUBTRACT, left, right);
    const int sizes[] = {graph_unary(graph, OP_ABS, left), graph_unary(graph, OP_ABS, right)};
    add_faces(reader->locus, reader->text.name, graph_minus(graph, left, right),
              COMPARISON_IS_EQUATION, false);
    vertices[STATEMENT_DIFFERENCE] =
        graph_binary(graph, OP_MULTIPLY, vertices[STATEMENT_DIFFERENCE], difference);
    vertices[STATEMENT_SIZE] = graph_binary(graph, OP_MULTIPLY, vertices[STATEMENT_SIZE],
                                            graph_plus(graph, sizes[0], sizes[1]));
}

static _Noreturn void reject_system(const LocusReader *reader, const SourceText *source,
                                    const Syntax *node) {
    source_reject(source, node->span, "%s",
                  reader->text.plane
                      ? "two equations hold only at points; give each as a curve of its own"
                      : "two equations hold only along a curve; give one as the surface, and the "
                        "other after it with --trace");
}

static bool are_equalities(const Syntax *node) {
    if (node->kind != SYNTAX_OR) return is_equality(node);
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (!are_equalities(child)) return false;
    }
    return true;
}

/* Equations joined by `or` are one: their product. */
static void read_equalities(const LocusReader *reader, const SourceText *source,
                            const Syntax *node) {
    if (node->kind == SYNTAX_OR) {
        for (const Syntax *child = node->first; child != NULL; child = child->next) {
            read_equalities(reader, source, child);
        }
        return;
    }
    if (node->count != 2) reject_system(reader, source, node);
    const int left = lower_side(reader, source, node->first);
    add_equation(reader, left, lower_side(reader, source, node->first->next));
}

/* Returns the truth of the inequalities that stand beside the equation. */
static int read_equation(LocusReader *reader, const SourceText *source, const Syntax *node) {
    if (are_equalities(node)) {
        if (reader->equation != NULL) reject_system(reader, source, node);
        reader->equation = node;
        read_equalities(reader, source, node);
        return number(reader, 1);
    }
    if (node->kind != SYNTAX_AND && node->kind != SYNTAX_TUPLE) {
        return read_condition(reader, source, node, false);
    }
    int truth = number(reader, 1);
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        truth = joined(reader->graph, true, truth, read_equation(reader, source, child));
    }
    return truth;
}

static int read_surface(LocusReader *reader, const SourceText *source, const Syntax *node) {
    node = resolved(reader->scope, &source, node);
    if (!is_condition(node)) {
        add_equation(reader, lower_side(reader, source, node), number(reader, 0));
        return number(reader, 1);
    }
    const int truth = read_equation(reader, source, node);
    if (reader->equation == NULL) {
        source_reject(source, node->span,
                      "this is an inequality, and no equation; --solid draws where it holds");
    }
    return truth;
}

static bool uses_radius_or_angle(const Graph *graph, int root) {
    VertexList reached = graph_reached(graph, root);
    bool uses = false;
    for (size_t i = 0; i < reached.count; i++) {
        const Instruction at = graph_instruction(graph, reached.items[i]);
        uses |= at.op == OP_HYPOT || at.op == OP_ANGLE;
    }
    ARRAY_FREE(graph->task, &reached);
    return uses;
}

Locus *locus_read(Task *task, const Definitions *definitions, LocusText text) {
    FormulaScope *scope = space_scope(task, definitions, text.plane);
    Graph *graph = &scope->algebra.graph;
    Locus *locus = NEW(task, Locus, 1);
    const int one = graph_number(graph, 1);
    *locus = (Locus){.graph = graph, .solid = text.solid, .vertices = {one, one, one}};
    LocusReader reader = {
        scope, graph, locus, text, text.solid ? COMPARISON_BOUNDS_SOLID : COMPARISON_TRIMS,
        NULL,  0};
    const SourceText *sources[] = {
        source_read(task, text.name, text.text),
        source_read(task, "--where", text.where != NULL ? text.where : "1 > 0")};
    const Syntax *nodes[2];
    Range angles = range_empty();
    for (int i = 0; i < 2; i++) {
        nodes[i] = parse_formula(sources[i], 0, &scope->names);
        angles = theta_limits(scope, sources[i], nodes[i], angles);
    }
    scope_turn_theta(scope, text.name, angles);
    const int truth = text.solid ? read_condition(&reader, sources[0], nodes[0], false)
                                 : read_surface(&reader, sources[0], nodes[0]);
    locus->vertices[STATEMENT_HOLDS] =
        joined(graph, true, truth, read_condition(&reader, sources[1], nodes[1], false));
    locus->statement = tape_compile(graph, locus->vertices, STATEMENT_OUTPUTS);
    locus->polar = uses_radius_or_angle(graph, locus->vertices[STATEMENT_HOLDS]) ||
                   uses_radius_or_angle(graph, locus->vertices[STATEMENT_DIFFERENCE]);
    return locus;
}

void locus_cut(Locus *locus, Vec3 normal, Range range) {
    Graph *graph = locus->graph;
    int along = graph_number(graph, 0);
    for (int axis = 0; axis < 3; axis++) {
        const int rate = graph_number(graph, vec_part(normal, axis));
        along = graph_plus(graph, along, graph_times(graph, rate, graph_input(graph, axis)));
    }
    for (int end = 0; end < 2; end++) {
        const int limit = graph_number(graph, range_at(range, end));
        const int room =
            end == 0 ? graph_minus(graph, along, limit) : graph_minus(graph, limit, along);
        add_faces(locus, "", room, locus->solid ? COMPARISON_BOUNDS_SOLID : COMPARISON_TRIMS,
                  false);
        const int within = graph_binary(graph, OP_AT_LEAST, room, graph_number(graph, 0));
        locus->vertices[STATEMENT_HOLDS] =
            joined(graph, true, locus->vertices[STATEMENT_HOLDS], within);
    }
    locus->statement = tape_compile(graph, locus->vertices, STATEMENT_OUTPUTS);
}

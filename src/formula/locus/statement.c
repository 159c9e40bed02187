#include "formula/locus/statement.h"

#include "formula/locus/locus.h"
#include "formula/read/conditions.h"
#include "formula/read/head.h"
#include "formula/read/lexer.h"
#include "formula/read/lower.h"
#include "formula/tape/rewrite.h"

static void bind(FormulaScope *scope, const char *name, int vertex) {
    scope_bind(scope, name, quantity_real(&scope->algebra, vertex));
}

FormulaScope *space_scope(Task *task, const Definitions *definitions, bool plane) {
    FormulaScope *scope = NEW(task, FormulaScope, 1);
    Graph *graph = &scope->algebra.graph;
    graph->task = task;
    if (definitions != NULL && definitions->count > 0) {
        scope->definitions =
            read_definitions(task, definitions->items, definitions->count, &scope->names);
        scope->definition_count = definitions->count;
    }
    const int x = graph_input(graph, 0);
    const int y = graph_input(graph, 1);
    const int z = graph_input(graph, 2);
    const int r = graph_binary(graph, OP_HYPOT, x, y);
    const int left = graph_unary(graph, OP_NEGATE, x);
    const int opposite = graph_binary(graph, OP_ANGLE, left, graph_unary(graph, OP_NEGATE, y));
    bind(scope, "x", x);
    bind(scope, "y", y);
    if (!plane) bind(scope, "z", z);
    bind(scope, "r", r);
    bind(scope, "theta", graph_plus(graph, graph_number(graph, PI), opposite));
    if (plane) return scope;
    bind(scope, "rho", graph_binary(graph, OP_HYPOT, z, r));
    bind(scope, "phi", graph_binary(graph, OP_ANGLE, z, r));
    return scope;
}

static Definition *constant_named(const FormulaScope *scope, const char *name) {
    for (size_t i = scope->definition_count; i-- > 0;) {
        Definition *definition = &scope->definitions[i];
        if (definition->name.parameters == 0 && strcmp(definition->name.text, name) == 0) {
            return definition;
        }
    }
    return NULL;
}

bool is_condition(const Syntax *node) {
    if (is_set(node)) return true;
    if (node->kind == SYNTAX_TUPLE) return node->first != NULL && is_condition(node->first);
    return node->kind == SYNTAX_COMPARISON || node->kind == SYNTAX_AND || node->kind == SYNTAX_OR ||
           node->kind == SYNTAX_NOT;
}

const Syntax *resolved(FormulaScope *scope, const SourceText **source, const Syntax *node) {
    Definition *definition = node->kind == SYNTAX_NAME ? constant_named(scope, node->name) : NULL;
    check_named_set(scope, *source, node);
    if (definition == NULL) return spread_bounds(scope, *source, node);
    const Syntax *body =
        spread_bounds(scope, definition->source, definition_body(definition, &scope->names));
    if (!is_condition(body)) return node;
    *source = definition->source;
    return body;
}

bool is_equality(const Syntax *node) {
    if (node->kind != SYNTAX_COMPARISON) return false;
    for (const Syntax *side = node->first->next; side != NULL; side = side->next) {
        if (side->relation == RELATION_EQUAL) return true;
    }
    return false;
}

typedef struct {
    const Definitions *definitions;
    const char *text;
    bool plane;
    TextKind kind;
    FormulaScope *scope; /* in which the text is tried as a tuple */
} Classification;

static bool mentions(FormulaScope *scope, const Syntax *node, const char *name, int depth) {
    if (node->kind == SYNTAX_NAME) {
        Definition *definition = constant_named(scope, node->name);
        if (definition == NULL) return strcmp(node->name, name) == 0;
        return depth > 0 &&
               mentions(scope, definition_body(definition, &scope->names), name, depth - 1);
    }
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (mentions(scope, child, name, depth)) return true;
    }
    return false;
}

static bool mentions_any(FormulaScope *scope, const Syntax *node, const char *first,
                         const char *second) {
    enum { DEEPEST_DEFINITION = 3 };
    return mentions(scope, node, first, DEEPEST_DEFINITION) ||
           mentions(scope, node, second, DEEPEST_DEFINITION);
}

static bool has_equality(const Syntax *node) {
    if (node->kind == SYNTAX_COMPARISON) return is_equality(node);
    for (const Syntax *child = node->first; child != NULL && is_condition(node);
         child = child->next) {
        if (has_equality(child)) return true;
    }
    return false;
}

static void read_as_graph(Task *task, void *context) {
    const Classification *classification = context;
    Builder *builder = builder_new(task, classification->definitions);
    const Node x = builder_input(builder, 0);
    if (classification->plane) {
        builder_bind(builder, "x", x);
        builder_bind(builder, "t", x);
        builder_bind(builder, "theta", x);
    } else {
        builder_bind_plane(builder, x, builder_input(builder, 1));
    }
    if (builder_parse(builder, "", classification->text).count != 1) task_reject(task, "a list");
}

/* On a graph z is x + iy, and phi another name for theta. */
static bool has_graph(Task *task, FormulaScope *scope, const Syntax *node,
                      Classification *classification) {
    const bool spatial =
        mentions_any(scope, node, "rho", "phi") ||
        (mentions_any(scope, node, "z", "z") &&
         (mentions_any(scope, node, "x", "y") || mentions_any(scope, node, "r", "theta")));
    if (spatial && !classification->plane) return false;
    const Status status = task_run(task, read_as_graph, classification);
    if (status == STATUS_FAILED) task_fail(task, "%s", task->message);
    return status == STATUS_OK;
}

/* In the plane "x =", "y =" and "r =" start a curve, unless that variable comes again. */
static bool is_solved_for(FormulaScope *scope, const char *name, const Syntax *right) {
    if (strcmp(name, "theta") == 0 || mentions_any(scope, right, name, "r")) return false;
    return strcmp(name, "r") != 0 || !mentions_any(scope, right, "x", "y");
}

/* norm(P) = 2 and f(P) = 1 only look like heads. */
static bool takes_point(const FormulaScope *scope, const Syntax *call) {
    const bool of_tuples = call->kind == SYNTAX_CALL ? call->builtin->takes >= TAKES_TUPLES
                                                     : call->count < call->parameters;
    for (const Syntax *name = call->first; of_tuples && name != NULL; name = name->next) {
        if (name->kind == SYNTAX_NAME && constant_named(scope, name->name) != NULL) return true;
    }
    return false;
}

/* Whether what stands before the equals sign only names a graph, as "z =" and "f(x, y) =" do. */
static bool names_graph(FormulaScope *scope, const SourceText *source, const Syntax *node,
                        bool plane) {
    if (node->kind != SYNTAX_COMPARISON || node->first->next->relation != RELATION_EQUAL) {
        return false;
    }
    const Head head = head_of_formula(source);
    const Syntax *left = node->first;
    if (takes_point(scope, left)) return false;
    if (head.count > 0) return left->kind != SYNTAX_DEFINED || head.count < (plane ? 2 : 3);
    if (left->kind != SYNTAX_NAME) return false;
    if (scope_binding(scope, left->name) == NULL) {
        const bool spatial = mentions_any(scope, node, plane ? "y" : "z", "rho");
        return head.end > 0 && !(spatial && constant_named(scope, left->name) != NULL);
    }
    return plane ? is_solved_for(scope, left->name, left->next) : strcmp(left->name, "z") == 0;
}

static void classify(Task *task, void *context) {
    Classification *classification = context;
    FormulaScope *scope = space_scope(task, classification->definitions, classification->plane);
    const SourceText *source = source_read(task, NULL, classification->text);
    const Syntax *node = resolved(scope, &source, parse_formula(source, 0, &scope->names));
    if (!is_condition(node)) {
        if (node->kind == SYNTAX_TUPLE) classification->kind = TEXT_TUPLE;
    } else if (!names_graph(scope, source, node, classification->plane)) {
        const bool equation = has_equality(node);
        const bool graph = !is_set(node) && (!equation || node->bracketed) &&
                           has_graph(task, scope, node, classification);
        if (graph) classification->kind = TEXT_TRUTH;
        if (!graph) classification->kind = equation ? TEXT_EQUATION : TEXT_INEQUALITY;
    }
}

/* Whether only its value can tell that it is no tuple. */
static bool may_hold_tuple(const FormulaScope *scope, const Syntax *node) {
    if (node->kind == SYNTAX_TUPLE || node->kind == SYNTAX_DEFINED) return true;
    if (node->kind == SYNTAX_NAME) return constant_named(scope, node->name) != NULL;
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (may_hold_tuple(scope, child)) return true;
    }
    return false;
}

/* With the variables of every kind of object, and those of its head. */
static void read_as_tuple(Task *task, void *context) {
    Classification *classification = context;
    FormulaScope *scope = classification->scope;
    const SourceText *source = source_read(task, NULL, classification->text);
    const Head head = head_of_formula(source);
    const char *const parameters[] = {"t", "u", "v"};
    const int variable = graph_input(&scope->algebra.graph, 0);
    for (size_t i = 0; i < COUNT(parameters); i++) {
        bind(scope, parameters[i], variable);
    }
    for (int i = 0; i < head.count; i++) {
        const char *name = span_text(source, head.parameters[i]);
        if (constant_named(scope, name) == NULL) bind(scope, name, variable);
    }
    const Syntax *node = parse_formula(source, head.end, &scope->names);
    if (is_written_tuple(node) ||
        (may_hold_tuple(scope, node) && lower_operand(scope, source, node).count > 0)) {
        classification->kind = TEXT_TUPLE;
    }
}

/* Tuples that are wrongly used count as one, so that the object that they were meant for says what
 * is wrong. */
static void classify_formula(Task *task, void *context) {
    Classification *classification = context;
    FormulaScope *scope = space_scope(task, classification->definitions, false);
    classification->scope = scope;
    const Status status = task_run(task, read_as_tuple, classification);
    if (status == STATUS_FAILED) task_fail(task, "%s", task->message);
    if (status != STATUS_OK && scope->met_tuple) classification->kind = TEXT_TUPLE;
}

TextKind text_kind(Task *task, const Definitions *definitions, const char *text, bool plane) {
    Classification classification = {definitions, text, plane, TEXT_FORMULA, NULL};
    const size_t warnings = task->warnings.count;
    Status status = task_run(task, classify, &classification);
    if (status != STATUS_FAILED && classification.kind == TEXT_FORMULA) {
        status = task_run(task, classify_formula, &classification);
    }
    if (status == STATUS_FAILED) task_fail(task, "%s", task->message);
    task->warnings.count = warnings;
    return classification.kind;
}

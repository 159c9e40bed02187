#include "formula/read/variables.h"

#include "formula/read/head.h"
#include "formula/read/lexer.h"

#include <string.h>

/* The variables that the caller has bound, by which an object's formula is drawn. */
typedef struct {
    const char *names[2];
    int count;
    bool plane; /* they are x and y, with r, theta and z */
} Arguments;

/* Those of a head that no definition gives a value. */
typedef struct {
    const char *typed[MOST_ARGUMENTS];
    const char *usual[MOST_ARGUMENTS]; /* "x" for X */
    int count;
} Parameters;

enum { USES_X = 1, USES_T = 2, USES_PLANE = 4 }; /* the last is for y, r, theta and z */

static Task *task_of(const FormulaScope *scope) {
    return scope->algebra.graph.task;
}

static bool is_bound(const FormulaScope *scope, const char *name) {
    return scope_binding(scope, name) != NULL;
}

static Arguments arguments_of(const FormulaScope *scope) {
    if (is_bound(scope, "x") && is_bound(scope, "y")) return (Arguments){{"x", "y"}, 2, true};
    if (is_bound(scope, "x")) return (Arguments){{"x"}, 1, false};
    if (scope->wants_point) return (Arguments){0};
    if (is_bound(scope, "u") && is_bound(scope, "v")) return (Arguments){{"u", "v"}, 2, false};
    return (Arguments){{"t"}, is_bound(scope, "t"), false};
}

/* The index of the last definition of a name, or -1. */
static int definition_index(const FormulaScope *scope, const char *name) {
    int i = (int)scope->definition_count - 1;
    while (i >= 0 && strcmp(scope->definitions[i].name.text, name) != 0) {
        i--;
    }
    return i;
}

static Parameters parameters_of(const FormulaScope *scope, const SourceText *source,
                                const Head *head) {
    Parameters parameters = {0};
    for (int i = 0; i < head->count; i++) {
        const char *typed = span_text(source, head->parameters[i]);
        if (definition_index(scope, typed) >= 0) continue;
        const Meaning meaning = names_find(&(Names){0}, typed, strlen(typed));
        parameters.typed[parameters.count] = typed;
        parameters.usual[parameters.count++] =
            meaning.kind == MEANING_VARIABLE ? meaning.name.text : typed;
    }
    return parameters;
}

static int position_of(const Parameters *parameters, const char *name) {
    int found = -1;
    for (int i = parameters->count; i-- > 0;) {
        if (strcmp(parameters->typed[i], name) == 0) return i;
        if (strcmp(parameters->usual[i], name) == 0) found = i;
    }
    return found;
}

static bool keeps_value(const FormulaScope *scope, const char *name, bool keeps_t) {
    const Binding *binding = scope_binding(scope, name);
    return binding != NULL && (binding->given || (keeps_t && strcmp(name, "t") == 0));
}

static void bind_like(FormulaScope *scope, const char *name, const char *model, bool keeps_t) {
    const Binding *binding = scope_binding(scope, model);
    if (binding != NULL && !keeps_value(scope, name, keeps_t)) {
        scope_bind(scope, name, binding->value);
    }
}

/* Whether the head names the plane in another of its usual ways: as z, or by r and theta. */
static bool names_plane(const Parameters *parameters) {
    const int polar = (position_of(parameters, "r") >= 0) + (position_of(parameters, "theta") >= 0);
    return polar == 2 ||
           (parameters->count == 1 && (polar == 1 || position_of(parameters, "z") == 0));
}

static bool is_one_of(const char *name, const char *first, const char *second, const char *third) {
    return strcmp(name, first) == 0 || strcmp(name, second) == 0 || strcmp(name, third) == 0;
}

/* A parameter that has an axis's own name takes that axis, and the others take the rest in turn. */
static void bind_in_turn(FormulaScope *scope, const Parameters *parameters, Arguments arguments,
                         bool keeps_t) {
    int positions[2] = {-1, -1};
    for (int axis = 0; axis < arguments.count; axis++) {
        positions[axis] = position_of(parameters, arguments.names[axis]);
    }
    for (int i = 0; i < parameters->count && arguments.count == 1 && positions[0] < 0; i++) {
        if (is_bound(scope, parameters->usual[i])) positions[0] = i;
    }
    for (int axis = 0, next = 0; axis < arguments.count; axis++) {
        for (; positions[axis] < 0 && next < parameters->count; next++) {
            if (next != positions[1 - axis]) positions[axis] = next;
        }
        if (positions[axis] < 0) continue;
        const char *name = parameters->typed[positions[axis]];
        if (strcmp(name, arguments.names[axis]) != 0) scope->axis_variables.names[axis] = name;
        const char *usual = parameters->usual[positions[axis]];
        const bool own = arguments.count == 1 && is_bound(scope, usual);
        bind_like(scope, name, own ? usual : arguments.names[axis], keeps_t);
    }
}

static void bind_parameters(FormulaScope *scope, const SourceText *source,
                            const Parameters *parameters, bool keeps_t) {
    const Arguments arguments = arguments_of(scope);
    const char *first = parameters->typed[0];
    const bool drawn = arguments.plane && !keeps_value(scope, first, keeps_t);
    for (int i = 0; i < parameters->count; i++) {
        bind_like(scope, parameters->typed[i], parameters->usual[i], keeps_t);
    }
    if (arguments.plane && names_plane(parameters)) return;
    if (drawn && parameters->count == 1 && is_one_of(first, "w", "s", "zeta")) {
        bind_like(scope, first, "z", keeps_t);
        scope->axis_variables = (AxisVariables){{first, first}, true};
        if (*first != 's') return;
        source_warn(source, "s is read as the complex variable x + iy; for a real one, name two "
                            "variables, as in f(s, t) =");
        return;
    }
    if (drawn && parameters->count == 2 && (strcmp(first, "r") == 0 || strcmp(first, "rho") == 0) &&
        is_one_of(parameters->usual[1], "phi", "theta", "alpha")) {
        source_warn(source,
                    "%s and %s are read as the two axes; for polar coordinates, write r and theta",
                    first, parameters->typed[1]);
    }
    bind_in_turn(scope, parameters, arguments, keeps_t);
}

static unsigned use_of(const char *name) {
    if (strcmp(name, "x") == 0) return USES_X;
    if (strcmp(name, "t") == 0) return USES_T;
    return is_one_of(name, "y", "r", "theta") || strcmp(name, "z") == 0 ? USES_PLANE : 0;
}

/* The definitions that a formula reaches, each once, in the order in which they were met. */
typedef struct {
    const FormulaScope *scope;
    bool *met;
    ARRAY(int) queue;
} Reachable;

/* `hidden` has the uses that a parameter or an index takes for itself. */
static unsigned uses_in(Reachable *reachable, const Syntax *node, unsigned hidden) {
    unsigned uses = 0;
    const bool named = node->kind == SYNTAX_NAME || node->kind == SYNTAX_DEFINED;
    const int index = named && (use_of(node->name) & hidden & ~(unsigned)USES_PLANE) == 0
                          ? definition_index(reachable->scope, node->name)
                          : -1;
    if (index >= 0 && !reachable->met[index]) {
        reachable->met[index] = true;
        PUSH(task_of(reachable->scope), &reachable->queue, index);
    }
    if (node->kind == SYNTAX_NAME && index < 0) uses = use_of(node->name) & ~hidden;
    if (node->kind == SYNTAX_CALL && node->builtin->takes == TAKES_INDEX) {
        hidden |= use_of(node->name);
    }
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        uses |= uses_in(reachable, child, hidden);
    }
    return uses;
}

static unsigned free_variables(FormulaScope *scope, const Syntax *formula) {
    Reachable reachable = {scope, NEW(task_of(scope), bool, scope->definition_count), {0}};
    unsigned uses = uses_in(&reachable, formula, 0);
    for (size_t i = 0; i < reachable.queue.count; i++) {
        Definition *definition = &scope->definitions[reachable.queue.items[i]];
        const Binding *binding = scope_binding(scope, definition->name.text);
        if (binding != NULL && binding->given) continue;
        unsigned hidden = 0;
        for (int k = 0; k < definition->name.parameters; k++) {
            hidden |= use_of(definition->parameters[k]);
        }
        uses |= uses_in(&reachable, definition_body(definition, &scope->names), hidden);
    }
    ARRAY_FREE(task_of(scope), &reachable.queue);
    return uses;
}

static void settle_time(FormulaScope *scope, const SourceText *source, const Syntax *formula,
                        bool keeps_t) {
    const Binding *x = scope_binding(scope, "x");
    const Binding *t = scope_binding(scope, "t");
    if (x == NULL || keeps_value(scope, "t", keeps_t)) return;
    const bool one_variable = t != NULL && t->value.re == x->value.re && !is_bound(scope, "y");
    if (!one_variable && !scope->new_plane) return;
    if (free_variables(scope, formula) != (USES_X | USES_T)) return;
    if (one_variable) {
        source_warn(source,
                    "x and t are one variable here; to fix t, give it a value with --let t=1");
        return;
    }
    bind_like(scope, "t", "y", keeps_t);
    scope->axis_variables.names[1] = "t";
}

/* Under the head f(x, y, z) = the z of a graph, x + iy, is surely not meant. */
static void check_third_variable(const FormulaScope *scope, const SourceText *source,
                                 const Head *head, const Parameters *parameters) {
    const Binding *z = scope_binding(scope, "z");
    if (scope->wants_point || z == NULL || !is_complex(z->value) || parameters->count < 3 ||
        position_of(parameters, "z") < 0) {
        return;
    }
    source_reject(
        source, (TextSpan){0, head->end},
        "a function of three variables has no graph in space; for a level surface write "
        "an equation, such as %s = 1",
        source_quote(source, (TextSpan){skip_blanks(source, head->end), (int)source->plain.count}));
}

const Syntax *parse_with_head(FormulaScope *scope, const SourceText *source, bool keeps_t) {
    const Head head = head_of_formula(source);
    const Parameters parameters = parameters_of(scope, source, &head);
    scope->axis_variables = (AxisVariables){0};
    check_third_variable(scope, source, &head, &parameters);
    head_declare(source, &head, &scope->names);
    if (parameters.count > 0) bind_parameters(scope, source, &parameters, keeps_t);
    if (parameters.count > 1) scope->new_plane = false;
    const Syntax *formula = parse_formula(source, head.end, &scope->names);
    if (scope->axis_variables.names[1] == NULL) settle_time(scope, source, formula, keeps_t);
    scope->new_plane = false;
    return formula;
}

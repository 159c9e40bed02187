#include "formula/read/scope.h"

#include "formula/read/lexer.h"
#include "formula/read/lower.h"

#include <string.h>

static Task *task_of(const FormulaScope *scope) {
    return scope->algebra.graph.task;
}

const Binding *scope_binding(const FormulaScope *scope, const char *name) {
    for (size_t i = 0; i < scope->bindings.count; i++) {
        if (strcmp(scope->bindings.items[i].name, name) == 0) return &scope->bindings.items[i];
    }
    return NULL;
}

static bool is_standard_variable(const char *name) {
    const Meaning meaning = names_find(&(Names){0}, name, strlen(name));
    return meaning.kind == MEANING_VARIABLE && strcmp(meaning.name.text, name) == 0;
}

void scope_bind(FormulaScope *scope, const char *name, Quantity value) {
    const Binding binding = {task_format(task_of(scope), "%s", name), value, false};
    for (size_t i = 0; i < scope->bindings.count; i++) {
        if (strcmp(scope->bindings.items[i].name, name) != 0) continue;
        scope->bindings.items[i].value = value;
        return;
    }
    PUSH(task_of(scope), &scope->bindings, binding);
    if (!is_standard_variable(name)) PUSH(task_of(scope), &scope->names, (Name){binding.name, 0});
}

enum { PLANE_VARIABLES = 5 };

static void plane_bindings(Algebra *algebra, Quantity z, Binding plane[PLANE_VARIABLES]) {
    plane[0] = (Binding){"x", quantity_real(algebra, z.re), false};
    plane[1] = (Binding){"y", quantity_real(algebra, z.im), false};
    plane[2] = (Binding){"r", quantity_real(algebra, quantity_abs(algebra, z).re), false};
    plane[3] = (Binding){"theta", quantity_real(algebra, quantity_angle(algebra, z).re), false};
    plane[4] = (Binding){"z", z, false};
}

void scope_bind_plane(FormulaScope *scope, Quantity z) {
    Binding plane[PLANE_VARIABLES];
    scope->new_plane = true;
    plane_bindings(&scope->algebra, z, plane);
    for (size_t i = 0; i < COUNT(plane); i++) {
        scope_bind(scope, plane[i].name, plane[i].value);
    }
}

/* The length of the text up to its first comma or semicolon outside brackets. */
static int item_length(const char *text) {
    int length = 0;
    for (int depth = 0; text[length] != '\0' && (depth > 0 || !strchr(",;", text[length]));
         length++) {
        depth += (strchr("([{", text[length]) != NULL) - (strchr(")]}", text[length]) != NULL);
    }
    return length;
}

static void bind_assignment(FormulaScope *scope, const char *text) {
    SourceText *source = source_read(task_of(scope), "--at", text);
    if (strchr(text, '=') == NULL ||
        skip_blanks(source, word_at(source, 0).end) != (int)strcspn(source->plain.items, "=")) {
        source_reject(source, (TextSpan){0, (int)source->plain.count},
                      "expected a variable and its value, as in x=1,y=2");
    }
    const Definition head = parse_definition_head(source);
    if (scope_binding(scope, head.name.text) != NULL) {
        source_reject(source, word_at(source, 0), "`%s` has two values", head.name.text);
    }
    const Syntax *body = parse_formula(source, head.body_start, &scope->names);
    scope_bind(scope, head.name.text, lower_formula(scope, source, body));
    scope->bindings.items[scope->bindings.count - 1].given = true;
}

static bool find_real(const FormulaScope *scope, const char *name, Quantity *value) {
    const Binding *binding = scope_binding(scope, name);
    if (binding != NULL) *value = binding->value;
    return binding != NULL && !is_complex(*value);
}

/* The point of the plane that the bindings give: as x and y, as z, or as r and theta. */
static bool find_point(FormulaScope *scope, Quantity *z) {
    Quantity a;
    Quantity b;
    const Binding *given = scope_binding(scope, "z");
    if (find_real(scope, "x", &a) && find_real(scope, "y", &b)) {
        *z = quantity_complex(a.re, b.re);
    } else if (given != NULL) {
        *z = quantity_complex(given->value.re, given->value.im);
        scope_bind(scope, "z", *z);
    } else if (find_real(scope, "r", &a) && find_real(scope, "theta", &b)) {
        Algebra *algebra = &scope->algebra;
        const Pair turn =
            graph_apply(&algebra->graph, (Instruction){.op = OP_SIN_COS, .in = {b.re}});
        *z = quantity_multiply(algebra, a, quantity_complex(turn.second, turn.first));
    } else {
        return false;
    }
    return true;
}

void scope_bind_point(FormulaScope *scope, const char *at) {
    Algebra *algebra = &scope->algebra;
    scope->wants_point = true;
    while (at != NULL && *at != '\0') {
        const int length = item_length(at);
        bind_assignment(scope, task_format(task_of(scope), "%.*s", length, at));
        at += length + (at[length] != '\0');
    }
    Quantity z;
    if (!find_point(scope, &z)) return;
    Binding plane[PLANE_VARIABLES];
    scope->new_plane = true;
    plane_bindings(algebra, z, plane);
    for (size_t i = 0; i < COUNT(plane); i++) {
        if (scope_binding(scope, plane[i].name) == NULL) {
            scope_bind(scope, plane[i].name, plane[i].value);
        }
    }
}

#include "formula/read/scope.h"

#include "formula/read/lexer.h"
#include "formula/read/lower.h"

#include <string.h>

static Task *task_of(const Scope *scope) {
    return scope->algebra.graph.task;
}

const Binding *scope_binding(const Scope *scope, const char *name) {
    for (size_t i = 0; i < scope->bindings.count; i++) {
        if (strcmp(scope->bindings.items[i].name, name) == 0) return &scope->bindings.items[i];
    }
    return NULL;
}

static bool is_standard_variable(const char *name) {
    const Meaning meaning = names_find(&(Names){0}, name, strlen(name));
    return meaning.kind == MEANING_VARIABLE && strcmp(meaning.name.text, name) == 0;
}

void scope_bind(Scope *scope, const char *name, Value value) {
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

static void plane_bindings(Algebra *algebra, Value z, Binding plane[PLANE_VARIABLES]) {
    plane[0] = (Binding){"x", value_real(algebra, z.re), false};
    plane[1] = (Binding){"y", value_real(algebra, z.im), false};
    plane[2] = (Binding){"r", value_real(algebra, value_abs(algebra, z).re), false};
    plane[3] = (Binding){"theta", value_real(algebra, value_angle(algebra, z).re), false};
    plane[4] = (Binding){"z", z, false};
}

void scope_bind_plane(Scope *scope, Value z) {
    Binding plane[PLANE_VARIABLES];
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

static void bind_assignment(Scope *scope, const char *text) {
    Source *source = source_read(task_of(scope), "--at", text);
    if (strchr(text, '=') == NULL ||
        skip_blanks(source, word_at(source, 0).end) != (int)strcspn(source->plain.items, "=")) {
        source_reject(source, (Span){0, (int)source->plain.count},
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

static bool find_real(const Scope *scope, const char *name, Value *value) {
    const Binding *binding = scope_binding(scope, name);
    if (binding != NULL) *value = binding->value;
    return binding != NULL && !is_complex(*value);
}

/* The point of the plane that the bindings give: as x and y, as z, or as r and theta. */
static bool find_point(Scope *scope, Value *z) {
    Value a;
    Value b;
    const Binding *given = scope_binding(scope, "z");
    if (find_real(scope, "x", &a) && find_real(scope, "y", &b)) {
        *z = value_complex(a.re, b.re);
    } else if (given != NULL) {
        *z = value_complex(given->value.re, given->value.im);
        scope_bind(scope, "z", *z);
    } else if (find_real(scope, "r", &a) && find_real(scope, "theta", &b)) {
        Algebra *algebra = &scope->algebra;
        const Pair turn =
            graph_apply(&algebra->graph, (Instruction){.op = OP_SIN_COS, .in = {b.re}});
        *z = value_multiply(algebra, a, value_complex(turn.second, turn.first));
    } else {
        return false;
    }
    return true;
}

void scope_bind_point(Scope *scope, const char *at) {
    Algebra *algebra = &scope->algebra;
    scope->wants_point = true;
    while (at != NULL && *at != '\0') {
        const int length = item_length(at);
        bind_assignment(scope, task_format(task_of(scope), "%.*s", length, at));
        at += length + (at[length] != '\0');
    }
    Value z;
    if (!find_point(scope, &z)) return;
    Binding plane[PLANE_VARIABLES];
    plane_bindings(algebra, z, plane);
    for (size_t i = 0; i < COUNT(plane); i++) {
        if (scope_binding(scope, plane[i].name) == NULL) {
            scope_bind(scope, plane[i].name, plane[i].value);
        }
    }
}

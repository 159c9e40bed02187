#include "formula/builder.h"

#include "formula/read/conditions.h"
#include "formula/read/lower.h"
#include "formula/read/tex.h"
#include "formula/read/variables.h"
#include "formula/tape/program.h"

#include <string.h>

struct Builder {
    Task *task;
    FormulaScope scope;
    ARRAY(Quantity) nodes;
};

/* A value's phase source is the node just before it. */
static Node node_of(Builder *builder, Quantity value) {
    if (value.has_phase) {
        PUSH(builder->task, &builder->nodes,
             quantity_complex(value.phase.first, value.phase.second));
    }
    PUSH(builder->task, &builder->nodes, value);
    return (Node){(int)builder->nodes.count - 1};
}

static Quantity quantity_of(const Builder *builder, Node node) {
    return builder->nodes.items[node.index];
}

Builder *builder_new(Task *task, const Definitions *definitions) {
    Builder *builder = NEW(task, Builder, 1);
    builder->task = task;
    builder->scope.algebra.graph.task = task;
    if (definitions != NULL && definitions->count > 0) {
        builder->scope.definitions =
            read_definitions(task, definitions->items, definitions->count, &builder->scope.names);
        builder->scope.definition_count = definitions->count;
    }
    return builder;
}

Node builder_input(Builder *builder, int which) {
    Algebra *algebra = &builder->scope.algebra;
    return node_of(builder, quantity_real(algebra, graph_input(&algebra->graph, which != 0)));
}

Node builder_number(Builder *builder, double value) {
    return node_of(builder, quantity_number(&builder->scope.algebra, value));
}

Node builder_complex(Builder *builder, Node re, Node im) {
    return node_of(builder,
                   quantity_complex(quantity_of(builder, re).re, quantity_of(builder, im).re));
}

void builder_bind(Builder *builder, const char *name, Node value) {
    scope_bind(&builder->scope, name, quantity_of(builder, value));
}

void builder_bind_plane(Builder *builder, Node x, Node y) {
    scope_bind_plane(&builder->scope,
                     quantity_complex(quantity_of(builder, x).re, quantity_of(builder, y).re));
}

void builder_bind_point(Builder *builder, const char *at) {
    scope_bind_point(&builder->scope, at);
}

static void add_value(Builder *builder, Tuple *tuple, const SourceText *source, TextSpan span,
                      Quantity value) {
    if (tuple->count == MOST_TUPLE_PARTS) {
        source_reject(source, span, "too many parts: a point has two or three, as in (1, 2, 3)");
    }
    tuple->parts[tuple->count++] = node_of(builder, value);
}

static void reject_equation(const SourceText *source, const Syntax *part) {
    if (part->kind == SYNTAX_COMPARISON && !part->bracketed &&
        part->first->next->relation == RELATION_EQUAL) {
        source_reject(
            source, part->span,
            "this is an equation: solve it for the height, or give it in parametric form; "
            "to draw the curve F = C, use relief contour F --levels C, with the comma");
    }
}

static void add_part(Builder *builder, Tuple *tuple, const SourceText *source, const Syntax *part) {
    reject_equation(source, part);
    add_value(builder, tuple, source, part->span, lower_formula(&builder->scope, source, part));
}

/* A definition may stand for a whole tuple, as in --let 'P=(1,2,3)'. */
static const Syntax *through_definition(Builder *builder, const SourceText **source,
                                        const Syntax *node) {
    for (size_t i = builder->scope.definition_count; node->kind == SYNTAX_NAME && i-- > 0;) {
        Definition *definition = &builder->scope.definitions[i];
        if (definition->name.parameters > 0 || strcmp(definition->name.text, node->name) != 0) {
            continue;
        }
        if (!is_written_tuple(definition_body(definition, &builder->scope.names))) break;
        *source = definition->source;
        return definition->body;
    }
    return node;
}

/* Returns how many parts it added. Each part of a written tuple is real or complex on its own. */
static int add_group(Builder *builder, Tuple *tuple, const SourceText *source,
                     const Syntax *group) {
    const int before = tuple->count;
    group = through_definition(builder, &source, group);
    tuple->groups++;
    if (is_written_tuple(group)) {
        for (const Syntax *part = group->first; part != NULL; part = part->next) {
            add_part(builder, tuple, source, part);
        }
        return group->count;
    }
    reject_equation(source, group);
    const Operand value = lower_operand(&builder->scope, source, group);
    if (value.count == 0) add_value(builder, tuple, source, group->span, value.number);
    for (int i = 0; i < value.count; i++) {
        add_value(builder, tuple, source, group->span, value.parts[i]);
    }
    return tuple->count - before;
}

static bool mentions(const Syntax *syntax, const char *name) {
    if (syntax->kind == SYNTAX_NAME && strcmp(syntax->name, name) == 0) return true;
    for (const Syntax *child = syntax->first; child != NULL; child = child->next) {
        if (mentions(child, name)) return true;
    }
    return false;
}

/* A formula of x, y and z is more likely meant as one of three real variables. */
static void warn_of_third_variable(const Builder *builder, const SourceText *source,
                                   const Syntax *syntax) {
    const Binding *z = scope_binding(&builder->scope, "z");
    if (z == NULL || !is_complex(z->value) || mentions(syntax, "i")) return;
    if (mentions(syntax, "x") && mentions(syntax, "y") && mentions(syntax, "z")) {
        source_warn(source, "here z is the complex number x + iy, not a third variable; for the "
                            "surface where this is zero, add `= 0` or use --implicit");
    }
}

Tuple builder_parse(Builder *builder, const char *what, const char *text) {
    const SourceText *source = source_read(builder->task, what, text);
    const Syntax *syntax = parse_with_head(&builder->scope, source, what == NULL);
    const bool list = is_written_tuple(syntax);
    Tuple tuple = {0};
    warn_of_third_variable(builder, source, syntax);
    const int length = add_group(builder, &tuple, source, list ? syntax->first : syntax);
    for (const Syntax *item = list ? syntax->first->next : NULL; item != NULL; item = item->next) {
        if (length == 1) {
            add_part(builder, &tuple, source, item);
        } else if (add_group(builder, &tuple, source, item) != length) {
            source_reject(source, item->span,
                          "expected a point with %d coordinates, like the first", length);
        }
    }
    return tuple;
}

/* Conditions with commas between them must all hold. */
Node builder_restrict(Builder *builder, Node value, const char *what, const char *condition) {
    Algebra *algebra = &builder->scope.algebra;
    const SourceText *source = source_read(builder->task, what, condition);
    const Syntax *list = parse_formula(source, 0, &builder->scope.names);
    Syntax syntax = is_set(list) ? *list : *spread_bounds(&builder->scope, source, list);
    if (is_written_tuple(&syntax)) syntax.kind = SYNTAX_AND;
    const Quantity holds = lower_formula(&builder->scope, source, &syntax);
    if (holds.type != TYPE_TRUTH) {
        source_reject(source, syntax.span, "expected a condition, such as x^2+y^2<1");
    }
    const Quantity inside = quantity_of(builder, value);
    Quantity nothing = quantity_number(algebra, NAN);
    if (is_complex(inside)) nothing = quantity_complex(nothing.re, nothing.re);
    return node_of(builder, quantity_select(algebra, holds, inside, nothing));
}

static Node apply(Builder *builder, const char *function, const Quantity arguments[], int count) {
    const Builtin *builtin = builtin_named(function, strlen(function));
    if (builtin == NULL || builtin->takes > TAKES_REALS || count < builtin->least ||
        count > builtin->most) {
        task_fail(builder->task, "there is no function `%s` of %d arguments", function, count);
    }
    return node_of(builder, builtin_apply(&builder->scope.algebra, builtin, arguments, count));
}

Node builder_unary(Builder *builder, const char *function, Node a) {
    const Quantity argument = quantity_of(builder, a);
    if (strcmp(function, "+") == 0) return a;
    if (strcmp(function, "-") == 0) {
        return node_of(builder, quantity_negate(&builder->scope.algebra, argument));
    }
    return apply(builder, function, &argument, 1);
}

Node builder_binary(Builder *builder, const char *function, Node a, Node b) {
    const struct {
        const char *symbol;
        Quantity (*apply)(Algebra *algebra, Quantity a, Quantity b);
    } operators[] = {{"+", quantity_add},
                     {"-", quantity_subtract},
                     {"*", quantity_multiply},
                     {"/", quantity_divide},
                     {"^", quantity_power}};
    const Quantity arguments[] = {quantity_of(builder, a), quantity_of(builder, b)};
    for (size_t i = 0; i < COUNT(operators); i++) {
        if (strcmp(function, operators[i].symbol) != 0) continue;
        return node_of(builder,
                       operators[i].apply(&builder->scope.algebra, arguments[0], arguments[1]));
    }
    return apply(builder, function, arguments, 2);
}

Node builder_external(Builder *builder, const External *function, Node a, Node b) {
    Algebra *algebra = &builder->scope.algebra;
    const Instruction call = {OP_EXTERNAL,
                              0,
                              {quantity_of(builder, a).re, quantity_of(builder, b).re},
                              .external = function};
    return node_of(builder, quantity_real(algebra, graph_apply(&algebra->graph, call).first));
}

bool builder_is_complex(const Builder *builder, Node node) {
    return is_complex(quantity_of(builder, node));
}

double builder_constant(const Builder *builder, Node node) {
    return quantity_constant(&builder->scope.algebra, quantity_of(builder, node));
}

Node builder_height(Builder *builder, Node node) {
    return builder_is_complex(builder, node) ? builder_unary(builder, "abs", node) : node;
}

bool builder_phase_source(const Builder *builder, Node node, Node *source) {
    const Quantity value = quantity_of(builder, node);
    *source = value.has_phase ? (Node){node.index - 1} : node;
    return value.has_phase || is_complex(value);
}

Tape *builder_finish(Builder *builder, const Node *outputs, int count) {
    if (count > MOST_OUTPUTS) {
        task_fail(builder->task, "a tape has at most %d outputs", MOST_OUTPUTS);
    }
    int vertices[MOST_OUTPUTS] = {0};
    for (int i = 0; i < count; i++) {
        vertices[i] = quantity_of(builder, outputs[i]).re;
    }
    return tape_compile(&builder->scope.algebra.graph, vertices, count);
}

AxisNames formula_axis_names(Task *task, const Definitions *definitions, const char *text,
                             int axes) {
    Builder *builder = builder_new(task, definitions);
    const Node x = builder_input(builder, 0);
    if (axes == 2) builder_bind_plane(builder, x, builder_input(builder, 1));
    const char *const aliases[] = {"x", "t", "theta"};
    for (size_t i = 0; axes == 1 && i < COUNT(aliases); i++) {
        builder_bind(builder, aliases[i], x);
    }
    (void)parse_with_head(&builder->scope, source_read(task, NULL, text), false);
    const AxisVariables variables = builder->scope.axis_variables;
    const char *const parts[] = {"\\operatorname{Re} ", "\\operatorname{Im} "};
    const char *labels[2] = {NULL, NULL};
    for (size_t i = 0; i < COUNT(labels); i++) {
        if (variables.names[i] == NULL) continue;
        labels[i] = task_format(task, "$%s%s$", variables.complex ? parts[i] : "",
                                name_to_tex(task, variables.names[i]));
    }
    return (AxisNames){labels[0], labels[1]};
}

static bool is_written_infinity(const Syntax *node) {
    if (node->kind == SYNTAX_NEGATE) node = node->first;
    return node->kind == SYNTAX_NAME && strcmp(node->name, "inf") == 0;
}

double formula_constant(Task *task, const Definitions *definitions, const char *what,
                        const char *text) {
    Builder *builder = builder_new(task, definitions);
    const Graph *graph = &builder->scope.algebra.graph;
    const SourceText *source = source_read(task, what, text);
    const Syntax *syntax = parse_formula(source, 0, &builder->scope.names);
    const Quantity value = lower_formula(&builder->scope, source, syntax);
    const double number = graph_value(graph, value.re);
    const double imaginary = graph_value(graph, value.im);
    ARRAY_FREE(task, &builder->scope.algebra.graph.vertices);
    ARRAY_FREE(task, &builder->scope.algebra.graph.table);
    if (value.type == TYPE_TRUTH && syntax->kind == SYNTAX_NAME &&
        names_added(&builder->scope.names, syntax->name, strlen(syntax->name)) == NULL) {
        source_reject(source, syntax->span, "expected a number");
    }
    if (isnan(number)) source_reject(source, syntax->span, "this has no real value");
    if (!(fabs(imaginary) <= 1e-15 * fabs(number))) {
        source_reject(source, syntax->span, "this is complex, but must be a real number");
    }
    if (isinf(number) && !is_written_infinity(syntax)) {
        source_reject(source, syntax->span, "this has no finite value");
    }
    return number;
}

/* Exact derivatives: f'(a), grad(f, P) and diff(F, x).
 *
 * A step s, which is a spare input of the graph, is added to the variable. The formula is lowered
 * with it, differentiated by s, and then taken at s = 0. So the variable may be any value at all,
 * and a derivative is a formula like others, with guards, bounds and derivatives of its own. */
#include "formula/read/lowering.h"
#include "formula/tape/rewrite.h"

enum { FIRST_SPARE_INPUT = 3 };

struct Variation {
    int input, step; /* the number of the spare input, and its vertex */
    bool complex;    /* the variable is */
    /* These are for diff(), which names its variable. */
    const char *name;
    bool local;             /* it is a parameter or an index */
    const Binding *binding; /* or else this variable of the figure; NULL for a name of --let */
    const Variation *outer;
};

static Variation variation_new(Lowering *lowering, Quantity variable) {
    const Variation *outer = lowering->variation;
    const int input = outer != NULL ? outer->input + 1 : FIRST_SPARE_INPUT;
    return (Variation){input, graph_input(&lowering->algebra->graph, input), is_complex(variable),
                       .outer = outer};
}

static Quantity stepped(Algebra *algebra, Quantity value, const Variation *variation) {
    return quantity_add(algebra, value, quantity_real(algebra, variation->step));
}

/* What the operations under a vertex are like. */
typedef struct {
    bool varies;  /* with the step */
    bool partial; /* it may be undefined over a whole region */
    bool pieces;  /* it may jump or bend */
} Traits;

static bool may_be_undefined(const Graph *graph, Instruction at) {
    if (at.op == OP_NUMBER) return isnan(at.number);
    if (at.op != OP_POWER && at.op != OP_FUNCTION) return false;
    const Range domain = at.op == OP_POWER ? (Range){0, INFINITY} : at.function->domain;
    const Range span = graph_at(graph, at.in[0])->span;
    return span.low < domain.low || span.high > domain.high;
}

static Traits traits_of(const Graph *graph, int root, int step) {
    VertexList reached = graph_reached(graph, root);
    Traits traits = {0};
    for (size_t i = 0; i < reached.count; i++) {
        const Instruction at = graph_instruction(graph, reached.items[i]);
        traits.varies |= reached.items[i] == step;
        traits.partial |= may_be_undefined(graph, at);
        traits.pieces |= at.op == OP_ABS || at.op == OP_FLOOR || at.op == OP_MAX ||
                         at.op == OP_MIN || at.op == OP_AT_LEAST;
    }
    ARRAY_FREE(graph->task, &reached);
    return traits;
}

static int at_step(Graph *graph, int root, int step, double size) {
    return graph_replace(graph, root, step, graph_number(graph, size));
}

/* Whether a formula of the step alone jumps at 0: the gap across 0 does not shrink with its width.
 */
static bool jumps(Graph *graph, int root, int step) {
    const double widths[] = {1e-7, 1e-10};
    double gaps[2];
    double size = 0;
    for (size_t i = 0; i < COUNT(widths); i++) {
        const double right = graph_value(graph, at_step(graph, root, step, widths[i]));
        gaps[i] = fabs(right - graph_value(graph, at_step(graph, root, step, -widths[i])));
        size = fabs(right);
    }
    return gaps[1] > gaps[0] / 2 && gaps[1] > 1e-9 * size;
}

/* Undefined wherever the value is: the slope of ln x is 1/x only right of 0. */
static int rate_of_vertex(Lowering *lowering, Activation frame, const Syntax *node, int value,
                          int step) {
    Graph *graph = &lowering->algebra->graph;
    lowering->steps += value / 16; /* each pass runs over the whole graph */
    const char *lacking = NULL;
    int rate = graph_exact_derivative(graph, value, step, &lacking);
    if (lacking != NULL) {
        source_reject(frame.source, node->span,
                      "this needs the derivative of %s, for which Relief has no exact formula",
                      lacking);
    }
    const Traits traits = traits_of(graph, value, step);
    if (traits.partial) {
        const int zero = graph_binary(graph, OP_MULTIPLY, graph_number(graph, 0), value);
        rate = graph_plus(graph, rate, zero);
    }
    const int result = at_step(graph, rate, step, 0);
    const bool at_one_point = traits.pieces && graph_is_number(graph, result);
    if (at_one_point && (jumps(graph, value, step) || jumps(graph, rate, step))) {
        return graph_number(graph, NAN);
    }
    return result;
}

/* Ends the innermost variation, under which `value` was lowered. */
static Operand finish_variation(Lowering *lowering, Activation frame, const Syntax *node,
                                const Variation *variation, Operand value) {
    Operand rate = operand_new(lowering, value.count);
    for (int i = 0; i < operand_size(value); i++) {
        const Quantity part = *operand_part(&value, i);
        const int re = rate_of_vertex(lowering, frame, node, part.re, variation->step);
        *operand_part(&rate, i) =
            is_complex(part) ? quantity_complex(re, rate_of_vertex(lowering, frame, node, part.im,
                                                                   variation->step))
                             : quantity_real(lowering->algebra, re);
    }
    lowering->variation = variation->outer;
    return rate;
}

static Operand primed(Lowering *lowering, Activation frame, const Syntax *call, Quantity at,
                      int order) {
    if (order == 0) {
        const Operand argument = operand_of(at);
        return lower_body(lowering, frame, call, &argument);
    }
    const Variation variation = variation_new(lowering, at);
    lowering->variation = &variation;
    const Operand value =
        primed(lowering, frame, call, stepped(lowering->algebra, at, &variation), order - 1);
    return finish_variation(lowering, frame, call, &variation, value);
}

/* By one part of one argument. */
static Quantity partial_derivative(Lowering *lowering, Activation frame, const Syntax *call,
                                   const Operand arguments[], Pair place) {
    Operand moved[MOST_ARGUMENTS];
    memcpy(moved, arguments, (size_t)call->parameters * sizeof *moved);
    Operand original = arguments[place.first];
    Operand *copy = &moved[place.first];
    *copy = operand_new(lowering, original.count);
    for (int i = 0; i < operand_size(original); i++) {
        *operand_part(copy, i) = *operand_part(&original, i);
    }
    Quantity *variable = operand_part(copy, place.second);
    if (is_complex(*variable)) {
        source_reject(frame.source, call->span,
                      "a gradient is taken at a real point, but this one is complex");
    }
    const Variation variation = variation_new(lowering, *variable);
    lowering->variation = &variation;
    *variable = stepped(lowering->algebra, *variable, &variation);
    const Operand value = lower_body(lowering, frame, call, moved);
    if (value.count > 0) {
        source_reject(frame.source, call->span,
                      "a gradient is that of a number, but `%s` gives a tuple: use diff()",
                      call->name);
    }
    return finish_variation(lowering, frame, call, &variation, value).number;
}

static Operand gradient(Lowering *lowering, Activation frame, const Syntax *call,
                        const Operand arguments[]) {
    int count = 0;
    for (int i = 0; i < call->parameters; i++) {
        count += operand_size(arguments[i]);
    }
    Operand result = operand_new(lowering, count > 1 ? count : 0);
    for (int i = 0, done = 0; i < call->parameters; i++) {
        for (int part = 0; part < operand_size(arguments[i]); part++) {
            *operand_part(&result, done++) =
                partial_derivative(lowering, frame, call, arguments, (Pair){i, part});
        }
    }
    return result;
}

Operand lower_derived(Lowering *lowering, Activation frame, const Syntax *call,
                      const Operand arguments[]) {
    if (call->gradient) return gradient(lowering, frame, call, arguments);
    if (call->parameters > 1 || arguments[0].count > 0) {
        source_reject(frame.source, call->span,
                      "a prime needs a function of one number: write grad(%s, P), or "
                      "diff(%s(x, y), x)",
                      call->name, call->name);
    }
    return primed(lowering, frame, call, arguments[0].number, call->primes);
}

static bool is_local(const Local *locals, const char *name) {
    for (; locals != NULL; locals = locals->outer) {
        if (strcmp(locals->name, name) == 0) return true;
    }
    return false;
}

/* The binding that a name means, or NULL if --let hides it. */
static const Binding *binding_meant(const FormulaScope *scope, const char *name) {
    const Binding *binding = scope_binding(scope, name);
    for (size_t i = 0; binding != NULL && !binding->given && i < scope->definition_count; i++) {
        const Name defined = scope->definitions[i].name;
        if (defined.parameters == 0 && strcmp(defined.text, name) == 0) return NULL;
    }
    return binding;
}

/* The call's formula, differentiated by each of `variables` in turn. */
static Operand differentiated(Lowering *lowering, Activation frame, const Syntax *call,
                              const Syntax *const variables[], int count) {
    if (count == 0) return lower_any(lowering, frame, call->first);
    const Syntax *name = variables[0];
    const Quantity at = lower_scalar(lowering, frame, name);
    Variation variation = variation_new(lowering, at);
    variation.name = name->name;
    variation.local = is_local(frame.locals, name->name);
    variation.binding = variation.local ? NULL : binding_meant(lowering->scope, name->name);
    if (!variation.local && variation.binding == NULL &&
        names_added(&lowering->scope->names, name->name, strlen(name->name)) == NULL) {
        source_reject(frame.source, name->span, "`%s` is a constant, and no variable", name->name);
    }
    const Local moved = {name->name, operand_of(stepped(lowering->algebra, at, &variation)),
                         frame.locals};
    if (variation.local) frame.locals = &moved;
    lowering->variation = &variation;
    const Operand value = differentiated(lowering, frame, call, variables + 1, count - 1);
    return finish_variation(lowering, frame, call, &variation, value);
}

/* diff(F, x), diff(F, x, y) and diff(F, x, 2). */
Operand lower_diff(Lowering *lowering, Activation frame, const Syntax *node) {
    const Syntax *variables[HIGHEST_DERIVATIVE];
    int count = 0;
    const Syntax *last = NULL;
    for (const Syntax *item = node->first->next; item != NULL; item = item->next) {
        const bool order = last != NULL && item->kind == SYNTAX_NUMBER && item->number >= 1 &&
                           item->number == floor(item->number);
        if (!order && item->kind != SYNTAX_NAME) {
            source_reject(frame.source, item->span,
                          "expected a variable, as in diff(F, x), diff(F, x, y) or diff(F, x, 2)");
        }
        const double more = order ? item->number - 1 : 1;
        if (count + more > HIGHEST_DERIVATIVE) {
            source_reject(frame.source, item->span, "the limit is a derivative of order %d",
                          HIGHEST_DERIVATIVE);
        }
        for (int i = 0; i < (int)more; i++) {
            variables[count++] = order ? last : item;
        }
        last = order ? NULL : item;
    }
    lowering->depth += 2 * count;
    const Operand rate = differentiated(lowering, frame, node, variables, count);
    lowering->depth -= 2 * count;
    return rate;
}

enum { CARTESIAN = 1, CYLINDRICAL = 2, SPHERICAL = 4, COMPLEX_PLANE = 8 };

/* The systems of coordinates that a variable belongs to. */
static unsigned systems_of(const Binding *binding) {
    static const struct {
        const char *name;
        unsigned systems;
    } coordinates[] = {{"x", CARTESIAN},
                       {"y", CARTESIAN},
                       {"z", CARTESIAN | CYLINDRICAL},
                       {"r", CYLINDRICAL},
                       {"theta", CYLINDRICAL | SPHERICAL},
                       {"rho", SPHERICAL},
                       {"phi", SPHERICAL}};
    for (size_t i = 0; i < COUNT(coordinates); i++) {
        if (strcmp(binding->name, coordinates[i].name) != 0) continue;
        return is_complex(binding->value) ? COMPLEX_PLANE : coordinates[i].systems;
    }
    return 0;
}

/* Whether two coordinates are of different systems, so that one cannot vary alone. */
static bool are_tied(const FormulaScope *scope, const Binding *a, const Binding *b) {
    if (scope_binding(scope, "x") == NULL || scope_binding(scope, "y") == NULL) return false;
    return !(a->given && b->given) && systems_of(a) != 0 && systems_of(b) != 0 &&
           (systems_of(a) & systems_of(b)) == 0;
}

/* Another variable than that of diff() varies with it if it is the same one by another name, as t
 * is x in a plot, or is z = x + iy. */
static Quantity varied_binding(Lowering *lowering, Activation frame, const Syntax *name,
                               const Binding *binding, const Variation *variation, Quantity value) {
    Graph *graph = &lowering->algebra->graph;
    const Quantity variable = variation->binding->value;
    const Quantity own = binding->value;
    const bool tied = are_tied(lowering->scope, binding, variation->binding);
    const bool constant = graph_is_number(graph, variable.re);
    if (!constant && own.re == variable.re && own.im == variable.im) {
        return stepped(lowering->algebra, value, variation);
    }
    if (!tied) return value;
    if (!is_complex(own) || systems_of(variation->binding) != CARTESIAN) {
        source_reject(frame.source, name->span,
                      "`%s` changes with `%s`: write the formula in the coordinates by which it "
                      "is differentiated",
                      name->name, variation->name);
    }
    int *part = strcmp(variation->name, "x") == 0 ? &value.re : &value.im;
    *part = graph_plus(graph, *part, variation->step);
    return value;
}

Operand varied_name(Lowering *lowering, Activation frame, const Syntax *name,
                    const Binding *binding, Operand value) {
    for (const Variation *open = lowering->variation; open != NULL; open = open->outer) {
        const bool same = open->name != NULL && strcmp(open->name, name->name) == 0;
        if (same && open->local) {
            source_reject(frame.source, name->span,
                          "this `%s` is not the parameter `%s` by which it is differentiated: "
                          "make this definition a function of %s",
                          name->name, name->name, name->name);
        }
        if (same && value.count == 0) {
            value.number = stepped(lowering->algebra, value.number, open);
        } else if (binding != NULL && open->binding != NULL) {
            value.number = varied_binding(lowering, frame, name, binding, open, value.number);
        }
    }
    return value;
}

void require_analytic(const Lowering *lowering, Activation frame, const Syntax *call,
                      Quantity argument) {
    if (!is_complex(argument)) return;
    const Graph *graph = &lowering->algebra->graph;
    for (const Variation *open = lowering->variation; open != NULL; open = open->outer) {
        if (!open->complex || !(traits_of(graph, argument.re, open->step).varies ||
                                traits_of(graph, argument.im, open->step).varies)) {
            continue;
        }
        source_reject(frame.source, call->span,
                      "%s has no complex derivative: differentiate by x or y, as in diff(F, x)",
                      call->builtin->name);
    }
}

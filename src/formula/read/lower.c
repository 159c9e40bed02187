#include "formula/read/lower.h"

#include "formula/special/special.h"

#include <string.h>

enum {
    MOST_TERMS = 100000,
    MOST_STEPS = 5000000,
    /* A level of brackets can hold a node of each kind, and definitions add theirs. */
    DEEPEST_TREE = 10 * DEEPEST_NESTING,
};

/* A sum's index, or a function's parameter. */
typedef struct Local {
    const char *name;
    Quantity value;
    const struct Local *outer;
} Local;

/* The text that is being lowered: the formula, or a definition that it uses. */
typedef struct Activation {
    const SourceText *source;
    const Local *locals;
    const Definition *definition;
    const struct Activation *caller;
} Activation;

typedef struct {
    FormulaScope *scope;
    Algebra *algebra;
    int depth;
    long steps, terms;
    bool met_complex;
} Lowering;

static Quantity lower(Lowering *lowering, Activation frame, const Syntax *node);

static bool is_expanding(const Activation *frame, const Definition *definition) {
    for (; frame != NULL; frame = frame->caller) {
        if (frame->definition == definition) return true;
    }
    return false;
}

/* The last definition of a name, so that a=a+1 means the one before it. NULL if there is none. */
static Definition *definition_of(Lowering *lowering, Activation frame, const Syntax *node,
                                 bool *circular) {
    const FormulaScope *scope = lowering->scope;
    lowering->steps += (long)scope->definition_count / 8;
    for (size_t i = scope->definition_count; i-- > 0;) {
        Definition *definition = &scope->definitions[i];
        if (definition->name.parameters != node->count ||
            strcmp(definition->name.text, node->name) != 0) {
            continue;
        }
        if (!is_expanding(&frame, definition)) return definition;
        *circular = true;
    }
    return NULL;
}

static _Noreturn void reject_circle(Activation frame, const Syntax *node) {
    source_reject(frame.source, node->span, "`%s` is defined in terms of itself", node->name);
}

static _Noreturn void reject_unbound(const FormulaScope *scope, Activation frame,
                                     const Syntax *node) {
    const char *name = node->name;
    if (scope->wants_point) {
        source_reject(frame.source, node->span, "`%s` has no value: give it one with --at %s=1",
                      name, name);
    }
    const size_t count = scope->bindings.count;
    if (count == 0) {
        source_reject(frame.source, node->span, "`%s` is a variable, but this must be a constant",
                      name);
    }
    const char *list = scope->bindings.items[0].name;
    for (size_t i = 1; i < count; i++) {
        list = task_format(frame.source->task, "%s%s%s", list, i + 1 < count ? ", " : " and ",
                           scope->bindings.items[i].name);
    }
    source_reject(frame.source, node->span,
                  "there is no variable `%s` here: the variable%s %s; "
                  "--let %s=... gives it a value",
                  name, count > 1 ? "s are" : " is", list, name);
}

/* Returns false if the name is no constant. */
static bool find_constant(Algebra *algebra, const char *name, Quantity *constant) {
    const struct {
        const char *name;
        double value;
    } reals[] = {{"pi", PI}, {"e", EULER_E}, {"inf", INFINITY}, {"nan", NAN}, {"degree", PI / 180}};
    for (size_t i = 0; i < COUNT(reals); i++) {
        if (strcmp(name, reals[i].name) != 0) continue;
        *constant = quantity_number(algebra, reals[i].value);
        return true;
    }
    if (strcmp(name, "i") == 0) {
        const int zero = quantity_number(algebra, 0).re;
        *constant = quantity_complex(zero, quantity_number(algebra, 1).re);
        return true;
    }
    if (strcmp(name, "true") != 0 && strcmp(name, "false") != 0) return false;
    *constant = quantity_truth(algebra, *name == 't');
    return true;
}

static Quantity lower_name(Lowering *lowering, Activation frame, const Syntax *node) {
    Quantity constant;
    if (node->built_in && find_constant(lowering->algebra, node->name, &constant)) return constant;
    for (const Local *local = frame.locals; local != NULL; local = local->outer) {
        if (strcmp(local->name, node->name) == 0) return local->value;
    }
    bool circular = false;
    const Binding *binding = scope_binding(lowering->scope, node->name);
    Definition *definition = definition_of(lowering, frame, node, &circular);
    if (binding != NULL && (binding->given || definition == NULL)) return binding->value;
    if (definition != NULL) {
        return lower(lowering, (Activation){definition->source, NULL, definition, &frame},
                     definition_body(definition, &lowering->scope->names));
    }
    if (find_constant(lowering->algebra, node->name, &constant)) return constant;
    if (circular) reject_circle(frame, node);
    reject_unbound(lowering->scope, frame, node);
}

static Quantity lower_defined(Lowering *lowering, Activation frame, const Syntax *node) {
    bool circular = false;
    Definition *definition = definition_of(lowering, frame, node, &circular);
    if (definition == NULL) reject_circle(frame, node);
    Local parameters[MOST_ARGUMENTS];
    const Local *last = NULL;
    int i = 0;
    for (const Syntax *argument = node->first; argument != NULL; argument = argument->next, i++) {
        parameters[i] = (Local){definition->parameters[i], lower(lowering, frame, argument), last};
        last = &parameters[i];
    }
    return lower(lowering, (Activation){definition->source, last, definition, &frame},
                 definition_body(definition, &lowering->scope->names));
}

static Quantity lower_real(Lowering *lowering, Activation frame, const Syntax *node,
                           const char *user) {
    const Quantity value = lower(lowering, frame, node);
    if (!is_complex(value)) return value;
    source_reject(frame.source, node->span,
                  "%s needs a real number, but this is complex: take its re(), im() or abs()",
                  user);
}

static Quantity lower_condition(Lowering *lowering, Activation frame, const Syntax *node) {
    const Quantity value = lower(lowering, frame, node);
    if (value.type == TYPE_TRUTH) return value;
    source_reject(frame.source, node->span, "expected a condition, such as x<1");
}

static double lower_whole(Lowering *lowering, Activation frame, const Syntax *node,
                          const char *role) {
    const double number = quantity_constant(lowering->algebra, lower(lowering, frame, node));
    if (isinf(number)) {
        source_reject(frame.source, node->span, "%s must be finite: choose a last term", role);
    }
    if (fabs(number - rint(number)) < 1e-9 && fabs(number) < 1e15) return rint(number);
    source_reject(frame.source, node->span, "%s must be a constant whole number", role);
}

static Quantity lower_series(Lowering *lowering, Activation frame, const Syntax *node) {
    const double first = lower_whole(lowering, frame, node->first, "the first value of an index");
    const double last =
        lower_whole(lowering, frame, node->first->next, "the last value of an index");
    const Syntax *term = node->first->next->next;
    const long count = (long)clamp(last - first + 1, 0, MOST_TERMS + 1);
    const bool nests = term->kind == SYNTAX_CALL && term->builtin->takes == TAKES_INDEX;
    if (!nests) lowering->terms += count;
    if (lowering->terms > MOST_TERMS || count > MOST_TERMS) {
        source_reject(frame.source, node->span,
                      "too many terms: the limit is 100,000 in all sums and products");
    }
    Local index = {.name = node->name, .outer = frame.locals};
    frame.locals = &index;
    Quantity pair[2] = {
        quantity_number(lowering->algebra, strcmp(node->builtin->name, "prod") == 0)};
    for (long k = 0; k < count; k++) {
        index.value = quantity_number(lowering->algebra, first + (double)k);
        pair[1] = lower(lowering, frame, term);
        pair[0] = builtin_apply(lowering->algebra, node->builtin, pair, 2);
    }
    return pair[0];
}

static Quantity lower_argument(Lowering *lowering, Activation frame, const Syntax *call,
                               const Syntax *argument, int position) {
    const Takes takes = call->builtin->takes;
    if (takes == TAKES_REALS) return lower_real(lowering, frame, argument, call->builtin->name);
    if (takes == TAKES_CONDITIONS && position % 2 == 0 && argument->next != NULL) {
        return lower_condition(lowering, frame, argument);
    }
    if (takes != TAKES_ORDER || position > 0) return lower(lowering, frame, argument);
    const double order = lower_whole(lowering, frame, argument, "the order");
    if (fabs(order) > LARGEST_BESSEL_ORDER) {
        source_reject(frame.source, argument->span, "the order is too large: the limit is %d",
                      LARGEST_BESSEL_ORDER);
    }
    return quantity_number(lowering->algebra, order);
}

static Quantity lower_call(Lowering *lowering, Activation frame, const Syntax *node) {
    Quantity few[MOST_ARGUMENTS];
    Quantity *arguments = /* pieces come in any number */
        node->count <= MOST_ARGUMENTS ? few
                                      : NEW(frame.source->task, Quantity, (size_t)node->count);
    int count = 0;
    for (const Syntax *argument = node->first; argument != NULL; argument = argument->next) {
        arguments[count] = lower_argument(lowering, frame, node, argument, count);
        count++;
    }
    return builtin_apply(lowering->algebra, node->builtin, arguments, count);
}

static Quantity lower_chain(Lowering *lowering, Activation frame, const Syntax *node) {
    Algebra *algebra = lowering->algebra;
    Quantity result = lower(lowering, frame, node->first);
    for (const Syntax *child = node->first->next; child != NULL; child = child->next) {
        const Quantity value = lower(lowering, frame, child);
        if (node->kind == SYNTAX_SUM) {
            result = (child->join == JOIN_MINUS ? quantity_subtract : quantity_add)(algebra, result,
                                                                                    value);
        } else if (child->join != JOIN_MODULO) {
            result = (child->join == JOIN_DIVIDE ? quantity_divide
                                                 : quantity_multiply)(algebra, result, value);
        } else if (is_complex(result) || is_complex(value)) {
            source_reject(frame.source, node->span,
                          "%% needs real numbers: take re(), im() or abs()");
        } else {
            result = quantity_mod(algebra, result, value);
        }
    }
    return result;
}

/* Complex values can be equal, but have no order. */
static Quantity compared(Lowering *lowering, Activation frame, const Syntax *right, Quantity a,
                         Quantity b) {
    Algebra *algebra = lowering->algebra;
    if (!is_complex(a) && !is_complex(b)) return quantity_compare(algebra, right->relation, a, b);
    if (right->relation < RELATION_EQUAL) {
        source_reject(frame.source, right->span,
                      "complex numbers have no order: compare their re(), im() or abs()");
    }
    const Quantity distance = quantity_abs(algebra, quantity_subtract(algebra, a, b));
    return quantity_compare(algebra, right->relation, distance, quantity_number(algebra, 0));
}

/* Points are equal if all their coordinates are, as in (x, y) != (0, 0). */
static Quantity lower_point_equality(Lowering *lowering, Activation frame, const Syntax *left) {
    Algebra *algebra = lowering->algebra;
    const Syntax *right = left->next;
    const bool equal = right->relation == RELATION_EQUAL;
    Quantity result = quantity_truth(algebra, equal);
    for (const Syntax *a = left->first, *b = right->first; a != NULL && b != NULL;
         a = a->next, b = b->next) {
        const Quantity first = lower(lowering, frame, a);
        const Quantity holds = compared(lowering, frame, right, first, lower(lowering, frame, b));
        result = (equal ? quantity_and : quantity_or)(algebra, result, holds);
    }
    return result;
}

static Quantity lower_comparison(Lowering *lowering, Activation frame, const Syntax *node) {
    const Syntax *second = node->first->next;
    if (node->count == 2 && node->first->kind == SYNTAX_TUPLE && second->kind == SYNTAX_TUPLE &&
        node->first->count == second->count && second->relation >= RELATION_EQUAL) {
        return lower_point_equality(lowering, frame, node->first);
    }
    Quantity left = lower(lowering, frame, node->first);
    Quantity all = left;
    for (const Syntax *child = node->first->next; child != NULL; child = child->next) {
        const Quantity right = lower(lowering, frame, child);
        const Quantity holds = compared(lowering, frame, child, left, right);
        all = child == node->first->next ? holds : quantity_and(lowering->algebra, all, holds);
        left = right;
    }
    return all;
}

static Quantity lower_logic(Lowering *lowering, Activation frame, const Syntax *node) {
    Quantity result = lower_condition(lowering, frame, node->first);
    if (node->kind == SYNTAX_NOT) return quantity_not(lowering->algebra, result);
    for (const Syntax *child = node->first->next; child != NULL; child = child->next) {
        const Quantity value = lower_condition(lowering, frame, child);
        result = (node->kind == SYNTAX_AND ? quantity_and : quantity_or)(lowering->algebra, result,
                                                                         value);
    }
    return result;
}

static Quantity lower_power(Lowering *lowering, Activation frame, const Syntax *node) {
    const Quantity base = lower(lowering, frame, node->first);
    return quantity_power(lowering->algebra, base, lower(lowering, frame, node->first->next));
}

static Quantity lower_negation(Lowering *lowering, Activation frame, const Syntax *node) {
    return quantity_negate(lowering->algebra, lower(lowering, frame, node->first));
}

static Quantity lower_number(Lowering *lowering, Activation frame, const Syntax *node) {
    (void)frame;
    return quantity_number(lowering->algebra, node->number);
}

static Quantity lower_tuple(Lowering *lowering, Activation frame, const Syntax *node) {
    (void)lowering;
    source_reject(frame.source, node->span,
                  "expected one value, but this is a list of %d (decimals take a point, as in 1.5)",
                  node->count);
}

/* Called through a table, so that a level of the tree costs only its own rule's stack. */
static Quantity (*const rules[])(Lowering *, Activation, const Syntax *) = {
    [SYNTAX_NUMBER] = lower_number,   [SYNTAX_NAME] = lower_name,
    [SYNTAX_NEGATE] = lower_negation, [SYNTAX_NOT] = lower_logic,
    [SYNTAX_POWER] = lower_power,     [SYNTAX_CALL] = lower_call,
    [SYNTAX_DEFINED] = lower_defined, [SYNTAX_PRODUCT] = lower_chain,
    [SYNTAX_SUM] = lower_chain,       [SYNTAX_COMPARISON] = lower_comparison,
    [SYNTAX_AND] = lower_logic,       [SYNTAX_OR] = lower_logic,
    [SYNTAX_TUPLE] = lower_tuple,
};

static Quantity lower(Lowering *lowering, Activation frame, const Syntax *node) {
    const bool call = node->kind == SYNTAX_CALL || node->kind == SYNTAX_DEFINED;
    const int height = call ? 4 : 1; /* a call keeps its arguments on the stack */
    lowering->depth += height;
    if (lowering->depth > DEEPEST_TREE) {
        source_reject(
            frame.source, node->span,
            "the formula and its definitions are nested too deeply: the limit is %d levels",
            DEEPEST_NESTING);
    }
    lowering->steps += node->kind == SYNTAX_CALL && node->builtin->function < FUNCTION_COUNT
                           ? 1 + (long)function_of(node->builtin->function)->complex_cost / 50
                           : 1;
    if (lowering->steps > MOST_STEPS) {
        source_reject(frame.source, node->span,
                      "the formula is too large: with its sums and definitions written out, it "
                      "passes the limit of 5,000,000 steps");
    }
    const bool series = node->kind == SYNTAX_CALL && node->builtin->takes == TAKES_INDEX;
    const Quantity value = (series ? lower_series : rules[node->kind])(lowering, frame, node);
    lowering->met_complex = lowering->met_complex || is_complex(value);
    lowering->depth -= height;
    return value;
}

/* Whether a formula is complex shows only at its end, so one that turns out to be is read again. */
Quantity lower_formula(FormulaScope *scope, const SourceText *source, const Syntax *syntax) {
    Algebra *algebra = &scope->algebra;
    const Activation frame = {.source = source};
    Lowering lowering = {.scope = scope, .algebra = algebra};
    algebra->promotes = algebra->could_promote = false;
    Quantity value = lower(&lowering, frame, syntax);
    if (lowering.met_complex && algebra->could_promote) {
        lowering = (Lowering){.scope = scope, .algebra = algebra};
        algebra->promotes = true;
        value = lower(&lowering, frame, syntax);
        algebra->promotes = false;
    }
    return value;
}

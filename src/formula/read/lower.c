#include "formula/read/lowering.h"

#include "formula/read/conditions.h"
#include "formula/special/special.h"

#include <string.h>

enum {
    MOST_TERMS = 100000,
    MOST_STEPS = 5000000,
    /* A level of brackets can hold a node of each kind, and definitions add theirs. */
    DEEPEST_TREE = 10 * DEEPEST_NESTING,
};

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
        if (definition->name.parameters != node->parameters ||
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

static Operand lower_name(Lowering *lowering, Activation frame, const Syntax *node) {
    Quantity constant;
    if (node->built_in && find_constant(lowering->algebra, node->name, &constant)) {
        return operand_of(constant);
    }
    for (const Local *local = frame.locals; local != NULL; local = local->outer) {
        if (strcmp(local->name, node->name) == 0) return local->value;
    }
    bool circular = false;
    const Binding *binding = scope_binding(lowering->scope, node->name);
    Definition *definition = definition_of(lowering, frame, node, &circular);
    if (binding != NULL && (binding->given || definition == NULL)) {
        const Operand value = operand_of(binding->value);
        return circular ? value : varied_name(lowering, frame, node, binding, value);
    }
    if (definition != NULL) {
        const Operand value =
            lower_any(lowering, (Activation){definition->source, NULL, definition, &frame},
                      definition_body(definition, &lowering->scope->names));
        return circular ? value : varied_name(lowering, frame, node, NULL, value);
    }
    if (find_constant(lowering->algebra, node->name, &constant)) return operand_of(constant);
    if (circular) reject_circle(frame, node);
    reject_unbound(lowering->scope, frame, node);
}

Operand lower_body(Lowering *lowering, Activation frame, const Syntax *call,
                   const Operand arguments[]) {
    bool circular = false;
    Definition *definition = definition_of(lowering, frame, call, &circular);
    if (definition == NULL) reject_circle(frame, call);
    ARRAY(Local) parameters = {0};
    RESERVE(frame.source->task, &parameters, (size_t)call->parameters);
    const Local *last = NULL;
    for (int i = 0; i < call->parameters; i++) {
        parameters.items[i] = (Local){definition->parameters[i], arguments[i], last};
        last = &parameters.items[i];
    }
    const Operand value =
        lower_any(lowering, (Activation){definition->source, last, definition, &frame},
                  definition_body(definition, &lowering->scope->names));
    ARRAY_FREE(frame.source->task, &parameters);
    return value;
}

/* Where there are fewer arguments than parameters, a tuple stands for its parts, as in f(P). */
static Operand lower_defined(Lowering *lowering, Activation frame, const Syntax *node) {
    Operand arguments[MOST_ARGUMENTS];
    const bool spreads = node->count < node->parameters;
    int count = 0;
    for (const Syntax *argument = node->first; argument != NULL; argument = argument->next) {
        Operand value = lower_any(lowering, frame, argument);
        for (int i = 0; i < (spreads ? operand_size(value) : 1); i++, count++) {
            if (count >= node->parameters) continue;
            arguments[count] = spreads ? operand_of(*operand_part(&value, i)) : value;
        }
    }
    if (count != node->parameters || count == 0) {
        source_reject(frame.source, node->span, "`%s` takes %d argument%s, but has %d%s",
                      node->name, node->parameters, node->parameters == 1 ? "" : "s", count,
                      count > node->count ? ", counting each part of a tuple" : "");
    }
    const bool derived = node->primes > 0 || node->gradient;
    const int height = derived ? 8 + 2 * node->primes : 0;
    lowering->depth += height;
    const Operand value = (derived ? lower_derived : lower_body)(lowering, frame, node, arguments);
    lowering->depth -= height;
    return value;
}

Quantity lower_scalar(Lowering *lowering, Activation frame, const Syntax *node) {
    return require_number(frame.source, node, lower_any(lowering, frame, node));
}

static Quantity lower_real(Lowering *lowering, Activation frame, const Syntax *node,
                           const char *user) {
    const Quantity value = lower_scalar(lowering, frame, node);
    if (!is_complex(value)) return value;
    source_reject(frame.source, node->span,
                  "%s needs a real number, but this is complex: take its re(), im() or abs()",
                  user);
}

Quantity lower_condition(Lowering *lowering, Activation frame, const Syntax *node) {
    const Quantity value = lower_scalar(lowering, frame, node);
    if (value.type == TYPE_TRUTH) return value;
    source_reject(frame.source, node->span, "expected a condition, such as x<1");
}

double lower_whole(Lowering *lowering, Activation frame, const Syntax *node, const char *role) {
    const double number = quantity_constant(lowering->algebra, lower_scalar(lowering, frame, node));
    if (isinf(number)) {
        source_reject(frame.source, node->span, "%s must be finite: choose a last term", role);
    }
    if (fabs(number - rint(number)) < 1e-9 && fabs(number) < 1e15) return rint(number);
    source_reject(frame.source, node->span, "%s must be a constant whole number", role);
}

static Operand lower_series(Lowering *lowering, Activation frame, const Syntax *node) {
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
    const bool multiplies = is_call_named(node, "prod");
    Operand total = operand_of(quantity_number(lowering->algebra, multiplies));
    for (long k = 0; k < count; k++) {
        index.value = operand_of(quantity_number(lowering->algebra, first + (double)k));
        const Operand value = lower_any(lowering, frame, term);
        if (!multiplies && (value.count > 0 || total.count > 0)) {
            total = k == 0 ? value : operand_sum(lowering, frame, term, total, value);
            continue;
        }
        const Quantity pair[] = {total.number, require_number(frame.source, term, value)};
        total.number = builtin_apply(lowering->algebra, node->builtin, pair, 2);
    }
    return total;
}

static Quantity lower_argument(Lowering *lowering, Activation frame, const Syntax *call,
                               const Syntax *argument, int position) {
    const Takes takes = call->builtin->takes;
    if (takes == TAKES_REALS) return lower_real(lowering, frame, argument, call->builtin->name);
    if (takes != TAKES_ORDER || position > 0) return lower_scalar(lowering, frame, argument);
    const double order = lower_whole(lowering, frame, argument, "the order");
    if (fabs(order) > LARGEST_BESSEL_ORDER) {
        source_reject(frame.source, argument->span, "the order is too large: the limit is %d",
                      LARGEST_BESSEL_ORDER);
    }
    return quantity_number(lowering->algebra, order);
}

static bool is_analytic(const Syntax *call) {
    static const char *const others[] = {"re", "im", "abs", "arg", "conj", "sign"};
    for (size_t i = 0; i < COUNT(others); i++) {
        if (is_call_named(call, others[i])) return false;
    }
    return true;
}

static Operand lower_function(Lowering *lowering, Activation frame, const Syntax *node) {
    if (node->count == 1 && node->builtin->takes == TAKES_ANY) {
        const Operand value = lower_any(lowering, frame, node->first);
        if (value.count > 0) return lower_call_on_tuple(lowering, frame, node, value);
        if (lowering->variation != NULL && !is_analytic(node)) {
            require_analytic(lowering, frame, node, value.number);
        }
        return operand_of(builtin_apply(lowering->algebra, node->builtin, &value.number, 1));
    }
    Quantity arguments[MOST_ARGUMENTS];
    int count = 0;
    for (const Syntax *argument = node->first; argument != NULL; argument = argument->next) {
        arguments[count] = lower_argument(lowering, frame, node, argument, count);
        count++;
    }
    return operand_of(builtin_apply(lowering->algebra, node->builtin, arguments, count));
}

static Operand lower_sum(Lowering *lowering, Activation frame, const Syntax *node) {
    Operand sum = lower_any(lowering, frame, node->first);
    for (const Syntax *term = node->first->next; term != NULL; term = term->next) {
        sum = operand_sum(lowering, frame, term, sum, lower_any(lowering, frame, term));
    }
    return sum;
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
static Quantity operands_compared(Lowering *lowering, Activation frame, const Syntax *right,
                                  Operand a, Operand b) {
    if (a.count == 0 && b.count == 0) return compared(lowering, frame, right, a.number, b.number);
    require_alike(frame.source, right, "compare", a, b);
    if (right->relation < RELATION_EQUAL) {
        source_reject(frame.source, right->span,
                      "tuples have no order: compare their norm(), or one part, as in P.x");
    }
    const bool equal = right->relation == RELATION_EQUAL;
    Quantity result = quantity_truth(lowering->algebra, equal);
    for (int i = 0; i < a.count; i++) {
        const Quantity holds =
            compared(lowering, frame, right, *operand_part(&a, i), *operand_part(&b, i));
        result = (equal ? quantity_and : quantity_or)(lowering->algebra, result, holds);
    }
    return result;
}

static Operand lower_comparison(Lowering *lowering, Activation frame, const Syntax *node) {
    Operand left = lower_any(lowering, frame, node->first);
    Quantity all = left.number;
    for (const Syntax *child = node->first->next; child != NULL; child = child->next) {
        const Operand right = lower_any(lowering, frame, child);
        const Quantity holds = operands_compared(lowering, frame, child, left, right);
        all = child == node->first->next ? holds : quantity_and(lowering->algebra, all, holds);
        left = right;
    }
    return operand_of(all);
}

static Operand lower_logic(Lowering *lowering, Activation frame, const Syntax *node) {
    check_named_set(lowering->scope, frame.source, node);
    if (is_set(node)) {
        lowering->steps += 8L * node->count; /* spreading takes memory */
        node = spread_bounds(lowering->scope, frame.source, node);
    }
    Quantity result = lower_condition(lowering, frame, node->first);
    if (node->kind == SYNTAX_NOT) return operand_of(quantity_not(lowering->algebra, result));
    for (const Syntax *child = node->first->next; child != NULL; child = child->next) {
        const Quantity value = lower_condition(lowering, frame, child);
        result = (node->kind == SYNTAX_OR ? quantity_or : quantity_and)(lowering->algebra, result,
                                                                        value);
    }
    return operand_of(result);
}

static Operand lower_power(Lowering *lowering, Activation frame, const Syntax *node) {
    const Quantity base = lower_scalar(lowering, frame, node->first);
    const Quantity exponent = lower_scalar(lowering, frame, node->first->next);
    return operand_of(quantity_power(lowering->algebra, base, exponent));
}

static Operand lower_negation(Lowering *lowering, Activation frame, const Syntax *node) {
    Operand value = lower_any(lowering, frame, node->first);
    Operand result = operand_new(lowering, value.count);
    for (int i = 0; i < operand_size(value); i++) {
        *operand_part(&result, i) = quantity_negate(lowering->algebra, *operand_part(&value, i));
    }
    return result;
}

static Operand lower_number(Lowering *lowering, Activation frame, const Syntax *node) {
    (void)frame;
    return operand_of(quantity_number(lowering->algebra, node->number));
}

typedef Operand (*Rule)(Lowering *lowering, Activation frame, const Syntax *node);

/* Called through tables, so that a level of the tree costs only its own rule's stack. */
static Rule rule_for(const Syntax *node) {
    static const Rule rules[] = {
        [SYNTAX_NUMBER] = lower_number,
        [SYNTAX_NAME] = lower_name,
        [SYNTAX_NEGATE] = lower_negation,
        [SYNTAX_NOT] = lower_logic,
        [SYNTAX_POWER] = lower_power,
        [SYNTAX_DEFINED] = lower_defined,
        [SYNTAX_PRODUCT] = lower_product,
        [SYNTAX_SUM] = lower_sum,
        [SYNTAX_COMPARISON] = lower_comparison,
        [SYNTAX_AND] = lower_logic,
        [SYNTAX_OR] = lower_logic,
        [SYNTAX_TUPLE] = lower_tuple,
    };
    static const Rule calls[] = {
        [TAKES_ANY] = lower_function,   [TAKES_REALS] = lower_function,
        [TAKES_ORDER] = lower_function, [TAKES_CONDITIONS] = lower_pieces,
        [TAKES_INDEX] = lower_series,   [TAKES_TUPLES] = lower_tuple_call,
        [TAKES_VARIABLES] = lower_diff,
    };
    if (is_set(node)) return lower_logic;
    return node->kind == SYNTAX_CALL ? calls[node->builtin->takes] : rules[node->kind];
}

Operand lower_any(Lowering *lowering, Activation frame, const Syntax *node) {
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
    const Operand value = rule_for(node)(lowering, frame, node);
    lowering->met_complex = lowering->met_complex || is_complex(value.number);
    lowering->depth -= height;
    return value;
}

/* Whether a formula is complex shows only at its end, so one that turns out to be is read again. */
Operand lower_operand(FormulaScope *scope, const SourceText *source, const Syntax *syntax) {
    Algebra *algebra = &scope->algebra;
    const Activation frame = {.source = source};
    Lowering lowering = {.scope = scope, .algebra = algebra};
    algebra->promotes = algebra->could_promote = false;
    Operand value = lower_any(&lowering, frame, syntax);
    if (lowering.met_complex && algebra->could_promote) {
        lowering = (Lowering){.scope = scope, .algebra = algebra};
        algebra->promotes = true;
        value = lower_any(&lowering, frame, syntax);
        algebra->promotes = false;
    }
    return value;
}

Quantity lower_formula(FormulaScope *scope, const SourceText *source, const Syntax *syntax) {
    return require_number(source, syntax, lower_operand(scope, source, syntax));
}

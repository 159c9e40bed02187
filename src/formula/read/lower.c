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
    Value value;
    const struct Local *outer;
} Local;

/* The text that is being lowered: the formula, or a definition that it uses. */
typedef struct Place {
    const Source *source;
    const Local *locals;
    const Definition *definition;
    const struct Place *caller;
} Place;

typedef struct {
    Scope *scope;
    Algebra *algebra;
    int depth;
    long steps, terms;
    bool met_complex;
} Lowering;

static Value lower(Lowering *lowering, Place place, const Syntax *node);

static bool is_expanding(const Place *place, const Definition *definition) {
    for (; place != NULL; place = place->caller) {
        if (place->definition == definition) return true;
    }
    return false;
}

/* The last definition of a name, so that a=a+1 means the one before it. NULL if there is none. */
static Definition *definition_of(Lowering *lowering, Place place, const Syntax *node,
                                 bool *circular) {
    const Scope *scope = lowering->scope;
    lowering->steps += (long)scope->definition_count / 8;
    for (size_t i = scope->definition_count; i-- > 0;) {
        Definition *definition = &scope->definitions[i];
        if (definition->name.parameters != node->count ||
            strcmp(definition->name.text, node->name) != 0) {
            continue;
        }
        if (!is_expanding(&place, definition)) return definition;
        *circular = true;
    }
    return NULL;
}

static _Noreturn void reject_circle(Place place, const Syntax *node) {
    source_reject(place.source, node->span, "`%s` is defined in terms of itself", node->name);
}

static _Noreturn void reject_unbound(const Scope *scope, Place place, const Syntax *node) {
    const char *name = node->name;
    if (scope->wants_point) {
        source_reject(place.source, node->span, "`%s` has no value: give it one with --at %s=1",
                      name, name);
    }
    const size_t count = scope->bindings.count;
    if (count == 0) {
        source_reject(place.source, node->span, "`%s` is a variable, but this must be a constant",
                      name);
    }
    const char *list = scope->bindings.items[0].name;
    for (size_t i = 1; i < count; i++) {
        list = task_format(place.source->task, "%s%s%s", list, i + 1 < count ? ", " : " and ",
                           scope->bindings.items[i].name);
    }
    source_reject(place.source, node->span, "there is no variable `%s` here: the variable%s %s",
                  name, count > 1 ? "s are" : " is", list);
}

static Value lower_name(Lowering *lowering, Place place, const Syntax *node) {
    Algebra *algebra = lowering->algebra;
    for (const Local *local = place.locals; local != NULL; local = local->outer) {
        if (strcmp(local->name, node->name) == 0) return local->value;
    }
    bool circular = false;
    const Binding *binding = scope_binding(lowering->scope, node->name);
    Definition *definition = definition_of(lowering, place, node, &circular);
    if (binding != NULL && (binding->given || definition == NULL)) return binding->value;
    if (definition != NULL) {
        return lower(lowering, (Place){definition->source, NULL, definition, &place},
                     definition_body(definition, &lowering->scope->names));
    }
    if (strcmp(node->name, "pi") == 0) return value_number(algebra, PI);
    if (strcmp(node->name, "e") == 0) return value_number(algebra, EULER_E);
    if (strcmp(node->name, "inf") == 0) return value_number(algebra, INFINITY);
    if (strcmp(node->name, "i") == 0) {
        const int zero = value_number(algebra, 0).re;
        return value_complex(zero, value_number(algebra, 1).re);
    }
    if (circular) reject_circle(place, node);
    reject_unbound(lowering->scope, place, node);
}

static Value lower_defined(Lowering *lowering, Place place, const Syntax *node) {
    bool circular = false;
    Definition *definition = definition_of(lowering, place, node, &circular);
    if (definition == NULL) reject_circle(place, node);
    Local parameters[MOST_ARGUMENTS];
    const Local *last = NULL;
    int i = 0;
    for (const Syntax *argument = node->first; argument != NULL; argument = argument->next, i++) {
        parameters[i] = (Local){definition->parameters[i], lower(lowering, place, argument), last};
        last = &parameters[i];
    }
    return lower(lowering, (Place){definition->source, last, definition, &place},
                 definition_body(definition, &lowering->scope->names));
}

static Value lower_real(Lowering *lowering, Place place, const Syntax *node, const char *user) {
    const Value value = lower(lowering, place, node);
    if (!is_complex(value)) return value;
    source_reject(place.source, node->span,
                  "%s needs a real number, but this is complex: take its re(), im() or abs()",
                  user);
}

static Value lower_condition(Lowering *lowering, Place place, const Syntax *node) {
    const Value value = lower(lowering, place, node);
    if (value.type == TYPE_TRUTH) return value;
    source_reject(place.source, node->span, "expected a condition, such as x<1");
}

static double lower_whole(Lowering *lowering, Place place, const Syntax *node, const char *role) {
    const double number = value_constant(lowering->algebra, lower(lowering, place, node));
    if (isinf(number)) {
        source_reject(place.source, node->span, "%s must be finite: choose a last term", role);
    }
    if (fabs(number - rint(number)) < 1e-9 && fabs(number) < 1e15) return rint(number);
    source_reject(place.source, node->span, "%s must be a constant whole number", role);
}

static Value lower_series(Lowering *lowering, Place place, const Syntax *node) {
    const double first = lower_whole(lowering, place, node->first, "the first value of an index");
    const double last =
        lower_whole(lowering, place, node->first->next, "the last value of an index");
    const Syntax *term = node->first->next->next;
    const long count = (long)clamp(last - first + 1, 0, MOST_TERMS + 1);
    const bool nests = term->kind == SYNTAX_CALL && term->builtin->takes == TAKES_INDEX;
    if (!nests) lowering->terms += count;
    if (lowering->terms > MOST_TERMS || count > MOST_TERMS) {
        source_reject(place.source, node->span,
                      "too many terms: the limit is 100,000 in all sums and products");
    }
    Local index = {.name = node->name, .outer = place.locals};
    place.locals = &index;
    Value pair[2] = {value_number(lowering->algebra, strcmp(node->builtin->name, "prod") == 0)};
    for (long k = 0; k < count; k++) {
        index.value = value_number(lowering->algebra, first + (double)k);
        pair[1] = lower(lowering, place, term);
        pair[0] = builtin_apply(lowering->algebra, node->builtin, pair, 2);
    }
    return pair[0];
}

static Value lower_argument(Lowering *lowering, Place place, const Syntax *call,
                            const Syntax *argument, int position) {
    const Takes takes = call->builtin->takes;
    if (takes == TAKES_REALS) return lower_real(lowering, place, argument, call->builtin->name);
    if (takes == TAKES_CONDITIONS && position % 2 == 0 && argument->next != NULL) {
        return lower_condition(lowering, place, argument);
    }
    if (takes != TAKES_ORDER || position > 0) return lower(lowering, place, argument);
    const double order = lower_whole(lowering, place, argument, "the order");
    if (fabs(order) > LARGEST_BESSEL_ORDER) {
        source_reject(place.source, argument->span, "the order is too large: the limit is %d",
                      LARGEST_BESSEL_ORDER);
    }
    return value_number(lowering->algebra, order);
}

static Value lower_call(Lowering *lowering, Place place, const Syntax *node) {
    Value arguments[MOST_ARGUMENTS];
    int count = 0;
    for (const Syntax *argument = node->first; argument != NULL; argument = argument->next) {
        arguments[count] = lower_argument(lowering, place, node, argument, count);
        count++;
    }
    return builtin_apply(lowering->algebra, node->builtin, arguments, count);
}

static Value lower_chain(Lowering *lowering, Place place, const Syntax *node) {
    Algebra *algebra = lowering->algebra;
    Value result = lower(lowering, place, node->first);
    for (const Syntax *child = node->first->next; child != NULL; child = child->next) {
        const Value value = lower(lowering, place, child);
        if (node->kind == SYNTAX_SUM) {
            result =
                (child->join == JOIN_MINUS ? value_subtract : value_add)(algebra, result, value);
        } else if (child->join != JOIN_MODULO) {
            result = (child->join == JOIN_DIVIDE ? value_divide : value_multiply)(algebra, result,
                                                                                  value);
        } else if (is_complex(result) || is_complex(value)) {
            source_reject(place.source, node->span,
                          "%% needs real numbers: take re(), im() or abs()");
        } else {
            result = value_mod(algebra, result, value);
        }
    }
    return result;
}

/* Complex values can be equal, but have no order. */
static Value compared(Lowering *lowering, Place place, const Syntax *right, Value a, Value b) {
    Algebra *algebra = lowering->algebra;
    if (!is_complex(a) && !is_complex(b)) return value_compare(algebra, right->relation, a, b);
    if (right->relation < RELATION_EQUAL) {
        source_reject(place.source, right->span,
                      "complex numbers have no order: compare their re(), im() or abs()");
    }
    const Value distance = value_abs(algebra, value_subtract(algebra, a, b));
    return value_compare(algebra, right->relation, distance, value_number(algebra, 0));
}

static Value lower_comparison(Lowering *lowering, Place place, const Syntax *node) {
    Value left = lower(lowering, place, node->first);
    Value all = left;
    for (const Syntax *child = node->first->next; child != NULL; child = child->next) {
        const Value right = lower(lowering, place, child);
        const Value holds = compared(lowering, place, child, left, right);
        all = child == node->first->next ? holds : value_and(lowering->algebra, all, holds);
        left = right;
    }
    return all;
}

static Value lower_logic(Lowering *lowering, Place place, const Syntax *node) {
    Value result = lower_condition(lowering, place, node->first);
    if (node->kind == SYNTAX_NOT) return value_not(lowering->algebra, result);
    for (const Syntax *child = node->first->next; child != NULL; child = child->next) {
        const Value value = lower_condition(lowering, place, child);
        result =
            (node->kind == SYNTAX_AND ? value_and : value_or)(lowering->algebra, result, value);
    }
    return result;
}

static Value lower_power(Lowering *lowering, Place place, const Syntax *node) {
    const Value base = lower(lowering, place, node->first);
    return value_power(lowering->algebra, base, lower(lowering, place, node->first->next));
}

static Value lower_negation(Lowering *lowering, Place place, const Syntax *node) {
    return value_negate(lowering->algebra, lower(lowering, place, node->first));
}

static Value lower_number(Lowering *lowering, Place place, const Syntax *node) {
    (void)place;
    return value_number(lowering->algebra, node->number);
}

static Value lower_tuple(Lowering *lowering, Place place, const Syntax *node) {
    (void)lowering;
    source_reject(place.source, node->span,
                  "expected one value, but this is a list of %d (decimals take a point, as in 1.5)",
                  node->count);
}

/* Called through a table, so that a level of the tree costs only its own rule's stack. */
static Value (*const rules[])(Lowering *, Place, const Syntax *) = {
    [SYNTAX_NUMBER] = lower_number,   [SYNTAX_NAME] = lower_name,
    [SYNTAX_NEGATE] = lower_negation, [SYNTAX_NOT] = lower_logic,
    [SYNTAX_POWER] = lower_power,     [SYNTAX_CALL] = lower_call,
    [SYNTAX_DEFINED] = lower_defined, [SYNTAX_PRODUCT] = lower_chain,
    [SYNTAX_SUM] = lower_chain,       [SYNTAX_COMPARISON] = lower_comparison,
    [SYNTAX_AND] = lower_logic,       [SYNTAX_OR] = lower_logic,
    [SYNTAX_TUPLE] = lower_tuple,
};

static Value lower(Lowering *lowering, Place place, const Syntax *node) {
    const bool call = node->kind == SYNTAX_CALL || node->kind == SYNTAX_DEFINED;
    const int height = call ? 4 : 1; /* a call keeps its arguments on the stack */
    lowering->depth += height;
    if (lowering->depth > DEEPEST_TREE) {
        source_reject(
            place.source, node->span,
            "the formula and its definitions are nested too deeply: the limit is %d levels",
            DEEPEST_NESTING);
    }
    lowering->steps += node->kind == SYNTAX_CALL && node->builtin->function < FUNCTION_COUNT
                           ? 1 + (long)function_of(node->builtin->function)->complex_cost / 50
                           : 1;
    if (lowering->steps > MOST_STEPS) {
        source_reject(place.source, node->span,
                      "the formula is too large: with its sums and definitions written out, it "
                      "passes the limit of 5,000,000 steps");
    }
    const bool series = node->kind == SYNTAX_CALL && node->builtin->takes == TAKES_INDEX;
    const Value value = (series ? lower_series : rules[node->kind])(lowering, place, node);
    lowering->met_complex = lowering->met_complex || is_complex(value);
    lowering->depth -= height;
    return value;
}

/* Whether a formula is complex shows only at its end, so one that turns out to be is read again. */
Value lower_formula(Scope *scope, const Source *source, const Syntax *syntax) {
    Algebra *algebra = &scope->algebra;
    const Place place = {.source = source};
    Lowering lowering = {.scope = scope, .algebra = algebra};
    algebra->promotes = algebra->could_promote = false;
    Value value = lower(&lowering, place, syntax);
    if (lowering.met_complex && algebra->could_promote) {
        lowering = (Lowering){.scope = scope, .algebra = algebra};
        algebra->promotes = true;
        value = lower(&lowering, place, syntax);
        algebra->promotes = false;
    }
    return value;
}

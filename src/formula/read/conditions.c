#include "formula/read/conditions.h"

typedef struct {
    const Syntax *node;
    bool after_comma; /* and not after `and` */
} ListedCondition;

typedef struct {
    const FormulaScope *scope;
    const SourceText *source;
    bool keeps_pairs;
    ARRAY(ListedCondition) items;
    Syntax *result, *last;
} Spreading;

/* Items that share their bounds. Between a `head` such as 0 <= x and a `tail` such as z <= 1, of
 * which one may be NULL, stand variables alone. */
typedef struct {
    const Syntax *head, *tail;
    size_t start, end;
} ConditionRun;

static Definition *definition_named(const FormulaScope *scope, const char *name) {
    for (size_t i = scope->definition_count; i-- > 0;) {
        if (strcmp(scope->definitions[i].name.text, name) == 0) return &scope->definitions[i];
    }
    return NULL;
}

static bool is_variable(const FormulaScope *scope, const Syntax *node) {
    return node->kind == SYNTAX_NAME && scope_binding(scope, node->name) != NULL &&
           definition_named(scope, node->name) == NULL;
}

/* With a `name` of NULL, any variable. */
static bool has_variable(const FormulaScope *scope, const Syntax *node, const char *name) {
    if (is_variable(scope, node)) return name == NULL || strcmp(node->name, name) == 0;
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (has_variable(scope, child, name)) return true;
    }
    return false;
}

static bool is_open_chain(const Syntax *node) {
    return node->kind == SYNTAX_COMPARISON && !node->bracketed;
}

static bool is_head(const FormulaScope *scope, const Syntax *node) {
    return is_open_chain(node) && node->count == 2 && is_variable(scope, node->first->next) &&
           node->first->next->relation < RELATION_EQUAL;
}

static const Syntax *subject_of_tail(const Syntax *tail) {
    return tail->membership ? tail->first->next : tail->first;
}

static bool runs_on(const Syntax *head, const Syntax *tail) {
    const Relation second = tail->first->next->relation;
    return !tail->membership && second < RELATION_EQUAL &&
           (head->first->next->relation <= RELATION_AT_MOST) == (second <= RELATION_AT_MOST);
}

static const Syntax *item_after_comma(const Spreading *spreading, size_t index) {
    if (index >= spreading->items.count) return NULL;
    return spreading->items.items[index].after_comma ? spreading->items.items[index].node : NULL;
}

static const Syntax *variable_at(const Spreading *spreading, ConditionRun run, size_t index) {
    const Syntax *node = spreading->items.items[index].node;
    if (node->kind == SYNTAX_NAME) return node;
    return index == run.start ? node->first->next : subject_of_tail(node);
}

/* Whether no variable comes twice, as one of the list or in a bound. */
static bool is_proper(const Spreading *spreading, ConditionRun run) {
    for (size_t i = run.start; i < run.end; i++) {
        const char *name = variable_at(spreading, run, i)->name;
        for (size_t k = run.start; k < run.end; k++) {
            if (k != i && has_variable(spreading->scope, spreading->items.items[k].node, name)) {
                return false;
            }
        }
    }
    return true;
}

/* Whether 0 <= x, y <= 1 is to bound both. Says which reading it has chosen. */
static bool settle_pair(const Spreading *spreading, ConditionRun run) {
    const SourceText *source = spreading->source;
    const Syntax *lower = run.head->first;
    const Syntax *upper = run.tail->first->next;
    if (run.tail->count != 2) return false;
    const bool from_constant = !has_variable(spreading->scope, lower, NULL);
    const bool constant = from_constant && !has_variable(spreading->scope, upper, NULL);
    const char *typed = source_quote(source, (TextSpan){run.head->span.start, run.tail->span.end});
    if (constant && !spreading->keeps_pairs) {
        source_warn(source,
                    "`%s` is read as both bounds on both %s and %s; for two conditions, put `and` "
                    "for the comma",
                    typed, lower->next->name, run.tail->first->name);
        return true;
    }
    if (from_constant || source->plain.items[run.tail->span.start - 1] == ',') {
        source_warn(source,
                    "`%s` is read as `%s and %s`; to bound both variables on both sides, write "
                    "each in full",
                    typed, source_quote(source, run.head->span),
                    source_quote(source, run.tail->span));
    }
    return false;
}

/* The run that starts at an item. It is empty if that stands alone. */
static ConditionRun run_from(const Spreading *spreading, size_t start) {
    const FormulaScope *scope = spreading->scope;
    const Syntax *first = spreading->items.items[start].node;
    const ConditionRun none = {NULL, NULL, start, start};
    ConditionRun run = {is_head(scope, first) ? first : NULL, NULL, start, start + 1};
    if (run.head == NULL && !is_variable(scope, first)) return none;
    const Syntax *next = item_after_comma(spreading, run.end);
    while (next != NULL && is_variable(scope, next) && run.end - start < MOST_ARGUMENTS) {
        next = item_after_comma(spreading, ++run.end);
    }
    if (next != NULL && is_open_chain(next) && is_variable(scope, subject_of_tail(next))) {
        run.tail = next;
        run.end++;
    }
    const bool both = run.head != NULL && run.tail != NULL;
    if (run.end - start < 2 || (run.head == NULL && run.tail == NULL) ||
        (both && !runs_on(run.head, run.tail)) || !is_proper(spreading, run)) {
        return none;
    }
    return both && run.end - start == 2 && !settle_pair(spreading, run) ? none : run;
}

static Syntax *append_copy(Task *task, Syntax *parent, Syntax *last, const Syntax *node) {
    Syntax *copy = NEW(task, Syntax, 1);
    *copy = *node;
    copy->next = NULL;
    *(last != NULL ? &last->next : &parent->first) = copy;
    parent->count++;
    return copy;
}

static void add_bounded(Spreading *spreading, ConditionRun run, const Syntax *variable) {
    Task *task = spreading->source->task;
    const Syntax *subject = run.tail != NULL ? subject_of_tail(run.tail) : NULL;
    const Syntax *lower = run.head != NULL                           ? run.head->first
                          : run.tail != NULL && run.tail->membership ? run.tail->first
                                                                     : NULL;
    const TextSpan span = {spreading->items.items[run.start].node->span.start,
                           spreading->items.items[run.end - 1].node->span.end};
    Syntax *chain = append_copy(task, spreading->result, spreading->last,
                                &(Syntax){.kind = SYNTAX_COMPARISON, .span = span});
    Syntax *side = lower != NULL ? append_copy(task, chain, NULL, lower) : NULL;
    side = append_copy(task, chain, side, variable);
    if (lower != NULL) side->relation = lower->next->relation;
    for (const Syntax *upper = subject != NULL ? subject->next : NULL; upper != NULL;
         upper = upper->next) {
        side = append_copy(task, chain, side, upper);
    }
    spreading->last = chain;
}

/* `and` binds more tightly than a comma, so x, y > 0 and z < 1 is first taken apart. */
static void list_items(Spreading *spreading, const Syntax *list) {
    Task *task = spreading->source->task;
    for (const Syntax *node = list->first; node != NULL; node = node->next) {
        if (node->kind != SYNTAX_AND || node->bracketed || node->variables != NULL) {
            PUSH(task, &spreading->items, (ListedCondition){node, true});
            continue;
        }
        for (const Syntax *part = node->first; part != NULL; part = part->next) {
            PUSH(task, &spreading->items, (ListedCondition){part, part == node->first});
        }
    }
}

const Syntax *spread_bounds(FormulaScope *scope, const SourceText *source, const Syntax *list) {
    if (list->kind != SYNTAX_TUPLE) return list;
    Task *task = source->task;
    const bool where = source->what != NULL && starts_with(source->what, "--where");
    Spreading spreading = {scope, source, where && !is_set(list), .result = NEW(task, Syntax, 1)};
    *spreading.result = *list;
    spreading.result->count = 0;
    list_items(&spreading, list);
    bool spread = false;
    for (size_t i = 0; i < spreading.items.count;) {
        const ConditionRun run = run_from(&spreading, i);
        spread = spread || run.end > i;
        if (run.end == i) {
            spreading.last = append_copy(task, spreading.result, spreading.last,
                                         spreading.items.items[i++].node);
        }
        for (; i < run.end; i++) {
            add_bounded(&spreading, run, variable_at(&spreading, run, i));
        }
    }
    ARRAY_FREE(task, &spreading.items);
    return spread ? spreading.result : list;
}

void check_named_set(FormulaScope *scope, const SourceText *source, const Syntax *node) {
    if (node->kind != SYNTAX_AND || node->variables == NULL) return;
    Definition *definition = definition_named(scope, node->first->name);
    const Syntax *set = definition != NULL ? definition_body(definition, &scope->names) : NULL;
    if (set == NULL || !is_set(set) || strcmp(set->variables, node->variables) == 0) return;
    source_reject(source, node->span, "`%s` is a set of (%s), and not of (%s)", node->first->name,
                  set->variables, node->variables);
}

/* A formula as TeX, the way a textbook would set it. */
#include "formula/read/tex.h"

#include "base/number.h"
#include "formula/builder.h"
#include "formula/read/head.h"
#include "formula/read/syntax.h"

#include "base/ascii.h"

#include <string.h>

typedef struct {
    Task *task;
    const Names *names; /* those of --let; may be NULL */
    ARRAY(char) text;
    int scripts; /* how deep in exponents; a quotient there takes a slash */
} Writer;

/* How tightly a node binds, from the loosest. */
typedef enum {
    BINDS_OR,
    BINDS_AND,
    BINDS_RELATION,
    BINDS_SUM,
    BINDS_VECTORS, /* a dot or cross product */
    BINDS_PRODUCT,
    BINDS_POWER,
    BINDS_ATOM
} BindingPower;

static void write_node(Writer *writer, const Syntax *node);

/* Keeps a letter from running into the command before it. */
static void put_part(Writer *writer, const char *text, size_t length) {
    size_t start = writer->text.count;
    while (start > 0 && is_ascii_letter(writer->text.items[start - 1])) {
        start--;
        if (writer->text.count - start > LONGEST_WORD) break;
    }
    const bool after_command =
        start > 0 && start < writer->text.count && writer->text.items[start - 1] == '\\';
    if (after_command && length > 0 && is_ascii_letter(*text)) {
        PUSH(writer->task, &writer->text, ' ');
    }
    for (size_t i = 0; i < length; i++) {
        PUSH(writer->task, &writer->text, text[i]);
    }
}

static void put(Writer *writer, const char *text) {
    put_part(writer, text, strlen(text));
}

static bool is_call_of(const Syntax *node, const char *name) {
    return node->kind == SYNTAX_CALL && strcmp(node->builtin->name, name) == 0;
}

static bool is_series(const Syntax *node) {
    return node->kind == SYNTAX_CALL && node->builtin->takes == TAKES_INDEX;
}

/* Whether a call is written as a word and its argument, like sin x, and not by a pattern. */
static bool is_word_call(const Syntax *node) {
    if (node->kind != SYNTAX_CALL || is_series(node) || is_call_of(node, "factorial") ||
        is_call_of(node, "pow") || is_call_of(node, "root") || is_call_of(node, "if") ||
        node->builtin->takes >= TAKES_TUPLES) {
        return false;
    }
    return node->builtin->tex == NULL || strchr(node->builtin->tex, '#') == NULL;
}

static bool has_exponent(const Syntax *number) {
    return strchr(number_text(number->number, 15).text, 'e') != NULL;
}

static BindingPower precedence_of(const Syntax *node) {
    switch (node->kind) {
    case SYNTAX_OR: return BINDS_OR;
    case SYNTAX_AND:
    case SYNTAX_NOT: return BINDS_AND;
    case SYNTAX_COMPARISON: return BINDS_RELATION;
    case SYNTAX_SUM:
    case SYNTAX_NEGATE: return BINDS_SUM;
    case SYNTAX_PRODUCT: return node->first->kind == SYNTAX_NEGATE ? BINDS_SUM : BINDS_PRODUCT;
    case SYNTAX_POWER: return BINDS_POWER;
    case SYNTAX_NUMBER: return has_exponent(node) ? BINDS_PRODUCT : BINDS_ATOM;
    default: break;
    }
    if (is_call_of(node, "dot") || is_call_of(node, "cross")) return BINDS_VECTORS;
    if (is_series(node) || is_call_of(node, "rational") || is_call_of(node, "diff")) {
        return BINDS_PRODUCT;
    }
    if (is_call_of(node, "component") || is_call_of(node, "unit")) return BINDS_POWER;
    return is_word_call(node) || is_call_of(node, "pow") || is_call_of(node, "factorial")
               ? BINDS_POWER
               : BINDS_ATOM;
}

/* Whether it holds a fraction or a sum, around which brackets must grow. */
static bool is_tall(const Syntax *node) {
    if (is_series(node) || is_call_of(node, "binomial") || is_call_of(node, "rational") ||
        is_call_of(node, "diff")) {
        return true;
    }
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (child->join == JOIN_DIVIDE || is_tall(child)) return true;
        if (node->kind == SYNTAX_POWER) break;
    }
    return false;
}

static void write_list(Writer *writer, const Syntax *first, const Syntax *end) {
    bool tall = false;
    for (const Syntax *item = first; item != end && writer->scripts == 0; item = item->next) {
        tall = tall || is_tall(item);
    }
    put(writer, tall ? "\\left(" : "(");
    for (const Syntax *item = first; item != end; item = item->next) {
        if (item != first) put(writer, ", ");
        write_node(writer, item);
    }
    put(writer, tall ? "\\right)" : ")");
}

static void write_at(Writer *writer, const Syntax *node, BindingPower least) {
    if (precedence_of(node) < least) {
        write_list(writer, node, node->next);
    } else {
        write_node(writer, node);
    }
}

static void write_script(Writer *writer, const char *opening, const Syntax *node) {
    put(writer, opening);
    writer->scripts++;
    write_node(writer, node);
    writer->scripts--;
    put(writer, "}");
}

static void write_number(Writer *writer, double number) {
    const NumberText digits = number_text(number, 15);
    const char *exponent = strchr(digits.text, 'e');
    if (exponent == NULL) {
        put(writer, digits.text);
        return;
    }
    if (strncmp(digits.text, "1e", 2) != 0) {
        put_part(writer, digits.text, (size_t)(exponent - digits.text));
        put(writer, "\\cdot");
    }
    put(writer, task_format(writer->task, "10^{%s%s}", exponent[1] == '-' ? "-" : "",
                            exponent + 2 + strspn(exponent + 2, "0")));
}

/* A Greek or Latin letter or an upright word, with what follows it as an index. */
static void write_name(Writer *writer, const char *name) {
    size_t length = 0;
    while (is_ascii_letter(name[length])) {
        length++;
    }
    const char *stem = task_format(writer->task, "%.*s", (int)length, name);
    if (strcmp(name, "inf") == 0) {
        put(writer, "\\infty");
    } else {
        put(writer, task_format(writer->task,
                                is_greek_name(stem) ? "\\%s"
                                : length > 1        ? "\\mathrm{%s}"
                                                    : "%s",
                                stem));
    }
    if (name[length] == '\0') return;
    put(writer, "_{");
    for (const char *c = &name[length]; *c != '\0'; c++) {
        if (*c != '_') put_part(writer, c, 1);
    }
    put(writer, "}");
}

/* Whether a function can take it without brackets, as in sin 2x. */
static bool is_monomial(const Syntax *node) {
    if (node->kind == SYNTAX_NAME || is_call_of(node, "abs")) return true;
    if (node->kind == SYNTAX_NUMBER) return !has_exponent(node);
    if (node->kind != SYNTAX_PRODUCT || node->count > 3) return false;
    for (const Syntax *factor = node->first; factor != NULL; factor = factor->next) {
        const bool coefficient =
            factor == node->first && factor->kind == SYNTAX_NUMBER && !has_exponent(factor);
        if (factor->join != JOIN_PLAIN || !(coefficient || factor->kind == SYNTAX_NAME)) {
            return false;
        }
    }
    return true;
}

/* `power` is that of sin^2 x, or NULL. `closed` asks for brackets, since a factor follows. */
static void write_word_call(Writer *writer, const Syntax *call, const Syntax *power, bool closed) {
    const Builtin *builtin = call->builtin;
    const bool based = is_call_of(call, "log") && call->count == 2;
    put(writer, builtin->tex ? builtin->tex
                             : task_format(writer->task, "\\operatorname{%s}", builtin->name));
    if (based) write_script(writer, "_{", call->first->next);
    if (power != NULL) write_script(writer, "^{", power);
    const bool single = call->count == 1 || based;
    if (single && !closed && is_monomial(call->first) && !is_call_of(call, "exp")) {
        write_node(writer, call->first);
    } else {
        write_list(writer, call->first, single ? call->first->next : NULL);
    }
}

static bool takes_power_on_word(const Syntax *base, const Syntax *exponent) {
    return is_word_call(base) && base->count == 1 && exponent->kind == SYNTAX_NUMBER &&
           !is_call_of(base, "exp");
}

static void write_power(Writer *writer, const Syntax *base, bool closed) {
    if (takes_power_on_word(base, base->next)) {
        write_word_call(writer, base, base->next, closed);
        return;
    }
    write_at(writer, base, BINDS_ATOM);
    write_script(writer, "^{", base->next);
}

static void write_pattern(Writer *writer, const char *pattern, const Syntax *argument) {
    const bool tall = is_tall(argument) && writer->scripts == 0;
    for (const char *at = pattern; *at != '\0';) {
        const size_t length = strcspn(at, "#(");
        if (length > 0) {
            const char *piece = task_format(writer->task, "%.*s", (int)length, at);
            const bool plain_bar =
                !tall && (strcmp(piece, "\\left|") == 0 || strcmp(piece, "\\right|") == 0);
            put(writer, plain_bar ? "|" : piece);
            at += length;
        } else if (*at == '(') {
            write_list(writer, argument, NULL);
            return;
        } else if (argument != NULL) {
            write_node(writer, argument);
            argument = argument->next;
            at++;
        }
    }
}

static bool is_true(const Syntax *node) {
    return node->kind == SYNTAX_NAME && strcmp(node->name, "true") == 0;
}

/* On one line, since a label has no rows. */
static void write_pieces(Writer *writer, const Syntax *call) {
    const Syntax *item = call->first;
    const bool tall = is_tall(call) && writer->scripts == 0;
    put(writer, tall ? "\\left\\{" : "\\{");
    while (item != NULL) {
        if (item->next == NULL && is_call_of(item, "if")) item = item->first;
        if (item != call->first) put(writer, ";\\ ");
        write_node(writer, item->next != NULL ? item->next : item);
        if (item->next == NULL || is_true(item)) {
            put(writer, "\\text{ otherwise}");
            break;
        }
        put(writer, "\\text{ if }");
        write_node(writer, item);
        item = item->next->next;
    }
    put(writer, tall ? "\\right\\}" : "\\}");
}

/* A mixed derivative names first the variable that is taken last. */
static void write_derivative(Writer *writer, const Syntax *call) {
    const char *below = "";
    double total = 0;
    for (const Syntax *item = call->first->next; item != NULL; item = item->next) {
        if (item->kind != SYNTAX_NAME) continue;
        const bool raised = item->next != NULL && item->next->kind == SYNTAX_NUMBER;
        const double order = raised ? item->next->number : 1;
        below = task_format(writer->task, "\\partial %s%s%s", name_to_tex(writer->task, item->name),
                            order > 1 ? task_format(writer->task, "^{%.0f}", order) : "", below);
        total += order;
        if (total > HIGHEST_DERIVATIVE) break;
    }
    const bool named = call->first->kind == SYNTAX_NAME;
    put(writer, "\\frac{\\partial");
    if (total > 1) put(writer, task_format(writer->task, "^{%.0f}", total));
    if (named) write_node(writer, call->first);
    put(writer, task_format(writer->task, "}{%s}", below));
    if (!named) write_at(writer, call->first, BINDS_ATOM);
}

static void write_component(Writer *writer, const Syntax *call) {
    const Syntax *tuple = call->first;
    const bool indexed = tuple->kind == SYNTAX_NAME && strpbrk(tuple->name, "_0123456789") != NULL;
    if (indexed) {
        write_list(writer, tuple, tuple->next);
    } else {
        write_at(writer, tuple, BINDS_ATOM);
    }
    if (call->name != NULL) {
        write_script(writer, "_{", tuple->next);
    } else {
        put(writer, task_format(writer->task, "_{%c}", 'w' + (int)tuple->next->number));
    }
}

/* A factor that has a dot or a cross of its own needs brackets. */
static void write_vector_factor(Writer *writer, const Syntax *factor) {
    bool marked = false;
    for (const Syntax *child = factor->first; child != NULL; child = child->next) {
        marked = marked || child->mark != MARK_NONE;
    }
    write_at(writer, factor, marked ? BINDS_POWER : BINDS_PRODUCT);
}

static void write_vector_call(Writer *writer, const Syntax *call) {
    if (is_call_of(call, "diff")) {
        write_derivative(writer, call);
    } else if (is_call_of(call, "component")) {
        write_component(writer, call);
    } else if (is_call_of(call, "unit")) {
        write_pattern(writer, "\\operatorname{unit}(#)", call->first);
    } else if (is_call_of(call, "norm")) {
        const bool tall = is_tall(call) && writer->scripts == 0;
        write_pattern(writer, tall ? "\\left\\|#\\right\\|" : "\\lVert#\\rVert", call->first);
    } else {
        write_vector_factor(writer, call->first);
        put(writer, is_call_of(call, "dot") ? "\\cdot" : "\\times");
        write_vector_factor(writer, call->first->next);
    }
}

/* In f(P) with a written point, one pair of brackets is enough. */
static void write_defined(Writer *writer, const Syntax *call) {
    if (call->gradient) put(writer, "\\nabla");
    write_name(writer, call->name);
    for (int i = 0; i < call->primes; i++) {
        put(writer, "'");
    }
    const bool point =
        call->count == 1 && call->parameters > 1 && call->first->kind == SYNTAX_TUPLE;
    write_list(writer, point ? call->first->first : call->first, NULL);
}

static void write_call(Writer *writer, const Syntax *call) {
    const Syntax *first = call->first;
    if (is_series(call)) {
        put(writer, call->builtin->tex);
        put(writer, "_{");
        write_name(writer, call->name);
        write_script(writer, "=", first);
        write_script(writer, "^{", first->next);
        write_at(writer, first->next->next, BINDS_PRODUCT);
    } else if (call->builtin->takes >= TAKES_TUPLES) {
        write_vector_call(writer, call);
    } else if (is_call_of(call, "factorial")) {
        write_at(writer, first, BINDS_ATOM);
        put(writer, "!");
    } else if (is_call_of(call, "if")) {
        write_pieces(writer, call);
    } else if (is_call_of(call, "pow")) {
        write_power(writer, first, false);
    } else if (is_call_of(call, "root")) {
        put(writer, "\\sqrt[");
        write_node(writer, first->next);
        write_pattern(writer, "]{#}", first);
    } else if (is_word_call(call)) {
        write_word_call(writer, call, NULL, false);
    } else {
        write_pattern(writer, call->builtin->tex, first);
    }
}

static bool starts_with_word(const Syntax *node) {
    return is_word_call(node) ||
           (node->kind == SYNTAX_POWER && takes_power_on_word(node->first, node->first->next));
}

/* Whether a dot must part it from a factor before it. */
static bool starts_with_figure(const Syntax *node) {
    if (node->kind == SYNTAX_NUMBER || is_call_of(node, "rational")) return true;
    if (node->kind == SYNTAX_PRODUCT) {
        return precedence_of(node) == BINDS_PRODUCT &&
               (is_tall(node) || starts_with_figure(node->first));
    }
    const bool raised =
        node->kind == SYNTAX_POWER || is_call_of(node, "pow") || is_call_of(node, "factorial");
    return raised && node->first->kind == SYNTAX_NUMBER;
}

static bool may_be_tuple(const Writer *writer, const Syntax *node) {
    if (node->kind == SYNTAX_TUPLE || node->kind == SYNTAX_DEFINED) return true;
    if (node->kind == SYNTAX_NAME) {
        return writer->names != NULL &&
               names_added(writer->names, node->name, strlen(node->name)) != NULL;
    }
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (may_be_tuple(writer, child)) return true;
    }
    return false;
}

/* Whether a dot or a cross may stand between two tuples, so that it must be set as it was typed. */
static bool joins_vectors(const Writer *writer, const Syntax *product) {
    bool after_tuple = false;
    bool marked = false;
    for (const Syntax *factor = product->first; factor != NULL; factor = factor->next) {
        marked = marked || (after_tuple && factor->mark != MARK_NONE);
        const bool tuple = may_be_tuple(writer, factor);
        if (tuple && marked) return true;
        after_tuple = after_tuple || tuple;
    }
    return false;
}

static void write_factor(Writer *writer, const Syntax *factor, const Syntax *next) {
    const bool closed = next != NULL && !starts_with_word(next);
    if (is_word_call(factor)) {
        write_word_call(writer, factor, NULL, closed);
    } else if (factor->kind == SYNTAX_POWER) {
        write_power(writer, factor->first, closed);
    } else if (next != NULL && (is_series(factor) || is_call_of(factor, "diff"))) {
        write_at(writer, factor, BINDS_POWER);
    } else if (factor->kind == SYNTAX_PRODUCT && joins_vectors(writer, factor)) {
        write_vector_factor(writer, factor);
    } else {
        write_at(writer, factor, BINDS_PRODUCT);
    }
}

/* Factors side by side. The sign of the product's first one has been written. */
static void write_factors(Writer *writer, const Syntax *first, const Syntax *end, bool unsign,
                          bool alone) {
    for (const Syntax *factor = first; factor != end; factor = factor->next) {
        const Syntax *shown = factor == first && unsign ? factor->first : factor;
        if (factor != first && starts_with_figure(shown)) put(writer, "\\cdot");
        if (alone && factor == first && factor->next == end) {
            write_node(writer, shown);
        } else {
            write_factor(writer, shown, factor->next != end ? factor->next : NULL);
        }
    }
}

/* Each run of factors with the divisors after it is one fraction: a b / c / d, then e. */
static const Syntax *write_fraction(Writer *writer, const Syntax *first, bool unsign) {
    const Syntax *bar = first->next;
    while (bar != NULL && bar->join == JOIN_PLAIN) {
        bar = bar->next;
    }
    const Syntax *end = bar;
    while (end != NULL && end->join == JOIN_DIVIDE) {
        end = end->next;
    }
    if (end == bar) {
        write_factors(writer, first, bar, unsign, false);
        return end;
    }
    put(writer, "\\frac{");
    write_factors(writer, first, bar, unsign, true);
    put(writer, "}{");
    write_factors(writer, bar, end, false, true);
    put(writer, "}");
    return end;
}

/* In a script, with % and between vectors, a product stays on one line. */
static void write_inline_product(Writer *writer, const Syntax *product, bool unsign) {
    const bool vectors = joins_vectors(writer, product);
    bool after_operator = false;
    for (const Syntax *factor = product->first; factor != NULL; factor = factor->next) {
        const Syntax *shown = factor == product->first && unsign ? factor->first : factor;
        if (factor->join != JOIN_PLAIN) {
            put(writer, factor->join == JOIN_DIVIDE ? "/" : "\\bmod");
            write_at(writer, shown, BINDS_POWER);
        } else {
            if (vectors && factor->mark != MARK_NONE) {
                put(writer, factor->mark == MARK_DOT ? "\\cdot" : "\\times");
            } else if (factor != product->first && (after_operator || starts_with_figure(shown))) {
                put(writer, "\\cdot");
            }
            write_factor(writer, shown, factor->next);
        }
        after_operator = factor->join != JOIN_PLAIN;
    }
}

static void write_product(Writer *writer, const Syntax *product) {
    const bool negative = product->first->kind == SYNTAX_NEGATE;
    bool flat = writer->scripts > 0 || joins_vectors(writer, product);
    for (const Syntax *factor = product->first; factor != NULL; factor = factor->next) {
        flat = flat || factor->join == JOIN_MODULO;
    }
    if (negative) put(writer, "-");
    if (flat) {
        write_inline_product(writer, product, negative);
        return;
    }
    for (const Syntax *at = write_fraction(writer, product->first, negative); at != NULL;) {
        if (starts_with_figure(at)) put(writer, "\\cdot");
        at = write_fraction(writer, at, false);
    }
}

static const char *joint_of(const Syntax *chain, const Syntax *child) {
    const char *const relations[] = {
        [RELATION_LESS] = "<",        [RELATION_AT_MOST] = "\\le", [RELATION_GREATER] = ">",
        [RELATION_AT_LEAST] = "\\ge", [RELATION_EQUAL] = "=",      [RELATION_UNEQUAL] = "\\ne"};
    if (chain->kind == SYNTAX_SUM) return child->join == JOIN_MINUS ? "-" : "+";
    if (chain->kind == SYNTAX_COMPARISON) return relations[child->relation];
    return chain->kind == SYNTAX_AND ? "\\;\\mathrm{and}\\;" : "\\;\\mathrm{or}\\;";
}

static void write_chain(Writer *writer, const Syntax *chain) {
    for (const Syntax *child = chain->first; child != NULL; child = child->next) {
        const bool leads_sum =
            child == chain->first && chain->kind == SYNTAX_SUM && child->kind != SYNTAX_SUM;
        if (child != chain->first) put(writer, joint_of(chain, child));
        write_at(writer, child, leads_sum ? BINDS_SUM : precedence_of(chain) + 1);
    }
}

/* "x,y" as (x, y). */
static void write_variables(Writer *writer, const char *variables) {
    const bool several = strchr(variables, ',') != NULL;
    if (several) put(writer, "(");
    for (const char *at = variables; *at != '\0';) {
        const int length = (int)strcspn(at, ",");
        if (at != variables) put(writer, ", ");
        write_name(writer, task_format(writer->task, "%.*s", length, at));
        at += length + (at[length] == ',');
    }
    if (several) put(writer, ")");
}

static bool ends_in_name(const Syntax *node) {
    const bool chain = node->kind == SYNTAX_COMPARISON || node->kind == SYNTAX_AND;
    if (!chain || node->bracketed) return node->kind == SYNTAX_NAME;
    const Syntax *last = node->first;
    while (last->next != NULL) {
        last = last->next;
    }
    return (node->kind == SYNTAX_AND || node->count == 2) && ends_in_name(last);
}

/* Variables that share a bound, as in 0 <= x, y <= 1, stay close. */
static void write_conditions(Writer *writer, const Syntax *list, const char *comma) {
    for (const Syntax *item = list->first; item != NULL; item = item->next) {
        write_node(writer, item);
        if (item->next != NULL) put(writer, ends_in_name(item) ? ", " : comma);
    }
}

/* A set, or the (x, y) in D that names one. */
static void write_set(Writer *writer, const Syntax *node) {
    if (!is_set(node)) {
        write_variables(writer, node->variables);
        put(writer, "\\in");
        write_node(writer, node->first);
        return;
    }
    const bool tall = is_tall(node) && writer->scripts == 0;
    put(writer, tall ? "\\left\\{" : "\\{");
    write_variables(writer, node->variables);
    put(writer, "\\mid");
    write_conditions(writer, node, ",\\ ");
    put(writer, tall ? "\\right\\}" : "\\}");
}

static void write_interval(Writer *writer, const Syntax *chain) {
    const Syntax *member = chain->first->next;
    write_at(writer, member, BINDS_SUM);
    put(writer, member->relation == RELATION_LESS ? "\\in(" : "\\in[");
    write_node(writer, chain->first);
    put(writer, ", ");
    write_node(writer, member->next);
    put(writer, member->next->relation == RELATION_LESS ? ")" : "]");
}

static void write_node(Writer *writer, const Syntax *node) {
    if (node->variables != NULL || node->membership) {
        (node->membership ? write_interval : write_set)(writer, node);
        return;
    }
    switch (node->kind) {
    case SYNTAX_NUMBER: write_number(writer, node->number); break;
    case SYNTAX_NAME: write_name(writer, node->name); break;
    case SYNTAX_NEGATE:
    case SYNTAX_NOT:
        put(writer, node->kind == SYNTAX_NOT ? "\\operatorname{not}" : "-");
        write_at(writer, node->first, BINDS_PRODUCT);
        break;
    case SYNTAX_POWER: write_power(writer, node->first, false); break;
    case SYNTAX_CALL: write_call(writer, node); break;
    case SYNTAX_DEFINED: write_defined(writer, node); break;
    case SYNTAX_PRODUCT: write_product(writer, node); break;
    case SYNTAX_TUPLE: write_list(writer, node->first, NULL); break;
    default: write_chain(writer, node); break;
    }
}

const char *formula_to_tex(Task *task, const Definitions *definitions, const char *text) {
    Names names = {0};
    if (definitions != NULL) read_definitions(task, definitions->items, definitions->count, &names);
    const SourceText *source = source_read(task, NULL, text);
    const Head head = head_of_formula(source);
    const size_t defined = names.count;
    head_declare(source, &head, &names);
    const Syntax *syntax = parse_formula(source, head.end, &names);
    names.count = defined;
    Writer writer = {.task = task, .names = &names};
    write_node(&writer, syntax);
    PUSH(task, &writer.text, '\0');
    return writer.text.items;
}

const char *statement_to_tex(Task *task, const Definitions *definitions, const char *text) {
    Names names = {0};
    if (definitions != NULL) read_definitions(task, definitions->items, definitions->count, &names);
    PUSH(task, &names, (Name){"rho", 0});
    PUSH(task, &names, (Name){"phi", 0});
    const Syntax *syntax = parse_formula(source_read(task, NULL, text), 0, &names);
    names.count -= 2;
    Writer writer = {.task = task, .names = &names};
    const bool list = is_written_tuple(syntax);
    if (list) {
        write_conditions(&writer, syntax, ",\\quad ");
    } else {
        write_node(&writer, syntax);
    }
    PUSH(task, &writer.text, '\0');
    const bool bare = !list && syntax->kind < SYNTAX_COMPARISON && syntax->kind != SYNTAX_NOT &&
                      syntax->kind != SYNTAX_NAME;
    return bare ? task_format(task, "%s = 0", writer.text.items) : writer.text.items;
}

const char *name_to_tex(Task *task, const char *name) {
    Writer writer = {.task = task};
    write_name(&writer, name);
    PUSH(task, &writer.text, '\0');
    return writer.text.items;
}

/* The heads of pasted formulas, and those of definitions. */
#include "formula/read/head.h"

#include "formula/read/lexer.h"
#include "formula/read/syntax.h"

#include <string.h>

enum { MOST_DEFINITIONS = 1000, MOST_HEADS = 4 };

/* Each reader goes on from `head->end`, and returns whether it found its form. If not, `head->end`
 * is where the text stopped being one. */

static bool take(const SourceText *source, Head *head, const char *symbols) {
    head->end = skip_blanks(source, head->end);
    if (!starts_with(&source->plain.items[head->end], symbols)) return false;
    head->end += (int)strlen(symbols);
    return true;
}

static bool take_word(const SourceText *source, Head *head, const char *word) {
    const TextSpan found = word_at(source, head->end);
    return (size_t)(found.end - found.start) == strlen(word) && take(source, head, word);
}

/* Also Mathematica's "a_". */
static bool read_name(const SourceText *source, Head *head) {
    TextSpan word = word_at(source, head->end);
    head->end = word.end;
    if (word.end == word.start || head->count == MOST_ARGUMENTS) return false;
    if (source->plain.items[word.end - 1] == '_') word.end--;
    head->parameters[head->count++] = word;
    return true;
}

static bool read_names(const SourceText *source, Head *head) {
    do {
        if (!read_name(source, head)) return false;
    } while (take(source, head, ","));
    return true;
}

/* SymPy's TeX has braces around the brackets. */
static bool read_parameters(const SourceText *source, Head *head) {
    const bool braced = take(source, head, "{");
    return (take(source, head, "(") || take(source, head, "[")) && read_names(source, head) &&
           (take(source, head, ")") || take(source, head, "]")) &&
           (!braced || take(source, head, "}"));
}

/* "name =" or "name(a, b) =". */
static bool read_assignment(const SourceText *source, Head *head) {
    head->name = word_at(source, head->end);
    head->end = head->name.end;
    if (bracket_after(source, head->end) >= 0 && !read_parameters(source, head)) return false;
    if (head->name.end == head->name.start && head->count == 0) return false;
    return take(source, head, "=") && source->plain.items[head->end] != '=';
}

/* "(a, b) ->" or "a ->". JavaScript's "=>" is also a way to type >=, so it needs two names. */
static bool read_arrow(const SourceText *source, Head *head) {
    const bool bracketed = bracket_after(source, head->end) >= 0;
    if (!(bracketed ? read_parameters(source, head) : read_names(source, head))) return false;
    if (take(source, head, "->")) return true;
    const bool fat = starts_with(&source->text[source->origins.items[head->end]], "=>");
    if (fat && head->count == 1) {
        source_warn(source, "`=>` is read as >=; to start a function, write ->");
    }
    return fat && bracketed && head->count > 1 && take(source, head, ">=");
}

/* A function without a name, as MATLAB, Python, R, Maple and mathematicians write it. */
static bool read_anonymous(const SourceText *source, Head *head) {
    Head found = *head;
    bool whole = false;
    if (take(source, &found, "@")) {
        const bool braced = take(source, &found, "{");
        whole = bracket_after(source, found.end) >= 0 ? read_parameters(source, &found)
                : braced ? read_names(source, &found) && take(source, &found, "}")
                         : read_name(source, &found);
        (void)take(source, &found, ",");
    } else if (take_word(source, &found, "function")) {
        whole = read_parameters(source, &found);
    } else if (take_word(source, &found, "lambda")) {
        whole = read_names(source, &found) && take(source, &found, ":");
    }
    if (!whole) found = *head;
    if (!whole && !read_arrow(source, &found)) return false;
    *head = found;
    return true;
}

/* "def f(a, b): return", and the "f:" or "f <-" that may come before another head. */
static Head read_preamble(const SourceText *source) {
    Head head = {0};
    const bool python = take_word(source, &head, "def");
    head.name = word_at(source, head.end);
    head.end = head.name.end;
    if (head.name.end == head.name.start) return (Head){0};
    if (python) {
        const bool whole = read_parameters(source, &head) && take(source, &head, ":") &&
                           take_word(source, &head, "return");
        return whole ? head : (Head){0};
    }
    Head next = {.end = head.end};
    if (take(source, &next, "<-") && take_word(source, &(Head){.end = next.end}, "function")) {
        return next;
    }
    next.end = head.end;
    return take(source, &next, ":") ? next : (Head){0};
}

/* These are equations, not names for a graph: x = y^2, xy = 1, sin(z) = x. */
static bool is_equation(const SourceText *source, const Head *head) {
    const char *name = &source->plain.items[head->name.start];
    const size_t length = (size_t)(head->name.end - head->name.start);
    if (length > 0 && *name == 'x') return head->count == 0 || !is_spelling_of(name, length, "xi");
    return head->count > 0 && builtin_named(name, length) != NULL &&
           !is_spelling_of(name, length, "gamma");
}

/* In z = f(x, y) = xy and f(x) = y = x^2 both are heads, but not in z = y = 1. */
static bool may_follow(const SourceText *source, const Head *head, const Head *next) {
    if (head->name.end == head->name.start && head->count == 0) return true;
    const char *name = span_text(source, next->name);
    for (int i = 0; i < head->count; i++) {
        if (strcmp(span_text(source, head->parameters[i]), name) == 0) return false;
    }
    return (head->count > 0) != (next->count > 0) && *name != '\0';
}

Head head_of_formula(const SourceText *source) {
    Head head = read_preamble(source);
    const int start = head.end;
    for (int i = 0; i < MOST_HEADS; i++) {
        if (head.count == 0 && read_anonymous(source, &head)) break;
        Head next = {.end = head.end};
        if (!read_assignment(source, &next) || is_equation(source, &next) ||
            !may_follow(source, &head, &next)) {
            break;
        }
        if (head.name.end > head.name.start) next.name = head.name;
        if (head.count == 0) head = next;
        head.end = next.end;
    }
    /* GeoGebra names an equation with a colon, but a : b is no formula. */
    const bool nothing_follows =
        head.end == start && head.count == 0 && strchr(&source->plain.items[start], '=') == NULL;
    return nothing_follows ? (Head){0} : head;
}

static const char *checked_name(const SourceText *source, TextSpan span) {
    const char *name = span_text(source, span);
    const MeaningKind kind = names_find(&(Names){0}, name, strlen(name)).kind;
    if (strlen(name) > LONGEST_WORD) {
        source_reject(source, span, "a name may have at most %d letters", LONGEST_WORD);
    }
    if (kind >= MEANING_AND) {
        source_reject(source, span, "`%s` is an operator: choose another name", name);
    }
    return name;
}

static const char *checked_parameter(const SourceText *source, const Head *head, int index) {
    const char *name = checked_name(source, head->parameters[index]);
    for (int i = 0; i < index; i++) {
        if (strcmp(span_text(source, head->parameters[i]), name) != 0) continue;
        source_reject(source, head->parameters[index], "two parameters are named `%s`", name);
    }
    return name;
}

void head_declare(const SourceText *source, const Head *head, Names *names) {
    for (int i = 0; i < head->count; i++) {
        const char *name = checked_parameter(source, head, i);
        if (names_added(names, name, strlen(name)) == NULL) {
            PUSH(source->task, names, (Name){name, 0});
        }
    }
}

Definition parse_definition_head(SourceText *source) {
    Head head = {0};
    const bool whole = read_assignment(source, &head);
    if (!whole || head.name.end == head.name.start) {
        const int place = whole ? 0 : head.end;
        source_reject(source, (TextSpan){place, place + 1},
                      "expected a name and its value, as in a=2 or g(s)=s^2");
    }
    if (head.count == 0) (void)read_anonymous(source, &head);
    Definition definition = {
        source, {checked_name(source, head.name), head.count}, .body_start = head.end};
    for (int i = 0; i < head.count; i++) {
        definition.parameters[i] = checked_parameter(source, &head, i);
    }
    return definition;
}

Definition *read_definitions(Task *task, const char *const texts[], size_t count, Names *names) {
    if (count > MOST_DEFINITIONS) {
        task_reject(task, "--let: the limit is %d definitions", MOST_DEFINITIONS);
    }
    Definition *definitions = NEW(task, Definition, count);
    for (size_t i = 0; i < count; i++) {
        definitions[i] = parse_definition_head(source_read(task, "--let", texts[i]));
        PUSH(task, names, definitions[i].name);
    }
    return definitions;
}

const Syntax *definition_body(Definition *definition, Names *names) {
    if (definition->body != NULL) return definition->body;
    for (int i = 0; i < definition->name.parameters; i++) {
        PUSH(definition->source->task, names, (Name){definition->parameters[i], 0});
    }
    definition->body = parse_formula(definition->source, definition->body_start, names);
    names->count -= (size_t)definition->name.parameters;
    return definition->body;
}

/* What stands before an equals sign: the name that a definition or a pasted formula starts with. */
#include "formula/read/lexer.h"
#include "formula/read/syntax.h"

#include <string.h>

enum { MOST_DEFINITIONS = 1000 };

typedef struct {
    TextSpan name;
    TextSpan parameters[MOST_ARGUMENTS];
    int count;
    int end;    /* after the equals sign, or where the text stops being a head */
    bool whole; /* it is one */
} Head;

/* Reads "(a, b)", with Mathematica's "[a_, b_]". */
static bool read_parameters(const SourceText *source, Head *head) {
    const char *plain = source->plain.items;
    do {
        TextSpan word = word_at(source, head->end + 1);
        head->end = skip_blanks(source, word.end);
        if (word.end == word.start || head->count == MOST_ARGUMENTS) return false;
        if (plain[word.end - 1] == '_') word.end--;
        head->parameters[head->count++] = word;
    } while (plain[head->end] == ',');
    if (plain[head->end] != ')' && plain[head->end] != ']') return false;
    head->end = skip_blanks(source, head->end + 1);
    return true;
}

static Head read_head(const SourceText *source) {
    const char *plain = source->plain.items;
    Head head = {.name = word_at(source, 0)};
    head.end = skip_blanks(source, head.name.end);
    if ((plain[head.end] == '(' || plain[head.end] == '[') && !read_parameters(source, &head)) {
        return head;
    }
    head.whole = plain[head.end] == '=' && plain[head.end + 1] != '=' &&
                 (head.name.end > head.name.start || head.count > 0);
    if (head.whole) head.end++;
    return head;
}

int skip_head(const SourceText *source) {
    const Head head = read_head(source);
    const char *name = &source->plain.items[head.name.start];
    const size_t length = (size_t)(head.name.end - head.name.start);
    /* These are equations, not names for a graph: x = y^2, xy = 1, sin(z) = x. */
    const bool equation =
        (length > 0 && *name == 'x') || (head.count > 0 && builtin_named(name, length) != NULL &&
                                         !is_spelling_of(name, length, "gamma"));
    return head.whole && !equation ? head.end : 0;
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

Definition parse_definition_head(SourceText *source) {
    const Head head = read_head(source);
    if (!head.whole || head.name.end == head.name.start) {
        const int place = head.whole ? 0 : head.end;
        source_reject(source, (TextSpan){place, place + 1},
                      "expected a name and its value, as in a=2 or g(s)=s^2");
    }
    Definition definition = {
        source, {checked_name(source, head.name), head.count}, .body_start = head.end};
    for (int i = 0; i < head.count; i++) {
        definition.parameters[i] = checked_name(source, head.parameters[i]);
        for (int k = 0; k < i; k++) {
            if (strcmp(definition.parameters[k], definition.parameters[i]) != 0) continue;
            source_reject(source, head.parameters[i], "two parameters are named `%s`",
                          definition.parameters[i]);
        }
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

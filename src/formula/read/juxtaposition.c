#include "formula/read/juxtaposition.h"

#include <string.h>

/* One of the names that a word falls into. */
typedef struct {
    const char *text;
    int length;
    Meaning meaning;
    bool defined; /* by the user */
} Morpheme;

typedef struct {
    const Lexer *lexer;
    Morpheme parts[LONGEST_WORD];
    int count;
    TextSpan rest;   /* a number or an index after the last name */
    TextSpan inside; /* of the bracket */
    char bracket;
    bool spaced;
} Juxtaposition;

static bool is_function(Morpheme part) {
    return part.meaning.kind != MEANING_VARIABLE;
}

static bool is_builtin_name(Morpheme part, const char *name) {
    return !part.defined && strcmp(part.meaning.name.text, name) == 0;
}

static bool is_capitalised(Morpheme part) {
    return !part.defined && !is_function(part) && ascii_lower(*part.text) != *part.text;
}

/* Their names are the ones that other programs lengthen, as in rgamma, ierfc and gammasgn. */
static bool is_special(Morpheme part) {
    const Builtin *builtin = part.meaning.builtin;
    return builtin != NULL && builtin->function >= FN_GAMMA && builtin->function < FN_HALF_STEPS;
}

static bool is_coordinate(Morpheme part) {
    return part.defined || strchr("xyz", ascii_lower(*part.text)) != NULL;
}

/* Whether the bracket holds just one name or one number. Nobody writes a factor so. */
static bool holds_one_atom(const Juxtaposition *word) {
    const SourceText *source = word->lexer->source;
    const char *plain = source->plain.items;
    const TextSpan name = word_at(source, word->inside.start);
    const int end =
        name.end + (name.end > name.start ? 0 : (int)strspn(&plain[name.end], "0123456789."));
    if (end == name.start || skip_blanks(source, end) != word->inside.end) return false;
    return name.end == name.start ||
           names_find(word->lexer->names, &plain[name.start], (size_t)(end - name.start)).kind ==
               MEANING_VARIABLE;
}

static bool holds_list(const Juxtaposition *word) {
    const SourceText *source = word->lexer->source;
    return word->bracket != '{' &&
           find_outside_brackets(source, word->inside.start, ",") < word->inside.end;
}

static _Noreturn void reject_function(const Juxtaposition *word) {
    const SourceText *source = word->lexer->source;
    const char *typed = source_quote(source, word->lexer->word);
    const char *reading = "";
    for (int i = 0; i < word->count; i++) {
        const Morpheme part = word->parts[i];
        reading = task_format(source->task, "%s%.*s%s", reading, part.length, part.text,
                              is_function(part) ? " " : "*");
    }
    const bool called =
        word->rest.end == word->rest.start && is_function(word->parts[word->count - 1]);
    reading =
        task_format(source->task, "%.*s%s%s", (int)strlen(reading) - called, reading,
                    span_text(source, word->rest), word->rest.end > word->rest.start ? "*" : "");
    source_reject(source, word->lexer->word,
                  "unknown function `%s`: define it with --let '%s(s)=...', or write %s(...) if "
                  "that is meant",
                  typed, typed, reading);
}

static void warn_of_product(const Juxtaposition *word, const char *advice) {
    const SourceText *source = word->lexer->source;
    const TextSpan letters = word->lexer->word;
    source_warn(source, "`%s` is read as the product %s*(%s); %s",
                source_quote(source, (TextSpan){letters.start, word->inside.end + 1}),
                source_quote(source, letters), source_quote(source, word->inside), advice);
}

/* E(z) is an elliptic integral, theta(x - 1) a step, and x[0] or x(1) part of a vector. */
static void check_variable(const Juxtaposition *word) {
    const Morpheme part = word->parts[0];
    if (is_function(part) || word->spaced || word->bracket == '{') return;
    const char *inside = span_text(word->lexer->source, word->inside);
    const bool atom = holds_one_atom(word);
    const bool indexed = atom && is_ascii_digit(inside[strspn(inside, " \1")]);
    const char *advice = "to name two variables, start with a head such as f(x1, x2) =";
    if (indexed && word->bracket == '[') {
        source_reject(word->lexer->source, word->lexer->word, "a variable has no parts; %s%s",
                      advice, part.defined ? ". Those of a tuple are P.x, P.y and P.z" : "");
    }
    if (is_capitalised(part) && (atom || holds_list(word))) reject_function(word);
    const bool factor = is_builtin_name(part, "i") || is_builtin_name(part, "pi") ||
                        strstr(inside, span_text(word->lexer->source, word->lexer->word)) != NULL;
    if (atom || (!factor && (is_capitalised(part) || is_builtin_name(part, "theta")))) {
        warn_of_product(word, indexed ? advice : "write the * to say that this is meant");
    }
}

/* People put i first in a product, and write all its letters in one case. */
static void check_variables(const Juxtaposition *word) {
    const Morpheme first = word->parts[0];
    const Morpheme last = word->parts[word->count - 1];
    const bool ends_in_i =
        is_builtin_name(last, "i") && !is_builtin_name(word->parts[word->count - 2], "pi");
    const bool mixed_case = is_capitalised(first) && !is_capitalised(last) && !last.defined &&
                            !is_builtin_name(first, "pi");
    if (ends_in_i || mixed_case || holds_list(word) ||
        is_greek_name(span_text(word->lexer->source, word->lexer->word))) {
        reject_function(word);
    }
    if (!holds_one_atom(word)) return;
    for (int i = 0; i < word->count; i++) {
        if (!is_coordinate(word->parts[i]) && !is_builtin_name(word->parts[i], "pi")) {
            reject_function(word);
        }
    }
    warn_of_product(word, "write the * to say that this is meant");
}

static bool is_product_with_function(const Juxtaposition *word) {
    for (int i = 1; i < word->count; i++) {
        const Morpheme before = word->parts[i - 1];
        const Morpheme part = word->parts[i];
        const bool extreme = is_builtin_name(part, "max") || is_builtin_name(part, "min");
        if (is_special(before) || (extreme && is_builtin_name(before, "arg"))) return false;
        const bool coefficient = is_coordinate(before) || is_builtin_name(before, "pi");
        if (is_special(part) && !is_function(before) && !coefficient) return false;
    }
    return true;
}

/* exp1(z) and log3(x) are other functions, but sin2(x + y) may be what it says. */
static void check_number(const Juxtaposition *word) {
    const SourceText *source = word->lexer->source;
    const char *rest = span_text(source, word->rest);
    const Morpheme function = word->parts[word->count - 1];
    if (rest[strspn(rest, "0123456789")] != '\0') return;
    const bool circular = is_builtin_name(function, "sin") || is_builtin_name(function, "cos") ||
                          is_builtin_name(function, "tan");
    if (!circular || holds_one_atom(word)) reject_function(word);
    const char *name = function.meaning.name.text;
    source_warn(source, "`%s%s(...)` is read as %s(%s*(...)); for a power write %s^%s(...)", name,
                rest, name, rest, name, rest);
}

static void split_word(Juxtaposition *word) {
    const Lexer *lexer = word->lexer;
    int at = lexer->word.start;
    while (at < lexer->word.end && lexer->lengths[at - lexer->word.start] > 0) {
        const char *text = &lexer->source->plain.items[at];
        const int length = lexer->lengths[at - lexer->word.start];
        word->parts[word->count++] =
            (Morpheme){text, length, names_find(lexer->names, text, (size_t)length),
                       names_added(lexer->names, text, (size_t)length) != NULL};
        at += length;
    }
    word->rest = (TextSpan){at, lexer->word.end};
}

void check_juxtaposition(const Lexer *lexer) {
    const SourceText *source = lexer->source;
    const char *plain = source->plain.items;
    const int open = bracket_after(source, lexer->word.end);
    if (open < 0) return;
    Juxtaposition word = {.lexer = lexer, .bracket = plain[open]};
    word.spaced = memchr(&plain[lexer->word.end], ' ', (size_t)(open - lexer->word.end)) != NULL;
    word.inside = (TextSpan){open + 1, find_outside_brackets(source, open + 1, "")};
    split_word(&word);
    if (word.count == 0) return;
    if (word.rest.end > word.rest.start) {
        check_number(&word);
    } else if (word.count == 1) {
        check_variable(&word);
    } else if (is_function(word.parts[word.count - 1])) {
        if (!is_product_with_function(&word)) reject_function(&word);
    } else if (word.bracket != '{') {
        check_variables(&word);
    }
}

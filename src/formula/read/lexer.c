#include "formula/read/lexer.h"

#include "base/ascii.h"
#include "base/number.h"
#include "formula/read/juxtaposition.h"

#include <string.h>

static const struct {
    const char *text;
    Relation relation;
} relations[] = {
    {"<=", RELATION_AT_MOST}, {">=", RELATION_AT_LEAST}, {"==", RELATION_EQUAL},
    {"!=", RELATION_UNEQUAL}, {"<", RELATION_LESS},      {">", RELATION_GREATER},
    {"=", RELATION_EQUAL},
};

int skip_blanks(const SourceText *source, int place) {
    while (source->plain.items[place] == ' ' || source->plain.items[place] == PLAIN_GAP) {
        place++;
    }
    return place;
}

TextSpan word_at(const SourceText *source, int place) {
    const int start = skip_blanks(source, place);
    int end = start;
    while (is_ascii_letter(source->plain.items[start]) &&
           is_word_character(source->plain.items[end])) {
        end++;
    }
    return (TextSpan){start, end};
}

int bracket_after(const SourceText *source, int place) {
    const char *plain = source->plain.items;
    const int open = skip_blanks(source, place);
    if (plain[open] != '{') return plain[open] == '(' || plain[open] == '[' ? open : -1;
    const int inner = skip_blanks(source, open + 1);
    return plain[inner] == '(' ? inner : open;
}

int find_outside_brackets(const SourceText *source, int place, const char *symbols) {
    for (int depth = 0;; place++) {
        const char c = source->plain.items[place];
        depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
        if (c == '\0' || depth < 0 || (depth == 0 && strchr(symbols, c) != NULL)) return place;
    }
}

const char *span_text(const SourceText *source, TextSpan span) {
    return task_format(source->task, "%.*s", span.end - span.start,
                       &source->plain.items[span.start]);
}

static _Noreturn void reject_word(const Lexer *lexer, TextSpan word, bool called) {
    const SourceText *source = lexer->source;
    const char *text = &source->plain.items[word.start];
    const char *typed = source_quote(source, word);
    const int length = word.end - word.start;
    if (length == 2 && !called && is_ascii_digit(text[1]) &&
        names_find(lexer->names, text, 1).kind == MEANING_VARIABLE) {
        source_reject(
            source, word,
            "unknown name `%s`: did you mean `%c^%c` or `%c%c`? To make it a variable, start "
            "with a head such as f(x1, x2) =",
            typed, text[0], text[1], text[1], text[0]);
    }
    const char *nearest = names_nearest(lexer->names, text, length);
    if (nearest) {
        source_reject(source, word, "unknown name `%s`: did you mean `%s`?", typed, nearest);
    }
    if (*typed == '\\' && !called && !is_greek_name(span_text(source, word))) {
        source_reject(source, word, "unknown TeX command `%s`: write it out with plain functions",
                      typed);
    }
    source_reject(source, word,
                  called ? "unknown function `%s`: define it with --let '%s(s)=...'"
                         : "unknown name `%s`: give it a value with --let %s=...",
                  typed, span_text(source, word));
}

/* `if` is the function before a bracket of arguments, but not in "if (x, y) != (0, 0)". */
static bool is_if_word(const SourceText *source, Meaning meaning, int end) {
    if (meaning.kind != MEANING_BUILTIN || meaning.builtin->takes != TAKES_CONDITIONS) return false;
    const char *plain = source->plain.items;
    const int open = bracket_after(source, end);
    if (open < 0) return true;
    const int comma = find_outside_brackets(source, open + 1, ",");
    const int close = find_outside_brackets(source, open + 1, "");
    if (plain[close] == '\0') return false;
    const char *after = &plain[skip_blanks(source, close + 1)];
    const bool compared = *after == '=' || starts_with(after, "!=") || *after == PLAIN_MEMBER;
    return comma == close || (compared && (int)strcspn(&plain[open], "<=>") > close - open);
}

/* Returns false for a word that is not one name. */
static bool read_whole_word(Lexer *lexer, TextSpan word, Token *token) {
    const SourceText *source = lexer->source;
    const char *text = &source->plain.items[word.start];
    const size_t length = (size_t)(word.end - word.start);
    const bool called = bracket_after(source, word.end) >= 0;
    Meaning meaning = names_find_word(lexer->names, text, length, called);
    const bool borrowed = names_find(lexer->names, text, length).kind == MEANING_NONE;
    if (meaning.kind == MEANING_NONE) return false;
    if (!borrowed && is_if_word(source, meaning, word.end)) {
        meaning = (Meaning){.kind = MEANING_IF};
    } else if (!borrowed) {
        return false;
    }
    *token = (Token){TOKEN_NAME, word, token->spaced, .meaning = meaning};
    return true;
}

/* A Greek letter is one name, though xi is spelt with two. */
static void split_word(Lexer *lexer, TextSpan word) {
    const SourceText *source = lexer->source;
    const char *plain = source->plain.items;
    const int length = word.end - word.start;
    const bool called = plain[word.end] == '(' || plain[word.end] == '[';
    const bool one_symbol =
        source->origins.items[word.start] == source->origins.items[word.end - 1];
    lexer->word = word;
    if (!names_split(lexer->names, &plain[word.start], length, called, lexer->lengths) ||
        (one_symbol && lexer->lengths[0] < length && is_greek_name(span_text(source, word)))) {
        reject_word(lexer, word, bracket_after(source, word.end) >= 0);
    }
    check_juxtaposition(lexer);
}

static void read_name(Lexer *lexer, Token *token) {
    const char *plain = lexer->source->plain.items;
    const int start = token->span.start;
    const bool within = start > lexer->word.start && start < lexer->word.end;
    if (!within || lexer->lengths[start - lexer->word.start] == 0) {
        const TextSpan word = word_at(lexer->source, start);
        if (read_whole_word(lexer, word, token)) return;
        split_word(lexer, word);
    }
    size_t length = lexer->lengths[start - lexer->word.start];
    /* In re^(it) the letters are a radius and e. */
    if (strncmp(&plain[start], "re^", 3) == 0 && !is_ascii_digit(plain[start + 3])) {
        length = 1;
        lexer->word = (TextSpan){0, 0};
    }
    token->kind = TOKEN_NAME;
    token->span.end = start + (int)length;
    token->meaning = names_find(lexer->names, &plain[start], length);
}

/* Python's imaginary unit, as in 2j. */
static bool is_imaginary_suffix(const Lexer *lexer, const Token *token) {
    const char *at = &lexer->source->plain.items[token->span.start];
    return *at == 'j' && !is_word_character(at[1]) && lexer->token.kind == TOKEN_NUMBER &&
           !token->spaced && names_find(lexer->names, at, 1).kind == MEANING_NONE;
}

/* The word `in` after an operand. With a name n it may be the product, unless an interval follows.
 */
static bool is_member_word(const Lexer *lexer, const Token *token) {
    const SourceText *source = lexer->source;
    const char *plain = source->plain.items;
    const int start = token->span.start;
    if (!starts_with(&plain[start], "in") || is_word_character(plain[start + 2]) ||
        (start > 0 && is_word_character(plain[start - 1])) || lexer->token.kind == TOKEN_END ||
        names_added(lexer->names, "in", 2) != NULL) {
        return false;
    }
    const int open = skip_blanks(source, start + 2);
    const bool interval = (plain[open] == '[' || plain[open] == '(') &&
                          plain[find_outside_brackets(source, open + 1, ",")] == ',';
    const bool after_operand =
        lexer->token.kind == TOKEN_NUMBER || lexer->token.meaning.kind == MEANING_VARIABLE ||
        (lexer->token.symbol != '\0' && strchr(")]}|", lexer->token.symbol) != NULL);
    return after_operand && (interval || names_added(lexer->names, "n", 1) == NULL);
}

static bool read_relation(const char *at, Token *token) {
    for (size_t i = 0; i < COUNT(relations); i++) {
        const size_t length = strlen(relations[i].text);
        if (strncmp(at, relations[i].text, length) != 0) continue;
        token->kind = TOKEN_RELATION;
        token->relation = relations[i].relation;
        token->span.end = token->span.start + (int)length;
        return true;
    }
    return false;
}

/* The .x of P.x. */
static bool is_component(const Lexer *lexer, const Token *token) {
    const char *at = &lexer->source->plain.items[token->span.start];
    return *at == '.' && at[1] >= 'x' && at[1] <= 'z' && !is_word_character(at[2]) &&
           !token->spaced;
}

static void read_symbol(const Lexer *lexer, Token *token) {
    const char symbol = lexer->source->plain.items[token->span.start];
    const bool prime = symbol == '\'' && (lexer->token.meaning.kind == MEANING_DEFINED ||
                                          lexer->token.symbol == '\'');
    if (is_component(lexer, token)) {
        token->span.end++;
    } else if (!prime && strchr("+-*/%^()[]{}|,;:?!_\2\3\4\5\6\16", symbol) == NULL) {
        const char *hint = symbol == '\''  ? ": a prime follows a function of --let, as in f'(x); "
                                             "for any other derivative write diff(F, x)"
                           : symbol == '.' ? ": write a product with *, or as dot(a, b)"
                                           : "";
        source_reject(lexer->source, token->span, "unexpected character `%s`%s",
                      source_quote(lexer->source, token->span), hint);
    }
    token->kind = TOKEN_SYMBOL;
    token->symbol = symbol;
}

/* The length of a "|" or "||" that means `or`, or 0. It follows an operand, and a condition
 * follows it before any bar could close it. */
static int or_length(const Lexer *lexer, const Token *token) {
    const Token before = lexer->token;
    const char *at = &lexer->source->plain.items[token->span.start];
    if (*at != '|' || lexer->bars > 0) return 0;
    if (starts_with(at, "|| ") && token->spaced) return 2;
    const bool after_operand = before.kind == TOKEN_NUMBER ||
                               before.meaning.kind == MEANING_VARIABLE ||
                               (before.symbol != '\0' && strchr(")]}", before.symbol) != NULL);
    const int length = at[1] == '|' ? 2 : 1;
    const char *rest = at + length + strspn(at + length, " \1\6(");
    const int relation =
        find_outside_brackets(lexer->source, (int)(rest - lexer->source->plain.items), "<=>|");
    const char found = lexer->source->plain.items[relation];
    return after_operand && (found == '<' || found == '=' || found == '>') ? length : 0;
}

static Token token_at(Lexer *lexer, int place) {
    const SourceText *source = lexer->source;
    const int start = skip_blanks(source, place);
    const char *at = &source->plain.items[start];
    Token token = {.span = {start, start + 1}};
    token.spaced = memchr(&source->plain.items[place], ' ', (size_t)(start - place)) != NULL;
    if (*at == '\0') {
        token.span.end = start;
    } else if (is_ascii_digit(*at) || (*at == '.' && is_ascii_digit(at[1]))) {
        token.kind = TOKEN_NUMBER;
        token.span.end = start + (int)number_read(at, &token.number);
    } else if (is_imaginary_suffix(lexer, &token)) {
        token.kind = TOKEN_NAME;
        token.meaning = (Meaning){MEANING_VARIABLE, {"i", 0}, NULL};
    } else if (is_member_word(lexer, &token)) {
        token = (Token){TOKEN_SYMBOL, {start, start + 2}, token.spaced, .symbol = PLAIN_MEMBER};
    } else if (is_ascii_letter(*at)) {
        read_name(lexer, &token);
    } else if (or_length(lexer, &token) > 0) {
        const TextSpan bars = {start, start + or_length(lexer, &token)};
        token = (Token){TOKEN_NAME, bars, .meaning = {.kind = MEANING_OR}};
    } else if (!read_relation(at, &token)) {
        read_symbol(lexer, &token);
    }
    return token;
}

void lexer_seek(Lexer *lexer, int place) {
    const Token next = token_at(lexer, place);
    lexer->previous = lexer->token;
    lexer->token = next;
}

void lexer_advance(Lexer *lexer) {
    lexer_seek(lexer, lexer->token.span.end);
}

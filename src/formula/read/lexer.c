#include "formula/read/lexer.h"

#include "base/ascii.h"
#include "base/number.h"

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

const char *span_text(const SourceText *source, TextSpan span) {
    return task_format(source->task, "%.*s", span.end - span.start,
                       &source->plain.items[span.start]);
}

static _Noreturn void reject_word(const Lexer *lexer, TextSpan word, bool called) {
    const SourceText *source = lexer->source;
    const char *text = &source->plain.items[word.start];
    const char *typed = source_quote(source, word);
    const int length = word.end - word.start;
    if (length == 2 && is_ascii_digit(text[1]) &&
        names_find(lexer->names, text, 1).kind == MEANING_VARIABLE) {
        source_reject(source, word, "unknown name `%s`: did you mean `%c^%c` or `%c%c`?", typed,
                      text[0], text[1], text[1], text[0]);
    }
    const char *nearest = names_nearest(lexer->names, text, length);
    if (nearest) {
        source_reject(source, word, "unknown name `%s`: did you mean `%s`?", typed, nearest);
    }
    if (*typed == '\\') {
        source_reject(source, word, "unknown TeX command `%s`: write it out with plain functions",
                      typed);
    }
    source_reject(source, word,
                  called ? "unknown function `%s`: define it with --let '%s(s)=...'"
                         : "unknown name `%s`: give it a value with --let %s=...",
                  typed, typed);
}

static void read_name(Lexer *lexer, Token *token) {
    const SourceText *source = lexer->source;
    const char *plain = source->plain.items;
    const int start = token->span.start;
    const bool within = start > lexer->word.start && start < lexer->word.end;
    if (!within || lexer->lengths[start - lexer->word.start] == 0) {
        const TextSpan word = word_at(source, start);
        const bool called = plain[word.end] == '(' || plain[word.end] == '[';
        lexer->word = word;
        if (!names_split(lexer->names, &plain[start], word.end - start, called, lexer->lengths)) {
            reject_word(lexer, word, called);
        }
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

static void read_symbol(const Lexer *lexer, Token *token) {
    const char symbol = lexer->source->plain.items[token->span.start];
    if (strchr("+-*/%^()[]{}|,!_\2\3\4", symbol) == NULL) {
        const char *hint = symbol == ';' ? ": separate arguments with commas"
                           : symbol == '\''
                               ? ": write a derivative out, and leave quotes to the shell"
                           : symbol == '.' ? ": write a product with *"
                                           : "";
        source_reject(lexer->source, token->span, "unexpected character `%s`%s",
                      source_quote(lexer->source, token->span), hint);
    }
    token->kind = TOKEN_SYMBOL;
    token->symbol = symbol;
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
    } else if (is_ascii_letter(*at)) {
        read_name(lexer, &token);
    } else if (strncmp(at, "|| ", 3) == 0 && token.spaced && lexer->bars == 0) {
        token = (Token){TOKEN_NAME, {start, start + 2}, .meaning = {.kind = MEANING_OR}};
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

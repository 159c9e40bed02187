/* Plain text to tokens, one at a time, since a formula may add names as it goes. */
#ifndef RELIEF_FORMULA_READ_LEXER_H
#define RELIEF_FORMULA_READ_LEXER_H

#include "formula/read/names.h"

typedef enum { TOKEN_END, TOKEN_NUMBER, TOKEN_NAME, TOKEN_RELATION, TOKEN_SYMBOL } TokenKind;

typedef struct {
    TokenKind kind;
    TextSpan span;
    bool spaced; /* a space comes before it */
    char symbol; /* 0 for other tokens */
    double number;
    Relation relation;
    Meaning meaning;
} Token;

typedef struct {
    const SourceText *source;
    Names *names;
    Token token;
    Token previous;
    int bars;      /* how many |...| are open within the innermost bracket */
    TextSpan word; /* the run of letters that is being split */
    unsigned char lengths[LONGEST_WORD];
} Lexer;

/* Reads the token after the current one. Rejects an unknown name or character. */
void lexer_advance(Lexer *lexer);

/* Goes on from another place. */
void lexer_seek(Lexer *lexer, int place);

/* The first place from here on that is not blank. */
int skip_blanks(const SourceText *source, int place);

/* The word that starts at a place or after its blanks, known or not. It may be empty. */
TextSpan word_at(const SourceText *source, int place);

/* The place of the bracket that opens after any blanks, or -1. SymPy's "{(" counts as "(". */
int bracket_after(const SourceText *source, int place);

/* The first of these symbols from a place on that is in no inner bracket, or else the place at
 * which the enclosing bracket or the text ends. */
int find_outside_brackets(const SourceText *source, int place, const char *symbols);

const char *span_text(const SourceText *source, TextSpan span);

#endif

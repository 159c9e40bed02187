/* What the two halves of the parser share: operators in parser.c, and functions in call.c. */
#ifndef RELIEF_FORMULA_READ_PARSER_H
#define RELIEF_FORMULA_READ_PARSER_H

#include "formula/read/lexer.h"
#include "formula/read/syntax.h"

typedef struct {
    Lexer lexer;
    int depth;
} Parser;

/* A list that is being built. */
typedef struct {
    Syntax *node, *last;
} Children;

Syntax *syntax_new(Parser *parser, SyntaxKind kind, TextSpan span);
Children children_of(Syntax *node);
void children_add(Children *children, Syntax *child);

/* A node with one child or two; `second` may be NULL. */
Syntax *syntax_over(Parser *parser, SyntaxKind kind, Syntax *first, Syntax *second);
Syntax *syntax_call(Parser *parser, const char *builtin, Syntax *first, Syntax *second);

/* Takes the current token if it is that symbol. */
bool parser_takes(Parser *parser, char symbol);
bool parser_at_bracket(const Parser *parser);
bool parser_at_factor(const Parser *parser);

/* Checks that the current token closes `open`, and leaves it current. */
void parser_expect_close(const Parser *parser, Token open);

Syntax *parse_expression(Parser *parser);
Syntax *parse_product(Parser *parser);
Syntax *parse_factor(Parser *parser);
Syntax *parse_primary(Parser *parser);

/* A bracket's contents as a tuple, even of one part. */
Syntax *parse_list(Parser *parser);

/* What TeX takes as an argument or a script: one digit, or one primary. */
Syntax *parse_script(Parser *parser);

Syntax *parse_call(Parser *parser);

#endif

/* What the parts of the parser share: operators in parser.c, functions in call.c, piecewise
 * formulas in pieces.c, sets in sets.c, vectors in vector_notation.c, and angles in degrees.c. */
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

Syntax *syntax_number(Parser *parser, double number, TextSpan span);

/* A node with the same children, which is in no list. */
Syntax *syntax_copy(Parser *parser, const Syntax *node);

/* Overwrites a node, which keeps its place in its list. */
void syntax_replace(Syntax *node, const Syntax *with);

/* Goes a level deeper, or rejects the formula. The caller comes back with depth--. */
void parser_descend(Parser *parser);

/* Takes the current token if it is that symbol. */
bool parser_takes(Parser *parser, char symbol);
bool parser_takes_word(Parser *parser, MeaningKind kind);
bool parser_at_bracket(const Parser *parser);
bool parser_at_factor(const Parser *parser);

/* Checks that the current token closes `open`, and leaves it current. */
void parser_expect_close(const Parser *parser, Token open);

Syntax *parse_expression(Parser *parser);
Syntax *parse_disjunction(Parser *parser);
Syntax *parse_sum(Parser *parser);
Syntax *parse_product(Parser *parser);
Syntax *parse_factor(Parser *parser);
Syntax *parse_primary(Parser *parser);

/* A bracket's contents as a tuple, even of one part. */
Syntax *parse_list(Parser *parser);

/* What TeX takes as an argument or a script: one digit, or one primary. */
Syntax *parse_script(Parser *parser);

Syntax *parse_call(Parser *parser);

/* That of the current token, if it is a sign of multiplication. */
Mark mark_of(const Parser *parser);
void parse_primes(Parser *parser, Syntax *call);

/* The .x that may follow a tuple. Without one, it is `tuple`. */
Syntax *parse_component(Parser *parser, Syntax *tuple);

/* From "grad" or a nabla on: grad(f, P), grad(f, 1, 2), ∇f(P), or grad(f) at (x, y). */
Syntax *parse_gradient(Parser *parser);

/* {(x, y) | conditions}. NULL, with nothing taken, if the current token does not open one. */
Syntax *parse_set(Parser *parser);

/* The place of the brace in "D = {(x, y) | ...}", and for any other text `start`. */
int skip_name_of_set(const Lexer *lexer, int start);

/* What follows the sign in "x in [0, 1)", as a condition. */
Syntax *parse_membership(Parser *parser, const Syntax *element);

/* What may follow a disjunction: "? a : b" or "if c else b". Without those, it is `first`. */
Syntax *parse_choice(Parser *parser, Syntax *first);
Syntax *parse_if_then(Parser *parser);

/* The first item after a brace, which takes in the rest if they are pieces. */
Syntax *parse_braced(Parser *parser);

/* Makes a factor such as Desmos' {0<x<1} undefined where it does not hold. */
void settle_restriction(Parser *parser, Syntax *factor);

/* Turns the pairs of SymPy's and Mathematica's Piecewise into the arguments of `if`. */
void settle_piecewise(Parser *parser, Syntax *call);

Syntax *syntax_in_degrees(Parser *parser, Syntax *angle, TextSpan mark);

/* Takes pgfplots' deg() out of the angles of a whole formula, and its rad() off inverses. */
void settle_degrees(Parser *parser, Syntax *formula);

#endif

/* Recursive descent. Each function is named after its rule:
 *
 *     expression  = choice, as in pieces.c
 *     disjunction = conjunction {"or" conjunction}
 *     conjunction = negation {"and" negation}
 *     negation    = "not" negation | comparison
 *     comparison  = sum {relation sum} | membership, as in sets.c
 *     sum         = product {("+" | "-") product}
 *     product     = factor {["*" | "/" | "%"] factor}
 *     factor      = ("+" | "-") factor | postfix ["^" factor]
 *     postfix     = primary [".x" | ".y" | ".z"] {"!" | degree}
 *     primary     = number | name | call | list | set | "|" expression "|" | fraction | radical
 */
#include "formula/read/parser.h"

#include "base/ascii.h"

#include <string.h>

Syntax *syntax_new(Parser *parser, SyntaxKind kind, TextSpan span) {
    Syntax *node = NEW(parser->lexer.source->task, Syntax, 1);
    *node = (Syntax){.kind = kind, .span = span};
    return node;
}

Children children_of(Syntax *node) {
    Children children = {node, node->first};
    while (children.last != NULL && children.last->next != NULL) {
        children.last = children.last->next;
    }
    return children;
}

void children_add(Children *children, Syntax *child) {
    Syntax *node = children->node;
    *(children->last != NULL ? &children->last->next : &node->first) = child;
    children->last = child;
    child->next = NULL;
    node->count++;
    if (child->span.start < node->span.start) node->span.start = child->span.start;
    if (child->span.end > node->span.end) node->span.end = child->span.end;
}

Syntax *syntax_over(Parser *parser, SyntaxKind kind, Syntax *first, Syntax *second) {
    Children children = children_of(syntax_new(parser, kind, first->span));
    children_add(&children, first);
    if (second != NULL) children_add(&children, second);
    return children.node;
}

Syntax *syntax_call(Parser *parser, const char *builtin, Syntax *first, Syntax *second) {
    Syntax *call = syntax_over(parser, SYNTAX_CALL, first, second);
    call->builtin = builtin_named(builtin, strlen(builtin));
    return call;
}

Syntax *syntax_number(Parser *parser, double number, TextSpan span) {
    Syntax *node = syntax_new(parser, SYNTAX_NUMBER, span);
    node->number = number;
    return node;
}

Syntax *syntax_copy(Parser *parser, const Syntax *node) {
    Syntax *copy = syntax_new(parser, node->kind, node->span);
    syntax_replace(copy, node);
    return copy;
}

void syntax_replace(Syntax *node, const Syntax *with) {
    Syntax replaced = *with;
    replaced.next = node->next;
    replaced.join = node->join;
    replaced.mark = node->mark;
    replaced.relation = node->relation;
    *node = replaced;
}

static const char *quote(const Parser *parser, TextSpan span) {
    return source_quote(parser->lexer.source, span);
}

/* The outermost factor is at level 0. */
void parser_descend(Parser *parser) {
    if (parser->depth++ <= DEEPEST_NESTING) return;
    source_reject(parser->lexer.source, parser->lexer.token.span,
                  "the formula is nested too deeply: the limit is %d levels", DEEPEST_NESTING);
}

bool parser_takes(Parser *parser, char symbol) {
    if (parser->lexer.token.symbol != symbol) return false;
    lexer_advance(&parser->lexer);
    return true;
}

bool parser_takes_word(Parser *parser, MeaningKind kind) {
    if (parser->lexer.token.meaning.kind != kind) return false;
    lexer_advance(&parser->lexer);
    return true;
}

static bool is_one_of(Token token, const char *symbols) {
    return token.kind == TOKEN_SYMBOL && strchr(symbols, token.symbol) != NULL;
}

bool parser_at_bracket(const Parser *parser) {
    return is_one_of(parser->lexer.token, "([{");
}

/* After an operand, a bar closes the innermost open one if there is any. */
bool parser_at_factor(const Parser *parser) {
    const Token token = parser->lexer.token;
    if (token.kind == TOKEN_NAME) return token.meaning.kind < MEANING_AND;
    return token.kind == TOKEN_NUMBER || is_one_of(token, "([{\2\3\16") ||
           (token.symbol == '|' && parser->lexer.bars == 0);
}

static void check_separator(const Parser *parser) {
    const Token token = parser->lexer.token;
    if (token.symbol != ';' && token.symbol != ':') return;
    source_reject(parser->lexer.source, token.span, "unexpected character `%c`: %s", token.symbol,
                  token.symbol == ';' ? "separate arguments with commas"
                                      : "write pieces as x<0 ? -x : x^2, and a quotient with /");
}

void parser_expect_close(const Parser *parser, Token open) {
    const Token token = parser->lexer.token;
    const int close = open.symbol == '('   ? ')'
                      : open.symbol == '[' ? ']'
                      : open.symbol == '{' ? '}'
                                           : '|';
    if (token.symbol == close) return;
    check_separator(parser);
    const SourceText *source = parser->lexer.source;
    if (token.kind == TOKEN_END) {
        source_reject(source, open.span, "this `%s` is never closed: add `%c`",
                      quote(parser, open.span), close);
    }
    source_reject(source, token.span, "expected `%c` to close `%s`, but found `%s`", close,
                  quote(parser, open.span), quote(parser, token.span));
}

static _Noreturn void reject_missing_operand(const Parser *parser) {
    const Lexer *lexer = &parser->lexer;
    const TextSpan span = lexer->token.span;
    if (lexer->previous.kind != TOKEN_END) {
        source_reject(lexer->source, span, "expected a number, a name or a bracket after `%s`",
                      quote(parser, lexer->previous.span));
    }
    if (lexer->token.kind == TOKEN_END) source_reject(lexer->source, span, "the formula is empty");
    source_reject(lexer->source, span, "expected a number, a name or a bracket before `%s`",
                  quote(parser, span));
}

Syntax *parse_list(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    const int outer_bars = lexer->bars;
    Children parts = children_of(syntax_new(parser, SYNTAX_TUPLE, open.span));
    lexer->bars = 0;
    lexer_advance(lexer);
    children_add(&parts, open.symbol == '{' ? parse_braced(parser) : parse_expression(parser));
    while (parser_takes(parser, ',')) {
        children_add(&parts, parse_expression(parser));
    }
    parser_expect_close(parser, open);
    parts.node->span.end = lexer->token.span.end;
    lexer->bars = outer_bars;
    lexer_advance(lexer);
    return parts.node;
}

static Syntax *parse_bracket(Parser *parser) {
    Syntax *set = parse_set(parser);
    if (set != NULL) return set;
    Syntax *list = parse_list(parser);
    Syntax *node = list->count == 1 ? list->first : list;
    node->span = list->span;
    node->bracketed = true;
    return node;
}

static Syntax *parse_bars(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    lexer->bars++;
    lexer_advance(lexer);
    Syntax *node = syntax_call(parser, "abs", parse_expression(parser), NULL);
    parser_expect_close(parser, open);
    node->span = (TextSpan){open.span.start, lexer->token.span.end};
    lexer->bars--;
    lexer_advance(lexer);
    return node;
}

Syntax *parse_script(Parser *parser) {
    Token *token = &parser->lexer.token;
    const char first = parser->lexer.source->plain.items[token->span.start];
    if (token->kind == TOKEN_NUMBER && is_ascii_digit(first)) {
        token->number = first - '0';
        token->span.end = token->span.start + 1;
    }
    return parse_primary(parser);
}

static Syntax *parse_fraction(Parser *parser) {
    const int start = parser->lexer.token.span.start;
    lexer_advance(&parser->lexer);
    Syntax *top = parse_script(parser);
    Syntax *bottom = parse_script(parser);
    Syntax *fraction = syntax_over(parser, SYNTAX_PRODUCT, top, bottom);
    bottom->join = JOIN_DIVIDE;
    fraction->span.start = start;
    fraction->bracketed = true;
    return fraction;
}

static Syntax *parse_radical(Parser *parser) {
    const int start = parser->lexer.token.span.start;
    lexer_advance(&parser->lexer);
    const bool signed_radicand = is_one_of(parser->lexer.token, "+-");
    Syntax *root = syntax_call(
        parser, "sqrt", signed_radicand ? parse_factor(parser) : parse_primary(parser), NULL);
    root->span.start = start;
    return root;
}

static Syntax *parse_leaf(Parser *parser) {
    const Token token = parser->lexer.token;
    Syntax *node =
        syntax_new(parser, token.kind == TOKEN_NUMBER ? SYNTAX_NUMBER : SYNTAX_NAME, token.span);
    if (isinf(token.number)) {
        source_reject(parser->lexer.source, token.span,
                      "this number is too large: the limit is about 1e308");
    }
    node->number = token.number;
    node->name = token.meaning.name.text;
    lexer_advance(&parser->lexer);
    return node;
}

/* And(a, b), Or(a, b), Eq(a, b) and Ne(a, b). */
static Syntax *parse_prefix_operator(Parser *parser) {
    const Token name = parser->lexer.token;
    const MeaningKind meaning = name.meaning.kind;
    if (bracket_after(parser->lexer.source, name.span.end) < 0) reject_missing_operand(parser);
    lexer_advance(&parser->lexer);
    Syntax *node = parse_list(parser);
    node->span.start = name.span.start;
    if (meaning == MEANING_AND || meaning == MEANING_OR ? node->count < 2 : node->count != 2) {
        source_reject(parser->lexer.source, node->span, "`%s` needs two arguments",
                      quote(parser, name.span));
    }
    node->kind = meaning == MEANING_AND  ? SYNTAX_AND
                 : meaning == MEANING_OR ? SYNTAX_OR
                                         : SYNTAX_COMPARISON;
    node->first->next->relation = meaning == MEANING_EQUAL ? RELATION_EQUAL : RELATION_UNEQUAL;
    return node;
}

static Syntax *parse_complement(Parser *parser) {
    const int start = parser->lexer.token.span.start;
    lexer_advance(&parser->lexer);
    Syntax *node = syntax_over(parser, SYNTAX_NOT, parse_primary(parser), NULL);
    node->span.start = start;
    return node;
}

/* Whether the token is the % of a constant of Maxima or Scilab. After an operand it means mod. */
static bool at_percent_constant(const Parser *parser) {
    const Token token = parser->lexer.token;
    if (token.symbol != '%') return false;
    const SourceText *source = parser->lexer.source;
    const TextSpan word = word_at(source, token.span.end);
    const char *name = task_format(source->task, " %s ", span_text(source, word));
    return word.start == token.span.end && strstr(" pi e i inf nan ", name) != NULL;
}

/* It is that constant whatever --let says of the bare name. */
static Syntax *parse_percent_constant(Parser *parser) {
    const int start = parser->lexer.token.span.start;
    lexer_advance(&parser->lexer);
    Syntax *constant = parse_leaf(parser);
    constant->span.start = start;
    constant->built_in = true;
    return constant;
}

static Syntax *parse_by_first_token(Parser *parser) {
    const Token *token = &parser->lexer.token;
    const MeaningKind meaning = token->meaning.kind;
    if (token->kind == TOKEN_NUMBER || meaning == MEANING_VARIABLE) return parse_leaf(parser);
    if (token->symbol == PLAIN_NABLA ||
        (meaning == MEANING_BUILTIN && token->meaning.builtin->takes == TAKES_FUNCTION)) {
        return parse_gradient(parser);
    }
    if (meaning == MEANING_BUILTIN || meaning == MEANING_DEFINED) return parse_call(parser);
    if (parser_at_bracket(parser)) return parse_bracket(parser);
    if (token->symbol == '|') return parse_bars(parser);
    if (token->symbol == PLAIN_FRACTION) return parse_fraction(parser);
    if (token->symbol == PLAIN_RADICAL) return parse_radical(parser);
    if (token->symbol == PLAIN_COMPLEMENT) return parse_complement(parser);
    if (at_percent_constant(parser)) return parse_percent_constant(parser);
    if (meaning == MEANING_AND || meaning == MEANING_OR || meaning == MEANING_EQUAL ||
        meaning == MEANING_UNEQUAL) {
        return parse_prefix_operator(parser);
    }
    reject_missing_operand(parser);
}

Syntax *parse_primary(Parser *parser) {
    parser_descend(parser);
    Syntax *node = parse_by_first_token(parser);
    parser->depth--;
    return node;
}

static Syntax *parse_postfix(Parser *parser) {
    Syntax *node = parse_component(parser, parse_primary(parser));
    const TextSpan mark = parser->lexer.token.span;
    if (parser_takes(parser, PLAIN_DEGREE)) return syntax_in_degrees(parser, node, mark);
    if (!parser_takes(parser, '!')) return node;
    if (parser->lexer.token.symbol == '!') {
        source_reject(parser->lexer.source, mark,
                      "there is no double factorial: write it with prod");
    }
    node = syntax_call(parser, "factorial", node, NULL);
    node->span.end = mark.end;
    return node;
}

Syntax *parse_factor(Parser *parser) {
    const TextSpan sign = parser->lexer.token.span;
    bool negative = false;
    while (is_one_of(parser->lexer.token, "+-")) {
        negative = negative != (parser->lexer.token.symbol == '-');
        lexer_advance(&parser->lexer);
    }
    Syntax *node = parse_postfix(parser);
    if (parser_takes(parser, '^')) {
        parser_descend(parser);
        node = syntax_over(parser, SYNTAX_POWER, node, parse_factor(parser));
        parser->depth--;
    }
    if (!negative) return node;
    node = syntax_over(parser, SYNTAX_NEGATE, node, NULL);
    node->span.start = sign.start;
    return node;
}

/* Whether the next factor may have been meant as part of this one's exponent, as in e^2x.
 * Nobody means that by x^2y. */
static bool has_open_exponent(const Syntax *factor) {
    if (factor->kind == SYNTAX_NEGATE && !factor->bracketed) factor = factor->first;
    if (factor->kind != SYNTAX_POWER || factor->bracketed) return false;
    const Syntax *base = factor->first;
    if (base->next == NULL || base->next->bracketed) return false;
    return base->kind == SYNTAX_NUMBER ||
           (base->kind == SYNTAX_NAME && strcmp(base->name, "e") == 0);
}

/* Warns where an implied product reads left to right, and may not be meant to. */
static void check_reading(const Parser *parser, const Children *factors, const Syntax *next,
                          bool spaced) {
    const Syntax *last = factors->last;
    const Syntax *first = factors->node->first;
    const bool fraction_of_numbers =
        last->kind == SYNTAX_NUMBER && factors->node->count == 2 &&
        (first->kind == SYNTAX_NEGATE ? first->first : first)->kind == SYNTAX_NUMBER;
    TextSpan done = last->span;
    if (last->join == JOIN_DIVIDE && !(spaced && fraction_of_numbers)) {
        done = factors->node->span;
    } else if (spaced || !has_open_exponent(last) || next->kind == SYNTAX_CALL ||
               has_open_exponent(next)) {
        return;
    }
    source_warn(parser->lexer.source, "`%s` is read as (%s)*%s; add brackets if you mean otherwise",
                quote(parser, (TextSpan){done.start, next->span.end}), quote(parser, done),
                quote(parser, next->span));
}

static Syntax *parse_implied_factor(Parser *parser, const Children *factors) {
    const Lexer *lexer = &parser->lexer;
    const Token token = lexer->token;
    const bool after_number = lexer->previous.kind == TOKEN_NUMBER;
    if (token.kind == TOKEN_NUMBER && after_number &&
        (factors->last->kind != SYNTAX_POWER || !token.spaced) && !factors->last->bracketed) {
        source_reject(lexer->source, token.span,
                      "two numbers in a row: put an operator between them");
    }
    Syntax *factor = parse_factor(parser);
    check_reading(parser, factors, factor, token.spaced);
    return factor;
}

static Syntax *only_or_all(Children children) {
    return children.node->count == 1 ? children.node->first : children.node;
}

static Children list_from(Parser *parser, SyntaxKind kind, Syntax *first) {
    return children_of(syntax_over(parser, kind, first, NULL));
}

/* `mod` between two operands, and not before its own brackets. */
static bool at_infix_mod(const Parser *parser) {
    const Token token = parser->lexer.token;
    const char next = parser->lexer.source->plain.items[token.span.end];
    return token.meaning.kind == MEANING_BUILTIN && strcmp(token.meaning.name.text, "mod") == 0 &&
           next != '(' && next != '[';
}

/* In 2%pi and in x %pi a product is as likely as the remainder. */
static void check_percent(const Parser *parser) {
    const Lexer *lexer = &parser->lexer;
    if (!at_percent_constant(parser) ||
        !(lexer->token.spaced || lexer->previous.kind == TOKEN_NUMBER)) {
        return;
    }
    const char *name = span_text(lexer->source, word_at(lexer->source, lexer->token.span.end));
    source_warn(lexer->source, "`%%%s` after a value is read as mod %s; for a product write *%%%s",
                name, name, name);
}

Syntax *parse_product(Parser *parser) {
    Syntax *first = parse_factor(parser);
    if (!is_one_of(parser->lexer.token, "*/%") && !parser_at_factor(parser)) return first;
    Children factors = list_from(parser, SYNTAX_PRODUCT, first);
    for (;;) {
        settle_restriction(parser, factors.last);
        check_percent(parser);
        const int symbol = at_infix_mod(parser) ? '%' : parser->lexer.token.symbol;
        if (symbol == '*' || symbol == '/' || symbol == '%') {
            const Mark mark = mark_of(parser);
            lexer_advance(&parser->lexer);
            children_add(&factors, parse_factor(parser));
            factors.last->mark = mark;
            factors.last->join = symbol == '/'   ? JOIN_DIVIDE
                                 : symbol == '%' ? JOIN_MODULO
                                                 : JOIN_PLAIN;
        } else if (parser_at_factor(parser)) {
            children_add(&factors, parse_implied_factor(parser, &factors));
        } else {
            return factors.node;
        }
    }
}

Syntax *parse_sum(Parser *parser) {
    Children terms = list_from(parser, SYNTAX_SUM, parse_product(parser));
    while (is_one_of(parser->lexer.token, "+-")) {
        const Join join = parser->lexer.token.symbol == '-' ? JOIN_MINUS : JOIN_PLAIN;
        lexer_advance(&parser->lexer);
        children_add(&terms, parse_product(parser));
        terms.last->join = join;
    }
    return only_or_all(terms);
}

static Syntax *parse_comparison(Parser *parser) {
    Syntax *first = parse_sum(parser);
    if (parser_takes(parser, PLAIN_MEMBER)) return parse_membership(parser, first);
    Children sides = list_from(parser, SYNTAX_COMPARISON, first);
    while (parser->lexer.token.kind == TOKEN_RELATION) {
        const Relation relation = parser->lexer.token.relation;
        lexer_advance(&parser->lexer);
        children_add(&sides, parse_sum(parser));
        sides.last->relation = relation;
    }
    return only_or_all(sides);
}

static Syntax *parse_negation(Parser *parser) {
    const int start = parser->lexer.token.span.start;
    if (!parser_takes_word(parser, MEANING_NOT) && !parser_takes(parser, '!')) {
        return parse_comparison(parser);
    }
    parser_descend(parser);
    Syntax *node = syntax_over(parser, SYNTAX_NOT, parse_negation(parser), NULL);
    parser->depth--;
    node->span.start = start;
    return node;
}

static Syntax *parse_conjunction(Parser *parser) {
    Children parts = list_from(parser, SYNTAX_AND, parse_negation(parser));
    while (parser_takes_word(parser, MEANING_AND)) {
        children_add(&parts, parse_negation(parser));
    }
    return only_or_all(parts);
}

Syntax *parse_disjunction(Parser *parser) {
    Children parts = list_from(parser, SYNTAX_OR, parse_conjunction(parser));
    while (parser_takes_word(parser, MEANING_OR)) {
        children_add(&parts, parse_conjunction(parser));
    }
    return only_or_all(parts);
}

Syntax *parse_expression(Parser *parser) {
    if (parser->lexer.token.meaning.kind == MEANING_IF) return parse_if_then(parser);
    return parse_choice(parser, parse_disjunction(parser));
}

Syntax *parse_formula(const SourceText *source, int start, Names *names) {
    Parser parser = {.lexer = {.source = source, .names = names}};
    lexer_seek(&parser.lexer, skip_name_of_set(&parser.lexer, start));
    Children parts = list_from(&parser, SYNTAX_TUPLE, parse_expression(&parser));
    while (parser_takes(&parser, ',')) {
        children_add(&parts, parse_expression(&parser));
    }
    const Token rest = parser.lexer.token;
    if (is_one_of(rest, ")]}")) {
        source_reject(source, rest.span,
                      "this `%s` closes nothing: remove it, or add its opening bracket",
                      quote(&parser, rest.span));
    }
    check_separator(&parser);
    if (rest.kind != TOKEN_END) {
        source_reject(source, rest.span, "expected an operator before `%s`",
                      quote(&parser, rest.span));
    }
    settle_degrees(&parser, parts.node);
    return only_or_all(parts);
}

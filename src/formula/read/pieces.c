/* Piecewise formulas in the notations of other programs. Each becomes a call of `if`.
 *
 *     choice = disjunction ["?" expression ":" expression | "if" disjunction ["else" expression]]
 *            | "if" disjunction "then" expression {"elseif" ...} ["else" expression]
 *     braced = condition ":" value {"," condition [":" value]} ["," value]
 *            | value "if" condition {(";" | ",") value "if" condition} [";" value ["otherwise"]]
 */
#include "formula/read/parser.h"

#include <string.h>

static Children pieces_new(Parser *parser, TextSpan span) {
    Syntax *call = syntax_new(parser, SYNTAX_CALL, span);
    call->builtin = builtin_named("if", strlen("if"));
    call->name = call->builtin->name;
    return children_of(call);
}

static void add_piece(Children *pieces, Syntax *condition, Syntax *value) {
    children_add(pieces, condition);
    children_add(pieces, value);
}

static bool is_condition(const Syntax *node) {
    return node->kind == SYNTAX_COMPARISON || node->kind == SYNTAX_AND || node->kind == SYNTAX_OR ||
           node->kind == SYNTAX_NOT;
}

static bool at_word(const Parser *parser, MeaningKind kind) {
    return parser->lexer.token.meaning.kind == kind;
}

static Syntax *parse_branch(Parser *parser) {
    parser_descend(parser);
    Syntax *branch = parse_expression(parser);
    parser->depth--;
    return branch;
}

static Syntax *finish_ternary(Parser *parser, Syntax *condition, TextSpan mark) {
    Children pieces = pieces_new(parser, mark);
    add_piece(&pieces, condition, parse_branch(parser));
    if (!parser_takes(parser, ':')) {
        source_reject(parser->lexer.source, mark, "this `?` lacks its `:`, as in x<0 ? -x : x^2");
    }
    children_add(&pieces, parse_branch(parser));
    return pieces.node;
}

Syntax *parse_choice(Parser *parser, Syntax *first) {
    const TextSpan mark = parser->lexer.token.span;
    if (parser_takes(parser, '?')) return finish_ternary(parser, first, mark);
    if (!parser_takes_word(parser, MEANING_IF)) return first;
    Children pieces = pieces_new(parser, mark);
    add_piece(&pieces, parse_disjunction(parser), first);
    if (parser_takes_word(parser, MEANING_ELSE)) children_add(&pieces, parse_branch(parser));
    return pieces.node;
}

static bool has_then(const Parser *parser) {
    return strstr(&parser->lexer.source->plain.items[parser->lexer.token.span.start], "then") !=
           NULL;
}

/* R has a bracket around the condition, and no "then". */
Syntax *parse_if_then(Parser *parser) {
    const TextSpan word = parser->lexer.token.span;
    Children pieces = pieces_new(parser, word);
    lexer_advance(&parser->lexer);
    do {
        const bool bracketed = parser_at_bracket(parser) && !has_then(parser);
        Syntax *condition = bracketed ? parse_primary(parser) : parse_disjunction(parser);
        if (bracketed ? parser->lexer.token.kind == TOKEN_END
                      : !parser_takes_word(parser, MEANING_THEN)) {
            source_reject(parser->lexer.source, word,
                          "this condition has no value after it: write if(x<0, -1, 1)");
        }
        add_piece(&pieces, condition, parse_branch(parser));
    } while (parser_takes_word(parser, MEANING_ELSE_IF));
    if (parser_takes_word(parser, MEANING_ELSE)) children_add(&pieces, parse_branch(parser));
    return pieces.node;
}

/* As in Desmos, where a condition alone has the value 1. */
static Syntax *finish_colon_pieces(Parser *parser, Syntax *item) {
    Children pieces = pieces_new(parser, item->span);
    for (;; item = parse_disjunction(parser)) {
        if (parser_takes(parser, ':')) {
            add_piece(&pieces, item, parse_branch(parser));
        } else if (is_condition(item)) {
            add_piece(&pieces, item, syntax_number(parser, 1, item->span));
        } else {
            children_add(&pieces, item);
            return pieces.node;
        }
        if (!parser_takes(parser, ',')) return pieces.node;
    }
}

/* Whether words such as "if" or "otherwise" follow, perhaps after a comma. */
static bool at_row_condition(const Parser *parser) {
    Parser ahead = *parser;
    (void)parser_takes(&ahead, ',');
    return at_word(&ahead, MEANING_IF) || at_word(&ahead, MEANING_ELSE);
}

/* Conditions with commas between them must all hold. What else follows a comma is the next row's
 * value, and goes to `next`. */
static Syntax *parse_row_condition(Parser *parser, Syntax **next) {
    Syntax *first = parse_disjunction(parser);
    Children all = children_of(syntax_over(parser, SYNTAX_AND, first, NULL));
    while (*next == NULL && parser_takes(parser, ',')) {
        Syntax *item = parse_disjunction(parser);
        if (is_condition(item) && !at_row_condition(parser)) {
            children_add(&all, item);
        } else {
            *next = item;
        }
    }
    return all.node->count == 1 ? first : all.node;
}

/* The rows of TeX's cases. */
static Syntax *finish_rows(Parser *parser, Syntax *value) {
    Children pieces = pieces_new(parser, value->span);
    while (value != NULL) {
        bool conditional = false;
        while (parser_takes(parser, ',') || at_word(parser, MEANING_IF)) {
            conditional = parser_takes_word(parser, MEANING_IF) || conditional;
        }
        if (parser_takes_word(parser, MEANING_ELSE) || parser->lexer.token.symbol == '}') {
            children_add(&pieces, value);
            break;
        }
        if (!conditional) {
            source_reject(parser->lexer.source, value->span,
                          "this piece has no condition, so it must be the last");
        }
        Syntax *next = NULL;
        add_piece(&pieces, parse_row_condition(parser, &next), value);
        if (next == NULL &&
            (parser_takes(parser, ';') || parser_takes_word(parser, MEANING_ELSE))) {
            next = parse_disjunction(parser);
        }
        value = next;
    }
    return pieces.node->count == 1 ? pieces.node->first : pieces.node;
}

Syntax *parse_braced(Parser *parser) {
    if (at_word(parser, MEANING_IF)) return parse_expression(parser);
    Syntax *first = parse_disjunction(parser);
    if (parser->lexer.token.symbol == ':') return finish_colon_pieces(parser, first);
    const bool rows = at_row_condition(parser) || parser->lexer.token.symbol == ';';
    return rows ? finish_rows(parser, first) : parse_choice(parser, first);
}

void settle_restriction(Parser *parser, Syntax *factor) {
    const bool braced = (factor->bracketed || is_set(factor)) &&
                        parser->lexer.source->plain.items[factor->span.start] == '{';
    bool conditions = is_condition(factor) || factor->kind == SYNTAX_TUPLE;
    for (const Syntax *part = factor->first; is_written_tuple(factor) && part; part = part->next) {
        conditions = conditions && is_condition(part);
    }
    if (!braced || !conditions) return;
    Syntax *condition = syntax_copy(parser, factor);
    if (is_written_tuple(condition)) condition->kind = SYNTAX_OR;
    Children pieces = pieces_new(parser, factor->span);
    add_piece(&pieces, condition, syntax_number(parser, 1, factor->span));
    syntax_replace(factor, pieces.node);
}

static void add_pair(Parser *parser, Children *pieces, const Syntax *pair, const char *example) {
    if (pair->kind != SYNTAX_TUPLE || pair->count != 2) {
        source_reject(parser->lexer.source, pair->span,
                      "expected a value and its condition, as in %s", example);
    }
    add_piece(pieces, pair->first->next, pair->first);
}

void settle_piecewise(Parser *parser, Syntax *call) {
    Syntax *list = call->first;
    const char *plain = parser->lexer.source->plain.items;
    const bool mathematica = list->kind == SYNTAX_TUPLE && plain[list->span.start] == '{';
    bool has_pairs = false;
    for (const Syntax *argument = list; argument != NULL; argument = argument->next) {
        has_pairs = has_pairs || argument->kind == SYNTAX_TUPLE;
    }
    if (!has_pairs) return;
    const char *example =
        mathematica ? "Piecewise[{{-x, x < 0}}, x^2]" : "Piecewise((-x, x < 0), (x**2, True))";
    Children pieces = pieces_new(parser, call->span);
    /* A list of one pair has lost its outer braces. */
    const bool single = mathematica && list->first->kind != SYNTAX_TUPLE;
    for (const Syntax *pair = mathematica && !single ? list->first : list; pair != NULL;
         pair = single ? NULL : pair->next) {
        add_pair(parser, &pieces, pair, example);
    }
    if (mathematica && list->next != NULL && list->next->next != NULL) {
        source_reject(parser->lexer.source, list->next->next->span,
                      "expected only the pieces and a default, as in %s", example);
    }
    if (mathematica) {
        children_add(&pieces, list->next ? list->next : syntax_number(parser, 0, list->span));
    }
    *call = *pieces.node;
}

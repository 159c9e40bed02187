/* Set notation, as the conditions that it stands for.
 *
 *     set        = "{" variables [member "R" ["^" number]] ("|" | ":") expression {"," ...} "}"
 *     membership = sum member (interval {"*" interval} | interval "^" number | name)
 */
#include "formula/read/parser.h"

#include <string.h>

/* The end of "(x, y)" or "z", or -1. `names` gets them, as "x,y". */
static int end_of_variables(const Lexer *lexer, int place, const char **names) {
    const SourceText *source = lexer->source;
    const char *plain = source->plain.items;
    place = skip_blanks(source, place);
    const bool bracketed = plain[place] == '(';
    place += bracketed;
    for (int count = 1; count <= MOST_ARGUMENTS; count++) {
        const TextSpan word = word_at(source, place);
        if (word.end == word.start) return -1;
        const char *name = span_text(source, word);
        *names = count == 1 ? name : task_format(source->task, "%s,%s", *names, name);
        place = skip_blanks(source, word.end);
        if (!bracketed || plain[place] != ',') {
            /* A defined name may be the condition of Desmos' {c: 1}. */
            if (count == 1 &&
                names_find(&(Names){0}, name, strlen(name)).kind != MEANING_VARIABLE) {
                return -1;
            }
            return !bracketed ? place : plain[place] == ')' ? place + 1 : -1;
        }
        place++;
    }
    return -1;
}

/* Past an "in R^3", if there is one. */
static int skip_real_space(const SourceText *source, int place) {
    const char *plain = source->plain.items;
    const char *at = &plain[skip_blanks(source, place)];
    if (*at != PLAIN_MEMBER && !starts_with(at, "in")) return place;
    at += *at == PLAIN_MEMBER ? 1 : strlen("in");
    at += strspn(at, " \1");
    if (starts_with(at, "mathbb")) at += strlen("mathbb");
    at += strspn(at, " \1{");
    if (*at != 'R' && *at != 'C') return place;
    return (int)(at + 1 + strspn(at + 1, " \1{}()^123") - plain);
}

/* Where the conditions of a set that opens at a place start, or -1 if none does. */
static int start_of_conditions(const Lexer *lexer, int open, const char **variables) {
    const SourceText *source = lexer->source;
    const char *plain = source->plain.items;
    const int end = plain[open] == '{' ? end_of_variables(lexer, open + 1, variables) : -1;
    if (end < 0) return -1;
    const int bar = skip_blanks(source, skip_real_space(source, end));
    if (plain[bar] != '|' && plain[bar] != ':') return -1;
    if (strchr(*variables, ',') != NULL) return bar + 1;
    /* In {x |y|} the bar opens a modulus, and in {x |y| < 1} too. */
    int bars = 0;
    const int close = find_outside_brackets(source, bar, "");
    for (int at = bar; at < close; at++) {
        bars += plain[at] == '|';
    }
    const bool defined = names_added(lexer->names, *variables, strlen(*variables)) != NULL;
    return !defined && (plain[bar] == ':' || bars % 2 != 0) ? bar + 1 : -1;
}

int skip_name_of_set(const Lexer *lexer, int start) {
    const SourceText *source = lexer->source;
    const int equals = skip_blanks(source, word_at(source, start).end);
    const char *variables = NULL;
    if (source->plain.items[equals] != '=') return start;
    const int open = skip_blanks(source, equals + 1);
    return start_of_conditions(lexer, open, &variables) >= 0 ? open : start;
}

Syntax *parse_set(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    const Token open = lexer->token;
    const char *variables = NULL;
    const int start = start_of_conditions(lexer, open.span.start, &variables);
    if (start < 0) return NULL;
    const int outer_bars = lexer->bars;
    Children conditions = children_of(syntax_new(parser, SYNTAX_TUPLE, open.span));
    conditions.node->variables = variables;
    lexer->bars = 0;
    lexer_seek(lexer, start);
    do {
        children_add(&conditions, parse_expression(parser));
    } while (parser_takes(parser, ',') || parser_takes(parser, ';'));
    parser_expect_close(parser, open);
    conditions.node->span.end = lexer->token.span.end;
    lexer->bars = outer_bars;
    lexer_advance(lexer);
    return conditions.node;
}

static void expect_in_interval(const Parser *parser, const char *symbols) {
    const Token token = parser->lexer.token;
    if (token.kind == TOKEN_SYMBOL && strchr(symbols, token.symbol) != NULL) return;
    source_reject(parser->lexer.source, token.span, "expected an interval, such as [0, 1)");
}

/* A member of [a, b) is the chain a <= member < b. */
static Syntax *parse_interval(Parser *parser, const Syntax *element) {
    Lexer *lexer = &parser->lexer;
    Syntax *member = syntax_copy(parser, element);
    expect_in_interval(parser, "[(]");
    member->relation = lexer->token.symbol == '[' ? RELATION_AT_MOST : RELATION_LESS;
    lexer_advance(lexer);
    Children sides = children_of(syntax_over(parser, SYNTAX_COMPARISON, parse_sum(parser), member));
    expect_in_interval(parser, ",;");
    lexer_advance(lexer);
    children_add(&sides, parse_sum(parser));
    expect_in_interval(parser, "])[");
    sides.last->relation = lexer->token.symbol == ']' ? RELATION_AT_MOST : RELATION_LESS;
    sides.node->span.end = lexer->token.span.end;
    sides.node->membership = true;
    lexer_advance(lexer);
    return sides.node;
}

/* The chain of an interval, about another member. */
static Syntax *interval_again(Parser *parser, const Syntax *chain, const Syntax *element) {
    Children sides = children_of(syntax_new(parser, SYNTAX_COMPARISON, chain->span));
    for (const Syntax *side = chain->first; side != NULL; side = side->next) {
        children_add(&sides, syntax_copy(parser, sides.node->count == 1 ? element : side));
        sides.last->relation = side->relation;
    }
    sides.node->membership = true;
    return sides.node;
}

/* [0, 1] × [0, 2], or [0, 1]^2. */
static Syntax *parse_box(Parser *parser, const Syntax *point) {
    Children all = children_of(syntax_new(parser, SYNTAX_AND, point->span));
    const Syntax *part = point->first;
    do {
        children_add(&all, parse_interval(parser, part));
        part = part->next;
        if (!parser_takes(parser, '^')) continue;
        const Syntax *power = parse_primary(parser);
        double more = power->kind == SYNTAX_NUMBER ? power->number - 1 : -1;
        for (; more > 0 && part != NULL; part = part->next) {
            children_add(&all, interval_again(parser, all.last, part));
            more--;
        }
        if (more == 0) continue;
        source_reject(parser->lexer.source, power->span, "the point has %d coordinates",
                      point->count);
    } while (part != NULL && parser_takes(parser, '*'));
    if (part != NULL || parser->lexer.token.symbol == '*') {
        source_reject(parser->lexer.source, all.node->span,
                      "a point of %d coordinates needs as many intervals, as in [0, 1] × [0, 2]",
                      point->count);
    }
    return all.node;
}

/* (x, y) in D, for a D of --let, is that condition. */
static Syntax *parse_named_set(Parser *parser, const Syntax *element) {
    const char *variables = NULL;
    const int end = end_of_variables(&parser->lexer, element->span.start, &variables);
    if (end < element->span.end) {
        source_reject(parser->lexer.source, element->span,
                      "a set with a name takes its own variables, as in (x, y) in D");
    }
    Syntax *node = syntax_over(parser, SYNTAX_AND, parse_primary(parser), NULL);
    node->span.start = element->span.start;
    node->variables = variables;
    return node;
}

Syntax *parse_membership(Parser *parser, const Syntax *element) {
    if (parser->lexer.token.meaning.kind == MEANING_VARIABLE) {
        return parse_named_set(parser, element);
    }
    return (element->kind == SYNTAX_TUPLE ? parse_box : parse_interval)(parser, element);
}

/* Calls of functions, with or without brackets, and sums in their three notations. */
#include "formula/read/parser.h"

#include "base/ascii.h"

#include <string.h>

static bool is_named(const Builtin *builtin, const char *name) {
    return builtin != NULL && strcmp(builtin->name, name) == 0;
}

static bool is_constant_leaf(const Syntax *node) {
    if (node->kind == SYNTAX_NEGATE) node = node->first;
    if (node->kind == SYNTAX_NAME) {
        return strcmp(node->name, "pi") == 0 || strcmp(node->name, "i") == 0;
    }
    return node->kind == SYNTAX_NUMBER;
}

/* An argument without brackets runs on through numbers and variables, as in sin 2 pi x, and stops
 * at the next function. After a variable, it also stops at a bracket or at e. */
static bool argument_goes_on(const Parser *parser, bool constant_so_far) {
    const Token *token = &parser->lexer.token;
    const MeaningKind meaning = token->meaning.kind;
    if (!parser_at_factor(parser) || token->kind == TOKEN_NUMBER) return false;
    if (meaning == MEANING_BUILTIN || meaning == MEANING_DEFINED) return false;
    return constant_so_far ||
           (meaning == MEANING_VARIABLE && strcmp(token->meaning.name.text, "e") != 0);
}

static Syntax *parse_bare_argument(Parser *parser, TextSpan name) {
    const Lexer *lexer = &parser->lexer;
    const char symbol = lexer->token.symbol;
    if (!parser_at_factor(parser) && symbol != '-' && symbol != '+' && symbol != '|') {
        const char *typed = source_quote(lexer->source, name);
        source_reject(lexer->source, name, "`%s` needs an argument, as in %s(x)", typed, typed);
    }
    Children factors = children_of(syntax_over(parser, SYNTAX_PRODUCT, parse_factor(parser), NULL));
    bool constant = is_constant_leaf(factors.last);
    while (argument_goes_on(parser, constant)) {
        children_add(&factors, parse_factor(parser));
        constant = constant && is_constant_leaf(factors.last);
    }
    const char *rest = &lexer->source->plain.items[lexer->token.span.start];
    if (rest[0] == '/' && is_ascii_digit(rest[1]) && !lexer->token.spaced) {
        const char *call =
            source_quote(lexer->source, (TextSpan){name.start, factors.node->span.end});
        const int digits = (int)strspn(rest + 1, "0123456789.");
        source_warn(lexer->source,
                    "`%s/%.*s` is read as (%s)/%.*s; add brackets if you mean otherwise", call,
                    digits, rest + 1, call, digits, rest + 1);
    }
    return factors.node->count == 1 ? factors.node->first : factors.node;
}

static void check_count(const Parser *parser, const Syntax *call, Token name) {
    const Builtin *builtin = call->builtin;
    const int most = builtin ? builtin->most : call->parameters;
    /* Too few for a function of --let may be tuples, which shows only in their values. */
    const int least = builtin ? builtin->least : call->count < most ? 1 : most;
    if (call->count >= least && (call->count <= most || is_named(builtin, "if"))) return;
    const SourceText *source = parser->lexer.source;
    const int wanted = call->count < least ? least : most;
    const char *bound = least == most ? "" : call->count < least ? "at least " : "at most ";
    source_reject(
        source, call->span, "`%s` takes %s%d argument%s, but has %d%s",
        source_quote(source, name.span), bound, wanted, wanted == 1 ? "" : "s", call->count,
        builtin && builtin->takes == TAKES_ORDER ? ": the order comes first, as in besselj(0, x)"
        : is_named(builtin, "norm") || is_named(builtin, "unit")
            ? ": a tuple has brackets of its own, as in norm((3, 4))"
        : is_named(builtin, "diff") ? ": name the variable, as in diff(x^2, x)"
        : is_named(builtin, "if")   ? ": write if(x<0, -1, 1)"
                                    : "");
}

static void swap_arguments(Syntax *call) {
    Syntax *first = call->first;
    call->first = first->next;
    call->first->next = first;
    first->next = NULL;
}

/* Mathematica's ArcTan[x, y] and Log[b, x] have their arguments the other way round. */
static void settle_two_arguments(Syntax *call, bool square_brackets) {
    const bool arctangent = is_named(call->builtin, "atan");
    if (call->count != 2 || !(arctangent || is_named(call->builtin, "log"))) return;
    if (arctangent) call->builtin = builtin_named("atan2", strlen("atan2"));
    if (square_brackets) swap_arguments(call);
}

static const char *declare_index(Parser *parser, TextSpan word, const char *example) {
    const SourceText *source = parser->lexer.source;
    if (word.end == word.start || word.end - word.start > LONGEST_WORD) {
        source_reject(source, (TextSpan){word.start, word.start + 1},
                      "expected the name of the index, as in %s", example);
    }
    const char *index = span_text(source, word);
    PUSH(source->task, parser->lexer.names, (Name){index, 0});
    return index;
}

/* Where the last argument of the bracket that opens at `open` starts. */
static int last_argument(const SourceText *source, int open) {
    int last = open + 1;
    for (int at = last; source->plain.items[at = find_outside_brackets(source, at, ",")] == ',';) {
        last = ++at;
    }
    return skip_blanks(source, last);
}

/* sum(k, 1, 9, term), or Sum[term, {k, 1, 9}] as in Mathematica and SymPy. */
static void parse_listed_series(Parser *parser, Children *series) {
    const SourceText *source = parser->lexer.source;
    const char *plain = source->plain.items;
    const char *example =
        task_format(source->task, "%s(k, 1, 10, x^k/k)", series->node->builtin->name);
    const int open = parser->lexer.token.span.start;
    const int last = last_argument(source, open);
    const int comma = find_outside_brackets(source, open + 1, ",");
    const bool two = plain[comma] == ',' && last == skip_blanks(source, comma + 1);
    const bool index_last = (plain[last] == '{' || plain[last] == '(') && two &&
                            last_argument(source, last) > skip_blanks(source, last + 1);
    series->node->name =
        declare_index(parser, word_at(source, (index_last ? last : open) + 1), example);
    const Syntax *list = parse_list(parser);
    Syntax *head = index_last && list->count == 2 ? list->first->next->first : list->first;
    const bool counted =
        index_last ? list->count == 2 && list->first->next->count == 3 : list->count == 4;
    if (!counted || head->kind != SYNTAX_NAME) {
        source_reject(source, list->span,
                      "expected an index, its first and last values and a term, as in %s", example);
    }
    Syntax *parts[] = {head->next, head->next->next,
                       index_last ? list->first : head->next->next->next};
    for (size_t i = 0; i < COUNT(parts); i++) {
        children_add(series, parts[i]);
    }
    series->node->span.end = list->span.end;
}

/* \sum_{k=1}^{9} term */
static void parse_tex_series(Parser *parser, Children *series) {
    Lexer *lexer = &parser->lexer;
    const char *example = "\\sum_{k=1}^{10} x^k";
    lexer_advance(lexer);
    const Token open = lexer->token;
    const TextSpan word = word_at(lexer->source, open.span.end);
    const int equals = skip_blanks(lexer->source, word.end);
    if (!parser_at_bracket(parser) || lexer->source->plain.items[equals] != '=') {
        source_reject(lexer->source, open.span, "expected the index and its first value, as in %s",
                      example);
    }
    series->node->name = declare_index(parser, word, example);
    lexer_seek(lexer, equals + 1);
    children_add(series, parse_expression(parser));
    parser_expect_close(parser, open);
    lexer_advance(lexer);
    if (!parser_takes(parser, '^')) {
        source_reject(lexer->source, lexer->token.span,
                      "expected the last value of the index, as in %s", example);
    }
    children_add(series, parse_primary(parser));
    children_add(series, parse_product(parser));
}

static Syntax *parse_series(Parser *parser, Syntax *call) {
    Children series = children_of(call);
    if (parser->lexer.token.symbol == '_') {
        parse_tex_series(parser, &series);
    } else if (parser_at_bracket(parser)) {
        parse_listed_series(parser, &series);
    } else {
        source_reject(parser->lexer.source, call->span,
                      "expected brackets, as in %s(k, 1, 10, x^k/k)", call->builtin->name);
    }
    parser->lexer.names->count--;
    return call;
}

/* The n of \sqrt[n]{x}, which Mathematica's Sqrt[x] looks like until the brace. */
static bool at_root_degree(const Parser *parser, const Syntax *call) {
    const SourceText *source = parser->lexer.source;
    if (!is_named(call->builtin, "sqrt") || parser->lexer.token.symbol != '[') return false;
    return source->text[source->origins.items[call->span.start]] == '\\';
}

/* The power in sin^2 x, or NULL. */
static Syntax *parse_call_exponent(Parser *parser) {
    if (!parser_takes(parser, '^')) return NULL;
    const bool negative = parser_takes(parser, '-');
    Syntax *exponent = parse_primary(parser);
    return negative ? syntax_over(parser, SYNTAX_NEGATE, exponent, NULL) : exponent;
}

/* Turns sin^-1 into asin. Returns false for any other exponent. */
static bool inverts(const Parser *parser, Syntax *call, const Syntax *exponent) {
    const SourceText *source = parser->lexer.source;
    if (exponent->kind != SYNTAX_NEGATE || exponent->first->kind != SYNTAX_NUMBER ||
        exponent->first->number != 1) {
        return false;
    }
    const char *inverse = task_format(source->task, "arc%s", call->name);
    call->builtin = call->builtin ? builtin_named(inverse, strlen(inverse)) : NULL;
    if (call->builtin == NULL) {
        source_reject(source, exponent->span,
                      "there is no inverse of `%s`: for its reciprocal, write 1/%s(x)", call->name,
                      call->name);
    }
    return true;
}

static void parse_arguments(Parser *parser, Children *arguments, bool one_primary) {
    Syntax *call = arguments->node;
    if (!parser_at_bracket(parser)) {
        children_add(arguments,
                     one_primary ? parse_script(parser) : parse_bare_argument(parser, call->span));
        return;
    }
    const char bracket = parser->lexer.token.symbol;
    const Syntax *list = parse_list(parser);
    /* As in Max[{x, y}], np.max([x, y]) and SymPy's \max{(x, y)}. */
    const bool wrapped = list->count == 1 && list->first->kind == SYNTAX_TUPLE &&
                         call->builtin != NULL && call->builtin->least > 1 &&
                         call->builtin->takes != TAKES_CONDITIONS &&
                         call->builtin->takes < TAKES_TUPLES;
    for (Syntax *argument = wrapped ? list->first->first : list->first, *next = NULL;
         argument != NULL; argument = next) {
        next = argument->next;
        children_add(arguments, argument);
    }
    call->span.end = list->span.end;
    if (bracket == '{' && is_named(call->builtin, "binomial") && call->count == 1) {
        children_add(arguments, parse_script(parser));
    }
    settle_two_arguments(call, bracket == '[');
    if (bracket == '[') *arguments = children_of(call);
}

Syntax *parse_call(Parser *parser) {
    const Token name = parser->lexer.token;
    const Builtin *builtin = name.meaning.builtin;
    Syntax *call = syntax_new(parser, builtin ? SYNTAX_CALL : SYNTAX_DEFINED, name.span);
    call->builtin = builtin;
    call->name = name.meaning.name.text;
    if (builtin == NULL) call->parameters = name.meaning.name.parameters;
    lexer_advance(&parser->lexer);
    parse_primes(parser, call);
    if (builtin != NULL && builtin->takes == TAKES_INDEX) return parse_series(parser, call);
    Syntax *last = NULL; /* a base or a degree, which is written first */
    const bool degree = at_root_degree(parser, call);
    if (degree) call->builtin = builtin_named("root", strlen("root"));
    if (degree || (is_named(builtin, "log") && parser_takes(parser, '_'))) {
        last = parse_primary(parser);
    }
    Syntax *exponent = parse_call_exponent(parser);
    if (exponent != NULL && inverts(parser, call, exponent)) exponent = NULL;
    Children arguments = children_of(call);
    parse_arguments(parser, &arguments, degree);
    if (last != NULL) children_add(&arguments, last);
    if (is_spelling_of(&parser->lexer.source->plain.items[name.span.start],
                       (size_t)(name.span.end - name.span.start), "piecewise") &&
        builtin != NULL) {
        settle_piecewise(parser, call);
    }
    check_count(parser, call, name);
    if (exponent == NULL) return call;
    exponent->bracketed = true;
    return syntax_over(parser, SYNTAX_POWER, call, exponent);
}

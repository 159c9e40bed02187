/* The notation of vectors and derivatives: their functions, primes, nabla, parts and products. */
#include "formula/read/parser.h"

#include <string.h>

static const Builtin functions[] = {
    {"dot", 2, 2, TAKES_TUPLES, FUNCTION_COUNT, NULL, NULL},
    {"cross", 2, 2, TAKES_TUPLES, FUNCTION_COUNT, NULL, NULL},
    {"norm", 1, 1, TAKES_TUPLES, FUNCTION_COUNT, NULL, NULL},
    {"unit", 1, 1, TAKES_TUPLES, FUNCTION_COUNT, NULL, NULL},
    {"component", 2, 2, TAKES_TUPLES, FUNCTION_COUNT, NULL, NULL},
    {"diff", 2, MOST_ARGUMENTS, TAKES_VARIABLES, FUNCTION_COUNT, NULL, NULL},
    {"grad", 1, MOST_ARGUMENTS, TAKES_FUNCTION, FUNCTION_COUNT, NULL, NULL},
};

const Builtin *vector_function_named(const char *name, size_t length) {
    if (is_spelling_of(name, length, "normalize")) {
        name = "unit";
        length = strlen(name);
    }
    for (size_t i = 0; i < COUNT(functions); i++) {
        if (is_spelling_of(name, length, functions[i].name)) return &functions[i];
    }
    return NULL;
}

Mark mark_of(const Parser *parser) {
    static const struct {
        const char *typed;
        Mark mark;
    } marks[] = {{"×", MARK_CROSS}, {"⨯", MARK_CROSS},   {"\\times", MARK_CROSS},
                 {"·", MARK_DOT},   {"⋅", MARK_DOT},     {"∙", MARK_DOT},
                 {"•", MARK_DOT},   {"\\cdot", MARK_DOT}};
    const SourceText *source = parser->lexer.source;
    const char *typed = &source->text[source->origins.items[parser->lexer.token.span.start]];
    for (size_t i = 0; i < COUNT(marks); i++) {
        if (starts_with(typed, marks[i].typed)) return marks[i].mark;
    }
    return MARK_NONE;
}

void parse_primes(Parser *parser, Syntax *call) {
    for (TextSpan prime = parser->lexer.token.span; parser_takes(parser, '\'');
         prime = parser->lexer.token.span) {
        call->span.end = prime.end;
        if (++call->primes <= HIGHEST_DERIVATIVE) continue;
        source_reject(parser->lexer.source, call->span, "the limit is a derivative of order %d",
                      HIGHEST_DERIVATIVE);
    }
}

Syntax *parse_component(Parser *parser, Syntax *tuple) {
    const Token token = parser->lexer.token;
    if (!parser_takes(parser, '.')) return tuple;
    const int axis = parser->lexer.source->plain.items[token.span.end - 1] - 'x';
    Syntax *call =
        syntax_over(parser, SYNTAX_CALL, tuple, syntax_number(parser, axis + 1, token.span));
    call->builtin = vector_function_named("component", strlen("component"));
    return call;
}

static void add_coordinates(Parser *parser, Children *arguments) {
    static const char *const axes[] = {"x", "y", "z"};
    const Syntax *call = arguments->node;
    if (call->parameters > (int)COUNT(axes)) {
        source_reject(parser->lexer.source, call->span, "expected a point, as in grad(%s, P)",
                      call->name);
    }
    for (int i = 0; i < call->parameters && i < (int)COUNT(axes); i++) {
        Syntax *axis = syntax_new(parser, SYNTAX_NAME, call->span);
        axis->name = axes[i];
        children_add(arguments, axis);
    }
}

Syntax *parse_gradient(Parser *parser) {
    Lexer *lexer = &parser->lexer;
    Syntax *call = syntax_new(parser, SYNTAX_DEFINED, lexer->token.span);
    Children arguments = children_of(call);
    lexer_advance(lexer);
    const Token open = lexer->token;
    const int outer_bars = lexer->bars;
    const bool bracketed = parser_at_bracket(parser);
    if (bracketed) lexer_advance(lexer);
    const Token name = lexer->token;
    if (!parser_takes_word(parser, MEANING_DEFINED)) {
        source_reject(lexer->source, name.span,
                      "expected the name of a function, as in grad(f, P) with --let 'f(x,y)=xy'");
    }
    call->name = name.meaning.name.text;
    call->parameters = name.meaning.name.parameters;
    call->gradient = true;
    call->span.end = name.span.end;
    if (bracketed && !parser_at_bracket(parser)) {
        lexer->bars = 0;
        while (parser_takes(parser, ',')) {
            children_add(&arguments, parse_expression(parser));
        }
    } else if (parser_at_bracket(parser)) {
        const Syntax *list = parse_list(parser);
        call->first = list->first;
        call->count = list->count;
        call->span.end = list->span.end;
    }
    if (bracketed) {
        parser_expect_close(parser, open);
        call->span.end = lexer->token.span.end;
        lexer->bars = outer_bars;
        lexer_advance(lexer);
    }
    if (call->count == 0) add_coordinates(parser, &arguments);
    return call;
}

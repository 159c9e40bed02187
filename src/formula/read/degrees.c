/* Angles in degrees: 30°, and pgfplots' sin(deg(x)) and rad(atan(x)), which are sin x and atan x.
 */
#include "formula/read/borrowed.h"
#include "formula/read/parser.h"

#include <string.h>

static const char *const circular[] = {"sin", "cos", "tan", "cot", "sec", "csc", NULL};
static const char *const inverse[] = {"asin", "acos", "atan", "atan2", NULL};
static const char *const deg[] = {"deg", NULL};
static const char *const rad[] = {"rad", NULL};

static bool calls_one_of(const Syntax *node, const char *const names[]) {
    for (size_t i = 0; node->kind == SYNTAX_CALL && names[i] != NULL; i++) {
        if (strcmp(node->builtin->name, names[i]) == 0) return true;
    }
    return false;
}

Syntax *syntax_in_degrees(Parser *parser, Syntax *angle, TextSpan mark) {
    Syntax *pi = syntax_new(parser, SYNTAX_NAME, mark);
    Syntax *half_turn = syntax_number(parser, 180, mark);
    pi->name = "pi";
    half_turn->join = JOIN_DIVIDE;
    Children factors = children_of(syntax_over(parser, SYNTAX_PRODUCT, angle, pi));
    children_add(&factors, half_turn);
    factors.node->bracketed = true;
    return factors.node;
}

/* Whether it holds deg() outside any rad() and any other function of an angle. */
static bool holds_degrees(const Syntax *node) {
    if (calls_one_of(node, deg)) return true;
    if (calls_one_of(node, rad) || calls_one_of(node, circular)) return false;
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (holds_degrees(child)) return true;
    }
    return false;
}

/* Multiplies by pi/180, where it can by cancelling a deg(). */
static void convert_to_radians(Parser *parser, Syntax *angle) {
    if (calls_one_of(angle, deg)) {
        syntax_replace(angle, angle->first);
        return;
    }
    const bool additive = angle->kind == SYNTAX_SUM || angle->kind == SYNTAX_NEGATE;
    Syntax *factor = NULL;
    for (Syntax *child = angle->first; child != NULL; child = child->next) {
        if (additive) convert_to_radians(parser, child);
        if (angle->kind != SYNTAX_PRODUCT) continue;
        if (child->join == JOIN_MODULO) factor = NULL;
        if (child->join == JOIN_PLAIN && holds_degrees(child)) factor = child;
    }
    if (factor != NULL) {
        convert_to_radians(parser, factor);
    } else if (!additive) {
        syntax_replace(angle, syntax_in_degrees(parser, syntax_copy(parser, angle), angle->span));
    }
}

/* Makes each inverse function give degrees, and returns whether there was one. */
static bool convert_inverses(Parser *parser, Syntax *node) {
    if (calls_one_of(node, deg) || calls_one_of(node, circular)) return false;
    if (calls_one_of(node, inverse)) {
        Syntax *call = syntax_over(parser, SYNTAX_CALL, syntax_copy(parser, node), NULL);
        call->builtin = borrowed_named("deg", strlen("deg"));
        syntax_replace(node, call);
        return true;
    }
    bool found = false;
    for (Syntax *child = node->first; child != NULL; child = child->next) {
        found = convert_inverses(parser, child) || found;
    }
    return found;
}

/* `stray` gets the first call whose angle shows no unit. Returns whether any is as in pgfplots. */
static bool settle(Parser *parser, Syntax *node, const Syntax **stray) {
    const bool takes_degrees = calls_one_of(node, circular) && holds_degrees(node->first);
    const bool gives_degrees = calls_one_of(node, rad) && convert_inverses(parser, node->first);
    const bool unitless = calls_one_of(node, circular) || calls_one_of(node, inverse);
    if (*stray == NULL && unitless && !takes_degrees) *stray = node;
    const Syntax *converted = node;
    bool found = takes_degrees || gives_degrees;
    for (Syntax *child = node->first; child != NULL; child = child->next) {
        found = settle(parser, child, gives_degrees ? &converted : stray) || found;
    }
    if (takes_degrees || gives_degrees) convert_to_radians(parser, node->first);
    if (gives_degrees) syntax_replace(node, node->first);
    return found;
}

void settle_degrees(Parser *parser, Syntax *formula) {
    const Syntax *stray = NULL;
    if (!settle(parser, formula, &stray) || stray == NULL) return;
    source_warn(parser->lexer.source,
                "`%s` is read in radians, though pgfplots would use degrees; for those write "
                "sind, cosd, atand and the like",
                source_quote(parser->lexer.source, stray->span));
}

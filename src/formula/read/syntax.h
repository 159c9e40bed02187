/* A formula as a tree. Sums and products are lists, so that a long one is not a deep one. */
#ifndef RELIEF_FORMULA_READ_SYNTAX_H
#define RELIEF_FORMULA_READ_SYNTAX_H

#include "formula/read/names.h"

enum { DEEPEST_NESTING = 200, HIGHEST_DERIVATIVE = 8 };

typedef enum {
    SYNTAX_NUMBER,
    SYNTAX_NAME,
    SYNTAX_NEGATE,
    SYNTAX_NOT,
    SYNTAX_POWER,
    SYNTAX_CALL,    /* of a builtin; a sum has `name` for its index, and three children */
    SYNTAX_DEFINED, /* a call of a function of --let */
    SYNTAX_PRODUCT,
    SYNTAX_SUM,
    SYNTAX_COMPARISON,
    SYNTAX_AND,
    SYNTAX_OR,
    SYNTAX_TUPLE,
} SyntaxKind;

/* How a child of a sum or product joins those before it. */
typedef enum { JOIN_PLAIN, JOIN_MINUS, JOIN_DIVIDE, JOIN_MODULO } Join;

/* The sign before a factor, which matters between tuples. */
typedef enum { MARK_NONE, MARK_DOT, MARK_CROSS } Mark;

typedef struct Syntax Syntax;
struct Syntax {
    SyntaxKind kind;
    TextSpan span;
    Syntax *first, *next; /* its first child, and its next sibling */
    int count;            /* of children */
    Join join;
    Mark mark;
    Relation relation; /* of a child of a comparison to the child before it */
    bool bracketed;
    bool built_in;   /* a constant that no definition hides */
    bool gradient;   /* of a function of --let, and not its value */
    bool membership; /* a comparison that was written as x in [a, b] */
    int primes;
    int parameters; /* of a function of --let */
    double number;
    const char *name;
    const char *variables; /* "x,y" in the set {(x, y) | ...}, or in the `and` of (x, y) in D */
    const Builtin *builtin;
};

/* A list of conditions, which must all hold. */
static inline bool is_set(const Syntax *node) {
    return node->kind == SYNTAX_TUPLE && node->variables != NULL;
}

static inline bool is_written_tuple(const Syntax *node) {
    return node->kind == SYNTAX_TUPLE && node->variables == NULL;
}

/* A text of --let. */
typedef struct {
    SourceText *source;
    Name name;
    const char *parameters[MOST_ARGUMENTS];
    int body_start;
    const Syntax *body; /* see definition_body */
} Definition;

/* Parses from a place to the end. `names` is as before when it returns. */
Syntax *parse_formula(const SourceText *source, int start, Names *names);

/* Reads "name =" or "name(a, b) =", and leaves the body to be parsed. */
Definition parse_definition_head(SourceText *source);

/* Reads the heads of the texts of --let, and adds their names. */
Definition *read_definitions(Task *task, const char *const texts[], size_t count, Names *names);

/* Parses a body when it is first used, so that definitions may use one another in any order, and
 * an unused one may mention a name that only some figures have. */
const Syntax *definition_body(Definition *definition, Names *names);

#endif

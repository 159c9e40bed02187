/* The functions that formulas can name. */
#ifndef RELIEF_FORMULA_READ_BUILTIN_H
#define RELIEF_FORMULA_READ_BUILTIN_H

#include "formula/tape/algebra.h"

enum { MOST_ARGUMENTS = 32 };

typedef enum {
    TAKES_ANY,
    TAKES_REALS,
    TAKES_ORDER,      /* first a whole constant */
    TAKES_CONDITIONS, /* conditions and values in turn, and perhaps a last value */
    TAKES_INDEX,      /* a sum or a product */
    /* These have no rule, since they are not functions of numbers. */
    TAKES_TUPLES,
    TAKES_VARIABLES, /* a formula, and the variables by which it is differentiated */
    TAKES_FUNCTION,  /* the name of one of --let, and a point */
} Takes;

typedef struct Builtin Builtin;

typedef struct {
    Algebra *algebra;
    const Builtin *builtin;
    const Quantity *arguments;
    int count;
} Call;

struct Builtin {
    const char *name;
    int least, most; /* arguments */
    Takes takes;
    FunctionId function; /* for the rules that serve several functions */
    Quantity (*rule)(Call call);
    const char *tex; /* NULL for \operatorname. A # stands for the next argument. */
};

/* By name or by alias, in any letter case; NULL if there is none. */
const Builtin *builtin_named(const char *name, size_t length);

/* dot, cross, diff and their like, which are names only before a bracket; NULL for any other. */
const Builtin *vector_function_named(const char *name, size_t length);

/* All builtins, and then NULL. */
const Builtin *builtin_at(size_t index);

/* All names and aliases, and then NULL. */
const char *builtin_name_at(size_t index);

/* The arguments must be what the builtin takes. */
Quantity builtin_apply(Algebra *algebra, const Builtin *builtin, const Quantity arguments[],
                       int count);

/* Whether `text` is `name` in some letter case. The name is in lower case. */
bool is_spelling_of(const char *text, size_t length, const char *name);

#endif

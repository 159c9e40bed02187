/* The names that a formula may use, and how a run of letters falls apart into them. */
#ifndef RELIEF_FORMULA_READ_NAMES_H
#define RELIEF_FORMULA_READ_NAMES_H

#include "formula/read/builtin.h"
#include "formula/read/source.h"

enum { LONGEST_WORD = 48 };

/* A name that the user or the caller has added. */
typedef struct {
    const char *text;
    int parameters; /* 0 for a variable or a constant */
} Name;

/* Later names hide earlier ones, and all hide the built-in ones. */
typedef ARRAY(Name) Names;

typedef enum {
    MEANING_NONE,
    MEANING_VARIABLE, /* or constant */
    MEANING_DEFINED,  /* a function of --let */
    MEANING_BUILTIN,
    MEANING_AND,
    MEANING_OR,
    MEANING_NOT,
    MEANING_EQUAL, /* SymPy's Eq(a, b) */
    MEANING_UNEQUAL,
    MEANING_IF, /* as a word, and not as the function */
    MEANING_THEN,
    MEANING_ELSE,
    MEANING_ELSE_IF,
} MeaningKind;

typedef struct {
    MeaningKind kind;
    Name name; /* in its usual spelling */
    const Builtin *builtin;
} Meaning;

/* The latest of `names` that is spelt so, or NULL. */
const Name *names_added(const Names *names, const char *text, size_t length);

Meaning names_find(const Names *names, const char *text, size_t length);

/* As names_find, with the words of other programs, which count only whole: True, else, sind.
 * `called` says that a bracket follows. */
Meaning names_find_word(const Names *names, const char *text, size_t length, bool called);

/* Splits a word such as "xsinpiy" into names, preferring long ones. For each place at which a name
 * starts, `lengths` gets its length; a number or an index may follow a function. Returns false
 * for a word that is more likely a misspelt name. `called` says that a bracket follows. */
bool names_split(const Names *names, const char *word, int length, bool called,
                 unsigned char lengths[]);

/* The known name nearest to a misspelt one, or NULL. */
const char *names_nearest(const Names *names, const char *word, int length);

#endif

/* A label as a tree: text, with the mathematics that Relief understands. */
#ifndef RELIEF_PAGE_LABEL_H
#define RELIEF_PAGE_LABEL_H

#include "base/task.h"

#include <stdint.h>

/* TeX's classes, which decide the spaces between atoms. */
typedef enum {
    ROLE_ORDINARY,
    ROLE_OPERATOR,
    ROLE_BINARY,
    ROLE_RELATION,
    ROLE_OPEN,
    ROLE_CLOSE,
    ROLE_PUNCTUATION,
    ROLE_INNER,
    ROLE_NONE, /* a space or a change of style */
} Role;

typedef enum {
    ALPHABET_USUAL,
    ALPHABET_ROMAN,
    ALPHABET_BOLD,
    ALPHABET_BOLD_ITALIC,
    ALPHABET_CALLIGRAPHIC,
    ALPHABET_DOUBLE_STRUCK,
    ALPHABET_SANS,
} Alphabet;

typedef enum {
    STYLE_DISPLAY,
    STYLE_TEXT,
    STYLE_SCRIPT,
    STYLE_SCRIPT_SCRIPT,
    STYLE_INHERITED,
} MathStyle;

/* Whether scripts go above and below an operator. */
typedef enum { LIMITS_IN_DISPLAY, LIMITS_ALWAYS, LIMITS_NEVER } Limits;

/* A list of text holds the first two kinds, and a list of mathematics the others. */
typedef enum {
    NODE_LETTER,      /* `character` */
    NODE_MATH,        /* `body` */
    NODE_SYMBOL,      /* `character`, in the Alphabet `amount` */
    NODE_SPACE,       /* `amount` eighteenths of an em */
    NODE_STYLE,       /* the MathStyle `amount` holds for the rest of the list */
    NODE_GROUP,       /* `body` */
    NODE_TEXT,        /* `body` is text */
    NODE_NAME,        /* an operator's name, spelt in `body` */
    NODE_FRACTION,    /* `body` over `second`, in the MathStyle `amount` */
    NODE_BINOMIAL,    /* likewise */
    NODE_ROOT,        /* of `body`, with the index `second` */
    NODE_FENCE,       /* `body` between `character` and `closing`, where 0 is no delimiter */
    NODE_BIG,         /* the delimiter `character`, in a size `amount` from 1 to 4 */
    NODE_ACCENT,      /* `character` over `body` */
    NODE_WIDE_ACCENT, /* likewise, stretched */
    NODE_OVERLINE,    /* over `body`, with `character` as an arrowhead if it is not 0 */
    NODE_UNDERLINE,   /* under `body` */
} NodeKind;

typedef struct LabelNode LabelNode;
struct LabelNode {
    NodeKind kind;
    Role role;
    uint32_t character, closing;
    int amount;
    Limits limits;
    const char *command; /* the name in the table of commands, if one made this; never the user's */
    LabelNode *body, *second, *subscript, *superscript; /* lists, NULL if empty */
    LabelNode *next;
};

static inline bool has_scripts(const LabelNode *atom) {
    return atom->subscript != NULL || atom->superscript != NULL;
}

/* Mathematics that cannot be read stays text, with a warning that starts with `what`. Rejects
 * only a label that is too long. */
const LabelNode *label_parse(Task *task, const char *what, const char *source);

#endif

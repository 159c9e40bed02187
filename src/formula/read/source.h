/* A formula's text: as it was typed, for messages, and in plain ASCII, for the parser. */
#ifndef RELIEF_FORMULA_READ_SOURCE_H
#define RELIEF_FORMULA_READ_SOURCE_H

#include "base/ascii.h"
#include "base/task.h"

#include <string.h>

enum { LONGEST_FORMULA = 64 * 1024 };

/* Characters that only the plain text has. */
#define PLAIN_GAP '\1'      /* ends a word, but is not a space */
#define PLAIN_RADICAL '\2'  /* a root sign, which takes one factor */
#define PLAIN_FRACTION '\3' /* TeX's \frac */
#define PLAIN_DEGREE '\4'
#define PLAIN_MEMBER '\5'     /* the sign of x in [0, 1] */
#define PLAIN_COMPLEMENT '\6' /* the ~ of numpy and MATLAB, which binds like a sign */
#define PLAIN_NABLA '\16'
#define PLAIN_UNKNOWN '\7' /* for the parser to reject in its place */

/* From `start` up to `end`, in the plain text. */
typedef struct {
    int start, end;
} TextSpan;

typedef enum { ENVIRONMENT_DISPLAY, ENVIRONMENT_CASES, ENVIRONMENT_VECTOR } EnvironmentKind;

typedef struct {
    Task *task;
    const char *what; /* names the formula in messages; may be NULL */
    const char *text;
    ARRAY(char) plain;
    ARRAY(int) origins; /* for each plain character and the final zero, its place in `text` */
    /* These serve only while the text is read. */
    ARRAY(EnvironmentKind) environments; /* the open ones */
    int silent_closer;                   /* the place of a bracket whose opener was dropped, or 0 */
} SourceText;

/* Rewrites Unicode symbols, TeX commands and the operators of other languages. */
SourceText *source_read(Task *task, const char *what, const char *text);

/* Appends plain text, in which a space stands for a gap and `~` for a true space. */
void source_put(SourceText *source, const char *plain, int origin);

/* The last plain character so far that is not blank, or NULL. */
char *source_last(const SourceText *source);

/* Blanks a full stop, a comma or a semicolon at the end of the plain text so far. */
void source_drop_punctuation(SourceText *source);

/* What was typed there, shortened if it is long. */
const char *source_quote(const SourceText *source, TextSpan span);

/* Rejects the formula, showing it with a caret under the span. */
_Noreturn void source_reject(const SourceText *source, TextSpan span, const char *format, ...)
    PRINTF_LIKE(3);

void source_warn(const SourceText *source, const char *format, ...) PRINTF_LIKE(2);

/* Whether TeX has a Greek letter of this name. */
bool is_greek_name(const char *name);

/* The number of bytes of the UTF-8 character at `text`: 0 if it is malformed. */
int character_length(const char *text);

static inline bool starts_with(const char *text, const char *start) {
    return *text == *start && strncmp(text, start, strlen(start)) == 0;
}

static inline bool is_word_character(char c) {
    return is_ascii_letter(c) || is_ascii_digit(c) || c == '_';
}

#endif

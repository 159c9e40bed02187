/* How symbols and TeX's commands are written in plain text. */
#ifndef RELIEF_FORMULA_READ_SPELLINGS_H
#define RELIEF_FORMULA_READ_SPELLINGS_H

#include <stddef.h>

/* `plain` is as source_put takes it. */
typedef struct {
    const char *typed, *plain;
} Spelling;

/* These find the one that starts the text, or NULL. */
const Spelling *symbol_at(const char *text);
const Spelling *superscript_at(const char *text);

/* By its name without the backslash; NULL if it is just a word, as \sin is. */
const Spelling *tex_command_named(const char *name, size_t length);

#endif

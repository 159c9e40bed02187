/* The commands, symbols and alphabets of mathematics. */
#ifndef RELIEF_PAGE_SYMBOLS_H
#define RELIEF_PAGE_SYMBOLS_H

#include "page/label.h"

/* A command's name, and how its node begins. */
typedef struct {
    char name[20];
    NodeKind kind;
    Role role;
    uint32_t character;
    int amount;
} Command;

const Command *commands_all(size_t *count);

/* NULL if there is none. */
const Command *command_named(const char *name);

/* The command that LaTeX without packages has for a symbol, or NULL. */
const Command *command_for(uint32_t character);

/* A character as mathematics reads it: "-" is a minus sign, and ℝ is R in another alphabet. */
LabelNode symbol_typed(uint32_t character);

bool symbol_is_delimiter(uint32_t character);
bool symbol_is_integral(uint32_t character);

/* Where the font keeps a character of an alphabet. 0 if that alphabet lacks it; the usual one
 * lacks nothing. */
uint32_t alphabet_character(Alphabet alphabet, uint32_t character);

#endif

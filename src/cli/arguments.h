/* The command line, as a command and the options of a handle. */
#ifndef RELIEF_CLI_ARGUMENTS_H
#define RELIEF_CLI_ARGUMENTS_H

#include "relief.h"

typedef struct {
    ReliefCommand command;
    bool has_command; /* named, rather than the 3D figure that needs no name */
    bool help, version, watch;
    const char *first_bare; /* or NULL */
    Relief *relief;         /* it holds the first failure, if an option was wrong */
} Invocation;

/* `words` are the arguments after the program's name, and end with NULL. */
Invocation invocation_read(char *const *words);

/* The command that a word is one slip away from, or NULL. */
const char *command_near(const char *word);

#endif

#ifndef RELIEF_CLI_HELP_H
#define RELIEF_CLI_HELP_H

#include "relief.h"

#include <stdio.h>

/* The usage, the options and some examples of a command. */
void help_print(FILE *out, ReliefCommand command);

/* Only the commands and where to find more. */
void help_print_short(FILE *out);

#endif

/* The commands that give numbers: eval and integrate. */
#ifndef RELIEF_API_NUMBERS_H
#define RELIEF_API_NUMBERS_H

#include "api/handle.h"

/* What the program prints: a line for each value. */
const char *numbers_text(Task *task, const Relief *relief);

#endif

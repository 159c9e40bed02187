/* Functions under the names that other programs give them. They count only before a bracket, so
 * that sinpix stays sin(pi x) and exp2x stays exp(2x). */
#ifndef RELIEF_FORMULA_READ_BORROWED_H
#define RELIEF_FORMULA_READ_BORROWED_H

#include "formula/read/builtin.h"

/* In any letter case; NULL if there is none. */
const Builtin *borrowed_named(const char *name, size_t length);

#endif

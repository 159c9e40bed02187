/* Letters before a bracket: a product such as xy(x+1), or a function that Relief lacks. */
#ifndef RELIEF_FORMULA_READ_JUXTAPOSITION_H
#define RELIEF_FORMULA_READ_JUXTAPOSITION_H

#include "formula/read/lexer.h"

/* For the lexer's word, which has been split into names. Rejects one that looks like an unknown
 * function, such as Ei(z), and warns where a product is only the likelier reading. */
void check_juxtaposition(const Lexer *lexer);

#endif

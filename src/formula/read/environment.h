/* Pieces and vectors that are laid out in rows: TeX's environments, and Word's arrays. */
#ifndef RELIEF_FORMULA_READ_ENVIRONMENT_H
#define RELIEF_FORMULA_READ_ENVIRONMENT_H

#include "formula/read/source.h"

/* Reads the start or end of an environment, or of one of its rows or columns. Cases become
 * "{a when c; b when d}", and a matrix "(a, b)". Returns how many bytes it took, perhaps 0. */
int read_environment(SourceText *source, int at);

#endif

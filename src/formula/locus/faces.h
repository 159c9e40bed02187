/* From a comparison to the smooth faces on which it may change. */
#ifndef RELIEF_FORMULA_LOCUS_FACES_H
#define RELIEF_FORMULA_LOCUS_FACES_H

#include "formula/locus/locus.h"

typedef enum {
    COMPARISON_BOUNDS_SOLID, /* its zeros are drawn, and so is where it jumps or ends */
    COMPARISON_IS_EQUATION,  /* only its zeros are */
    COMPARISON_TRIMS,        /* nothing is */
} ComparisonRole;

/* `difference` is that of its sides. `name` is to blame if there are too many faces. */
void add_faces(Locus *locus, const char *name, int difference, ComparisonRole role, bool strict);

#endif

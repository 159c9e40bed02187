/* Vectors as calculus books write them: <cos t, sin t>. */
#ifndef RELIEF_FORMULA_READ_ANGLE_BRACKETS_H
#define RELIEF_FORMULA_READ_ANGLE_BRACKETS_H

#include "formula/read/source.h"

/* Makes round brackets of each < and > in the finished plain text that cannot be comparisons. */
void round_angle_brackets(SourceText *source);

#endif

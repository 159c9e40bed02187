/* TeX for the parts of a formula. builder.h has formula_to_tex. */
#ifndef RELIEF_FORMULA_READ_TEX_H
#define RELIEF_FORMULA_READ_TEX_H

#include "base/task.h"

/* As in "x_{1}" for x1, without dollars. */
const char *name_to_tex(Task *task, const char *name);

#endif

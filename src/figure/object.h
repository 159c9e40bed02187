/* The options that start an object, and those that set one. */
#ifndef RELIEF_FIGURE_OBJECT_H
#define RELIEF_FIGURE_OBJECT_H

#include "figure/settings.h"
#include "figure/value.h"

/* The object that a setting of SCOPE_START starts, with the default style. */
Object object_new(Task *task, FigureKind figure, const Setting *setting);

bool object_takes(const Object *object, FigureKind figure, Key key);

/* Whether it takes the option only right after it, and not as one that is given to all objects. */
bool object_needs_aim(const Object *object, Key key);

/* Applies an option that the object takes. `aimed` says that it was given for this object alone. */
void object_set(Object *object, FigureKind figure, Key key, Value value, bool aimed);

/* The object's formula as TeX mathematics, or NULL if it has none. */
const char *object_typeset(Task *task, const Definitions *definitions, const Object *object);

#endif

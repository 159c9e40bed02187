/* Reads the options that give an object its extent: parameters, domains and revolutions. */
#ifndef RELIEF_FIGURE_EXTENTS_H
#define RELIEF_FIGURE_EXTENTS_H

#include "figure/value.h"

/* Returns false for a key that is none of these. */
bool object_set_extent(Object *object, Key key, Value value);

#endif

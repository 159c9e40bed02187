/* The boxes and rectangles of a Riemann sum, by midpoints. */
#ifndef RELIEF_SCENE_MODEL_BOXES_H
#define RELIEF_SCENE_MODEL_BOXES_H

#include "scene/model/assembly.h"

/* Adds those under the graph that was added last, which they take the fill of. */
void add_boxes(Assembly *assembly);

/* The same in a plot. */
void add_rectangles(Assembly *assembly);

#endif

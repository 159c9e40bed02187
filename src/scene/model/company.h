/* Graphs among curved equations and solids, whose size their usual ranges know nothing of. */
#ifndef RELIEF_SCENE_MODEL_COMPANY_H
#define RELIEF_SCENE_MODEL_COMPANY_H

#include "scene/model/model.h"

/* The figure with each graph of a plane or a quadric made the equation z = F, so that it is cut to
 * suit the rest; NULL if there is none. A graph whose ranges or parameters are used stays. */
const Figure *with_graphs_as_equations(Task *task, const Figure *figure, const Model *model);

/* What the bounded loci of a model cover of the plane, if a graph's usual ranges are too small for
 * that; else empty. */
Rect plane_under_loci(const Figure *figure, const Model *model);

#endif

/* What the objects say about the axes. */
#ifndef RELIEF_SCENE_MODEL_AXES_H
#define RELIEF_SCENE_MODEL_AXES_H

#include "scene/model/model.h"

/* The figure, with each axis that has no name of its own named by the headers of its data, if they
 * agree, or else by the first formula's variables. */
const Figure *model_named_figure(Task *task, const Model *model, const Figure *figure);

/* What a plot's x stands for, which must be the same in all its data. */
AxisScale model_x_scale(Task *task, const Model *model, const Figure *figure);

#endif

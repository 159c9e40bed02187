/* Gives each locus of a figure its extent. An unbounded one is first cut to suit the rest. */
#ifndef RELIEF_SCENE_MODEL_ROOM_H
#define RELIEF_SCENE_MODEL_ROOM_H

#include "scene/model/model.h"

/* Rejects one that has no points. */
void model_bound_loci(Task *task, const Figure *figure, Model *model);

#endif

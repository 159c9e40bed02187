/* A revolution as parts: the surfaces of its graphs and the faces that close them, or its rings. */
#ifndef RELIEF_SCENE_MODEL_REVOLUTION_H
#define RELIEF_SCENE_MODEL_REVOLUTION_H

#include "scene/model/model.h"

/* `outer` is the surface of the outer graph. Slices or shells take its place. */
void model_add_revolution(Model *model, const Figure *figure, Part outer);

#endif

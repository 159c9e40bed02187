/* The boundary of a stack of rings. Where neighbours touch there is no face, and each edge is drawn
 * by one face alone. */
#ifndef RELIEF_SCENE_MODEL_RING_FACES_H
#define RELIEF_SCENE_MODEL_RING_FACES_H

#include "scene/model/model.h"
#include "scene/model/rings.h"

/* One face, within `limits` if any is, stands for the object and has its label. */
void model_add_rings(Model *model, const Profile *profile, Rings rings, Box limits);

#endif

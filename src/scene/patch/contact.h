/* A patch as a support: Newton's method in (u, v). */
#ifndef RELIEF_SCENE_PATCH_CONTACT_H
#define RELIEF_SCENE_PATCH_CONTACT_H

#include "scene/patch/mesh.h"

Support mesh_support(Mesh *mesh);

#endif

/* A body that is a map from (u, v) into space: a graph, or a parametric surface. */
#ifndef RELIEF_SCENE_PATCH_PATCH_H
#define RELIEF_SCENE_PATCH_PATCH_H

#include "scene/patch/mesh.h"

typedef struct {
    Shape shape;
    Numbers lines[2];        /* the values of u, and of v, along which mesh lines run */
    unsigned shared_borders; /* bit k leaves out border k, which another body draws */
    bool graph;
} PatchPlan;

Body *patch_new(TraceSetting setting, PatchPlan plan);

/* Its sampler; set up once it has been built. */
Sampler *patch_sampler(Body *patch);

/* A body that can only be filled, with the bands of any mesh. */
Body *patch_of_mesh(Mesh *mesh);

#endif

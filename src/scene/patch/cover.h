/* Whether a mesh hides a point. Which facets lie over a point of the page is exact, because they
 * end at the outlines. How deep they lie is only close, so a facet near the point's own depth is
 * settled on the true surface. */
#ifndef RELIEF_SCENE_PATCH_COVER_H
#define RELIEF_SCENE_PATCH_COVER_H

#include "scene/patch/mesh.h"

/* A facet as the eye sees it. */
typedef struct {
    Rect area;
    Range depth;  /* holds the surface that it stands for */
    float margin; /* how wrong a depth interpolated in it may be */
    Index facet;
} Tile;

typedef ARRAY(Tile) Tiles;

typedef struct {
    const Body *body;
    const Mesh *mesh; /* of FIELD_FOLD */
    Tiles tiles;
    double layer_depth; /* how far they may be out of order */
    Buckets buckets;
} Tiling;

Tiling tiling_new(const Body *body, const Mesh *mesh);
bool tiling_hides(const Tiling *tiling, const SightPoint *target);

#endif

/* Whether a point can be seen, past all the surfaces of a figure. */
#ifndef RELIEF_SCENE_VISIBILITY_SIGHT_H
#define RELIEF_SCENE_VISIBILITY_SIGHT_H

#include "base/buckets.h"
#include "scene/patch/mesh.h"

/* From the least to the most hidden. */
typedef enum { SEEN, VEILED, HIDDEN } Visibility;

typedef struct {
    const Mesh *mesh; /* of FIELD_FOLD */
    bool translucent, crosses_itself;
} Sheet;

/* A facet as the eye sees it. */
typedef struct {
    Rect area;
    Range depth;  /* holds the surface that it stands for */
    float margin; /* how wrong a depth interpolated in it may be */
    Index sheet, facet;
} Tile;

typedef ARRAY(Tile) Tiles;

typedef struct {
    const Sheet *sheets;
    size_t sheet_count;
    Tiles tiles;
    double layer_depth; /* how far they may be out of order */
    Buckets buckets;
} Sight;

/* A point of view space, and where it lies on a surface if that is known. */
typedef struct {
    Vec3 at;
    const Mesh *mesh; /* or NULL */
    Point uv;
    uint64_t piece;
    double facing;
    bool uv_is_exact; /* on the curve itself, while `at` is only on its chord */
} SightPoint;

Sight sight_new(Task *task, const Sheet *sheets, size_t count);

/* A surface does not hide the points on it. */
Visibility sight_test(const Sight *sight, const SightPoint *target);

bool sight_covers(const Sight *sight, Point point);

#endif

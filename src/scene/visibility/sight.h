/* Whether a point can be seen, past all the bodies of a figure. */
#ifndef RELIEF_SCENE_VISIBILITY_SIGHT_H
#define RELIEF_SCENE_VISIBILITY_SIGHT_H

#include "scene/hierarchy/body_tree.h"

/* From the least to the most hidden. */
typedef enum { SEEN, VEILED, HIDDEN } Visibility;

typedef struct {
    const Camera *camera;
    Body *const *bodies;
    size_t count;
    BodyTree tree;
    RayDirection eye; /* one pt toward it, in the figure's space */
} Sight;

/* The bodies must have been built. */
Sight sight_new(Task *task, const Camera *camera, Body *const *bodies, size_t count);

Visibility sight_test(const Sight *sight, const SightPoint *point);

/* The same, as if the bodies that cast shadows were not there. `hider` keeps, from call to call,
 * the body that last hid a point, which is tried first. It starts as NO_INDEX. */
Visibility sight_test_curved(const Sight *sight, const SightPoint *point, Index *hider);

/* Whether a body lies over a point of the page. */
bool sight_covers(const Sight *sight, Point point);

#endif

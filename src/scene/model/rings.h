/* The discs, washers or shells that stand for a solid of revolution. Each is a rectangle of the
 * profile's plane, turned: as thick as its layer, and as long as the region is at the middle. */
#ifndef RELIEF_SCENE_MODEL_RINGS_H
#define RELIEF_SCENE_MODEL_RINGS_H

#include "scene/model/profile.h"

typedef struct {
    Range thickness;
    ARRAY(Range) spans; /* ascending; several, where the region has several stretches */
} RingLayer;

typedef struct {
    bool shells;             /* the layers follow each other across the axis, and not along it */
    ARRAY(RingLayer) layers; /* ascending; those that touch share the very same number */
} Rings;

/* Of an object with --slices or --shells. There is at least one ring. Rejects the options that
 * rings have no use for, and places that miss the region. */
Rings rings_of(const Profile *profile);

#endif

/* How the sheets of a stage cross and hide one another. */
#ifndef RELIEF_DRAW_INTERSECTIONS_H
#define RELIEF_DRAW_INTERSECTIONS_H

#include "draw/stage.h"

/* Where on the page sheets cross, found on meshes of its own; NULL if none do. */
const Buckets *stage_find_crossings(Stage *stage, MeshGoal goal);

/* Traces the curves where the sheets meet, and makes `sight` and `divider` ready. */
void stage_prepare_sight(Stage *stage);

#endif

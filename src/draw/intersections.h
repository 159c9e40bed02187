/* How the bodies of a stage cross and hide one another. */
#ifndef RELIEF_DRAW_INTERSECTIONS_H
#define RELIEF_DRAW_INTERSECTIONS_H

#include "draw/stage.h"

/* Where on the page bodies cross, found on rough facets; NULL if none do. */
const Buckets *stage_locate_intersections(Stage *stage, double flatness);

/* Traces the curves where the bodies cross, and makes `sight` and `divider` ready. */
void stage_prepare_sight(Stage *stage);

#endif

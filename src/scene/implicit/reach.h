/* Where a locus is, for ranges that the user left open. */
#ifndef RELIEF_SCENE_IMPLICIT_REACH_H
#define RELIEF_SCENE_IMPLICIT_REACH_H

#include "formula/locus/locus.h"

typedef enum { LOCUS_ABSENT, LOCUS_BOUNDED, LOCUS_UNBOUNDED } LocusSpread;

typedef struct {
    LocusSpread spread;
    Box box; /* of a bounded one */
} LocusReach;

/* Of the part within limits, whose ends may be infinite. The box may be somewhat too large. */
LocusReach locus_locate(Task *task, const Locus *locus, Box limits);

/* The same, with the least box, to a ten-thousandth of its size. */
LocusReach locus_reach(Task *task, const Locus *locus, Box limits);

/* Whether one of its own faces bounds it somewhere in a finite box. */
bool locus_shows_in(Task *task, const Locus *locus, Box box);

#endif

/* Straight lines and the marks of angles, which need no tracing; and the part of a trace that is
 * kept. */
#ifndef RELIEF_DRAW_CHAINS_H
#define RELIEF_DRAW_CHAINS_H

#include "draw/stage.h"

/* Sets the curves of a part that has a chain, as far as it is within the limits. */
void trace_chain(const Stage *stage, StagedPart *staged);

/* Cuts its curves down to its region. */
void keep_within_region(const Stage *stage, StagedPart *staged);

#endif

/* A second look at a box whose bound is in doubt. Intervals forget that two operands move
 * together, and that a wave may be multiplied by next to nothing. */
#ifndef RELIEF_FORMULA_TAPE_SCRUTINY_H
#define RELIEF_FORMULA_TAPE_SCRUTINY_H

#include "formula/tape/tape.h"

enum { SCRUTINY_SAMPLES = 4 };

/* What is known of one value of a tape on the box. */
typedef struct {
    Range range;
    double ripple; /* the height of its features that samples may miss */
    bool rough;    /* it has such features, or breaks */
} SlotEstimate;

typedef ARRAY(SlotEstimate) SlotEstimates;

typedef struct {
    uint64_t guards;             /* as in Bound */
    double ripple[MOST_OUTPUTS]; /* may be infinite */
} Scrutiny;

/* Takes the range of each smooth value from samples, so it is an estimate and no proof. The tape's
 * last bound must be that of `box`. `scratch` is all zero to begin with. */
Scrutiny tape_scrutinize(Task *task, Tape *tape, Rect box, SlotEstimates *scratch);

#endif

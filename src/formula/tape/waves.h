/* Leaves out of a graph the waves and steps that are too fine to draw.
 *
 * Where a wave is finer than a given period its phase is held still, and where steps are, a ramp
 * runs through their middles. So the new graph passes through points of the true one, a period
 * apart. Elsewhere the two are the same. */
#ifndef RELIEF_FORMULA_TAPE_WAVES_H
#define RELIEF_FORMULA_TAPE_WAVES_H

#include "formula/tape/tape.h"

typedef struct {
    Point units;   /* the lengths of a unit of the first two outputs, which span the floor */
    double period; /* the finest that is kept, as a length on the floor */
    Rect domain;
    const Point *probes; /* a wave is touched only if it is too fine at a fiftieth of these */
    size_t probe_count;
} WaveFilter;

/* NULL if there is no such wave. Each evaluation of the new tape that leaves one out widens
 * `*left_out` to hold its place. The new tape may evaluate the old. */
Tape *tape_without_fine_waves(Task *task, Tape *tape, const WaveFilter *filter, Rect *left_out);

#endif

/* Holds a figure's strokes against the true lines, both ways, to 0.05 pt and 0.01 pt for the
 * judge's own error. */
#ifndef TESTS_LOCUS_JUDGE_H
#define TESTS_LOCUS_JUDGE_H

#include "locus/world.h"

typedef struct {
    int tried, wrong;
    Point first; /* the place of the first that was wrong */
} Tally;

typedef struct {
    Tally stray;   /* points of the strokes, which must be near a true line that is seen */
    Tally missing; /* points of such lines, which must be near a stroke */
} Verdict;

void tally_add(Tally *tally, Point place, bool right);

/* Whether something was tried, and all was right. If not, it prints why. */
bool tally_holds(const World *world, Tally tally, const char *fault);

Verdict judge_strokes(Task *task, const World *world, const Strokes *strokes);

/* Whether it was drawn without a message. If not, it prints that. */
bool is_quiet(const World *world);

/* It must also be quiet. */
bool strokes_are_true(Task *task, const World *world);

/* Draws an example from each view, as "50,20 10,-30", and judges its strokes. */
bool is_true_from(Task *task, const Example *example, const char *views);

#endif

/* Divides a strand into the spans that are seen and those that are hidden.
 *
 * Visibility changes only where a strand passes an outline on the page, folds over a silhouette,
 * or pierces a surface. Each span between such places is tested on its own, so that one mistake
 * cannot spread. */
#ifndef RELIEF_SCENE_VISIBILITY_SPANS_H
#define RELIEF_SCENE_VISIBILITY_SPANS_H

#include "scene/visibility/bars.h"
#include "scene/visibility/sight.h"

/* A place on a strand is the number of a knot, plus a share of the way to the next. */
typedef struct {
    Range places;
    Visibility visibility;
} Span;

typedef ARRAY(Span) Spans;

typedef struct {
    TraceSetting setting;
    const Sight *sight;
    size_t curved_count, flat_count; /* of the bodies; flat ones cast shadows */
    Index hider;                     /* for sight_test_curved */
    const Bars *bars;                /* of all bodies */
    const Bars **own_bars;           /* of each, once they have been needed */
    Numbers cuts, lengths;           /* scratch */
    Spans chord_spans[2], spare_spans;
    Ranges shadows;
} Divider;

/* For traced bodies, whose outlines must stay in place from now on. */
Divider divider_new(TraceSetting setting, const Sight *sight);

/* Replaces `spans` by those of a strand that lies on `body`, or in free space if that is NULL. */
void divide_strand(Divider *divider, const Strands *strands, const Strand *strand, const Body *body,
                   Spans *spans);

/* Extends spans that start at 0 up to `place`, unless they reach it. */
void spans_extend(Task *task, Spans *spans, double place, Visibility visibility);

static inline Knot knot_at(const Knot *knots, size_t count, double place) {
    const size_t index = place < (double)(count - 1) ? (size_t)place : count - 2;
    const double share = place - (double)index;
    const Knot *a = &knots[index];
    const Knot *b = a + 1;
    return (Knot){vec_mix(a->at, b->at, share), point_mix(a->uv, b->uv, share), b->piece,
                  (float)mix(a->facing, b->facing, share), false};
}

#endif

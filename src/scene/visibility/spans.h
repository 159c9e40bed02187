/* Divides a strand into the spans that are seen and those that are hidden.
 *
 * Visibility changes only where a strand passes an outline on the page, folds over a silhouette,
 * or pierces a surface. Each span between such places is tested on its own, so that one mistake
 * cannot spread. */
#ifndef RELIEF_SCENE_VISIBILITY_SPANS_H
#define RELIEF_SCENE_VISIBILITY_SPANS_H

#include "scene/patch/strand.h"
#include "scene/visibility/sight.h"

/* A place on a strand is the number of a knot, plus a share of the way to the next. */
typedef struct {
    Range places;
    Visibility visibility;
} Span;

typedef ARRAY(Span) Spans;

/* One chord of an outline. */
typedef struct {
    Rect area;
    const Knot *from; /* and the knot after it */
} Bar;

typedef struct {
    TraceSetting setting;
    const Sight *sight;
    ARRAY(Bar) bars;
    Buckets buckets;
    ARRAY(double) cuts, lengths; /* scratch */
    ARRAY(size_t) thickets;
} Divider;

/* The strands must stay in place from now on. */
void divider_add_outlines(Divider *divider, const Strands *outlines);

/* After all outlines have been added. */
void divider_prepare(Divider *divider);

/* Replaces `spans` by those of a strand that lies on `mesh`, or in free space if that is NULL. */
void divide_strand(Divider *divider, const Strands *strands, const Strand *strand, const Mesh *mesh,
                   Spans *spans);

static inline Knot knot_at(const Knot *knots, size_t count, double place) {
    const size_t index = place < (double)(count - 1) ? (size_t)place : count - 2;
    const double share = place - (double)index;
    const Knot *a = &knots[index];
    const Knot *b = a + 1;
    return (Knot){vec_mix(a->at, b->at, share), point_mix(a->uv, b->uv, share), b->piece,
                  (float)mix(a->facing, b->facing, share), false};
}

#endif

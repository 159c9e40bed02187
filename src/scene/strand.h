/* Traced curves, as dense polylines in view space whose knots lie on the true curve. */
#ifndef RELIEF_SCENE_STRAND_H
#define RELIEF_SCENE_STRAND_H

#include "scene/sample.h"

typedef struct {
    Vec3 at;
    Point uv;
    uint64_t piece;
    float facing; /* positive where the surface under it shows its upper side */
    bool folds;   /* the strand passes over a silhouette here, or may */
} Knot;

typedef enum {
    END_RANGE,  /* the parameter's range ends */
    END_LIMIT,  /* it leaves the window */
    END_EDGE,   /* the formula has no value beyond */
    END_JUMP,   /* it goes on elsewhere */
    END_CORNER, /* it goes on from the same point, in another direction */
} EndKind;

typedef enum {
    STRAND_LINE,       /* a straight line in (u, v): a mesh line, or a whole curve */
    STRAND_OUTLINE,    /* a rim, a crease, or an edge of a jump */
    STRAND_BORDER,     /* of the domain */
    STRAND_EDGE,       /* of where the shape is defined */
    STRAND_SILHOUETTE, /* the surface lies to its left on the page */
    STRAND_UPRIGHT,    /* over a point where the surface has no limit */
    STRAND_LEVEL,
    STRAND_INTERSECTION, /* of two bodies */
} StrandKind;

/* At least two knots. */
typedef struct {
    StrandKind kind;
    size_t first, count;
    EndKind ends[2]; /* of STRAND_LINE */
    int level;       /* of STRAND_LEVEL: the band above it */
    bool shared;     /* of an outline: things vanish behind it, but another body draws it */
} Strand;

typedef struct {
    ARRAY(Knot) knots;
    ARRAY(Strand) list;
} Strands;

static inline Knot knot_of(const Sample *sample) {
    return (Knot){sample->at, sample->uv, sample->piece, (float)sample->normal.z, false};
}

/* What the chord from a knot to the next covers of the page. */
static inline Rect chord_area(const Knot *from) {
    return rect_with(rect_with(rect_empty(), vec_xy(from[0].at)), vec_xy(from[1].at));
}

/* Ends the strand whose knots were pushed from strand.first on. A lone knot is dropped. */
static inline void strands_close(Task *task, Strands *strands, Strand strand) {
    strand.count = strands->knots.count - strand.first;
    if (strand.count >= 2) {
        PUSH(task, &strands->list, strand);
    } else {
        strands->knots.count = strand.first;
    }
}

/* Copies one strand of `others` to the end of `strands`. */
static inline void strands_append(Task *task, Strands *strands, const Strands *others,
                                  const Strand *strand) {
    Strand copy = *strand;
    copy.first = strands->knots.count;
    for (size_t i = 0; i < strand->count; i++) {
        PUSH(task, &strands->knots, others->knots.items[strand->first + i]);
    }
    strands_close(task, strands, copy);
}

static inline void strands_free(Task *task, Strands *strands) {
    ARRAY_FREE(task, &strands->knots);
    ARRAY_FREE(task, &strands->list);
}

#endif

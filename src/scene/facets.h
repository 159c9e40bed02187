/* Polygons that stand for a surface. */
#ifndef RELIEF_SCENE_FACETS_H
#define RELIEF_SCENE_FACETS_H

#include "base/table.h"
#include "scene/sample.h"

/* What lies along one side of a facet. */
typedef enum {
    SIDE_INNER, /* nothing to draw, or the facet across it draws it */
    SIDE_BREAK, /* a rim, a crease or one edge of a jump */
    SIDE_VOID,  /* the surface is undefined beyond */
    SIDE_BAND,  /* the band below this facet's lies beyond */
    /* The four borders of a patch's domain, anticlockwise from that of the lowest v. */
    SIDE_BORDER,
} SideKind;

typedef struct {
    Index sample;
    uint8_t side; /* the SideKind from here to the next corner, plus the border's number */
} Corner;

/* Its corners are all of one piece and band. */
typedef struct {
    Index first, count;
    Index cell;  /* of the body that made it */
    float slack; /* about how far the surface is from the polygon, in pt */
} Facet;

/* A view of arrays that a body owns. */
typedef struct {
    const Sample *samples;
    const Corner *corners;
    const Facet *list;
    size_t count;
} Facets;

static inline const Sample *facet_corner(const Facets *facets, const Facet *facet, Index corner) {
    return &facets->samples[facets->corners[facet->first + corner].sample];
}

#endif

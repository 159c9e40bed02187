/* Keeps a surface through scattered points flat where neighbouring points have one height. */
#ifndef RELIEF_DATA_INTERPOLATE_FLATS_H
#define RELIEF_DATA_INTERPOLATE_FLATS_H

#include "base/table.h"
#include "formula/tape/tape.h"

/* Within `core` of its centre the surface has the centre's height; beyond `rim` it is free. */
typedef struct {
    Vec3 centre;
    double core, rim;
} FlatDisc;

typedef struct {
    const FlatDisc *discs;
    size_t count;
} Flats;

/* Among some of the sites, which are about `spacing` apart. No disc reaches a site of another
 * height. */
Flats flats_find(Task *task, const Vec3 *sites, const Index *chosen, size_t count, double spacing);

/* A surface's height and slopes at a point, drawn toward the flats near it. */
Jet flats_apply(Flats flats, Point point, Jet surface);

#endif

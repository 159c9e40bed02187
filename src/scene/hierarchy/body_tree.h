/* A hierarchy of a figure's bodies, so that those which are apart cost each other nothing.
 *
 * Each group of bodies has a box in the figure's space. The boxes of tilted planes all overlap, so
 * the flat bodies of a group also have a hull that is turned to fit one of them. Where many bodies
 * are curved, each group has a range of heights over a datum. */
#ifndef RELIEF_SCENE_HIERARCHY_BODY_TREE_H
#define RELIEF_SCENE_HIERARCHY_BODY_TREE_H

#include "scene/hierarchy/datum.h"

enum { HULL_SIDES = 3, MANY_CURVED = 12 };

/* Bits for the kinds of body in a group. Flat ones are those that cast shadows. */
enum {
    FLAT_OPAQUE = 1U << 0U,
    FLAT_TRANSLUCENT = 1U << 1U,
    CURVED_OPAQUE = 1U << 2U,
    CURVED_TRANSLUCENT = 1U << 3U,
    ANY_FLAT = FLAT_OPAQUE | FLAT_TRANSLUCENT,
    ANY_CURVED = CURVED_OPAQUE | CURVED_TRANSLUCENT,
    ANY_OPAQUE = FLAT_OPAQUE | CURVED_OPAQUE,
};

/* Where the product of a point of view space with a unit normal is within a range. */
typedef struct {
    Vec3 normal;
    Range range;
} HullSlab;

typedef struct {
    unsigned kinds;
    Range heights; /* over the datum; infinite without one */
    /* The hull, if there is a flat body. The face's normal does not point away from the eye, and
     * those of the sides lie in the page. */
    HullSlab face, sides[HULL_SIDES];
    int side_count;
} BodyGroup;

typedef struct {
    BoxTree boxes;
    ARRAY(BodyGroup) groups;   /* one for each node */
    const DatumSurface *datum; /* or NULL */
    Range *heights;            /* of each body over it */
} BodyTree;

/* For bodies that have been built. Its items are their places in the list. */
BodyTree body_tree_new(Task *task, Body *const *bodies, size_t count);
void body_tree_free(Task *task, BodyTree *tree);

static inline bool body_is_flat(const Body *body) {
    return body->kind->shadow != NULL;
}

static inline unsigned body_kind_bit(const Body *body) {
    if (body_is_flat(body)) return body->translucent ? FLAT_TRANSLUCENT : FLAT_OPAQUE;
    return body->translucent ? CURVED_TRANSLUCENT : CURVED_OPAQUE;
}

/* The products of a normal with the corners of some facets. */
Range facets_range(const Facets *facets, Vec3 normal);

#endif

/* A surface as Newton's method needs it, to follow a curve that lies on it. */
#ifndef RELIEF_SCENE_SUPPORT_H
#define RELIEF_SCENE_SUPPORT_H

#include "scene/facets.h"

/* A place where a support is touched. */
typedef struct {
    Sample sample;
    Vec3 along[2]; /* its derivatives along u and v in view space, if it has parameters */
    double doubt;  /* pt; the length of a step toward the surface that has not been checked */
} Contact;

typedef struct {
    /* Touches the surface near a guess, of which `uv`, `at` and `piece` are set. */
    void (*touch)(void *surface, const Sample *guess, Contact *contact);
    /* One step toward the surface's point that is nearest to `goal`. False if there is none. */
    bool (*approach)(void *surface, Contact *contact, Vec3 goal);

    /* The rest may be NULL. Moves a contact that has come to a seam over to its other side. */
    bool (*cross_seam)(void *surface, Contact *contact);
    /* For a surface that may cross itself: what is no crossing. */
    bool (*is_one_point)(const void *surface, const Contact *a, const Contact *b);
    bool (*are_neighbours)(const void *surface, const Facet *a, const Facet *b);
} SupportKind;

typedef struct {
    const SupportKind *kind;
    void *surface;
} Support;

#endif

/* The options of a solid of revolution, and limits that depend on another parameter. */
#ifndef RELIEF_FIGURE_REVOLUTION_H
#define RELIEF_FIGURE_REVOLUTION_H

#include "base/number.h"

/* A line parallel to an axis. The graphs that turn about it lie in the plane through it that the
 * axes `along` and `across` span. */
typedef struct {
    int along, across;
    Vec3 through;
} TurningAxis;

/* Slices or shells: `count` that fill the solid, or one at each place. Neither, for none. */
typedef struct {
    int count;
    Numbers places; /* ascending, without repeats */
} Layering;

typedef struct {
    TurningAxis axis;  /* all zero until it is given */
    const char *inner; /* or NULL */
    Layering slices, shells;
} Revolution;

/* The ends of a range as formulas of the other parameter; NULL for a range of numbers. */
typedef struct {
    const char *option; /* that gave them, for messages */
    const char *low, *high;
} DependentLimits;

static inline bool layering_is_given(const Layering *layering) {
    return layering->count > 0 || layering->places.count > 0;
}

#endif

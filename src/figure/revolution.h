/* The options of a solid of revolution, and limits that depend on another parameter. */
#ifndef RELIEF_FIGURE_REVOLUTION_H
#define RELIEF_FIGURE_REVOLUTION_H

typedef struct {
    const char *inner; /* or NULL */
} Revolution;

typedef struct {
    const char *low, *high;
} DependentLimits;

#endif

/* A figure of equations and solids twice over: as the program's arguments, and as functions in C.
 */
#ifndef TESTS_LOCUS_EXAMPLE_H
#define TESTS_LOCUS_EXAMPLE_H

#include "base/colour.h"
#include "base/geometry.h"

enum { MOST_WALLS = 8, MOST_MARKS = 4, MOST_THINGS = 3, MOST_WIRES = 3 };

/* A function of position. It is smooth and has a slope at its zeros, but for points and wires. */
typedef double Field(Vec3 point, const void *context);

#define FIELD(name, formula)                                                                       \
    static double name(Vec3 point, const void *context) {                                          \
        const double x = point.x;                                                                  \
        const double y = point.y;                                                                  \
        const double z = point.z;                                                                  \
        (void)context, (void)x, (void)y, (void)z;                                                  \
        return formula;                                                                            \
    }

/* Arguments for a box about the origin. */
#define CUBE(half) " -x -" #half ":" #half " -y -" #half ":" #half " -z -" #half ":" #half

/* A solid, or the part of its first wall that lies in a region. No three walls share a curve. */
typedef struct {
    Field *walls[MOST_WALLS];
    /* "aB|c" is where the first wall is negative and the second positive, or the third negative.
     * NULL is all of space. */
    const char *region;
    bool solid;
    int mesh[3];
    Field *marks[MOST_MARKS]; /* lines are drawn where it meets their zeros */
    Colour colour;
    double clearness; /* one less its opacity */
    const void *contexts[MOST_WALLS];
} Thing;

/* A curve in space, or a line along which a wall is singular. */
typedef struct {
    Vec3 (*at)(double t);
    Range t;
} Wire;

/* What is not used is zero. */
typedef struct {
    const char *arguments; /* as for a shell */
    Thing things[MOST_THINGS];
    Wire wires[MOST_WIRES];
    bool whole;  /* the ranges are open, and must cut nothing off */
    bool dashed; /* hidden lines are drawn too */
} Example;

#endif

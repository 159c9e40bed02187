/* The points of space at which an equation or an inequality holds.
 *
 * Its boundary lies on a few smooth faces, each the zeros of one function. The faces are only
 * candidates, and may reach far past the locus: which of their points belong to it is for the
 * statement itself to say. */
#ifndef RELIEF_FORMULA_LOCUS_LOCUS_H
#define RELIEF_FORMULA_LOCUS_LOCUS_H

#include "formula/builder.h"
#include "formula/tape/graph.h"

enum { MOST_FACES = 200 };

/* A function of x, y and z. */
typedef struct {
    Tape *tape; /* gives its value, and then its three partial derivatives */
    int degree; /* as a polynomial; very large if it is none */
    int vertex;
} SpaceFunction;

typedef struct {
    SpaceFunction function;
    bool drawn;  /* otherwise it only marks where other faces may end */
    bool strict; /* it comes from < or >, so that it is no part of a solid itself */
} LocusFace;

/* An edge at which a face has an infinite slope, as |x|^(2/3) has at x = 0. It lies where `side`
 * and `rest` are both zero, and the face is defined where `side` is positive. */
typedef struct {
    SpaceFunction side, rest;
} LocusCrease;

/* The line about which a face measures a radius or an angle, and where it has no slope: the common
 * zeros of two linear functions. */
typedef struct {
    SpaceFunction planes[2];
} LocusAxis;

/* The outputs of Locus.statement. */
enum {
    STATEMENT_HOLDS,      /* 1 in a solid, or where an equation's conditions hold; else 0 */
    STATEMENT_DIFFERENCE, /* of an equation's sides */
    STATEMENT_SIZE,       /* the sum of their sizes */
    STATEMENT_OUTPUTS,
};

typedef struct {
    Graph *graph;
    bool solid;
    bool polar; /* it is given by a radius or an angle */
    ARRAY(LocusFace) faces;
    ARRAY(LocusCrease) creases;
    ARRAY(LocusAxis) axes;
    int vertices[STATEMENT_OUTPUTS];
    Tape *statement;
} Locus;

typedef struct {
    const char *name;  /* of its object, for messages */
    const char *text;  /* "F = G", "F" for F = 0, or conditions */
    const char *where; /* a further condition, or NULL */
    bool solid;        /* the text must be a condition, and not an equation */
    bool plane;        /* it has x, y, r and theta, but no third variable */
} LocusText;

/* Rejects a wrong text with a caret. */
Locus *locus_read(Task *task, const Definitions *definitions, LocusText text);

/* Keeps only the part where the product of a point with `normal` is in a range. */
void locus_cut(Locus *locus, Vec3 normal, Range range);

SpaceFunction space_function(Graph *graph, int vertex);

/* The rate of change of a function along a direction. */
SpaceFunction locus_slope(const Locus *locus, const SpaceFunction *function, Vec3 direction);

/* The determinant of its second derivatives along two directions. */
SpaceFunction locus_curvature(const Locus *locus, const SpaceFunction *function,
                              const Vec3 directions[2]);

/* A tape that gives only a function's value, and that rate of change. */
Tape *locus_along(const Locus *locus, const SpaceFunction *function, Vec3 direction);

/* What a text stands for where a graph's formula might stand. */
typedef enum {
    TEXT_FORMULA,
    TEXT_TUPLE,
    TEXT_EQUATION,
    TEXT_INEQUALITY,
    TEXT_TRUTH, /* a condition that also has a graph, of height 1 where it holds and else 0 */
} TextKind;

/* A text that cannot be parsed counts as a formula, for whoever reads that to reject. */
TextKind text_kind(Task *task, const Definitions *definitions, const char *text, bool plane);

#endif

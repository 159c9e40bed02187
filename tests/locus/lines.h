/* All curves on which a line of the true picture may lie. Each is where two functions vanish, and
 * is sought from every point of a lattice. */
#ifndef TESTS_LOCUS_LINES_H
#define TESTS_LOCUS_LINES_H

#include "locus/world.h"

typedef enum {
    LINE_SILHOUETTE,
    LINE_EDGE,
    LINE_MEETING,
    LINE_SECTION,
    LINE_MARK,
    LINE_WIRE
} LineKind;

typedef struct {
    LineKind kind;
    Gauge gauges[2];
    ThingFace faces[2]; /* the second only of an edge or a meeting */
} Line;

/* A short chord of a curve. */
typedef struct {
    const Line *line;
    Vec3 from, to;
} Link;

typedef ARRAY(Link) Links;

typedef ARRAY(Point) PagePlaces;

/* Curves too small for the lattice are also sought behind some places on the page. */
Links true_links(Task *task, const World *world, PagePlaces hints);

/* The point of the curve that is level with a share of the chord. */
Vec3 link_point(const World *world, const Link *link, double share);

/* Whether the line is there at a point of its curve, be it seen or hidden. */
bool line_exists_at(const World *world, const Line *line, Vec3 point);

#endif

/* A surface through a few dozen points: a sum of multiples of the cube of the distance from each,
 * and a quadratic. It has no triangles, and so no slivers to fold along the hull.
 *
 * Two close points with different heights would throw such a sum far off. So it is fitted a little
 * loosely, and each point gets what it still lacks from a bump that ends at its nearest neighbour.
 */
#ifndef RELIEF_DATA_INTERPOLATE_RADIAL_H
#define RELIEF_DATA_INTERPOLATE_RADIAL_H

#include "base/table.h"
#include "formula/tape/tape.h"

enum { MOST_RADIAL_TERMS = 64, QUADRATIC_TERMS = 6 };

typedef struct {
    double weight, bump;
    Index site;
    float bump_radius;
} RadialTerm;

typedef struct {
    const RadialTerm *terms;
    size_t count;
    Point centre;
    double radius, base; /* the unit of length, and the height that all is added to */
    double quadratic[QUADRATIC_TERMS];
    double steepest; /* a generous estimate of its slope */
    bool smoothed;   /* it takes some of the leeway */
} RadialFit;

/* What all fits to one set of points share. */
typedef struct {
    Task *task;
    const Vec3 *sites; /* distinct in x and y */
    Vec3 leeway;       /* how far each coordinate may be off; zero to pass through the points */
    double *work;      /* NULL at first */
} RadialFitter;

/* To at least one of the sites, around a box. */
RadialFit radial_fit(RadialFitter *fitter, const Index *chosen, size_t count, Rect box);

Jet radial_at(const RadialFit *fit, const Vec3 *sites, Point point);

#endif

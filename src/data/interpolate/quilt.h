/* A smooth surface through any number of scattered points. The plane is halved until each box has
 * few points near it; each box gets a fit of its own; and where boxes overlap their fits are
 * blended, by a partition of unity. */
#ifndef RELIEF_DATA_INTERPOLATE_QUILT_H
#define RELIEF_DATA_INTERPOLATE_QUILT_H

#include "data/interpolate/flats.h"
#include "data/interpolate/hull.h"
#include "data/interpolate/radial.h"

typedef struct {
    Rect support;
    Index halves;  /* the first of the two, or 0 */
    RadialFit fit; /* without terms if it has halves, or lies outside the hull */
    Flats flats;
    double spacing; /* of the points in it; more where they are nearly in a plane */
} QuiltBox;

typedef struct {
    const Vec3 *sites;
    ConvexHull hull;
    double slight_bend; /* a distance from a plane that makes no feature */
    ARRAY(QuiltBox) boxes;
    Range plateaus; /* the heights of its flats */
    bool smoothed;  /* it takes some of the fitter's leeway */
} Quilt;

/* The fitter's sites lie in `area`, and have this hull. */
Quilt quilt_new(RadialFitter *fitter, size_t count, ConvexHull hull, Box area);

/* It runs on a little beyond the hull, and is NaN further out. */
Jet quilt_at(const Quilt *quilt, Point point);

typedef struct {
    double spacing;  /* the least of the points there */
    double steepest; /* as a fit estimates it */
} QuiltSurvey;

/* Of the fits that reach a box. It stops at a spacing below `enough`. */
QuiltSurvey quilt_survey(const Quilt *quilt, Rect box, double enough);

#endif

/* Places that a picture of an endless locus should hold. */
#ifndef RELIEF_SCENE_IMPLICIT_LANDMARKS_H
#define RELIEF_SCENE_IMPLICIT_LANDMARKS_H

#include "scene/implicit/quadric.h"

/* Empty unless the plane cuts the quadric in an ellipse. */
Box ellipse_bounds(const Quadric *quadric, const Quadric *plane);

/* The largest coordinate of the isolated points found where a polynomial's gradient vanishes, or 0.
 * Each node is such a point, and each loop goes round one. */
double farthest_critical_point(const SpaceFunction *function);

#endif
